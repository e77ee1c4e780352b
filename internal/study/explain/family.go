package explain

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Family is the filters that differ only in q. FCT is the first of both.
type Family uint8

// The families.
const (
	Ranking  Family = iota // NR
	Ordering               // NO
)

// FamilyOf counts FCT, and the filters without codes, as [Ranking].
func FamilyOf(filter oppm.Filter) Family {
	if filter >= oppm.NO2 {
		return Ordering
	}
	return Ranking
}

// Other returns NO for NR, and NR for NO.
func (f Family) Other() Family { return Ordering - f }

// Filter returns the family's member whose q is nearest to the given one.
func (f Family) Filter(q int) oppm.Filter {
	switch {
	case q < 2:
		return oppm.FCT
	case f == Ordering:
		return oppm.NO2 + oppm.Filter(min(q, oppm.NO5.Q())-2)
	}
	return oppm.NR2 + oppm.Filter(min(q, oppm.NR8.Q())-2)
}

// FullName says what a filter's letters stand for.
func FullName(filter oppm.Filter) string {
	switch {
	case filter == oppm.FCT:
		return "the filter of Chhabra and Tarhio"
	case FamilyOf(filter) == Ordering:
		return "neighbourhood ordering"
	}
	return "neighbourhood ranking"
}

// Rule says how to work out one of a filter's codes by hand.
func Rule(filter oppm.Filter) string {
	name, q := Name(filter), filter.Q()
	switch {
	case filter == oppm.FCT:
		return "FCT asks whether a value is ≥ the next. Yes is 1 and no is 0, and that bit is the code."
	case FamilyOf(filter) == Ordering:
		return fmt.Sprintf("%s takes %d values, and asks whether each is ≥ each later one. Yes is 1 and no is 0. "+
			"Read by rows, the bits are %s.", name, q+1, worths(filter))
	}
	return fmt.Sprintf("%s takes %d values, and asks whether the first is ≥ each of the others. Yes is 1 and no is 0. "+
		"In that order, the bits are %s.", name, q+1, worths(filter))
}

func worths(filter oppm.Filter) string {
	const mostListed = 6
	count := len(filter.Comparisons())
	if count > mostListed {
		return "a binary number"
	}
	return "worth " + strings.Join(terms(filter, 1<<count-1), " ")
}

// terms lists what each 1 of a code is worth.
func terms(filter oppm.Filter, code oppm.Code) []string {
	var found []int
	for worth := 1 << len(filter.Comparisons()) >> 1; worth > 0; worth >>= 1 {
		if int(code)&worth != 0 {
			found = append(found, worth)
		}
	}
	return display.Each(found, strconv.Itoa)
}

// Sum writes how a code's bits make its number: "101 01 1 = 32+8+2+1 = 43". The middle is left out if it would pass the width.
func Sum(filter oppm.Filter, code oppm.Code, width int) string {
	binary, parts := Binary(filter, code), terms(filter, code)
	if filter == oppm.FCT {
		return binary
	}
	if full := fmt.Sprintf("%s = %s = %d", binary, strings.Join(parts, "+"), code); len(parts) > 1 && len(full) <= width {
		return full
	}
	return fmt.Sprintf("%s = %d", binary, code)
}

// Under returns the sequence with the codes of another filter. It has none if it is too short for that.
func (s Sequence) Under(filter oppm.Filter) Sequence {
	s.Codes, _ = oppm.Encode(filter, s.Values)
	return s
}

// Objection returns the first of a filter's questions that a window answers otherwise than the motif, by offsets in the window.
func Objection(filter oppm.Filter, motif, window Sequence) (pair oppm.Pair, exists bool) {
	wanted, pairs := motif.Under(filter).Codes, filter.Comparisons()
	for i, code := range window.Under(filter).Codes {
		if code == wanted[i] {
			continue
		}
		for k, bit := range Bits(filter, code^wanted[i]) {
			if bit.Value == 1 {
				return oppm.Pair{A: i + pairs[k].A, B: i + pairs[k].B}, true
			}
		}
	}
	return oppm.Pair{}, false
}

// Contrast names a question by which one of the filters stops a window, and which another that passes it never asks.
// It returns "" if the filters all agree.
func Contrast(filters []oppm.Filter, motif, window Sequence) string {
	var passing []string
	var stopper oppm.Filter
	var pair oppm.Pair
	for _, filter := range filters {
		switch objection, objects := Objection(filter, motif, window); {
		case !objects:
			passing = append(passing, Name(filter))
		case stopper.Q() == 0:
			stopper, pair = filter, objection
		}
	}
	if len(passing) == 0 || len(passing) == len(filters) {
		return ""
	}
	return fmt.Sprintf("%s stops it at offsets %d and %d: %s, where the motif has %s. That pair is not compared by %s.",
		Name(stopper), pair.A, pair.B, window.Comparison(pair.A, pair.B), motif.Comparison(pair.A, pair.B), strings.Join(passing, " or "))
}
