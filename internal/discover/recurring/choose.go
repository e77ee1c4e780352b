package recurring

import (
	"math"
	"math/bits"
	"slices"
)

// choose lists the cycles, then the best candidate, then the best of what that leaves, and so on.
func choose(values int, pool, cycles []candidate, limit int) []candidate {
	chosen := slices.Clone(cycles[:min(len(cycles), limit)])
	taken := make(cover, values/64+1)
	for _, c := range chosen {
		taken.add(c.hits)
	}
	pool = slices.DeleteFunc(slices.Clone(pool), func(c candidate) bool { return c.evidence < leastEvidence })
	for len(chosen) < limit && len(pool) > 0 {
		best := 0
		for i := range pool {
			if pool[i].merit > pool[best].merit {
				best = i
			}
		}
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

const leastEvidence = 0

// keepOnly takes a candidate down to some of its hits.
func (c *candidate) keepOnly(hits []hit) {
	c.merit += 1.5 * math.Log(float64(len(hits)-1)/float64(len(c.hits)-1))
	c.hits = hits
	c.evidence = c.evidenceOf(sample(hits))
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
