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

// traitCurves returns a curve for the most of each trait, and one for the least.
func (s *signal) traitCurves(ctx context.Context, sc scale) ([]curve, error) {
	t, err := s.traits(ctx, sc)
	if err != nil {
		return nil, err
	}
	var curves []curve
	heights := make([]float32, sc.cells())
	add := func(kind string, trait []float32, height func(float32) float32) {
		for i, v := range trait {
			heights[i] = height(v)
		}
		curves = append(curves, sc.curve(kind, heights))
	}
	most, least := func(v float32) float32 { return v }, func(v float32) float32 { return -v }
	// A size can fall only to nothing, so its lows are ratios.
	smallest := func(sizes []float32) func(float32) float32 {
		floor := float32(0.02*windows.Usual(sizes) + negligible)
		return func(v float32) float32 { return -windows.Log(v + floor) }
	}
	add("+bend", t.bend, most)
	add("-bend", t.bend, smallest(t.bend))
	add("+spread", t.spread, most)
	add("-spread", t.spread, smallest(t.spread))
	add("+turns", t.turns, most)
	add("-turns", t.turns, least)
	add("+level", t.level, most)
	add("-level", t.level, least)
	return curves, nil
}
