// Package swing reduces a series to its turning points: the zigzag of chart readers.
package swing

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// A Size is the least move that counts as a swing. The zero value is none.
type Size struct {
	Amount    float64
	IsPercent bool // of the value that the move starts from
}

// IsSet reports whether a size was given.
func (s Size) IsSet() bool { return s.Amount > 0 }

func (s Size) String() string {
	switch number := strconv.FormatFloat(s.Amount, 'g', -1, 64); {
	case !s.IsSet():
		return ""
	case s.IsPercent:
		return number + "%"
	default:
		return number
	}
}

// MarshalText returns a number, or a percentage.
func (s Size) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText is the inverse of MarshalText.
func (s *Size) UnmarshalText(text []byte) error {
	number, isPercent := strings.CutSuffix(string(text), "%")
	amount, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	if err != nil || !(amount > 0) || math.IsInf(amount, 0) {
		return errors.New("give a size above 0, such as 2.5 or 5%")
	}
	*s = Size{amount, isPercent}
	return nil
}

// spans reports whether a move is a swing.
func (s Size) spans(from, to float64) bool {
	const slack = 1 - 1e-12 // in binary, 0.3 − 0.1 is just short of 0.2
	least := s.Amount
	if s.IsPercent {
		least *= math.Abs(from) / 100
	}
	return math.Abs(to-from) >= least*slack
}

// Points returns the positions of the turning points, which are highs and lows in turn. The ends of
// each stretch between gaps are among them, and one position of each gap, so that no window spans it.
func Points(values []float64, size Size) []int {
	var points []int
	for from := 0; from < len(values); {
		to := from
		for to < len(values) && !math.IsNaN(values[to]) {
			to++
		}
		if to > from {
			points = appendTurns(points, values[:to], from, size)
			if to < len(values) {
				points = append(points, to)
			}
		}
		from = to + 1
	}
	return points
}

// appendTurns goes through values from a position on. They have no gap there.
func appendTurns(points []int, values []float64, from int, size Size) []int {
	points = append(points, from)
	turn := func(at int) {
		if at != points[len(points)-1] {
			points = append(points, at)
		}
	}
	// The highest and lowest since the last turn. Until the first swing, either may become one.
	high, low, direction := from, from, 0
	for i := from + 1; i < len(values); i++ {
		switch v := values[i]; {
		case direction >= 0 && v < values[high] && size.spans(values[high], v):
			turn(high)
			low, direction = i, -1
		case direction <= 0 && v > values[low] && size.spans(values[low], v):
			turn(low)
			high, direction = i, +1
		case v > values[high]:
			high = i
		case v < values[low]:
			low = i
		}
	}
	last, extreme := len(values)-1, high
	if direction < 0 {
		extreme = low
	}
	if direction != 0 && values[extreme] != values[last] {
		turn(extreme)
	}
	turn(last)
	return points
}
