package search

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
)

// The lengths that Discover takes. Two values can only be flat or run one way.
const (
	MinDiscoverLength = 3
	MaxDiscoverLength = 256
)

// A Recurrence is a shape that Discover found, by its first occurrence.
type Recurrence struct {
	First       Hit
	Occurrences int
}

// Discover returns up to limit shapes (all for 0) that occur more than once, the most frequent first.
// Occurrences are counted from the left without overlap. Flat and one-way runs are left out.
func Discover(ctx context.Context, set []*series.Series, length, limit int) ([]Recurrence, error) {
	if length < MinDiscoverLength || length > MaxDiscoverLength {
		return nil, fmt.Errorf("the length must be from %d to %d, not %d", MinDiscoverLength, MaxDiscoverLength, length)
	}
	type record struct {
		Recurrence
		free Hit // where the next occurrence may start
	}
	shapes := map[uint64]record{}
	for index, s := range set {
		hasTop := HasTop(set, index)
		window := slidingShape{length: length}
		for end := range s.Values {
			if end%4096 == 0 && ctx.Err() != nil {
				return nil, ctx.Err()
			}
			start := end + 1 - length
			if !window.push(s.Values[:end+1]) || hasTop && s.RepeatsTop(start, length) {
				continue
			}
			key, hit := window.fingerprint(), NewHit(index, start, Original)
			if r := shapes[key]; hit >= r.free {
				if r.Occurrences == 0 {
					r.First = hit
				}
				shapes[key] = record{Recurrence{r.First, r.Occurrences + 1}, NewHit(index, end+1, Original)}
			}
		}
	}
	var found []Recurrence
	for _, r := range shapes {
		if r.Occurrences > 1 {
			found = append(found, r.Recurrence)
		}
	}
	slices.SortFunc(found, func(a, b Recurrence) int { return cmp.Or(b.Occurrences-a.Occurrences, cmp.Compare(a.First, b.First)) })
	return found[:min(len(found), cmp.Or(limit, len(found)))], nil
}

// A slidingShape describes a window by each value's standing among those before it:
// how many of them are lower, and how many equal.
// Two windows have the same standings exactly if they are in the same order.
type slidingShape struct {
	length    int
	standings []uint64
}

func standing(earlier, value float64) uint64 {
	switch {
	case earlier < value:
		return 1 << 16
	case earlier == value:
		return 1
	}
	return 0
}

// push moves the window to the end of values, and reports whether it is full and both rises and falls.
func (s *slidingShape) push(values []float64) bool {
	last := len(values) - 1
	if math.IsNaN(values[last]) {
		s.standings = s.standings[:0]
		return false
	}
	if len(s.standings) == s.length {
		leaving := values[last-s.length]
		for i := 1; i < s.length; i++ {
			s.standings[i-1] = s.standings[i] - standing(leaving, values[last-s.length+i])
		}
		s.standings = s.standings[:s.length-1]
	}
	var own uint64
	rises, falls := false, false
	for i := last - len(s.standings); i < last; i++ {
		own += standing(values[i], values[last])
		rises, falls = rises || values[i] < values[i+1], falls || values[i] > values[i+1]
	}
	s.standings = append(s.standings, own)
	return len(s.standings) == s.length && rises && falls
}

// fingerprint stands for the shape in 64 bits, so that memory doesn't grow with the length.
// Among ten million shapes, the chance that any two collide is about one in 400,000.
func (s *slidingShape) fingerprint() (hash uint64) {
	for _, standing := range s.standings {
		hash = (hash ^ standing + 1) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	return hash
}
