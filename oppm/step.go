package oppm

import (
	"math"
	"slices"
)

// A step is the difference of two values, as digits × 10^exponent.
//
// Steps are rounded to a form that can be compared with ==, because equality
// within a tolerance isn't transitive, and KMP needs it to be.
type step struct {
	digits   int64
	exponent int
}

func sameStep[T Number](x0, x1, y0, y1 T) bool { return stepOf(x0, x1) == stepOf(y0, y1) }

func stepOf[T Number](from, to T) step {
	if !isFloat[T]() {
		return step{digits: int64(to) - int64(from)}
	}
	a, b := float64(from), float64(to)
	difference := b - a
	switch {
	case a == b:
		return step{}
	case math.IsInf(difference, 0) || math.IsNaN(difference):
		return step{exponent: math.MaxInt}
	case a == math.Trunc(a) && b == math.Trunc(b) && math.Abs(difference) < 1<<53 && max(math.Abs(a), math.Abs(b)) <= 1<<53:
		return step{digits: int64(difference)}.trimmed()
	}
	exponent := int(math.Floor(math.Log10(max(math.Abs(a), math.Abs(b))))) + 1 - trustedDigits[T]()
	// Scaling in two halves keeps the powers of ten finite.
	scaled := difference * math.Pow10(-exponent/2) * math.Pow10(exponent/2-exponent)
	return step{int64(math.Round(scaled)), exponent}.trimmed()
}

func (s step) trimmed() step {
	if s.digits == 0 {
		return step{}
	}
	for s.digits%10 == 0 {
		s.digits /= 10
		s.exponent++
	}
	return s
}

// trustedDigits is how many significant digits survive a subtraction in T.
func trustedDigits[T Number]() int {
	beyondFloat32 := 1<<24 + 1
	if int(T(beyondFloat32)) != beyondFloat32 {
		return 6
	}
	return 14
}

func isFloat[T Number]() bool { return T(1)/2 != 0 }

func isGap[T Number](value T) bool { return math.IsNaN(float64(value)) }

func hasGap[T Number](values []T) bool { return slices.ContainsFunc(values, isGap) }
