package chart

import "math"

const fanOut = 16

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

func unionOf(all []Bounds) Bounds {
	b := noBounds
	for _, other := range all {
		b = b.union(other)
	}
	return b
}

// Extremes finds the bounds of any range in logarithmic time, for about a byte a value.
type Extremes struct {
	values []float64
	levels [][]Bounds // each entry covers fanOut of the level below
}

// NewExtremes reads every value once.
func NewExtremes(values []float64) *Extremes {
	e := &Extremes{values: values}
	level := make([]Bounds, len(values)/fanOut)
	for i := range level {
		level[i] = boundsOf(values[i*fanOut:][:fanOut])
	}
	for len(level) > 0 {
		e.levels = append(e.levels, level)
		above := make([]Bounds, len(level)/fanOut)
		for i := range above {
			above[i] = unionOf(level[i*fanOut:][:fanOut])
		}
		level = above
	}
	return e
}

// Between returns the bounds of the values in [from, to).
func (e *Extremes) Between(from, to int) Bounds {
	b := noBounds
	part := func(level, from, to int) Bounds {
		if level < 0 {
			return boundsOf(e.values[from:to])
		}
		return unionOf(e.levels[level][from:to])
	}
	// The ragged ends come from each level, and the whole groups between from the next.
	for level := -1; ; level++ {
		first, last := ceilDiv(from, fanOut), to/fanOut
		if first >= last {
			return b.union(part(level, from, to))
		}
		b = b.union(part(level, from, first*fanOut)).union(part(level, last*fanOut, to))
		from, to = first, last
	}
}
