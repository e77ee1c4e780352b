package suffixes

import (
	"cmp"
	"slices"
)

// On flat or periodic text, most of a span stays together for many values. Rather than fetch
// its suffixes again for each value, the sort follows each as far as it goes with one of them,
// the guide. Those that part from it earliest sort furthest from it, on either side.

// isLopsided reports whether a split left so much in one part that a leap is likely to pay.
func isLopsided(span, part Span) bool {
	const many = 256 // suffixes: enough to be worth sorting the guide's values for
	return part.Len() >= many && part.Len() > span.Len()/8*7
}

func (r *refiner[T]) guideOf(span Span) shape[T] {
	values := r.values[r.starts[span.From+span.Len()/2]:]
	values = values[:min(len(values), r.depth)]
	if gap := slices.IndexFunc(values, isGap); gap >= 0 {
		values = values[:gap]
	}
	order := make([]int, len(values))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	guide := shape[T]{values: values}
	guide.below, guide.above = NearestEarlier(order)
	return guide
}

// leap does the work of refine.
func (r *refiner[T]) leap(span Span, offset int) {
	guide, starts, slots := r.guideOf(span), r.starts[span.From:span.To], r.slots[:span.Len()]
	length := len(guide.values)
	for i, start := range starts {
		if i%4096 == 0 && r.ctx.Err() != nil {
			return
		}
		parted, side := guide.follow(r.values[start:], offset, length)
		slots[i] = uint16(length + side*(length-parted))
	}
	levels, from, before := slices.Clone(r.levels), span.From, 0
	for s, end := range slices.Clone(r.countingSort(starts, slots, 2*length+1)) {
		part, parted := Span{from, span.From + int(end)}, min(s, 2*length-s)
		if part.Len() == 0 {
			continue
		}
		if from > span.From {
			r.shared[from] = uint8(min(before, parted) - 1)
		}
		fill(r.shared[from+1:part.To], parted-1)
		from, before = part.To, parted
		if part.Len() > 1 && parted < r.depth {
			for known := offset; known < parted; known++ {
				r.extend(part, known)
			}
			r.refine(part, parted)
			r.levels = append(r.levels[:0], levels...)
		}
	}
}
