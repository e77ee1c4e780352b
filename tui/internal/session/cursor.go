package session

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/score"
)

// A Place is where the cursor is.
type Place struct {
	Current int // in Series
	At      int
	note    series.Note // if it is on one that the line may lack; At is then the nearest that it has
}

// The Cursor is the place that every view shows.
type Cursor struct {
	Place
	Reveal bool // asks the chart to show the whole window at the cursor

	jumpWhenFound   bool // to the best match, unless it is moved first
	isVisitingFalse bool // it was sent to a false positive
	files           *Files
}

// Shown returns the series on the chart.
func (c *Cursor) Shown() *series.Series { return c.files.Series[c.Current] }

// Piece returns the lines that sound together with the one on the chart. A table's series is alone.
func (c *Cursor) Piece() []*series.Series {
	from, to := series.PieceAt(c.files.Series, c.Current)
	return c.files.Series[from:to]
}

// Score returns every note of the piece on screen, or nil for a table.
func (c *Cursor) Score() *score.Score {
	if c.Shown().Melody == nil {
		return nil
	}
	return c.files.scoreOf(c.Piece())
}

// isInPiece reports whether the first of some notes is in the piece on screen.
func (c *Cursor) isInPiece(notes []series.Note) bool {
	return notes != nil && c.Shown().Melody != nil && notes[0].Line.Melody.Piece == c.Shown().Melody.Piece
}

// MoveTo puts the cursor at a position, or as near as the series allows.
func (c *Cursor) MoveTo(position int) {
	c.Return(Place{Current: c.Current, At: max(0, min(position, len(c.Shown().Values)-1))})
}

// Return puts the cursor back at a place.
func (c *Cursor) Return(place Place) {
	c.Place, c.jumpWhenFound, c.isVisitingFalse = place, false, false
}

// StepFile goes to the start of the next file for +1, and of the previous for -1, wrapping round.
func (c *Cursor) StepFile(step int) {
	set, at := c.files.Series, c.Current
	for range set {
		at = (at + step + len(set)) % len(set)
		if !search.SameFile(set[at], c.Shown()) {
			break
		}
	}
	for at > 0 && search.SameFile(set[at-1], set[at]) {
		at--
	}
	c.Return(Place{Current: at})
}

// MoveToNote puts the cursor on any note of the piece on screen, and shows the line that comes nearest to it.
func (c *Cursor) MoveToNote(note series.Note) {
	best, least := c.Place, math.Inf(1)
	from, to := series.PieceAt(c.files.Series, c.Current)
	for i := from; i < to; i++ {
		if line := c.files.Series[i]; line.SharesVoice(note.Line) {
			at := line.Melody.Nearest(note.Start)
			if away := math.Abs(float64(line.Melody.Notes()[at].Pitch) - float64(note.Pitch)); away < least {
				best, least = Place{i, at, note}, away
			}
		}
	}
	c.Return(best)
}

// Note returns the note under the cursor, in music. At a rest it is the note before.
func (c *Cursor) Note() series.Note {
	if c.note.Line != nil {
		return c.note
	}
	if math.IsNaN(c.Shown().Values[c.At]) {
		return c.Shown().NotesIn(c.At-1, 1)[0]
	}
	return c.Shown().NotesIn(c.At, 1)[0]
}

func sameNote(a, b series.Note) bool { return a.Start == b.Start && a.Pitch == b.Pitch }

// isOnLine reports whether the cursor is on one of the series' own values.
func (c *Cursor) isOnLine() bool {
	return c.note.Line == nil || sameNote(c.note, c.Shown().NotesIn(c.At, 1)[0])
}
