package oppm

import (
	"context"
	"iter"
	"sync/atomic"
)

// A Text is a series to be searched, with what earlier searches have learnt about it.
// It is safe for concurrent use.
//
// For each distance d that a search needs, it keeps a plane whose bit i says
// whether y[i] ≥ y[i+d]. Only NaN fails y[i] ≥ y[i], so plane 0 maps the gaps.
// Repeated searches add more where those pay, up to 7 bytes a value in all.
type Text[T Number] struct {
	values   []T
	planes   [hasCode + 1]planeSet
	segments []segment
	hasGap   atomic.Bool  // in a segment that is built
	leadable atomic.Int64 // segments that have the planes that codes are made from
	verified atomic.Int64 // candidates that came densely

	index    atomic.Pointer[Index[T]]
	indexing chan struct{} // a lock that a cancelled search can stop waiting for
}

// NewText wraps values, which must not change while the Text is in use.
// It copies nothing, and leaves all work to the searches that need it.
func NewText[T Number](values []T) *Text[T] {
	return &Text[T]{values: values, segments: make([]segment, len(values)/segmentLength+1), indexing: make(chan struct{}, 1)}
}

// Prepare does at once the work that the first search for a pattern would do
// on the way, so that it can be timed apart or kept from a user's first key press.
func (t *Text[T]) Prepare(pattern *Pattern[T]) {
	if pattern.options.Scanner == IndexScanner {
		_, _ = t.BuildIndex(context.Background(), 1, nil) // the search meets any error again, and reports it
	}
	reach := 0
	if scanner := pattern.options.Scanner; scanner == Sliced || scanner == AutoScanner {
		reach = pattern.options.Filter.Q()
	}
	t.build(reach, 0, len(t.segments)*segmentLength)
}

// IndexSize returns the bytes held by the planes built so far, and by the [Index] if there is one.
func (t *Text[T]) IndexSize() int {
	size := 0
	if index := t.index.Load(); index != nil {
		size = index.array.Size()
	}
	for r := range hasCode + 1 {
		for d := range t.planesOf(r) {
			if t.hasPlane(r, d) {
				size += len(t.plane(r, d)) * wordBits / 8
			}
		}
	}
	return size
}

// gaps yields the position of each NaN in [from, to), where plane 0 must be built.
func (t *Text[T]) gaps(from, to int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := from / segmentLength; i*segmentLength < to; i++ {
			if !t.segments[i].hasGap {
				continue
			}
			present, end := t.plane(atLeast, 0), min(to, (i+1)*segmentLength)
			for gap := present.nextZero(max(from, i*segmentLength), end); gap < end; gap = present.nextZero(gap+1, end) {
				if !yield(gap) {
					return
				}
			}
		}
	}
}

// spoiled yields, as ranges that don't overlap, the starts in [from, to) of windows that span a gap.
func (t *Text[T]) spoiled(from, to, length int) iter.Seq2[int, int] {
	return func(yield func(first, after int) bool) {
		if !t.hasGap.Load() {
			return
		}
		after := from
		for gap := range t.gaps(from, to+length-1) {
			first := max(after, gap-length+1)
			after = min(to, gap+1)
			if !yield(first, after) {
				return
			}
		}
	}
}
