// Package ticks chooses round values, dates, bars and times for an axis, on the screen and in pictures alike.
//
// An axis' width is counted in characters of its labels. The step depends on the zoom alone, so ticks stay put in a pan.
package ticks

import (
	"iter"
	"math"
	"strconv"
	"strings"
)

// A Tick is a labelled place on an axis.
type Tick struct {
	At      float64 // a value, a position or seconds
	Label   string
	Context string // what the label leaves out, such as a month's year
}

// An Axis is ticks in rising order.
type Axis struct {
	Name  string // what they count, where the labels don't say
	Ticks []Tick
}

// gap is the least number of characters from one label to the next.
const gap = 4

// Steps yields 1, 2, 2.5 and 5 times the powers of ten, from the first that is at least so large.
func Steps(least float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		if !(least >= 1e-300 && least <= math.MaxFloat64) {
			return
		}
		for power := int(math.Floor(math.Log10(least))); power < 308; power++ {
			for _, factor := range [...]float64{1, 2, 2.5, 5} {
				if step := factor * math.Pow10(power); step >= least*(1-1e-9) && !yield(step) {
					return
				}
			}
		}
	}
}

// Number writes a multiple of a step with the decimals that the step has. Millions and more are written as 2.5M, 2.5G and 2.5T.
func Number(value, step float64) string {
	size := math.Abs(value)
	switch {
	case !(size <= math.MaxFloat64): // an axis may reach beyond the largest number
		return ""
	case size < step/2:
		return "0"
	case size >= 1e15 || step < 1e-5 && size < 1e-3:
		digits := max(0, decimalsOf(step)+int(math.Floor(math.Log10(size)+1e-9)))
		mantissa, power, _ := strings.Cut(strconv.FormatFloat(value, 'e', digits, 64), "e")
		exponent, _ := strconv.Atoi(power) // FormatFloat wrote it
		return withoutZeros(mantissa) + "e" + strconv.Itoa(exponent)
	}
	for i, unit := range [...]float64{1e12, 1e9, 1e6} {
		if size >= unit && step >= unit/100 {
			return withoutZeros(strconv.FormatFloat(value/unit, 'f', 3, 64)) + "TGM"[i:i+1]
		}
	}
	return strconv.FormatFloat(value, 'f', max(0, decimalsOf(step)), 64)
}

// decimalsOf returns the place of a round step's last digit: 2 for 0.25, and -1 for 250.
func decimalsOf(step float64) int {
	power := int(math.Floor(math.Log10(step) + 1e-9))
	if factor := step / math.Pow10(power); math.Abs(factor-math.Round(factor)) > 0.25 {
		return 1 - power
	}
	return -power
}

func withoutZeros(number string) string {
	if !strings.Contains(number, ".") {
		return number
	}
	return strings.TrimSuffix(strings.TrimRight(number, "0"), ".")
}

// Values returns round values from low to high, with at most so many steps between them.
func Values(low, high float64, most int) (all []Tick) {
	// A step must be well above the gaps between floats, or its multiples would not be round.
	finest := max(-low, high) * 1e-13
	for step := range Steps(max(finest, high/float64(most)-low/float64(most))) {
		for k := math.Ceil(low/step - 1e-9); k <= high/step+1e-9; k++ {
			all = append(all, Tick{At: k * step, Label: Number(k*step, step)})
		}
		break
	}
	return all
}

// firstOf returns the first of some rising steps that is enough, or the last one doubled until it is.
func firstOf(least float64, steps ...float64) float64 {
	for _, step := range steps {
		if step >= least {
			return step
		}
	}
	last := steps[len(steps)-1]
	return last * math.Exp2(math.Ceil(math.Log2(least/last)))
}
