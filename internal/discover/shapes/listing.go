package shapes

import "slices"

// A listing takes the repeats in order of rank, and keeps those that are something new.
type listing struct {
	counter
	shapes []Shape
	covers []cover // of the shapes, in a range of lengths
}

// A cover is the windows of a shape's occurrences, which are in order and don't overlap.
type cover struct {
	starts []uint32
	length int
}

func (l *listing) offer(r repeat) {
	if l.lengths.IsRange() {
		offered := cover{l.occurrencesOf(r.Span, r.length), r.length}
		if slices.ContainsFunc(l.covers, offered.liesMostlyIn) {
			return
		}
		l.covers = append(l.covers, cover{slices.Clone(offered.starts), r.length})
	}
	index, start := l.locate(r.first)
	l.shapes = append(l.shapes, Shape{index, start, r.length, r.covered / r.length})
}

// liesMostlyIn reports whether half or more of a cover's values are in another's.
func (c cover) liesMostlyIn(other cover) bool {
	total, inside, outside, rest := len(c.starts)*c.length, 0, 0, other.starts
	for _, start := range c.starts {
		from, to, shared := int(start), int(start)+c.length, 0
		rest = skipBelow(rest, from-other.length+1)
		for _, theirs := range rest {
			if int(theirs) >= to {
				break
			}
			shared += min(to, int(theirs)+other.length) - max(from, int(theirs))
		}
		inside, outside = inside+shared, outside+c.length-shared
		if 2*inside >= total || 2*outside > total {
			break
		}
	}
	return 2*inside >= total
}

// skipBelow drops the starts that are less than a position. Most often they are few.
func skipBelow(starts []uint32, position int) []uint32 {
	const near = 8
	if len(starts) > near && int(starts[near]) < position {
		i, _ := slices.BinarySearch(starts, uint32(position))
		return starts[i:]
	}
	for len(starts) > 0 && int(starts[0]) < position {
		starts = starts[1:]
	}
	return starts
}
