package suffixes

import (
	"cmp"
	"context"
)

// A suffix is sorted by the standing of each value among those before it, after
// Crochemore et al., "Order-Preserving Indexing". Each earlier value adds 2 if it is
// lower and 1 if it is equal, so ties count:
//
//	values     5  8  5  6  gap
//	standing   0  2  1  4  lowest of all
//
// Two suffixes have the same standings exactly as far as they have the same shape.
// The first few, the head, make one number, by which a counting sort fills buckets.

// maxHead values have 322,560 keys. With more, the buckets' bounds would leave the cache.
const maxHead = 7

// heads turns the first values of a suffix into a key, with a digit for each step:
// 0 from a gap on, and otherwise the standing plus 1.
type heads struct {
	length  int
	weights [maxHead]int // of each offset's digit; weights[0] is the number of keys
	bounds  []uint32     // key k's bucket is [bounds[k], bounds[k+1])
}

func radix(offset int) int { return 2*offset + 2 }

// newHeads takes as many values as keep the bounds within half a byte for each value of the series.
func newHeads(values, depth int) heads {
	h := heads{length: 2}
	for keys := radix(1); h.length < min(depth, maxHead) && 8*keys*radix(h.length) <= values; h.length++ {
		keys *= radix(h.length)
	}
	h.weights[h.length-1] = 1
	for offset := h.length - 1; offset > 0; offset-- {
		h.weights[offset-1] = h.weights[offset] * radix(offset)
	}
	h.bounds = make([]uint32, h.weights[0]+1)
	return h
}

func (h *heads) buckets(key, count int) Span {
	return Span{int(h.bounds[key]), int(h.bounds[key+count])}
}

// commonSteps returns how many leading digits two keys share before any gap.
func (h *heads) commonSteps(a, b int) int {
	for offset := 1; offset < h.length; offset++ {
		if x, y := a/h.weights[offset], b/h.weights[offset]; x != y || x%radix(offset) == 0 {
			return offset - 1
		}
	}
	return h.length - 1
}

func standing[T cmp.Ordered](earlier, value T) int {
	return bit(earlier < value) + bit(earlier <= value)
}

// A keyReader gives the keys of a series from right to left, which costs one comparison for each digit.
type keyReader[T cmp.Ordered] struct {
	*heads
	standings [maxHead]int
	reach     int // values before the next gap, up to the head's length
}

// next returns the key of a suffix that starts one value before the last one.
func (r *keyReader[T]) next(suffix []T) (key int) {
	r.reach = min(r.reach+1, r.length)
	if isGap(suffix[0]) {
		r.reach = 0
	}
	for offset := r.reach - 1; offset > 0; offset-- {
		r.standings[offset] = r.standings[offset-1] + standing(suffix[0], suffix[offset])
		key += (r.standings[offset] + 1) * r.weights[offset]
	}
	return key
}

// eachKey passes on the keys from right to left, some at a time, so that the waits for their buckets overlap.
func (a *Array[T]) eachKey(ctx context.Context, use func(first int, keys []uint32)) error {
	reader := keyReader[T]{heads: &a.heads}
	room := make([]uint32, min(len(a.values), 4096))
	for end := len(a.values); end > 0 && ctx.Err() == nil; end -= len(room) {
		first := max(0, end-len(room))
		for start := end - 1; start >= first; start-- {
			room[start-first] = uint32(reader.next(a.values[start:]))
		}
		use(first, room[:end-first])
	}
	return ctx.Err()
}

// sortByHead fills the buckets, and sets what their suffixes share as far as the heads tell.
func (a *Array[T]) sortByHead(ctx context.Context) error {
	bounds := a.heads.bounds
	err := a.eachKey(ctx, func(_ int, keys []uint32) {
		for _, key := range keys {
			bounds[key]++
		}
	})
	if err != nil {
		return err
	}
	previous, end := 0, uint32(0)
	for key, count := range bounds {
		if count > 0 {
			fill(a.shared[end:end+count], a.heads.commonSteps(key, key))
			a.shared[end], previous = uint8(a.heads.commonSteps(previous, key)), key
		}
		end += count
		bounds[key] = end
	}
	return a.eachKey(ctx, func(first int, keys []uint32) {
		for i := len(keys) - 1; i >= 0; i-- {
			bounds[keys[i]]--
			a.starts[bounds[keys[i]]] = uint32(first + i)
		}
	})
}

func fill(shared []uint8, steps int) {
	for i := range shared {
		shared[i] = uint8(steps)
	}
}
