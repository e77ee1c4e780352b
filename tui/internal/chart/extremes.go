package chart

import "math"

// A Bounds is the lowest and the highest of some values. Low > High if there are none.
type Bounds struct{ Low, High float64 }

var noBounds = Bounds{math.Inf(1), math.Inf(-1)}

// IsEmpty reports whether there were only gaps.
func (b Bounds) IsEmpty() bool { return b.Low > b.High }

// union compares in such a way that a NaN changes nothing.
func (b Bounds) union(other Bounds) Bounds {
	if other.Low < b.Low {
		b.Low = other.Low
	}
	if other.High > b.High {
		b.High = other.High
	}
	return b
}

func boundsOf(values []float64) Bounds {
	b := noBounds
	for _, v := range values {
		b = b.union(Bounds{v, v})
	}
	return b
}

// A Summary is the bounds, the mean and the scatter of some values, gaps aside.
type Summary struct {
	Bounds
	count, mean float64
	squares     float64 // of the distances from the mean
}

var noSummary = Summary{Bounds: noBounds}

func summaryOf(values []float64) Summary {
	s := noSummary
	// Sums are of distances from one of the values, which keeps their digits where the values are large and close.
	var pivot, sum, squares float64
	for _, v := range values {
		if math.IsNaN(v) {
			continue
		}
		if s.count == 0 {
			pivot = v
		}
		s.Bounds = s.union(Bounds{v, v})
		s.count, sum, squares = s.count+1, sum+(v-pivot), squares+(v-pivot)*(v-pivot)
	}
	if s.count > 0 {
		s.mean, s.squares = pivot+sum/s.count, squares-sum*sum/s.count
	}
	return s
}

// merge is Chan, Golub and LeVeque's update.
func (s Summary) merge(other Summary) Summary {
	if other.count == 0 {
		return s
	} else if s.count == 0 {
		return other
	}
	count, apart := s.count+other.count, other.mean-s.mean
	share := other.count / count
	return Summary{s.union(other.Bounds), count, s.mean + apart*share, s.squares + other.squares + apart*apart*s.count*share}
}

func mergeAll(all []Summary) Summary {
	s := noSummary
	for _, other := range all {
		s = s.merge(other)
	}
	return s
}

// middle returns the mean, and the values within a standard deviation of it. Sums that overflowed give the whole bounds.
func (s Summary) middle() (mean float64, usual Bounds) {
	deviation := math.Sqrt(max(0, s.squares) / s.count)
	if math.IsNaN(s.mean+deviation) || math.IsInf(s.mean+deviation, 0) {
		return s.Low/2 + s.High/2, s.Bounds
	}
	return s.mean, Bounds{max(s.Low, s.mean-deviation), min(s.High, s.mean+deviation)}
}

// The lowest level sums up so many values, and each other so many entries of the one below.
const leafSize, fanOut = 32, 8

// Extremes sums up any range in logarithmic time, for a byte and a half a value.
type Extremes struct {
	values []float64
	levels [][]Summary
}

// NewExtremes reads every value once.
func NewExtremes(values []float64) *Extremes {
	e := &Extremes{values: values}
	level := make([]Summary, len(values)/leafSize)
	for i := range level {
		level[i] = summaryOf(values[i*leafSize:][:leafSize])
	}
	for len(level) > 0 {
		e.levels = append(e.levels, level)
		above := make([]Summary, len(level)/fanOut)
		for i := range above {
			above[i] = mergeAll(level[i*fanOut:][:fanOut])
		}
		level = above
	}
	return e
}

// Between sums up the values in [from, to).
func (e *Extremes) Between(from, to int) Summary {
	s := noSummary
	part := func(level, from, to int) Summary {
		if level < 0 {
			return summaryOf(e.values[from:to])
		}
		return mergeAll(e.levels[level][from:to])
	}
	// The ragged ends come from each level, and the whole groups between from the next.
	for level, size := -1, leafSize; ; level, size = level+1, fanOut {
		first, last := ceilDiv(from, size), to/size
		if first >= last {
			return s.merge(part(level, from, to))
		}
		s = s.merge(part(level, from, first*size)).merge(part(level, last*size, to))
		from, to = first, last
	}
}
