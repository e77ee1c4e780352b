package unusual

import (
	"context"
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A signal is a series, with the fine detail that the means of its blocks would lose.
type signal struct {
	values *windows.Pyramid
	bends  *windows.Pyramid // how far each value is from the line through its neighbours
	turns  *windows.Pyramid // 1 at a high or a low, −1 where a value repeats

	usualBend float64
}

func newSignal(ctx context.Context, values []float64) (s *signal, err error) {
	s = &signal{}
	s.values, err = windows.NewPyramid(ctx, values)
	if err != nil {
		return nil, err
	}
	s.bends, err = s.values.Derive(ctx, bend)
	if err != nil {
		return nil, err
	}
	s.usualBend = windows.Usual(s.bends.Values())
	s.turns, err = s.values.Derive(ctx, turn)
	return s, err
}

// negligible is a change that only rounding makes, as the usual step is 1.
const negligible = 1e-4

func bend(before, value, after float64) float64 { return math.Abs(after - value - (value - before)) }

func turn(before, value, after float64) float64 {
	switch {
	case value == before:
		return -1
	case (value-before)*(after-value) < 0:
		return 1
	}
	return 0
}

// A scale is a width of window, as some points that are each the mean of a block of values.
type scale struct {
	width         int // in values; the last point may take in a few more
	points, block int
	trackLen      int // the points of the whole series
}

const (
	mostPoints = 32
	// narrowest is the least width tried unasked. A single odd value shows in it.
	narrowest = 8
	// leastWindows must fit in a series, end to end, for most of them to be usual.
	leastWindows = 6
)

func newScale(width, values int) scale {
	block := (width + mostPoints - 1) / mostPoints
	return scale{width: width, points: (width + block - 1) / block, block: block, trackLen: values / block}
}

// stride is how many points apart the windows are that get a height. Nearer ones would say the same.
func (sc scale) stride() int { return min(max(4, sc.points/4), sc.points/2) }

// cells counts the windows that get a height.
func (sc scale) cells() int { return (sc.trackLen-sc.points)/sc.stride() + 1 }

// scales returns widths that double, the widest first.
func scales(values int, options Options) []scale {
	width, longest := options.Shortest, values/leastWindows
	if options.Longest > 0 {
		longest = min(options.Longest, values/3)
	}
	if width == 0 {
		width = max(MinLength, min(narrowest, longest))
	}
	var list []scale
	for ; width <= longest; width *= 2 {
		list = append([]scale{newScale(width, values)}, list...)
	}
	return list
}

// track returns the block means of one of the signal's pyramids.
func (sc scale) track(p *windows.Pyramid) windows.Track {
	fill := p.Smoothed
	if sc.block == 1 {
		fill = p.Means
	}
	return windows.Track{Len: sc.trackLen, Fill: func(points []float64, from int) {
		fill(points, float64(from*sc.block), float64(sc.block))
	}}
}
