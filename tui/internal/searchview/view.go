// Package searchview is the Search view: the chart or the piano roll, the counters and the list of matches.
package searchview

import (
	"image"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/entry"
	"github.com/ordgrep/ordgrep/tui/internal/findview"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/roll"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A preference is the picture that the user has asked for.
type preference uint8

const (
	noPreference preference = iota // the roll for a similar search in chords or voices, and otherwise the line
	prefersLine
	prefersRoll
)

// A View keeps the pictures, and any selection or typing under way.
type View struct {
	*session.Session
	Prompt *entry.Prompt

	picture    picture // one of the two below
	line       *linePicture
	roll       *rollPicture
	preference preference
	opened     *series.Series // the first, by which a load is noticed

	selection  *selection
	previous   session.Choice // what esc brings back
	overlaid   bool
	overlay    overlay
	aligner    *job.Slot
	isTogether bool // what is overlaid is all the matches
	gathering  gathering

	findings   findview.List
	comparison findview.Comparison

	// The most that the list has wanted in this search, so that the panels keep still as it scrolls.
	listWidth int
	listedFor *search.Plan

	// Where things were last drawn, for the mouse.
	plotArea, overviewArea, listArea, findingsArea image.Rectangle
	listRows                                       []int // the match in each row, or -1
}

// New returns the view of a session.
func New(s *session.Session) *View {
	return &View{Session: s, Prompt: entry.New(s), aligner: s.Jobs.NewSlot(), findings: findview.List{Findings: s.Findings, Cursor: s.Cursor}}
}

// IsOnRoll reports whether the picture is the piano roll.
func (v *View) IsOnRoll() bool { return v.roll != nil && v.picture == v.roll }

// wantsRoll leaves the picture as it is while the motif is unfinished, or may yet turn to a similar search.
func (v *View) wantsRoll() bool {
	switch {
	case v.Cursor.Shown().Melody == nil:
		return false
	case v.preference != noPreference:
		return v.preference == prefersRoll
	case v.ShowsFindings():
		return v.Cursor.Score().IsPolyphonic
	case v.selection != nil, !v.Settings.Similar && (v.Prompt.IsOpen() || v.Search.IsBusy() && !v.Search.IsFallback):
		return v.IsOnRoll()
	}
	return v.Search.Query.Similar && v.Cursor.Score().IsPolyphonic
}

// Sync catches up with changes made elsewhere.
func (v *View) Sync(isShown bool) {
	if !isShown {
		v.endSelection()
		v.overlaid = false
		v.Findings.Pause()
		return
	}
	if v.opened != v.Files.Series[0] {
		v.opened, v.selection, v.previous = v.Files.Series[0], nil, v.Choice.Choice
		v.Prompt.KeepOnCancel()
	}
	v.syncFindings()
	before := v.picture
	if v.wantsRoll() {
		if v.roll == nil || v.roll.Score != v.Cursor.Score() {
			v.roll = &rollPicture{Roll: roll.New(v.Cursor.Score()), view: v}
		}
		v.picture = v.roll
	} else {
		if v.line == nil || v.line.Series != v.Cursor.Shown() {
			v.line = &linePicture{Chart: v.Files.NewChart(v.Cursor.Shown()), view: v}
		}
		v.picture = v.line
	}
	if v.picture != before {
		v.endSelection()
		v.Cursor.Reveal = v.Cursor.Reveal || v.Cursor.Shown().Melody != nil
	}
	_, _, onFalse := v.Hits.CurrentFalsePositive()
	wasAsked := v.overlaid && !v.isTogether && !v.ShowsFindings()
	if (wasAsked || onFalse && v.manner().scoresPlaces()) && v.canOverlay() {
		v.lay()
	}
}

// Draw lays the view out for the canvas's size.
func (v *View) Draw(c canvas.Canvas) {
	boxed := widget.Roomy(c)
	panelRows := min(c.H/2, 6)
	if boxed {
		panelRows = min(max(11, c.H/3), 22)
	} else if c.H >= 18 {
		panelRows = 7 + (c.H-21)/3
	}
	top, bottom := c.SplitRows(c.H - panelRows)
	top = v.Prompt.DrawPanel(top, boxed)
	v.plotArea, v.overviewArea = image.Rectangle{}, image.Rectangle{}
	_, _, onMatch := v.Hits.CurrentMatch()
	switch {
	case v.ShowsFindings():
		v.drawFindings(top, bottom, boxed)
		return
	case v.overlaid && v.isTogether:
		v.drawTogether(top, boxed)
	case v.overlaid && v.canOverlay():
		v.drawOverlay(top, boxed)
	case top.H > 0:
		v.drawPicture(top, boxed)
	}

	rows := bottom.Below(1)
	if boxed {
		rows = bottom.Below(2)
	}
	matches := v.layOutList(rows)
	counters, list := bottom.SplitColumns(v.countersWidth(c, matches.wantedWidth(c, boxed)))
	if c.W >= 150 && boxed && onMatch && !v.overlaid && !v.manner().scoresPlaces() {
		var beside canvas.Canvas
		list, beside = list.SplitColumns(max(54, list.W/2))
		v.lay()
		v.drawOverlay(beside, boxed)
	}
	if hit, index, onFalse := v.Hits.CurrentFalsePositive(); onFalse && v.selection == nil && !v.Prompt.IsOpen() {
		v.drawFalsePositive(list, boxed, hit, index)
	} else {
		v.drawList(list, boxed, matches)
	}
	v.drawCounters(counters, boxed)
}
