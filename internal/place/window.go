package place

import (
	"math"
	"sort"
)

// A window is the positions of a series whose keys lie in [low, high).
type window struct {
	key       func(i int) float64 // NaN where a position has none
	size      int
	low, high float64
}

type keyOrder int8

const (
	unordered keyOrder = iota
	rising
	falling
)

// order judges a long series by a spread of neighbouring pairs, since a key is read from its row's text.
func (w window) order() keyOrder {
	const pairs = 2048
	rises, falls, last := false, false, math.NaN()
	for i, step := 0, max(2, w.size/pairs); i < w.size; i += step {
		for j := i; j < min(i+2, w.size); j++ {
			if key := w.key(j); !math.IsNaN(key) {
				rises, falls, last = rises || key > last, falls || key < last, key
			}
		}
	}
	switch {
	case !falls:
		return rising
	case !rises:
		return falling
	}
	return unordered
}

func (w window) find(order keyOrder) (start, end int) {
	switch order {
	case rising:
		start, end = w.first(func(key float64) bool { return key >= w.low }), w.first(func(key float64) bool { return key >= w.high })
	case falling:
		start, end = w.first(func(key float64) bool { return key < w.high }), w.first(func(key float64) bool { return key < w.low })
	default:
		return w.scan()
	}
	for start < end && math.IsNaN(w.key(start)) {
		start++
	}
	return start, end
}

// first bisects. A position with no key goes with the next that has one.
func (w window) first(isReached func(key float64) bool) int {
	return sort.Search(w.size, func(i int) bool {
		for ; i < w.size; i++ {
			if key := w.key(i); !math.IsNaN(key) {
				return isReached(key)
			}
		}
		return true
	})
}

// scan returns the first run of positions in the window.
func (w window) scan() (start, end int) {
	for i := range w.size {
		switch key := w.key(i); {
		case key >= w.low && key < w.high:
			if end == 0 {
				start = i
			}
			end = i + 1
		case end > 0 && !math.IsNaN(key):
			return start, end
		}
	}
	return start, end
}
