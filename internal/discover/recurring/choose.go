package recurring

import (
	"math"
	"math/bits"
	"slices"
)

// arrange lists cycles and other shapes together. A series' cycles come first, unless the best shape says more
// about it: a heart is nearly regular, and mains hum is quite so, but the beat is what an ECG is made of.
func arrange(values int, pool []candidate, rhythms []rhythm, limit int) []candidate {
	pool = slices.DeleteFunc(slices.Clone(pool), func(c candidate) bool { return c.evidence < leastEvidence })
	var leading, trailing []candidate
	for _, r := range rhythms {
		if len(pool) == 0 {
			leading = append(leading, r.cycles...)
			continue
		}
		rival := pool[bestOf(pool)]
		inside := slices.DeleteFunc(slices.Clone(rival.hits), func(h hit) bool { return h.start < r.from || h.start >= r.to })
		if r.power >= T["rival"]*rival.power(inside) {
			leading = append(leading, r.cycles...)
			continue
		}
		for _, c := range r.cycles {
			if c.merit >= 0.5 && max(c.length(), rival.length()) > mostInner*min(c.length(), rival.length()) {
				trailing = append(trailing, c)
			}
		}
	}
	// A shape that lies over a cycle is a part of it or a few rounds, unless it is so long that its blocks hide the rounds.
	taken, longest := newCover(values), 0
	for _, c := range leading {
		taken.add(c.hits)
		longest = max(longest, mostPoints/2*c.length())
	}
	pool = slices.DeleteFunc(pool, func(c candidate) bool { return c.length() <= longest && 2*len(taken.leaves(c.hits)) <= len(c.hits) })
	list := slices.Concat(leading, choose(values, pool, limit-len(leading)), trailing)
	return list[:min(len(list), limit)]
}

func bestOf(pool []candidate) int {
	best := 0
	for i := range pool {
		if pool[i].merit > pool[best].merit {
			best = i
		}
	}
	return best
}

// power returns how much of the values' sum of squares some hits have in common.
func (sc scale) power(hits []hit) float64 {
	members := sample(hits)
	sum, points, own := make([]float64, sc.points), make([]float64, sc.points), 0.0
	for _, h := range members {
		sc.values.Means(points, float64(h.start), float64(h.length)/float64(sc.points))
		if norm := normalise(points); norm > 0 {
			for i, point := range points {
				sum[i] += point * norm
			}
			own += norm * norm
		}
	}
	pairs := float64(max(1, len(members)*(len(members)-1)))
	return (dot(sum, sum) - own) / pairs * sc.block * float64(len(hits))
}

func newCover(values int) cover { return make(cover, values/64+1) }

// choose lists the best candidate, then the best of what that leaves, and so on. It uses up the pool.
func choose(values int, pool []candidate, limit int) []candidate {
	var chosen []candidate
	taken := newCover(values)
	for len(chosen) < limit && len(pool) > 0 {
		best := bestOf(pool)
		// Merit can only fall, so only the best need be brought up to date.
		c := &pool[best]
		switch free := taken.leaves(c.hits); {
		case len(free) == len(c.hits):
			chosen = append(chosen, *c)
			taken.add(c.hits)
		case len(free) > 1:
			if c.keepOnly(free); c.evidence >= leastEvidence {
				continue
			}
		}
		pool = slices.Delete(pool, best, best+1)
	}
	return chosen
}

var leastEvidence = 3.0

// keepOnly takes a candidate down to some of its hits.
func (c *candidate) keepOnly(hits []hit) {
	c.merit += 1.5 * math.Log(float64(len(hits)-1)/float64(len(c.hits)-1))
	c.hits = hits
	c.evidence = c.judge.evidence(hits)
}

// A cover has a bit for each value that is in a listed shape.
type cover []uint64

// mostShared is how much of a hit may lie in a better shape, as the ends of both are uncertain.
const mostShared = 0.15

// leaves returns the hits that are still free, or none if the best is not: the shape would then be defined by another's.
func (c cover) leaves(hits []hit) []hit {
	isTaken := func(h hit) bool {
		shared := 0
		c.eachWord(h, func(word *uint64, mask uint64) { shared += bits.OnesCount64(*word & mask) })
		return float64(shared) > mostShared*float64(h.length)
	}
	if isTaken(hits[0]) {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(hits), isTaken)
}

func (c cover) add(hits []hit) {
	for _, h := range hits {
		c.eachWord(h, func(word *uint64, mask uint64) { *word |= mask })
	}
}

func (c cover) eachWord(h hit, visit func(word *uint64, mask uint64)) {
	for at := h.start; at < h.end(); {
		count := min(64-at%64, h.end()-at)
		visit(&c[at/64], math.MaxUint64>>(64-count)<<(at%64))
		at += count
	}
}
