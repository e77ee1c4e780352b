package search

import (
	"cmp"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
)

// distinct leaves each written place of a piece once. Matches that jump go last, so that of equals the plain one stays.
func (r *repeatMatcher) distinct(all []found) []found {
	if !slices.ContainsFunc(all, found.jumps) {
		return all
	}
	slices.SortStableFunc(all, func(a, b found) int {
		rank := func(f found) int { return min(1, len(f.extent.Jumps())) }
		return cmp.Or(cmp.Compare(b.extent.Similarity, a.extent.Similarity), rank(a)-rank(b))
	})
	return r.withoutRivals(all)
}

func (f found) jumps() bool { return f.extent.Jumps() != nil }

// firstAtEachPlace drops a window that starts where an earlier one does, as when either ending fits.
func firstAtEachPlace(all []found) []found {
	slices.SortStableFunc(all, func(a, b found) int { return cmp.Compare(a.hit, b.hit) })
	return slices.CompactFunc(all, func(a, b found) bool { return a.hit == b.hit })
}

// firstWithEachNote drops a melody that starts on the note that an earlier one does, or has more than half its notes from it.
// Between two that don't jump, the matcher has chosen already.
func firstWithEachNote(all []found) (kept []found) {
	holders := map[series.Note][]int{} // in kept
	key := func(note series.Note) series.Note { return series.Note{Note: note.Note, Line: note.Line} }
	for _, f := range all {
		shared, isTaken := map[int]int{}, false
		for _, note := range f.extent.Notes {
			for _, i := range holders[key(note)] {
				shared[i]++
				isSame := kept[i].extent.Notes[0] == f.extent.Notes[0] || 2*shared[i] > min(len(f.extent.Notes), len(kept[i].extent.Notes))
				isTaken = isTaken || isSame && (f.jumps() || kept[i].jumps())
			}
		}
		if isTaken {
			continue
		}
		for _, note := range f.extent.Notes {
			holders[key(note)] = append(holders[key(note)], len(kept))
		}
		kept = append(kept, f)
	}
	return kept
}
