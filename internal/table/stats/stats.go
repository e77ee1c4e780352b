// Package stats describes a sequence of numbers, in which NaN stands for none.
package stats

import (
	"math"
	"slices"
)

// A Trend counts the steps of a sequence that go each way.
type Trend struct{ Rises, Falls int }

// TrendOf counts no step to or from NaN.
func TrendOf(values []float64) (t Trend) {
	for i := 1; i < len(values); i++ {
		if values[i] > values[i-1] {
			t.Rises++
		} else if values[i] < values[i-1] {
			t.Falls++
		}
	}
	return t
}

// Plus adds two trends up.
func (t Trend) Plus(other Trend) Trend { return Trend{t.Rises + other.Rises, t.Falls + other.Falls} }

// With counts the steps that go the usual way.
func (t Trend) With() int { return max(t.Rises, t.Falls) }

// Against counts the steps that go the other way.
func (t Trend) Against() int { return min(t.Rises, t.Falls) }

// IsSteady reports whether the sequence moves, and only one way.
func (t Trend) IsSteady() bool { return t.Against() == 0 && t.With() > 0 }

// IsNearlySteady allows for the odd row out of place.
func (t Trend) IsNearlySteady() bool { return t.With() > 0 && 9*t.Against() <= t.With() }

// MostlyFalls also allows for several tickers one after another.
func (t Trend) MostlyFalls() bool { return t.Falls > 0 && t.Falls >= 4*t.Rises }

// An Extent is the range of some values, and their count.
type Extent struct {
	Low, High float64
	Count     int
}

// ExtentOf runs from +Inf to -Inf if there are no values.
func ExtentOf(values []float64) Extent {
	e := Extent{math.Inf(1), math.Inf(-1), len(values)}
	for _, v := range values {
		if v >= e.Low && v <= e.High {
			continue
		}
		if math.IsNaN(v) {
			e.Count--
		} else {
			e.Low, e.High = min(e.Low, v), max(e.High, v)
		}
	}
	return e
}

// IsWithin reports whether there are values, and all lie in a range.
func (e Extent) IsWithin(low, high float64) bool {
	return e.Count > 0 && e.Low >= low && e.High <= high
}

// IsFraction reports whether a number is not whole.
func IsFraction(value float64) bool { return value > math.Floor(value) }

// All reports whether a test holds of each item.
func All[T any](items []T, test func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !test(item) })
}

// Count returns how many items pass a test.
func Count[T any](items []T, test func(T) bool) (count int) {
	for _, item := range items {
		if test(item) {
			count++
		}
	}
	return count
}

// UsualStep returns the median of steps from all through the values, leaving out those of 0.
func UsualStep(values []float64) float64 {
	const stretches, stretchLength = 20, 25
	steps := make([]float64, 0, stretchLength)
	for from := 1; from < len(values); from += max(stretchLength, len(values)/stretches) {
		for i := from; i < min(from+stretchLength, len(values)); i++ {
			if step := values[i] - values[i-1]; step != 0 && !math.IsNaN(step) {
				steps = append(steps, step)
			}
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}

// IsUsual reports whether a step is near the usual one, as the lengths of months are, and a logger's jitter.
func IsUsual(step, usual float64) bool { return math.Abs(step/usual-1) <= 0.25 }

// UsualSteps counts those that are near the usual one.
func UsualSteps(values []float64) (count int) {
	usual := UsualStep(values)
	for i := 1; i < len(values); i++ {
		if IsUsual(values[i]-values[i-1], usual) {
			count++
		}
	}
	return count
}
