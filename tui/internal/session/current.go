package session

import (
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A currentMatch is kept from frame to frame, since a ranked list must be gone through to find it.
type currentMatch struct {
	key     currentKey
	hit     search.Hit
	index   int
	isFound bool
}

type currentKey struct {
	Place
	revision, listIndex, hits int
	ranked                    *search.Hit
}

// CurrentMatch returns the match under the cursor, with its place in the list.
// If there is none, the place is that of the match to go to next.
func (h *Hits) CurrentMatch() (hit search.Hit, index int, ok bool) {
	key := currentKey{Place: h.cursor.Place, revision: h.search.Revision, listIndex: h.listIndex, hits: len(h.search.Result.MatchHits)}
	if listed := h.search.Listed(); len(listed) > 0 {
		key.ranked = &listed[0]
	}
	if c := &h.current; c.key != key {
		c.key = key
		c.hit, c.index, c.isFound = h.findCurrentMatch()
	}
	return h.current.hit, h.current.index, h.current.isFound
}

func (h *Hits) findCurrentMatch() (hit search.Hit, index int, ok bool) {
	listed := h.search.Listed()
	if h.listIndex < len(listed) && h.startsAtCursor(listed[h.listIndex]) {
		return listed[h.listIndex], h.listIndex, true
	}
	hit, ok = h.coveringMatch()
	if ok {
		index = h.search.rowOf(hit)
		if index >= 0 {
			return hit, index, true
		}
	}
	switch {
	case h.search.Order == search.ByCloseness && h.search.Result.Ranked != nil:
		return 0, 0, false
	case h.search.Order == search.ByTime && h.search.Result.Ranked != nil && h.cursor.Shown().Melody != nil:
		from, to := series.PieceAt(h.files.Series, h.cursor.Current)
		onset := h.cursor.Note().Onset
		return 0, sort.Search(len(listed), func(i int) bool {
			if at := listed[i].Series(); at < from || at >= to {
				return at >= to
			}
			first, _ := h.Onsets(listed[i])
			return first >= onset
		}), false
	}
	return 0, search.Hits(listed).Index(h.cursor.Current, h.cursor.At), false
}

// coveringMatch returns the match that starts last, of those that take in the cursor.
func (h *Hits) coveringMatch() (hit search.Hit, ok bool) {
	from, to := h.cursor.Current, h.cursor.Current+1
	isAcrossVoices := h.search.Query.Similar && h.search.Query.IsMelodic() && h.cursor.Shown().Melody != nil
	if isAcrossVoices {
		from, to = series.PieceAt(h.files.Series, h.cursor.Current)
	}
	for i := from; i < to; i++ {
		at, slack := h.cursor.At, 0
		if isAcrossVoices {
			at, slack = h.files.Series[i].Melody.Nearest(h.cursor.Note().Start), 2 // their places in a line are only the nearest
		}
		for _, hit := range slices.Backward(h.search.Result.MatchHits.Between(i, at-h.search.Longest+1-slack, at+1+slack)) {
			if h.covers(hit) {
				return hit, true
			}
		}
	}
	return 0, false
}

func (h *Hits) covers(hit search.Hit) bool {
	extent := h.search.Result.Extent(hit)
	if extent.Notes == nil {
		return h.cursor.At < hit.Start()+extent.Length && h.cursor.isOnLine()
	}
	cursor := h.cursor.Note()
	return slices.ContainsFunc(extent.Heard(), func(note series.Note) bool { return sameNote(note, cursor) })
}
