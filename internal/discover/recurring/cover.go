package recurring

import (
	"math"
	"math/bits"
	"slices"
)

// A cover has a bit for each value that is in a listed shape.
type cover []uint64

func newCover(values int) cover { return make(cover, values/64+1) }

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
