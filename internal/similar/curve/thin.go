package curve

import (
	"cmp"
	"math"
	"slices"
)

// A thinner chooses among stretches that overlap. It keeps its memory from one use to the next.
type thinner struct {
	order            []uint64
	covered, middles bitmap // in half positions
	kept             bitmap
}

// thin takes the matches best first, the earlier in the list among equals, and drops each that is too close to one
// already taken: the middle of either lies within 1/share of the other. With a share of 1, that is
// when they have half of the shorter in common. What is left stays in order.
func (t *thinner) thin(matches []Match, share int) []Match {
	t.order = t.order[:0]
	if len(matches) < 2 {
		return matches
	}
	from, to := math.MaxInt, 0
	for i, m := range matches {
		from, to = min(from, m.Start), max(to, m.Start+m.Length)
		t.order = append(t.order, uint64(math.Float32bits(m.Cost))<<32|uint64(i))
	}
	slices.Sort(t.order)
	t.covered.reset(2 * (to - from))
	t.middles.reset(2 * (to - from))
	t.kept.reset(len(matches))
	for _, key := range t.order {
		i := int(uint32(key))
		middle, reach := 2*(matches[i].Start-from)+matches[i].Length, matches[i].Length/share
		if !t.covered.has(middle) && !t.middles.hasAny(middle-reach, middle+reach) {
			t.covered.addAll(middle-reach, middle+reach)
			t.middles.add(middle)
			t.kept.add(i)
		}
	}
	kept := matches[:0]
	for i := range t.kept.all {
		kept = append(kept, matches[i])
	}
	return kept
}

// costAtRank returns the cost of the nth best of the matches that were last thinned, or more than any if there were fewer.
func (t *thinner) costAtRank(n int) float32 {
	if len(t.order) < n {
		return unreachable
	}
	return math.Float32frombits(uint32(t.order[n-1] >> 32))
}

func byPlace(a, b Match) int {
	if a.Start != b.Start {
		return a.Start - b.Start
	}
	return cmp.Or(a.Form-b.Form, b.Length-a.Length)
}

// Reconcile settles what was found in neighbouring pieces of a series, where an occurrence on the border may be in both.
func Reconcile(before, after *Found) {
	if len(before.Matches) == 0 || len(after.Matches) == 0 {
		return
	}
	// No match lies within another, so they end in the order in which they start.
	last, border := before.Matches[len(before.Matches)-1], after.Matches[0].Start
	from, to := len(before.Matches), 0
	for from > 0 && before.Matches[from-1].Start+before.Matches[from-1].Length > border {
		from--
	}
	for to < len(after.Matches) && after.Matches[to].Start < last.Start+last.Length {
		to++
	}
	kept := new(thinner).thin(slices.Concat(before.Matches[from:], after.Matches[:to]), 1)
	split, _ := slices.BinarySearchFunc(kept, border, func(m Match, start int) int { return m.Start - start })
	before.Matches = append(before.Matches[:from], kept[:split]...)
	after.Matches = slices.Replace(after.Matches, 0, to, kept[split:]...)
}
