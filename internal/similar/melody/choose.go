package melody

import (
	"context"

	"github.com/ordgrep/ordgrep/oppm"
)

// A chooser is the memory for taking candidates best first.
type chooser struct {
	queue  queue
	paths  []path  // those that are verified
	claims []claim // by node
	chords []claim // by chord
}

// A claim says that a match has taken a node or a chord, and for which note of the motif.
type claim struct {
	isMade bool
	motif  int32
}

// choose returns the matches up to a limit, the best first, and what became of the section's other candidates.
// A candidate is verified only when its bound comes up, and then goes back in the queue at its true cost.
// Once it is sure of enough matches, the limit falls to the worst of them, though not under the usual one.
func (j judge) choose(ctx context.Context, limit Cost, filter oppm.Filter, enough int) (matches []path, f Findings) {
	c := &j.chooser
	c.queue, c.paths = j.appendCandidates(c.queue[:0], limit, filter), c.paths[:0]
	c.claims, c.chords = resize(c.claims, len(j.nodes)), resize(c.chords, len(j.nodes))
	clear(c.claims)
	clear(c.chords)
	// Where every match is the section's own, any path that is found is a match or loses to a better one.
	isOneEnough := enough == 1 && len(c.queue) > 0 && j.isOwn(0) && j.isOwn(int32(len(j.nodes)-1))
	lower := func(sure Cost) { limit = min(limit, max(j.allowed, j.limit(j.similarity(sure)))) }
	for count := 1; len(c.queue) > 0 && (count%64 != 0 || ctx.Err() == nil); count++ {
		e, reach := c.queue.pop(), limit
		if filter == oppm.NoFilter {
			reach = unlimited
		}
		switch isOwn := j.isOwn(e.node()); {
		case e.cost() > limit && filter == oppm.AutoFilter:
			return matches, f
		case !e.isVerified() && e.cost() > j.allowed && e.cost() <= limit && j.goesOverMatch(e.node()):
			f.Duplicates += oneIf(isOwn)
		case !e.isVerified():
			mark := len(j.pairs)
			if found := j.verify(e.form(), e.node(), reach); found.isFound() && found.cost <= limit {
				c.queue.push(newEntry(found.cost, e.form(), e.node(), len(c.paths)))
				c.paths = append(c.paths, found)
				if isOneEnough {
					lower(found.cost)
				}
			} else if j.pairs = j.pairs[:mark]; isOwn {
				f.FalsePositives = append(f.FalsePositives, j.place(e.form(), e.node()))
			}
		case j.claim(c.paths[e.path]):
			matches, enough = append(matches, c.paths[e.path]), enough-oneIf(isOwn)
			if isOwn && enough == 0 {
				lower(e.cost())
			}
		default:
			f.Duplicates += oneIf(isOwn)
		}
	}
	return matches, f
}

// appendCandidates queues the places that pass a filter, each at its bound.
func (j judge) appendCandidates(q queue, limit Cost, filter oppm.Filter) queue {
	codes := j.Graph.codes(filter)
	for form, f := range j.forms {
		for start := range int32(len(j.nodes)) {
			least, _ := j.least(form, start)
			if j.source == quoted && j.quotation(form, start).isFound() {
				least = 0
			}
			if filter == oppm.NoFilter || filter == oppm.AutoFilter && least <= limit || filter.Q() > 0 && codes.passes(f, start) {
				q.push(newEntry(least, form, start, unverified))
			}
		}
	}
	return q
}

// mostShared is how many notes a match may share with better ones. Any that has three may start on another's last.
func (s *searcher) mostShared() int { return max(min(1, s.length-2), s.length*s.Costs.SharedShare/100) }

// claim takes a path's notes, and reports whether it is a match of its own. It isn't if it is made
// of better ones' notes, or doubles one, as in octaves or thirds. A doubling takes its notes too.
func (s *searcher) claim(p path) bool {
	c, shared, doubled := &s.chooser, 0, 0
	for _, pair := range p.pairs {
		shared += oneIf(c.claims[pair.to].isMade)
		doubled += oneIf(c.chords[s.nodes[pair.to].chord] == claim{true, pair.motif})
	}
	if shared > s.mostShared() || shared == len(p.pairs) {
		return false
	}
	isDistinct := 2*doubled <= len(p.pairs)
	for _, pair := range p.pairs {
		c.claims[pair.to] = (claim{true, pair.motif})
		if isDistinct {
			c.chords[s.nodes[pair.to].chord] = c.claims[pair.to]
		}
	}
	return isDistinct
}

// goesOverMatch spares the verifier a poor candidate that starts inside a better match, or in a single line just before one.
func (s *searcher) goesOverMatch(start int32) bool {
	nodes, unshared := s.nodes, int32(s.length-s.mostShared())
	for j := start; j-start < unshared; j++ {
		// From here it would go on among that match's notes, for more than it may share.
		if c := s.chooser.claims[j]; c.isMade && c.motif < unshared {
			return true
		}
		if int(j)+1 == len(nodes) || nodes[j+1].after != j || !inOneLine(&nodes[j], &nodes[j+1]) {
			break
		}
	}
	return false
}
