package missing

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/reshape"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// Numbers that instruments and climate records write for "no reading", each list nearest to zero first.
var (
	lowSentinels  = []float64{-99, -99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999, -99999.9, -999999}
	highSentinels = []float64{99, 99.9, 99.99, 999, 999.9, 999.99, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999}
	// These are as likely real, so they only get a notice.
	smallSentinels = []float64{-0.99, -0.999, -9.9, -9.99, -9.999}
)

func isLowSentinel(v float64) bool { return v <= lowSentinels[0] && slices.Contains(lowSentinels, v) }
func isHighSentinel(v float64) bool {
	return v >= highSentinels[0] && slices.Contains(highSentinels, v)
}

// isLikely reports whether the name alone makes a high sentinel a likely value.
func isLikely(sentinel float64, quantity vocabulary.Name) bool {
	return quantity.Has(vocabulary.Money) || sentinel < 100 && quantity.Has(vocabulary.UpToHundred)
}

func extentWithout(values []float64, isLeftOut func(float64) bool) stats.Extent {
	return stats.ExtentOf(slices.DeleteFunc(slices.Clone(values), isLeftOut))
}

// sentinelsOf returns those that would lie far outside a series' other values, and those that it has but may be real.
func sentinelsOf(d reshape.Draft, all stats.Extent) (far, doubtful []float64) {
	if isHighSentinel(all.High) {
		far = farAbove(d.Values, d.Quantity)
		if len(far) > 0 && far[0] == 99 && !d.HasDecimalNines && isPeakOfCounts(d.Values, 99) {
			far, doubtful = far[1:], []float64{99}
		}
	}
	if isLowSentinel(all.Low) {
		far = slices.Concat(far, farBelow(d.Values, far))
	}
	if slices.Contains(smallSentinels, all.Low) && !d.Quantity.Has(vocabulary.Money) {
		// It is suspect if it recurs in a column that is otherwise never negative.
		if rest := extentWithout(d.Values, func(v float64) bool { return v == all.Low }); rest.Count > 0 && rest.Low >= 0 &&
			all.Count-rest.Count >= 3 {
			doubtful = append(doubtful, all.Low)
		}
	}
	return far, doubtful
}

// isPeakOfCounts reports whether whole numbers reach a value just once. A code for "missing" comes back,
// and one among single digits, as on a questionnaire's scale, is out of their reach.
func isPeakOfCounts(values []float64, peak float64) bool {
	visits := 0
	for i, v := range values {
		if v == peak && (i == 0 || values[i-1] != peak) {
			visits++
		}
	}
	return visits == 1 && !slices.ContainsFunc(values, stats.IsFraction) && extentWithout(values, isHighSentinel).High >= 10
}

// farAbove returns the sentinels that are several times the greatest value. A wind of 35 m/s
// or 360° stays clear of its 99 or 999, while a long tail of real values seldom ends in such a leap.
func farAbove(values []float64, quantity vocabulary.Name) []float64 {
	const leap = 2.5
	rest := extentWithout(values, func(v float64) bool { return isHighSentinel(v) || isLowSentinel(v) })
	for i, v := range highSentinels {
		isFar := rest.Count >= 2 && v >= leap*rest.High && v-rest.High > (rest.High-rest.Low)/2
		if isFar && (v > 100 || rest.Count >= 4) && !isLikely(v, quantity) {
			return highSentinels[i:]
		}
		if v > rest.High && slices.Contains(values, v) {
			rest.High = v
		}
	}
	return nil
}

// farBelow returns the sentinels that lie below a column that is never negative, or by more than its whole range.
func farBelow(values, above []float64) []float64 {
	rest := extentWithout(values, func(v float64) bool { return isLowSentinel(v) || slices.Contains(above, v) })
	reach := rest.High - rest.Low
	if rest.High < 0 {
		reach *= 5 // a column of debits may well hold -99.99
	}
	return slices.DeleteFunc(slices.Clone(lowSentinels), func(v float64) bool {
		standsAlone := rest.Low >= 0 && v < -99 // a whole -99 is as likely a first loss
		return !standsAlone && rest.Low-v <= max(reach, -v/10)
	})
}
