package chart

import (
	"math"
	"slices"
)

// A line that is within so many rows of a column's mean need not move.
const nearRows = 0.7

// spikeRows returns how tall a column is that holds more than noise: over a row, and twice as tall as most on screen.
func spikeRows(columns []Summary, s scale) float64 {
	heights := make([]float64, 0, len(columns))
	for _, column := range columns {
		if !column.IsEmpty() {
			heights = append(heights, s.height(column.High)-s.height(column.Low))
		}
	}
	if len(heights) == 0 {
		return 0
	}
	slices.Sort(heights)
	return max(1.5, 2*heights[len(heights)/2])
}

// course picks a level for each column of several values, or NaN for a gap. A spike, a peak
// and a trough get their extreme. In other columns the line keeps its level while the mean is near.
func course(columns []Summary, s scale, spikeRows float64) []float64 {
	heights := func(x int) Bounds {
		if x < 0 || x >= len(columns) || columns[x].IsEmpty() {
			return noBounds
		}
		return Bounds{s.height(columns[x].Low), s.height(columns[x].High)}
	}
	levels, last := make([]float64, len(columns)), math.NaN()
	for x, b := range columns {
		own, beside := heights(x), heights(x-1).union(heights(x+1))
		mean, _ := b.middle()
		middle, low, high := s.height(mean), math.Round(own.Low), math.Round(own.High)
		isPeak := b.High == s.High || own.High >= beside.High+spikeRows*2/3
		isTrough := b.Low == s.Low || own.Low <= beside.Low-spikeRows*2/3
		switch isTall := own.High-own.Low >= spikeRows; {
		case b.IsEmpty():
			last = math.NaN()
		case isTall && middle < last:
			// The line comes down in this column, so a peak that it holds is reached in the last.
			if x > 1 && (last > levels[x-2] || last == levels[x-2] && own.High-last >= spikeRows) {
				levels[x-1] = max(last, high)
			}
			last = low
		case isTall:
			if x > 1 && (last < levels[x-2] || last == levels[x-2] && last-own.Low >= spikeRows) {
				levels[x-1] = min(last, low)
			}
			last = high
		case isPeak:
			last = high
		case isTrough:
			last = low
		case math.IsNaN(last) || math.Abs(middle-last) > nearRows:
			last = math.Round(middle)
		}
		levels[x] = last
	}
	return levels
}
