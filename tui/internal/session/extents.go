package session

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
)

// Cover returns how many positions a hit of the series on the chart covers.
func (h *Hits) Cover(hit search.Hit) int {
	if zigzag := h.search.Zigzag(); zigzag.Turns != nil && hit.Series() == h.cursor.Current {
		return zigzag.Cover(hit.Start(), h.search.Length())
	}
	return min(h.search.Result.Extent(hit).Length, len(h.files.Series[hit.Series()].Values)-hit.Start())
}

// BeyondJumps returns, in order, the positions that hits of the series on the chart go on to after a repeat sign or a skipped ending.
func (h *Hits) BeyondJumps(hits search.Hits) (positions []int) {
	shown := h.cursor.Shown()
	if !shown.HasJumps() || h.search.Result.Extents == nil {
		return nil
	}
	for _, hit := range hits {
		notes := h.search.Result.Extent(hit).Notes
		for _, note := range notes[len(series.UntilJump(notes)):] {
			positions = append(positions, shown.Melody.Nearest(note.Start))
		}
	}
	slices.Sort(positions)
	return positions
}

// EarliestOver returns the first position from which a hit of the series on the chart could reach another.
func (h *Hits) EarliestOver(position int) int {
	if zigzag := h.search.Zigzag(); zigzag.Turns != nil {
		return zigzag.Position(zigzag.Index(position) - h.search.Length() + 1)
	}
	return position - h.search.Longest + 1
}

// Notes returns the notes of a hit in music, added ones included.
func (h *Hits) Notes(hit search.Hit) []series.Note {
	if extent := h.search.Result.Extent(hit); extent.Notes != nil {
		return extent.Heard()
	}
	return h.files.Series[hit.Series()].NotesIn(hit.Start(), h.Cover(hit))
}

// Onsets returns when the first and the last note of a hit in music start, up to any jump.
func (h *Hits) Onsets(hit search.Hit) (first, last float64) {
	if notes := series.UntilJump(h.search.Result.Extent(hit).Notes); notes != nil {
		return notes[0].Onset, notes[len(notes)-1].Onset
	}
	melody := h.files.Series[hit.Series()].Melody
	notes, timeline := melody.Notes()[hit.Start():][:h.Cover(hit)], melody.Voice.Timeline
	return timeline.Seconds(notes[0].Start), timeline.Seconds(notes[len(notes)-1].Start)
}

// IsMotifItself reports whether a hit is the stretch that was selected.
func (h *Hits) IsMotifItself(hit search.Hit) bool {
	choice := h.choice
	if notes := h.search.Result.Extent(hit).Notes; notes != nil {
		return slices.EqualFunc(notes, choice.Notes, sameNote) && notes[0].Line.Melody.Piece == choice.Notes[0].Line.Melody.Piece
	}
	return choice.isAt(hit)
}
