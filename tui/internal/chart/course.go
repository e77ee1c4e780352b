package chart

import "math"

// In rows: a column this tall is more than noise, and a line that is this near its middle need not move.
const spikeRows, nearRows = 1.5, 0.7

// course picks a level for each column of several values, or NaN for a gap. A tall column, a
// peak and a trough get their extreme. In others the line keeps its level while that is near.
func course(columns []Summary, s scale) []float64 {
	heights := func(x int) Bounds {
		if x < 0 || x >= len(columns) || columns[x].IsEmpty() {
			return noBounds
		}
		return Bounds{s.height(columns[x].Low), s.height(columns[x].High)}
	}
	levels, last := make([]float64, len(columns)), math.NaN()
	for x, b := range columns {
		own, beside := heights(x), heights(x-1).union(heights(x+1))
		middle, low, high := (own.Low+own.High)/2, math.Round(own.Low), math.Round(own.High)
		isPeak, isTrough := b.High == s.High || own.High >= beside.High+1, b.Low == s.Low || own.Low <= beside.Low-1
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
