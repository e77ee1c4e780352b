package melody

import "slices"

// A pairing is a note of the motif with the node that a link leads to. A path's first link has nothing but its end.
type pairing struct {
	motif int32
	Link
}

// A path is a match, before it is spelled out.
type path struct {
	pairs  []pairing
	form   int
	cost   Cost
	pardon pardon
}

func (p path) isFound() bool { return len(p.pairs) > 1 }
func (p path) start() int32  { return p.pairs[0].to }
func (p path) last() pairing { return p.pairs[len(p.pairs)-1] }
func byCost(a, b path) int   { return int(a.cost - b.cost) }

// better returns the first of two paths, unless the second costs less.
func better(a, b path) path {
	if b.isFound() && (!a.isFound() || b.cost < a.cost) {
		return b
	}
	return a
}

// verify returns the best path from a node, with its cost. It may give up on one that would cost more than limit.
func (j judge) verify(form int, start int32, limit Cost) (found path) {
	if j.source == quoted {
		found = j.quotation(form, start)
		if found.isFound() {
			return found
		}
	}
	least, first := j.least(form, start)
	switch {
	case least > limit:
		return found
	// A single line leaves few paths to choose from, and a poor match there isn't worth a beam.
	case j.rhythms == nil, least > j.allowed && j.nodes[start].isSolo:
		found = j.descend(form, first, start)
	default:
		found = j.follow(form, start, limit)
		// The beam goes by the rhythm, so it can lose a path that nearly has the notes in another.
		if j.source == borrowed && least <= j.allowed/3 {
			plain := j.descend(form, first, start)
			plain.cost = j.withRhythm(plain.cost, j.rhythmCost(plain, nil))
			found = better(found, plain)
		}
	}
	if found.isFound() {
		found.cost = j.score(found).total
	}
	return found
}

// descend follows the bounds, which are exact where rhythm doesn't count.
func (s *searcher) descend(form int, first, start int32) path {
	from := len(s.pairs)
	for at, isMoving := (pairing{first, Link{to: start}}), true; isMoving; at, isMoving = s.downhill(form, at) {
		s.pairs = append(s.pairs, at)
	}
	return path{pairs: slices.Clip(s.pairs[from:]), form: form, cost: s.forms[form].startCost(first) + s.bounds[form].at(first, start)}
}

// downhill returns the move that a pairing's bound came from, if it came from one.
func (s *searcher) downhill(form int, at pairing) (next pairing, isMoving bool) {
	moves, bounds := &s.forms[form].table, &s.bounds[form]
	left := bounds.at(at.motif, at.to)
	for to := at.motif + 1; to < min(int32(s.length), at.motif+mostDropped+2); to++ {
		for _, l := range s.Graph.Links(at.to) {
			if moves.cost(at.motif, to, l)+bounds.at(to, l.to) == left {
				return pairing{to, l}, true
			}
		}
	}
	return at, false
}

// A state is a path as far as it has come.
type state struct {
	pairing
	parent   int32 // in beam.taken, or -1
	spent    Cost  // rhythm aside
	rhythm   Cost
	estimate Cost // the least that the whole path can cost
	pace     Pace
}

// beamWidth is how many paths are followed from each note of the motif.
const beamWidth = 4

// A beam is the likeliest paths from one node.
type beam struct {
	waiting [][]state // by note of the motif, in order of estimate, and one for a node
	taken   []state
	limit   Cost // the most that a path may still cost
}

// follow returns the best path that the beam finds, with the cost of its notes and its rhythm.
func (j judge) follow(form int, start int32, limit Cost) path {
	f, b := j.forms[form], &j.beam
	b.waiting, b.taken, b.limit = resize(b.waiting, j.length), b.taken[:0], limit*100/j.share(start)
	for i := range b.waiting {
		b.waiting[i] = b.waiting[i][:0]
	}
	for i := range int32(min(mostDropped+1, j.length-1)) {
		spent := f.startCost(i)
		b.offer(state{pairing: pairing{i, Link{to: start}}, parent: -1, spent: spent, estimate: spent + j.bounds[form].at(i, start)})
	}
	best := int32(-1)
	for i := range b.waiting {
		for _, st := range b.waiting[i] {
			if st.estimate > b.limit {
				continue
			}
			b.taken = append(b.taken, st)
			if c := j.withRhythm(st.spent+f.endCost(st.motif), st.rhythm); st.parent >= 0 && c <= b.limit {
				best, b.limit = int32(len(b.taken)-1), c-1
			}
			j.extend(form, int32(len(b.taken)-1))
		}
	}
	from := len(j.pairs)
	for at := best; at >= 0; at = b.taken[at].parent {
		j.pairs = append(j.pairs, b.taken[at].pairing)
	}
	slices.Reverse(j.pairs[from:])
	return path{pairs: slices.Clip(j.pairs[from:]), form: form, cost: b.limit + 1}
}

// extend offers every move from a state that has been taken.
func (j judge) extend(form int, index int32) {
	moves, bounds, b := &j.forms[form].table, &j.bounds[form], &j.beam
	st := &b.taken[index]
	sofar, links := j.withRhythm(st.spent, st.rhythm), j.Graph.Links(st.to)
	for to := st.motif + 1; to < min(int32(j.length), st.motif+mostDropped+2); to++ {
		room := b.room(to) - sofar
		for _, l := range links {
			rest := bounds.at(to, l.to)
			if rest > room {
				continue
			}
			move := moves.cost(st.motif, to, l)
			if move+rest > room {
				continue
			}
			next := state{pairing: pairing{to, l}, parent: index, spent: st.spent + move}
			next.pace, next.rhythm = j.timeStep(j.rhythms[form], st.pace, st.pairing, next.pairing)
			next.rhythm += st.rhythm
			next.estimate = j.withRhythm(next.spent+rest, next.rhythm)
			b.offer(next)
			room = b.room(to) - sofar
		}
	}
}

// room is the most that a state's estimate can be, to wait at a note of the motif.
func (b *beam) room(i int32) Cost {
	if states := b.waiting[i]; len(states) == beamWidth {
		return min(b.limit, states[beamWidth-1].estimate-1)
	}
	return b.limit
}

func (b *beam) offer(st state) {
	if st.estimate > b.limit {
		return
	}
	states := b.waiting[st.motif]
	at := slices.IndexFunc(states, func(other state) bool { return other.to == st.to })
	if at < 0 {
		if len(states) < beamWidth {
			states = append(states, state{estimate: st.estimate + 1})
		}
		at = len(states) - 1
	}
	if st.estimate < states[at].estimate {
		for ; at > 0 && states[at-1].estimate > st.estimate; at-- {
			states[at] = states[at-1]
		}
		states[at] = st
	}
	b.waiting[st.motif] = states
}
