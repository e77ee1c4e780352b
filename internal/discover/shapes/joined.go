package shapes

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
)

// joined is a set of series end to end, with a gap after each, so that one sort serves them all.
type joined struct {
	set       []*series.Series
	values    []float64
	offsets   []int // where each series begins
	canRepeat bool  // some windows may be the very notes of another series
}

func join(set []*series.Series) *joined {
	j, total := &joined{set: set}, 0
	for _, s := range set {
		j.offsets, total = append(j.offsets, total), total+len(s.Values)+1
		j.canRepeat = j.canRepeat || s.CanRepeat()
	}
	if len(set) == 1 {
		j.values = set[0].Values
		return j
	}
	j.values = make([]float64, 0, total)
	for _, s := range set {
		j.values = append(append(j.values, s.Values...), math.NaN())
	}
	return j
}

// locate turns a position in the joined values into one in a series.
func (j *joined) locate(position int) (index, start int) {
	next, _ := slices.BinarySearch(j.offsets, position+1)
	return next - 1, position - j.offsets[next-1]
}

// isDuplicate reports whether a window's notes are counted in another series.
func (j *joined) isDuplicate(position, length int) bool {
	index, start := j.locate(position)
	return j.set[index].Repeats(j.set[:index], start, length)
}

// occurrences appends to kept the starts that count: from the left, without overlap or duplicates.
func (j *joined) occurrences(kept, starts []uint32, length int) []uint32 {
	free := uint32(0)
	for _, start := range starts {
		if start >= free && (!j.canRepeat || !j.isDuplicate(int(start), length)) {
			kept, free = append(kept, start), start+uint32(length)
		}
	}
	return kept
}

// turns reports whether a window both rises and falls.
func (j *joined) turns(position, length int) bool {
	rises, falls := false, false
	for i := position + 1; i < position+length && (!rises || !falls); i++ {
		rises, falls = rises || j.values[i-1] < j.values[i], falls || j.values[i-1] > j.values[i]
	}
	return rises && falls
}
