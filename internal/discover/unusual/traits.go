package unusual

import (
	"context"
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// traits are what can be said of a window on its own, for each cell of a scale. They are NaN at gaps.
type traits struct {
	level, spread, bend, turns []float32
}

func (s *signal) traits(ctx context.Context, sc scale) (traits, error) {
	cells, stride := sc.cells(), sc.stride()
	t := traits{make([]float32, cells), make([]float32, cells), make([]float32, cells), make([]float32, cells)}
	return t, windows.InChunks(ctx, cells, func(from, to int) {
		count := (to-from-1)*stride + 1
		points, means, variances := make([]float64, count+sc.points-1), make([]float32, count), make([]float32, count)
		measure := func(p *windows.Pyramid, into []float32) {
			sc.track(p).Fill(points, from*stride)
			windows.Moments(means, variances, points, sc.points)
			for i := from; i < to; i++ {
				into[i] = means[(i-from)*stride]
			}
		}
		measure(s.bends, t.bend)
		measure(s.turns, t.turns)
		measure(s.values, t.level)
		for i := from; i < to; i++ {
			t.spread[i] = float32(math.Sqrt(float64(variances[(i-from)*stride])))
		}
	})
}

// traitCurves returns a curve for the most, or the least, of each trait. They need no neighbours, so they find
// a fault however often it comes. High peaks of size and level are common in healthy data, and count for little.
func (s *signal) traitCurves(ctx context.Context, sc scale) ([]curve, error) {
	t, err := s.traits(ctx, sc)
	if err != nil {
		return nil, err
	}
	most, least := func(v float32) float32 { return v }, func(v float32) float32 { return -v }
	// A size can fall only to nothing, so its lows are ratios.
	smallest := func(usual float32) func(float32) float32 {
		return func(v float32) float32 { return -windows.Log(v + 0.02*usual + negligible) }
	}
	bend, spread := float32(windows.Usual(t.bend)), float32(windows.Usual(t.spread))
	var curves []curve
	heights := make([]float32, sc.cells())
	for _, each := range []struct {
		trait   []float32
		height  func(float32) float32
		scatter float32 // the least that is assumed
		inRank  float64
	}{
		{t.bend, smallest(bend), leastScatter, 1},
		{t.spread, smallest(spread), leastScatter, 0.4},
		{t.turns, most, float32(0.5 / math.Sqrt(float64(sc.width))), 0.5}, // that of tossing a coin
		{t.bend, most, leastScatter * bend, 0.2},
		{t.spread, most, leastScatter * spread, 0.2},
		{t.level, most, leastScatter * spread, 0.2},
		{t.level, least, leastScatter * spread, 0.2},
	} {
		for i, v := range each.trait {
			heights[i] = each.height(v)
		}
		c := curve{scale: sc, say: say{each.inRank, 0.5}, bulk: bulkOf(windows.Sample(heights), each.scatter)}
		c.peaks = sc.peaks(heights)
		curves = append(curves, c)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return curves, nil
}
