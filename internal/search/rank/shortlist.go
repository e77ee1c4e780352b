// Package rank keeps the closest of many matches, and says whether they are closer than chance would give.
package rank

import (
	"cmp"
	"math"
	"slices"
)

// A Distance says how far a match is from the motif. Each field only breaks the ties of those before it.
type Distance struct {
	Steps  float64 // by the matcher's own measure
	Form   uint8
	Rhythm float32
}

// Compare puts the closer match first.
func (d Distance) Compare(other Distance) int {
	if d.Steps != other.Steps {
		return cmp.Compare(d.Steps, other.Steps)
	}
	return cmp.Or(cmp.Compare(d.Form, other.Form), cmp.Compare(d.Rhythm, other.Rhythm))
}

// An Entry is an item of a shortlist.
type Entry[T any] struct {
	Item T
	Distance
}

// A Shortlist keeps the closest of what it is given, and of equals the first.
type Shortlist[T any] struct {
	size    int
	entries []Entry[T]
	bound   Distance
}

// NewShortlist keeps at most size entries.
func NewShortlist[T any](size int) Shortlist[T] {
	return Shortlist[T]{size: size, bound: Distance{math.Inf(1), math.MaxUint8, math.MaxFloat32}}
}

// Bound returns what a newcomer must be closer than.
func (s *Shortlist[T]) Bound() Distance { return s.bound }

// Add offers an item.
func (s *Shortlist[T]) Add(item T, d Distance) {
	if d.Compare(s.bound) >= 0 {
		return
	}
	// Trimming when it is twice its size costs little for each entry.
	s.entries = append(s.entries, Entry[T]{item, d})
	if len(s.entries)/2 >= s.size {
		s.trim()
		s.bound = s.entries[len(s.entries)-1].Distance
	}
}

// trim sorts indexes, as a stable sort of the entries takes several times as long.
func (s *Shortlist[T]) trim() {
	order := make([]int32, len(s.entries))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortFunc(order, func(a, b int32) int { return cmp.Or(s.entries[a].Compare(s.entries[b].Distance), int(a-b)) })
	for i := range order {
		// Each cycle of the permutation is followed once, and marked as done.
		held, at := s.entries[i], i
		for int(order[at]) != i {
			next := int(order[at])
			s.entries[at], order[at], at = s.entries[next], int32(at), next
		}
		s.entries[at], order[at] = held, int32(at)
	}
	s.entries = slices.Delete(s.entries, min(s.size, len(s.entries)), len(s.entries))
}

// Take returns the entries in order, and empties the list.
func (s *Shortlist[T]) Take() []Entry[T] {
	s.trim()
	entries := s.entries
	*s = NewShortlist[T](s.size)
	return entries
}
