package oppm

import (
	"math"
	"slices"
)

// omitted is a set of positions left out of both motif and window.
type omitted struct {
	offsets [MaxMismatches]int
	count   int
}

func (o *omitted) has(offset int) bool { return slices.Contains(o.offsets[:o.count], offset) }

func (o omitted) with(offset int) omitted {
	o.offsets[o.count] = offset
	o.count++
	return o
}

// repair omits up to budget more positions to make the window match. One of
// any conflicting pair has to go, so there are at most 2^budget ways to try.
func (p *Pattern[T]) repair(window []T, skip omitted, budget int) (omitted, bool) {
	pair, found := p.conflict(window, skip)
	if !found || budget == 0 {
		return skip, !found
	}
	first, second := pair.A, pair.B
	if p.oddness(window, second) > p.oddness(window, first) {
		first, second = second, first
	}
	if repaired, ok := p.repair(window, skip.with(first), budget-1); ok || first == second {
		return repaired, ok
	}
	return p.repair(window, skip.with(second), budget-1)
}

// oddness is how far both steps around a position stray from the motif's. Where
// either of a pair could go, it picks the one that a listener would call wrong.
func (p *Pattern[T]) oddness(window []T, offset int) float64 {
	shift := func(i int) float64 { return float64(window[i]) - float64(p.motif[i]) }
	least := math.Inf(1)
	for _, neighbour := range [...]int{offset - 1, offset + 1} {
		if neighbour >= 0 && neighbour < len(window) {
			least = min(least, math.Abs(shift(offset)-shift(neighbour)))
		}
	}
	return least
}

func (p *Pattern[T]) fewestMismatches(window []T) (offsets []int, match bool) {
	for budget := range p.options.Mismatches + 1 {
		if skip, ok := p.repair(window, omitted{}, budget); ok {
			return slices.Sorted(slices.Values(skip.offsets[:skip.count])), true
		}
	}
	return nil, false
}
