package session

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/discover/themes"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/findings"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// A Look is how the chart is asked to show the chosen finding.
type Look uint8

// The looks.
const (
	LookAsBefore Look = iota
	LookAtAll         // at the whole piece or series, unless that hides the shape
	LookClosely       // at the occurrence, with a few of its neighbours
)

// Findings are the themes, or the recurring and unusual stretches, of what is on the chart.
type Findings struct {
	findings.List
	Chosen, Visited int // the finding, and its place
	Look            Look
	IsStopped       bool // by the user

	isAsked bool // for, though there is a motif
	of      findingsKey
	left    *Place // where the cursor was put, for as long as the user has chosen nothing
	worker  *job.Slot

	settings *Settings
	cursor   *Cursor
	choice   *Chooser
}

type findingsKey struct {
	first *series.Series // of the piece
	forms search.Forms
}

// AreWanted reports whether the findings take the place of the matches.
func (f *Findings) AreWanted() bool { return f.isAsked || !f.choice.IsSet() && f.choice.Problem == nil }

// Ask brings the findings back, and keeps the motif for later.
func (f *Findings) Ask() {
	f.isAsked = true
	if f.IsStopped {
		f.of = findingsKey{}
	}
	f.Follow()
	f.Choose(f.Chosen, LookAtAll)
}

// Leave goes back to the matches, and reports whether there is a motif to have any.
func (f *Findings) Leave() bool {
	f.isAsked = false
	return f.choice.IsSet()
}

// Follow starts to look through what is on the chart, unless it has done so.
func (f *Findings) Follow() {
	lines := f.cursor.Piece()
	key := findingsKey{lines[0], f.settings.Forms}
	if f.of == key {
		return
	}
	f.List, f.Chosen, f.Visited, f.IsStopped = findings.List{}, 0, 0, false
	f.of, f.left, f.Look = key, new(f.cursor.Place), LookAtAll
	request := themes.Request{Forms: key.forms, Music: f.settings.Reading.MusicOptions, Threads: f.settings.Reading.Threads}
	f.worker.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		progress := func(list findings.List) { post(func() { f.accept(list) }) }
		var list findings.List
		if lines[0].Melody != nil {
			list = findings.InPiece(ctx, lines, request, progress)
		} else {
			list = findings.InSeries(ctx, lines[0], progress)
		}
		return func() { f.accept(list) }
	})
}

func (f *Findings) accept(list findings.List) {
	f.List, f.Chosen = list, max(0, min(f.Chosen, len(list.All)-1))
	if left := f.left; left != nil && *left == f.cursor.Place && f.AreWanted() && len(list.All) > 0 {
		f.Choose(0, LookAtAll)
		f.left = new(f.cursor.Place)
	}
}

// IsBusy reports whether more may come.
func (f *Findings) IsBusy() bool { return f.worker.Busy() }

// Stop ends the work, and keeps what it has found.
func (f *Findings) Stop() {
	f.IsStopped = f.IsBusy()
	f.worker.Stop()
}

// Pause leaves the cores to a search. The work starts again when it is next followed.
func (f *Findings) Pause() {
	if f.IsBusy() {
		f.worker.Stop()
		f.List, f.of = findings.List{}, findingsKey{}
	}
}

func (f *Findings) areOfChart() bool { return f.of.first == f.cursor.Piece()[0] }

// Current returns the chosen finding and its visited place, if there is any.
func (f *Findings) Current() (finding findings.Finding, place findings.Place, ok bool) {
	if len(f.All) == 0 || !f.areOfChart() {
		return finding, place, false
	}
	finding = f.All[f.Chosen]
	return finding, finding.Places[min(f.Visited, len(finding.Places)-1)], true
}

// Scale returns the length of what recurs most in the series on the chart, or 0.
func (f *Findings) Scale() int {
	if !f.areOfChart() {
		return 0
	}
	return f.List.Scale()
}

// Choose goes to a finding's typical place.
func (f *Findings) Choose(index int, look Look) {
	f.Look = look
	if len(f.All) > 0 {
		f.Chosen = max(0, min(index, len(f.All)-1))
		f.visit(f.All[f.Chosen].Typical)
	}
}

// Step goes to the chosen finding's next place for +1, and the previous for -1, wrapping round.
func (f *Findings) Step(by int) {
	if finding, _, ok := f.Current(); ok {
		f.Look = LookClosely
		f.visit((f.Visited + by + len(finding.Places)) % len(finding.Places))
	}
}

func (f *Findings) visit(index int) {
	f.Visited, f.left = index, nil
	if _, place, ok := f.Current(); ok && place.Notes != nil {
		f.cursor.MoveToNote(place.Notes[0])
	} else if ok {
		f.cursor.MoveTo(place.Start)
	}
}

// Adopt makes the chosen finding the motif of a similar search. For a theme, that finds just its occurrences.
func (f *Findings) Adopt() {
	finding, _, ok := f.Current()
	if !ok {
		return
	}
	f.visit(finding.Typical)
	f.settings.Resemblance, f.settings.SimilarFilter = search.Resemblance{Similar: true}, oppm.AutoFilter
	if theme := finding.Theme; theme != nil {
		f.settings.Forms, f.of.forms = theme.Query.Forms, theme.Query.Forms
		f.choice.Set(Choice{Motif: theme.Motif(), Series: f.cursor.Current, Notes: theme.Occurrences[theme.Source].Notes})
	} else {
		f.choice.Select(finding.Places[finding.Typical].In(f.cursor.Shown()))
	}
	f.choice.IsFinding, f.cursor.Reveal = true, true
}
