// Package place turns a place as it is typed, such as "3:1..4:4" or two dates, into positions of a series.
package place

import (
	"fmt"
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
)

// Locate returns the position that a place names, or the next after it if the series has none there.
// A place is a label, a date, a time, a bar, or a position such as "#12"; docs/motifs.md lists the forms.
func Locate(s *series.Series, place string) (int, error) {
	place = strings.TrimSpace(place)
	if place == "" {
		return 0, unknownPlace(s, place)
	}
	place, _, err := inMovement(s, place, "")
	if err != nil {
		return 0, err
	}
	w, ok := windowOf(s, place, "")
	if !ok {
		if i := labelled(s, place, 0); i >= 0 {
			return i, nil
		}
		return 0, unknownPlace(s, place)
	}
	order := w.order()
	if order == unordered {
		// Here what is later may stand sooner, so the place itself comes first.
		if own, _ := windowOf(s, place, place); own.key != nil {
			if start, end := own.scan(); start < end {
				return start, nil
			}
		}
	}
	start, end := w.find(order)
	switch {
	case start >= end:
		return 0, fmt.Errorf("%s is past the end: %s", excerpt(place), extent(s))
	case order == falling:
		return end - 1, nil
	}
	return start, nil
}

// Between returns the stretch from one place to another, both included, less any gaps at its ends.
// A place that the series lacks gives way to the nearest inside the stretch, and an empty one leaves its end open.
func Between(s *series.Series, from, to string) (start, length int, err error) {
	from, to, err = inMovement(s, strings.TrimSpace(from), strings.TrimSpace(to))
	if err != nil {
		return 0, 0, err
	}
	name := excerpt(from) + ".." + excerpt(to)
	var end int
	switch w, ok := windowOf(s, from, to); {
	case ok && w.low < w.high:
		start, end = within(s, w, from, to)
	case ok && (w.order() == rising || labelled(s, from, 0) < 0):
		return 0, 0, fmt.Errorf("%s ends before it starts", name)
	default:
		start, end, err = betweenLabels(s, from, to)
		if err != nil {
			return 0, 0, err
		}
	}
	for start < end && math.IsNaN(s.Values[start]) {
		start++
	}
	for start < end && math.IsNaN(s.Values[end-1]) {
		end--
	}
	if start >= end {
		return 0, 0, fmt.Errorf("%s holds no %s: %s", name, s.Unit(), extent(s))
	}
	return start, end - start, nil
}

func excerpt(place string) string { return display.Excerpt(place, 40) }

// within goes by the ends' own rows if the rows are out of order, since the window's may then lie in several runs.
func within(s *series.Series, w window, from, to string) (start, end int) {
	order := w.order()
	if order == unordered {
		if start, end, err := betweenLabels(s, from, to); err == nil {
			return start, end
		}
	}
	return w.find(order)
}

func betweenLabels(s *series.Series, from, to string) (start, end int, err error) {
	if from != "" {
		start = labelled(s, from, 0)
		if start < 0 {
			return 0, 0, unknownEnd(s, from, to)
		}
	}
	if to == "" {
		return start, len(s.Values), nil
	}
	end = labelled(s, to, start)
	if end < 0 && labelled(s, to, 0) >= 0 {
		return 0, 0, fmt.Errorf("%q comes before %q", excerpt(to), excerpt(from))
	} else if end < 0 {
		return 0, 0, unknownEnd(s, to, from)
	}
	for end < len(s.Values) && strings.EqualFold(s.Label(end), to) {
		end++
	}
	return start, end, nil
}

// labelled returns the first position from start on that has the label, or -1.
func labelled(s *series.Series, label string, start int) int {
	for i := start; i < len(s.Values); i++ {
		if strings.EqualFold(s.Label(i), label) {
			return i
		}
	}
	return -1
}

// unknownEnd blames the end that can't be read, or else the pair.
func unknownEnd(s *series.Series, end, other string) error {
	if _, ok := windowOf(s, end, ""); !ok {
		return unknownPlace(s, end)
	}
	if _, ok := windowOf(s, other, ""); !ok && labelled(s, other, 0) < 0 {
		return unknownPlace(s, other)
	}
	return fmt.Errorf("%q and %q are places of different kinds: write both in one way", excerpt(end), excerpt(other))
}

func unknownPlace(s *series.Series, place string) error {
	forms := "a label, a date such as 2020-02-19, a time such as 09:30"
	if s.Melody != nil {
		forms = "a bar, bar:beat, a time such as 1m30s"
	}
	return fmt.Errorf("found no place %q: %s; write %s, or a position such as #12", excerpt(place), extent(s), forms)
}

func extent(s *series.Series) string {
	if len(s.Values) == 0 {
		return s.Name + " is empty"
	}
	return fmt.Sprintf("%s runs from %s to %s", s.Name, s.Label(0), s.Label(len(s.Values)-1))
}
