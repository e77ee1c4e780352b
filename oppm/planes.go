package oppm

import (
	"sync"
	"sync/atomic"
)

// A relation is what a plane records at each position i.
type relation uint8

const (
	atLeast   relation    = iota // y[i] ≥ y[i+d]
	atMost                       // y[i] ≤ y[i+d], for links
	relations                    // of two values
	hasCode   = relations        // for leads
)

// maxDistance settles any motif of 16 values, and holds the planes to 4 bytes a value.
const maxDistance = 15

// A planeSet is empty until it is used, as a collection has many texts.
type planeSet struct {
	allocate sync.Once
	planes   []plane
}

type plane struct {
	allocate  sync.Once
	allocated atomic.Bool
	bits      bitmap
}

// Planes are built a segment at a time, so that all of them are made from one
// read of the values, and goroutines that search different ranges share the work.
type segment struct {
	building sync.Mutex
	built    [relations]atomic.Int32 // planes below this distance are ready
	hasGap   bool
}

// segmentLength values fit the first-level cache.
const segmentLength = 2048

// planesOf returns a relation's planes, by distance or by code.
func (t *Text[T]) planesOf(r relation) []plane {
	set := &t.planes[r]
	set.allocate.Do(func() { set.planes = make([]plane, [...]int{maxDistance + 1, maxDistance + 1, leadCodes}[r]) })
	return set.planes
}

func (t *Text[T]) hasPlane(r relation, distance int) bool {
	return t.planesOf(r)[distance].allocated.Load()
}

// plane returns a plane's storage, padded so that a kernel can finish its last block.
func (t *Text[T]) plane(r relation, distance int) bitmap {
	p := &t.planesOf(r)[distance]
	p.allocate.Do(func() {
		p.bits = make(bitmap, len(t.values)/wordBits+blockWords+2)
		if r == hasCode {
			t.markCode(p.bits, uint8(distance))
		}
		p.allocated.Store(true)
	})
	return p.bits
}

// build readies the planes of ≥, from distance 0 to reach, for the positions in [from, to).
func (t *Text[T]) build(reach, from, to int) { t.buildUpTo(atLeast, reach, from, to) }

// buildUpTo does so for a relation and those before it.
func (t *Text[T]) buildUpTo(last relation, reach, from, to int) {
	for i := from / segmentLength; i < len(t.segments) && i*segmentLength < to; i++ {
		for r := range last + 1 {
			if int(t.segments[i].built[r].Load()) <= reach {
				t.buildSegment(i, r, reach)
			}
		}
	}
}

func (t *Text[T]) buildSegment(index int, r relation, reach int) {
	s := &t.segments[index]
	s.building.Lock()
	defer s.building.Unlock()
	from := index * segmentLength
	to := min(from+segmentLength, len(t.values))
	first := int(s.built[r].Load())
	if first > reach {
		return
	}
	if r == atLeast && first < leadLength && reach >= leadLength-1 {
		defer t.leadable.Add(1)
	}
	defer s.built[r].Store(int32(reach + 1))
	if first == 0 && (r == atMost || !isFloat[T]()) {
		first = 1 // plane 0 is for gaps, which only floats have
	}
	var room [maxDistance + 1]bitmap
	planes := room[:0]
	for d := first; d <= reach; d++ {
		planes = append(planes, t.plane(r, d)[from/wordBits:])
	}
	after := func(distance int) []T { return t.values[min(from+distance, len(t.values)):] }
	switch {
	case r == atMost:
		for k := range planes {
			compareAll(planes[k:k+1], after(first+k), t.values[from:to])
		}
	case len(planes) > 0:
		compareAll(planes, t.values[from:to], after(first))
	}
	if first == 0 {
		s.hasGap = planes[0].nextZero(0, to-from) < to-from
		if s.hasGap {
			t.hasGap.Store(true)
		}
	}
}
