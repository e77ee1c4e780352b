package curve

import (
	"context"
	"slices"
)

// A Warp is how a stretch lies against a form of the motif.
type Warp struct {
	Match
	// Path pairs positions of the motif with positions of the stretch, from the first of both to the last.
	Path []Step
	// Motif and Stretch are what was taken out of each before they were compared.
	Motif, Stretch Level
	Costs          Costs
	Points, Block  int // the stretch was reduced to so many means of so many values

	motif, stretch gauge
}

// A Step is one pair of a path. Positions count from 0 in the motif and in the stretch,
// and are the middles of blocks, so they need not be whole.
type Step struct{ Motif, Stretch float64 }

// Costs are the parts of a match's cost, which they add up to.
type Costs struct {
	Height    float64 `json:"height"`    // paired values differ
	Slope     float64 `json:"slope"`     // they rise or fall differently
	Trend     float64 `json:"trend"`     // they head for different places
	Roughness float64 `json:"roughness"` // they differ in fine detail, or the stretch is too short to hold it
	Warping   float64 `json:"warping"`   // one curve waits for the other
	Straight  float64 `json:"straight"`  // the curves differ with no warping
}

// Total adds the parts up.
func (c Costs) Total() float64 {
	return c.Height + c.Slope + c.Trend + c.Roughness + c.Warping + c.Straight
}

// OverMotif takes a value of the stretch to the motif's offset and scale.
func (w *Warp) OverMotif(value float64) float64 { return w.motif.restore(w.stretch.standard(value)) }

// OverStretch takes a value of the motif to the stretch's offset and scale.
func (w *Warp) OverStretch(value float64) float64 { return w.stretch.restore(w.motif.standard(value)) }

// Best aligns the length and form that fit best at a start. It fails if ctx ends, or a gap or the end of the values leaves no room.
func (p *Pattern) Best(ctx context.Context, values []float64, start int) (w Warp, hasRoom bool) {
	run := values[start:min(len(values), start+p.longest())]
	run = run[:gapless(run)]
	var means blocks
	means.reset(run)
	b, best := new(batch), Match{Cost: unreachable}
	for _, width := range p.fitting(len(run)) {
		if ctx.Err() != nil {
			return w, false
		}
		means.widen(width.block)
		for _, form := range p.distinct {
			if cost := b.score(&means, width, form, []int{0})[0]; cost < best.Cost {
				best = Match{Place{start, width.length, form}, cost}
			}
		}
	}
	if best.Length == 0 {
		return w, false
	}
	return p.Align(values, best.Place), true
}

// Align compares a form of the motif with the values at a place, which has no gap.
func (p *Pattern) Align(values []float64, at Place) Warp {
	motif, stretch := p.forms[at.Form], values[at.Start:][:at.Length]
	width := p.newWidth(at.Length)
	w := Warp{Points: width.points, Block: width.block, motif: newGauge(motif), stretch: newGauge(stretch)}
	w.Motif, w.Stretch = w.motif.level(), w.stretch.level()

	var means blocks
	means.reset(stretch)
	means.widen(width.block)
	w.Match = Match{at, settle(new(batch).score(&means, width, at.Form, []int{0})[0], motif, stretch)}

	a, b := width.shapes[at.Form]().points, width.shapeOf(stretch).points
	pairs := cheapestPath(a, b, width.band())
	if w.Cost > 0 {
		w.Costs = costsAlong(pairs, a, b, max(0, w.Cost-width.loss()))
		w.Costs.Roughness += float64(min(w.Cost, width.loss()))
	}
	for _, pair := range pairs {
		w.Path = append(w.Path, Step{width.middle(pair.a) * float64(len(motif)-1) / float64(at.Length-1), width.middle(pair.b)})
	}
	return w
}

// middle returns the position that a point stands for. The outermost stand for the ends.
func (w *width) middle(point int) float64 {
	switch point {
	case 0:
		return 0
	case w.points - 1:
		return float64(w.length - 1)
	}
	return float64(w.offsets[point]) + float64(w.block-1)/2
}

type pair struct{ a, b int }

// cheapestPath is warping with the whole table kept, so that the way back can be read from it.
func cheapestPath(a, b []point, band int) []pair {
	var totals [maxPoints][maxPoints]float32
	cheapest := func(to pair) (from pair, total float32) {
		total = unreachable
		for _, back := range [...]pair{{1, 1}, {1, 0}, {0, 1}} {
			i, j := to.a-back.a, to.b-back.b
			if i < 0 || j < 0 || max(i-j, j-i) > band {
				continue
			}
			through := totals[i][j]
			if back.a != back.b {
				through += warpCost
			}
			if through < total {
				from, total = pair{i, j}, through
			}
		}
		return from, total
	}
	for i := range a {
		for j := max(0, i-band); j < min(len(b), i+band+1); j++ {
			totals[i][j] = distance(&a[i], &b[j])
			if i+j > 0 {
				_, before := cheapest(pair{i, j})
				totals[i][j] += before
			}
		}
	}
	path := []pair{{len(a) - 1, len(b) - 1}}
	for at := path[0]; at != (pair{}); path = append(path, at) {
		at, _ = cheapest(at)
	}
	slices.Reverse(path)
	return path
}

// costsAlong shares a total out among its causes.
func costsAlong(path []pair, a, b []point, total float32) Costs {
	var sums [channels]float64
	for _, at := range path {
		for c := range sums {
			sums[c] += float64(abs32(a[at.a][c] - b[at.b][c]))
		}
	}
	var squares float32
	for i := range a {
		squares += (a[i][height] - b[i][height]) * (a[i][height] - b[i][height])
	}
	waits := 2 * (len(path) - len(a)) // each curve waits as often as the other
	straight := float64(straightCost(squares, len(a))) * float64(len(a))
	c := Costs{sums[height], sums[slope], sums[trend], sums[roughness], warpCost * float64(waits), straight}
	if c.Total() == 0 { // the points agree, so the difference is within the blocks
		return Costs{Roughness: float64(total)}
	}
	unit := float64(total) / c.Total()
	return Costs{c.Height * unit, c.Slope * unit, c.Trend * unit, c.Roughness * unit, c.Warping * unit, c.Straight * unit}
}
