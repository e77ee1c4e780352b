package windows

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// farthest is the most usual steps that a value can lie from the middle. Its square still fits single precision, with room for sums.
const farthest = 1e13

// standardise writes values without their offset and steady trend, in units of their usual step.
func standardise(ctx context.Context, out, values []float64) error {
	middle, slope := Median(finite(Sample(values))), steadySlope(values)
	// Halves, as the difference of two finite values may not be finite.
	residue := func(i int) float64 { return values[i]/2 - middle/2 - slope/2*float64(i-len(values)/2) }
	// What is left of a straight line is rounding, which must not be magnified into a signal.
	rounding := 0x1p-50*math.Abs(middle) + 0x1p-50*math.Abs(slope)*float64(len(values))
	unit := cmp.Or(usualStep(len(values), residue, rounding), math.Abs(slope), 1)
	return InChunks(ctx, len(values), func(from, to int) {
		for i := from; i < to; i++ {
			switch value := residue(i) / unit; {
			case math.IsInf(values[i], 0):
				out[i] = math.NaN()
			case math.Abs(value) > farthest:
				out[i] = math.Copysign(farthest, value)
			default:
				out[i] = value
			}
		}
	})
}

func finite(values []float64) []float64 {
	return slices.DeleteFunc(values, func(v float64) bool { return math.IsInf(v, 0) })
}

// usualStep returns the median of the steps that are more than rounding, or 0 if there is none.
func usualStep(count int, value func(i int) float64, rounding float64) float64 {
	const enough = 512
	var steps []float64
	take := func(i int) {
		if step := math.Abs(value(i+1) - value(i)); step > rounding && !math.IsInf(step, 0) {
			steps = append(steps, step)
		}
	}
	for i := range min(count-1, 4*enough) {
		take(Scatter(i, count-1))
	}
	for i := 0; i < count-1 && len(steps) < enough; i++ { // a series that seldom moves
		take(i)
	}
	slices.Sort(steps)
	return Median(steps)
}

// steadySlope returns the rise for each value of a series that rises, or falls, from nearly every part to the next.
// Otherwise it is 0, so that a level series with one jump stays level.
func steadySlope(values []float64) float64 {
	const parts, exceptions = 16, 2
	size := len(values) / parts
	var rises []float64
	for part := 1; part < parts && size > 0; part++ {
		before, after := values[(part-1)*size:], values[part*size:]
		differences := make([]float64, min(size, 256))
		for i := range differences {
			at := i * size / len(differences)
			differences[i] = after[at] - before[at]
		}
		rises = append(rises, Median(finite(Sample(differences))))
	}
	slices.Sort(rises)
	if len(rises) == 0 || rises[exceptions] <= 0 && rises[len(rises)-1-exceptions] >= 0 {
		return 0
	}
	return Median(rises) / float64(size)
}
