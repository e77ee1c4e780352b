package session

import (
	"cmp"
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// Hits finds the search's matches and false positives under the cursor, and takes the cursor to them.
type Hits struct {
	listIndex, falseIndex int
	current               currentMatch

	status *Status
	files  *Files
	cursor *Cursor
	choice *Chooser
	search *Search
}

// ShowMatch goes to a place in the list, wrapping round.
func (h *Hits) ShowMatch(index int) {
	if listed := h.search.Listed(); len(listed) > 0 {
		h.listIndex = (index + len(listed)) % len(listed)
		h.goTo(listed[h.listIndex])
	}
}

// StepMatch goes to the next match for +1, and the previous for -1.
func (h *Hits) StepMatch(step int) {
	_, index, ok := h.CurrentMatch()
	if ok || step < 0 {
		index += step
	}
	h.ShowMatch(index)
	if h.search.Result.Done && h.search.Result.Matches == 0 {
		h.status.Say("there is no match")
	}
}

// FilesWithMatches returns the first match of each file that has one.
func (h *Hits) FilesWithMatches() search.Hits {
	var firsts search.Hits
	for hits := h.search.Result.MatchHits; len(hits) > 0; hits = hits[hits.Index(hits[0].Series()+1, 0):] {
		if len(firsts) == 0 || !h.isInFileOf(hits[0].Series())(firsts[len(firsts)-1]) {
			firsts = append(firsts, hits[0])
		}
	}
	return firsts
}

func (h *Hits) isInFileOf(index int) func(search.Hit) bool {
	return func(hit search.Hit) bool { return search.SameFile(h.files.Series[hit.Series()], h.files.Series[index]) }
}

// StepFile goes to the next file with a match for +1, and the previous for -1.
func (h *Hits) StepFile(step int) {
	firsts := h.FilesWithMatches()
	if len(firsts) == 0 {
		return
	}
	index := slices.IndexFunc(firsts, h.isInFileOf(h.cursor.Current))
	if index >= 0 {
		index += step
	} else {
		index = firsts.Index(h.cursor.Current, 0) + min(0, step)
	}
	// The list may put another of the file's matches first.
	first := firsts[(index+len(firsts))%len(firsts)]
	if at := slices.IndexFunc(h.search.Listed(), h.isInFileOf(first.Series())); at >= 0 {
		h.ShowMatch(at)
	} else {
		h.goTo(first)
	}
}

// JumpToBestMatch goes to the top of the list, or in a collection to the closest match,
// as soon as that is known, unless the cursor moves first.
func (h *Hits) JumpToBestMatch() {
	isFirstKnown := h.search.Order == search.ByPosition && !h.files.AreMany() && len(h.search.Result.MatchHits) > 1
	h.cursor.jumpWhenFound = true
	switch {
	case h.search.IsBusy() && !isFirstKnown:
	case h.files.AreMany() && h.search.Order != search.ByCloseness && h.search.Result.Matches > 1:
		result := h.search.Result
		h.search.ranker.Start(func(ctx context.Context, _ func(job.Update)) job.Update {
			best := closest(ctx, result)
			return func() {
				if h.cursor.jumpWhenFound {
					h.goTo(best)
				}
			}
		})
	default:
		h.cursor.jumpWhenFound = false
		h.ShowMatch(0)
	}
}

func closest(ctx context.Context, result search.Result) search.Hit {
	best := result.MatchHits[0]
	lister := result.Plan.NewLister(search.ByCloseness, 1, func(m search.Match) error {
		best = search.NewHit(slices.Index(result.Series, m.Series), m.Start, m.Form)
		return nil
	})
	_ = cmp.Or(lister.Add(ctx, result.Series, result.Part), lister.Finish(ctx)) // only cancelling fails them, and then nobody asks
	return best
}

// ShowSeries changes the series, wrapping round, and goes to its first match.
func (h *Hits) ShowSeries(index int) {
	h.cursor.Return(Place{Current: (index + len(h.files.Series)) % len(h.files.Series)})
	if hits := h.search.Result.MatchHits.In(h.cursor.Current); len(hits) > 0 {
		h.goTo(hits[0])
	}
}

func (h *Hits) placeOf(hit search.Hit) Place {
	place := Place{Current: hit.Series(), At: hit.Start()}
	if notes := h.search.Result.Extent(hit).Notes; notes != nil {
		place.note = notes[0]
	}
	return place
}

func (h *Hits) goTo(hit search.Hit) {
	h.cursor.Return(h.placeOf(hit))
	h.cursor.Reveal = true
}

func (h *Hits) startsAtCursor(hit search.Hit) bool {
	if notes := h.search.Result.Extent(hit).Notes; notes != nil {
		return h.cursor.isInPiece(notes) && sameNote(notes[0], h.cursor.Note())
	}
	return hit.Series() == h.cursor.Current && hit.Start() == h.cursor.At && h.cursor.isOnLine()
}

// SelectMatch takes a match as the motif.
func (h *Hits) SelectMatch(hit search.Hit) {
	if extent := h.search.Result.Extent(hit); extent.Notes != nil {
		h.choice.SelectNotes(extent.Notes)
	} else {
		h.cursor.Current = hit.Series()
		h.choice.Select(hit.Start(), extent.Length)
	}
}
