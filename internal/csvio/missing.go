package csvio

import (
	"math"
	"slices"
	"strings"
)

// Errors as Excel shows them in English, German and French, and a column too narrow for its number.
var spreadsheetError = lazily(`^(?i:#(?:N/?A|NV|N/D)\b|#[A-Z/0_]+[!?]|#{3,}(?:[,;\t|]|$))`)

var usualMissing = []string{
	"na", "n/a", "n.a.", "n.a", "<na>", "nan", "-nan", "nat", "null", `\n`, "nil", "none", "missing", "unknown", "undefined",
	"nd", "n.d.", "n/d", "k.a.", "no data", "nodata", "err", "error",
	"inf", "+inf", "-inf", "infinity", "+infinity", "-infinity", "∞", "+∞", "-∞", "1.#inf", "-1.#inf", "1.#qnan", "-1.#ind",
}

// missingWords are the spellings of "no value", besides cells of mere punctuation.
type missingWords struct {
	words   map[string]bool
	numbers []float64 // those of the user's words that are numbers
}

func newMissingWords(extra []string) missingWords {
	m := missingWords{words: map[string]bool{}}
	for _, word := range slices.Concat(usualMissing, extra) {
		word = strings.ToLower(strings.TrimSpace(word))
		m.words[word] = true
		if value, ok := parseNumber(word, DecimalPoint); ok {
			m.numbers = append(m.numbers, value)
		}
	}
	return m
}

func (m missingWords) has(cell string) bool {
	return strings.Trim(cell, ".-*?_:/ …–—") == "" || m.words[strings.ToLower(cell)] ||
		cell[0] == '#' && spreadsheetError().MatchString(cell)
}

// Numbers that instruments and climate records write for "no reading".
var sentinels = []float64{-99.9, -99.99, -999, -999.9, -999.99, -9999, -9999.9, -9999.99, -99999}

// clearSentinels turns sentinels into gaps where they lie far outside the other
// values: below a column that is never negative, or by more than its whole range.
// It returns the sentinels that it cleared.
func clearSentinels(values []float64) (cleared []float64) {
	isSentinel := func(v float64) bool { return v <= sentinels[0] && slices.Contains(sentinels, v) }
	if !slices.ContainsFunc(values, isSentinel) {
		return nil
	}
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) && !isSentinel(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	reach := high - low
	if high < 0 {
		reach *= 5 // a column of debits may well hold -99.99
	}
	for i, v := range values {
		if isSentinel(v) && (low >= 0 || low-v > max(reach, -v/10)) {
			values[i] = math.NaN()
			if !slices.Contains(cleared, v) {
				cleared = append(cleared, v)
			}
		}
	}
	return cleared
}
