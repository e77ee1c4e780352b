package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
)

// A Zigzag is what an exact search goes through: a series' turning points, or without swings the series itself.
type Zigzag struct {
	*series.Series
	Turns []int // the position of each value in the original, or nil

	of   *series.Series
	size swing.Size
}

// NewZigzag reduces a series to its turning points, if a size is set.
func NewZigzag(of *series.Series, size swing.Size) Zigzag {
	if !size.IsSet() {
		return Zigzag{Series: of}
	}
	turns := swing.Points(of.Values, size)
	values := make([]float64, len(turns))
	for i, at := range turns {
		values[i] = of.Values[at]
	}
	return Zigzag{series.New(of.File, of.Name, values), turns, of, size}
}

// Zigzag returns that of the series on the chart.
func (s *Search) Zigzag() Zigzag {
	shown, size := s.cursor.Shown(), s.Query.Swings
	if !size.IsSet() {
		return Zigzag{Series: shown}
	}
	if z := &s.zigzag; z.of != shown || z.size != size {
		delete(s.files.extremes, z.Series)
		*z = NewZigzag(shown, size)
	}
	return s.zigzag
}

// Index returns the value that is at a position of the original, or else the one before it.
func (z Zigzag) Index(position int) int {
	if z.Turns == nil {
		return position
	}
	i, _ := slices.BinarySearch(z.Turns, position+1)
	return max(0, i-1)
}

// Position returns where a value is in the original, or as near as there are values.
func (z Zigzag) Position(index int) int {
	index = max(0, min(index, len(z.Values)-1))
	if z.Turns == nil {
		return index
	}
	return z.Turns[index]
}

// Cover returns how many positions of the original a window spans.
func (z Zigzag) Cover(position, length int) int {
	return z.Position(z.Index(position)+length-1) - position + 1
}
