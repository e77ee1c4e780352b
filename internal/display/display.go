// Package display turns text and numbers into something fit to show.
package display

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"
)

// Clean makes text safe for a terminal: spaces stand for tabs and line ends, and
// U+FFFD for other control characters, direction overrides and invalid bytes.
func Clean(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
			return r
		case r >= '\t' && r <= '\r' || r == '\u2028' || r == '\u2029':
			return ' '
		case unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r):
			return utf8.RuneError
		}
		return r
	}, text)
}

// Excerpt cleans text and cuts it to at most limit characters.
func Excerpt(text string, limit int) string {
	count := 0
	for i := range text {
		count++
		if count == limit && utf8.RuneCountInString(text[i:min(len(text), i+2*utf8.UTFMax)]) > 1 {
			return Clean(text[:i]) + "…"
		}
	}
	return Clean(text)
}

// Number writes a value with the fewest digits that read back as it. A gap is "NA".
func Number(value float64) string {
	switch size := math.Abs(value); {
	case math.IsNaN(value):
		return "NA"
	case size == 0:
		return "0"
	case size < 1e-6 || size >= 1e21:
		return strconv.FormatFloat(value, 'e', -1, 64)
	}
	return strconv.FormatFloat(value, 'f', -1, 64)
}

// Value is [Number] for a reader. It leaves out the noise of binary arithmetic, as in 87.98743420000002: a run of
// zeros or nines that ends in the last digits that a float holds. Any other digit stays, as do an epoch's microseconds.
func Value(value float64) string {
	const (
		soundDigits = 14 // beyond these lies the rounding of a few sums
		leastRun    = 4
		mostNoise   = 1e-9 // a larger difference may count something
	)
	sound := Round(value, soundDigits)
	if sound == Round(value, soundDigits-leastRun) && math.Abs(sound-value) < mostNoise {
		return Number(sound)
	}
	return Number(value)
}

// Round drops the digits of a value beyond the given number of significant ones.
func Round(value float64, digits int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(value, 'e', digits-1, 64), 64)
	if err != nil {
		return value
	}
	return rounded
}

// Count writes a whole number with its thousands apart: 1,048,576.
func Count(n int) string {
	digits := strconv.Itoa(n)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Plural writes a count with its noun: "1 match", "2 matches".
func Plural(n int, noun string) string {
	switch {
	case n == 1 || strings.HasSuffix(noun, "series"):
	case strings.HasSuffix(noun, "ch"):
		noun += "es"
	default:
		noun += "s"
	}
	return Count(n) + " " + noun
}

// Duration writes a time to two or three digits: "41 µs", "1.3 ms".
func Duration(d time.Duration) string {
	value, unit := d.Seconds(), "s"
	switch {
	case d < time.Millisecond:
		value, unit = value*1e6, "µs"
	case d < time.Second:
		value, unit = value*1e3, "ms"
	}
	if value < 10 {
		return fmt.Sprintf("%.1f %s", value, unit)
	}
	return fmt.Sprintf("%.0f %s", value, unit)
}

// The full block is left out, so that sparklines on adjacent rows don't run together.
var levels = []rune("▁▂▃▄▅▆▇")

// Level returns the block whose height shows where value lies between low and high.
func Level(value, low, high float64) rune {
	if math.IsNaN(value) {
		return ' '
	}
	return levels[int(math.Round(Fraction(value, low, high)*float64(len(levels)-1)))]
}

// Fraction returns where value lies between low and high, from 0 to 1. It is 0.5 if they are equal.
func Fraction(value, low, high float64) float64 {
	// Halving first keeps the differences finite.
	if span := high/2 - low/2; span > 0 {
		return min(1, max(0, (value/2-low/2)/span))
	}
	return 0.5
}

// Sparkline draws values, which have no gaps, in at most width blocks.
func Sparkline(values []float64, width int) string {
	shown := make([]float64, max(0, min(width, len(values))))
	if len(shown) == 0 {
		return ""
	}
	for i := range shown {
		shown[i] = values[i*(len(values)-1)/max(1, len(shown)-1)]
	}
	low, high := slices.Min(shown), slices.Max(shown)
	blocks := make([]rune, len(shown))
	for i, value := range shown {
		blocks[i] = Level(value, low, high)
	}
	return string(blocks)
}

// Each writes every item.
func Each[T any](items []T, write func(T) string) []string {
	words := make([]string, len(items))
	for i, item := range items {
		words[i] = write(item)
	}
	return words
}

// Join writes every item, with spaces between.
func Join[T any](items []T, write func(T) string) string {
	return strings.Join(Each(items, write), " ")
}

// Clock writes minutes and seconds, rounded down to some decimals: "1:05.3".
func Clock(seconds float64, decimals int) string {
	scale := math.Pow10(decimals)
	seconds = math.Floor(seconds*scale+1e-6) / scale
	return fmt.Sprintf("%.0f:%0*.*f", math.Floor(seconds/60), 2+min(1, decimals)+decimals, decimals, math.Mod(seconds, 60))
}

// Elapsed writes a time in music so that it can't be taken for a bar and a beat: "5.3s", "1m05.3s".
func Elapsed(seconds float64, decimals int) string {
	minutes, rest, _ := strings.Cut(Clock(seconds, decimals), ":")
	if minutes == "0" {
		return strings.TrimPrefix(rest, "0") + "s"
	}
	return minutes + "m" + rest + "s"
}
