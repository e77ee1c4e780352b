package recurring

import (
	"cmp"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A cut is the hits that count as one shape. Distances are compared by their logs.
type cut struct {
	hits []hit   // the nearest first
	gain float64 // the sum of how much nearer than chance each is, but for the first, which is the shape itself
	jump float64 // from the last of them to the next hit
}

// copyDistance is added to distances before their logs are taken: under it, all are as good as copies.
const copyDistance = 0.003

// chance returns the log of the distance at which a shape is matched by accident. A simple shape is matched closely,
// and so is one that the series also holds upside down, as it does any ramp or hump of a random walk.
func (f form) chance(mirrored float64) float64 {
	const base, bySimplicity, byMirror = -0.87, 1.4, 0.68
	return base - bySimplicity/f.richness + byMirror*math.Log(mirrored+copyDistance)
}

// cutAt keeps the hits that beat chance, or fewer if their distance jumps on the way there. It reorders those given.
func cutAt(hits []hit, chance float64) cut {
	bound := float32(math.Exp(chance) - copyDistance)
	hits = slices.DeleteFunc(hits, func(h hit) bool { return h.distance >= bound })
	slices.SortFunc(hits, func(a, b hit) int {
		if a.distance == b.distance {
			return a.start - b.start
		}
		return cmp.Compare(a.distance, b.distance)
	})
	worth := func(i int) float64 {
		if i >= len(hits) {
			return 0
		}
		return max(0, chance-float64(windows.Log(hits[i].distance+copyDistance)))
	}
	var best, tried cut
	highest, next := math.Inf(-1), worth(1)
	for i := 1; i < len(hits); i++ {
		own := next
		next = worth(i + 1)
		tried = cut{hits[:i+1], tried.gain + own, max(0, own-next)}
		if quality := tried.quality(); quality > highest {
			best, highest = tried, quality
		}
	}
	best.hits = slices.Clone(best.hits)
	return best
}

// quality is the log of the gain, with a bonus for ending at a jump.
func (c cut) quality() float64 {
	const smallJump, byJump = 0.3, 0.26
	return float64(windows.Log(float32(c.gain)+1e-9) + byJump*windows.Log(float32(c.jump)+smallJump))
}
