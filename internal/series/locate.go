package series

import (
	"fmt"
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
)

// Locate returns the position that a place names, or the next after it if the series has none there.
// A place is a label, a date, a time, a bar, or a position such as "#12"; docs/motifs.md lists the forms.
func (s *Series) Locate(place string) (int, error) {
	if place = strings.TrimSpace(place); place == "" {
		return 0, s.unknownPlace(place)
	}
	w, ok := s.window(place, "")
	if !ok {
		if i := s.labelled(place, 0); i >= 0 {
			return i, nil
		}
		return 0, s.unknownPlace(place)
	}
	order := w.order()
	if order == unordered {
		// Here what is later may stand sooner, so the place itself comes first.
		if own, _ := s.window(place, place); own.key != nil {
			if start, end := own.scan(); start < end {
				return start, nil
			}
		}
	}
	start, end := w.find(order)
	switch {
	case start >= end:
		return 0, fmt.Errorf("%s is past the end: %s", display.Excerpt(place, longestPlace), s.extent())
	case order == falling:
		return end - 1, nil
	}
	return start, nil
}

// Between returns the stretch from one place to another, both included, less any gaps at its ends.
// A place that the series lacks gives way to the nearest inside the stretch, and an empty one leaves its end open.
func (s *Series) Between(from, to string) (start, length int, err error) {
	from, to = strings.TrimSpace(from), strings.TrimSpace(to)
	name := display.Excerpt(from, longestPlace) + ".." + display.Excerpt(to, longestPlace)
	var end int
	switch w, ok := s.window(from, to); {
	case ok && w.low < w.high:
		start, end = s.within(w, from, to)
	case ok && (w.order() == rising || s.labelled(from, 0) < 0):
		return 0, 0, fmt.Errorf("%s ends before it starts", name)
	default:
		if start, end, err = s.betweenLabels(from, to); err != nil {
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
		return 0, 0, fmt.Errorf("%s holds no %s: %s", name, s.Unit(), s.extent())
	}
	return start, end - start, nil
}

const longestPlace = 40

// within goes by the ends' own rows if the rows are out of order, since the window's may then lie in several runs.
func (s *Series) within(w window, from, to string) (start, end int) {
	order := w.order()
	if order == unordered {
		if start, end, err := s.betweenLabels(from, to); err == nil {
			return start, end
		}
	}
	return w.find(order)
}

func (s *Series) betweenLabels(from, to string) (start, end int, err error) {
	if from != "" {
		if start = s.labelled(from, 0); start < 0 {
			return 0, 0, s.unknownEnd(from, to)
		}
	}
	if to == "" {
		return start, len(s.Values), nil
	}
	if end = s.labelled(to, start); end < 0 && s.labelled(to, 0) >= 0 {
		return 0, 0, fmt.Errorf("%q comes before %q", display.Excerpt(to, longestPlace), display.Excerpt(from, longestPlace))
	} else if end < 0 {
		return 0, 0, s.unknownEnd(to, from)
	}
	for end < len(s.Values) && strings.EqualFold(s.Label(end), to) {
		end++
	}
	return start, end, nil
}

// labelled returns the first position from start on that has the label, or -1.
func (s *Series) labelled(label string, start int) int {
	for i := start; i < len(s.Values); i++ {
		if strings.EqualFold(s.Label(i), label) {
			return i
		}
	}
	return -1
}

// unknownEnd blames the end that can't be read, or else the pair.
func (s *Series) unknownEnd(end, other string) error {
	if _, ok := s.window(end, ""); !ok {
		return s.unknownPlace(end)
	}
	if _, ok := s.window(other, ""); !ok && s.labelled(other, 0) < 0 {
		return s.unknownPlace(other)
	}
	return fmt.Errorf("%q and %q are places of different kinds: write both in one way", display.Excerpt(end, longestPlace), display.Excerpt(other, longestPlace))
}

func (s *Series) unknownPlace(place string) error {
	forms := "a label, a date such as 2020-02-19, a time such as 09:30"
	if s.Melody != nil {
		forms = "a bar, bar:beat, a time such as 1m30s"
	}
	return fmt.Errorf("found no place %q: %s; write %s, or a position such as #12", display.Excerpt(place, longestPlace), s.extent(), forms)
}

func (s *Series) extent() string {
	if len(s.Values) == 0 {
		return s.Name + " is empty"
	}
	return fmt.Sprintf("%s runs from %s to %s", s.Name, s.Label(0), s.Label(len(s.Values)-1))
}
