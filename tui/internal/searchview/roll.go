package searchview

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/roll"
	"github.com/ordgrep/ordgrep/tui/internal/score"
)

// A rollPicture shows every note of a piece.
type rollPicture struct {
	*roll.Roll
	view  *View
	path  []int  // the selected notes, from the anchor to the cursor
	trail []spot // where the pointer has passed in a drag
	found found
	theme markedTheme
}

// Found is the search's hits in the piece, worked out again only when they change.
type found struct {
	key                     foundKey
	notes                   *score.Set // of all matches
	matches, falsePositives timedHits
}

type foundKey struct {
	plan                    *search.Plan
	matches, falsePositives int
	firstFalse              search.Hit
}

type timedHit struct {
	hit      search.Hit
	from, to float64 // the first onset and the last
}

type timedHits struct {
	all     []timedHit // by their start
	longest float64
}

func (p *rollPicture) catchUp() {
	v, falseHits := p.view, p.view.manner().falseHits()
	key := foundKey{plan: v.Search.Result.Plan, matches: len(v.Search.Result.MatchHits), falsePositives: len(falseHits)}
	if len(falseHits) > 0 {
		key.firstFalse = falseHits[0]
	}
	if p.found.notes != nil && p.found.key == key {
		return
	}
	p.found = found{key, p.Score.NewSet(), p.timed(v.Search.Result.MatchHits), p.timed(falseHits)}
	marked := map[int]int{} // by series, how far its own notes are
	for _, match := range p.found.matches.all {
		hit, extent := match.hit, v.Search.Result.Extent(match.hit)
		var notes []series.Note
		if extent.Notes != nil {
			notes = extent.Heard()
		} else {
			from, end := max(hit.Start(), marked[hit.Series()]), hit.Start()+extent.Length
			notes, marked[hit.Series()] = v.Files.Series[hit.Series()].NotesIn(from, max(0, end-from)), max(from, end)
		}
		for _, note := range notes {
			p.found.notes.Add(p.Score.Index(note))
		}
	}
}

func (p *rollPicture) timed(hits search.Hits) (t timedHits) {
	v := p.view
	from, to := series.PieceAt(v.Files.Series, v.Cursor.Current)
	for _, hit := range hits[hits.Index(from, 0):hits.Index(to, 0)] {
		first, last := v.Hits.Onsets(hit)
		t.all, t.longest = append(t.all, timedHit{hit, first, last}), max(t.longest, last-first)
	}
	slices.SortStableFunc(t.all, func(a, b timedHit) int { return cmp.Compare(a.from, b.from) })
	return t
}

// focus returns the match or the false positive under the cursor.
func (p *rollPicture) focus() roll.Melody {
	v := p.view
	if hit, _, ok := v.Hits.CurrentFalsePositive(); ok {
		if v.overlay.notes != nil && v.manner().scoresPlaces() {
			return roll.Melody{Notes: v.overlay.notes, Style: canvas.FalsePositive}
		}
		return roll.Melody{Notes: v.Hits.Notes(hit), Style: canvas.FalsePositive}
	} else if hit, _, ok := v.Hits.CurrentMatch(); ok {
		return roll.Melody{Notes: v.Hits.Notes(hit), Style: canvas.CurrentMatch}
	}
	return roll.Melody{}
}

func (p *rollPicture) aim(width, _ int) {
	p.SetWidth(width)
	cursor := p.view.Cursor.Note()
	if p.view.Cursor.Reveal {
		start, end := cursor.Onset, cursor.Onset
		if notes := series.UntilJump(p.view.Choice.NotesOnScreen()); notes != nil && (p.view.selection != nil || notes[0].Note == cursor.Note) {
			start, end = notes[0].Onset, notes[len(notes)-1].Onset+p.Score.Pace
		} else if notes := series.UntilJump(p.focus().Notes); notes != nil {
			end = notes[len(notes)-1].Onset + p.Score.Pace
		}
		p.Show(start, end)
	}
	if note := p.view.Player.SoundingNote(); note != nil {
		cursor = *note
	}
	if x := p.Column(cursor.Onset); x < 0 || x >= p.Width() {
		p.Follow(cursor.Onset)
	}
}

func (p *rollPicture) caption() (title, note string) {
	v := p.view
	from, to := series.PieceAt(v.Files.Series, v.Cursor.Current)
	voices := slices.Compact(display.Each(v.Files.Series[from:to], naming.Voice))
	title = strings.Join(voices, ", ")
	if len(voices) > 4 {
		title = display.Plural(len(voices), "voice")
	}
	first, last := p.Visible()
	return title, display.Elapsed(first, 0) + " to " + display.Elapsed(min(last, p.Score.End), 0) + " of " + display.Elapsed(p.Score.End, 0)
}

func (p *rollPicture) draw(c parts) {
	v := p.view
	p.catchUp()
	notes, cursor := v.Choice.NotesOnScreen(), v.Cursor.Note()
	p.Draw(c.plot, roll.Marks{
		Matched: p.found.notes, Cursor: cursor, Sounding: v.Player.SoundingNote(),
		Melodies: []roll.Melody{p.focus(), {Notes: notes, Style: canvas.Motif}},
	})
	var motif *lanes.Bar
	if notes != nil {
		motif = new(lanes.Motif(p.columns(notes[0].Onset, notes[len(series.UntilJump(notes))-1].Onset)))
	}
	lanes.Draw(c.lanes, motif,
		p.row(p.found.matches, func(hit search.Hit, at lanes.Columns) (lanes.Bar, bool) { return v.matchBar(hit, at, motif) }),
		p.row(p.found.falsePositives, func(_ search.Hit, at lanes.Columns) (lanes.Bar, bool) { return lanes.FalsePositive(at), true }))
	p.DrawPlaces(c.places, cursor)
	p.DrawOverview(c.overview, p.found.notes, notes)
}

func (p *rollPicture) columns(from, to float64) lanes.Columns {
	return lanes.Columns{Left: p.Column(from), Right: p.Column(to)}
}

func (p *rollPicture) row(t timedHits, bar func(search.Hit, lanes.Columns) (lanes.Bar, bool)) lanes.Row {
	from := func(hits []timedHit, seconds float64) int {
		return sort.Search(len(hits), func(i int) bool { return hits[i].from >= seconds })
	}
	first, last := p.Visible()
	hits := t.all[from(t.all, first-t.longest):from(t.all, last)]
	return lanes.Row{
		Count: len(hits),
		Bar:   func(i int) (lanes.Bar, bool) { return bar(hits[i].hit, p.columns(hits[i].from, hits[i].to)) },
		After: func(column int) int { return from(hits, p.Time(column+1)) },
	}
}
