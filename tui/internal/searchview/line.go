package searchview

import (
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
)

// A linePicture shows one series as a line.
type linePicture struct {
	*chart.Chart
	view     *View
	wasDrawn bool
	rows     int
	from     int // the selection's anchor
}

func (p *linePicture) aim(width, rows int) {
	v := p.view
	p.SetWidth(width)
	p.rows = rows
	// A melody is read note by note, and a table is first seen whole.
	isMelody := p.Series.Melody != nil
	if !p.wasDrawn && isMelody {
		p.Magnify(2)
	}
	p.SetTurns(v.Search.Zigzag().Turns, v.Cursor.At)
	start, length := p.windowAtCursor()
	if v.Cursor.Reveal {
		p.Show(start, length)
	}
	if x := p.Column(v.Cursor.At); x < 0 || x >= p.Width() {
		p.Follow(v.Cursor.At)
	}
	if isMelody && (v.Cursor.Reveal || !p.wasDrawn) {
		p.Spread(rows, start, length)
	}
	if at, isPlaying := p.sounding(); isPlaying && p.Column(at) >= p.Width() && at > v.Cursor.At {
		p.Show(v.Cursor.At, at-v.Cursor.At+1)
	}
	p.wasDrawn = true
}

// windowAtCursor is the selection while one is made, and otherwise what starts at the cursor.
func (p *linePicture) windowAtCursor() (start, length int) {
	v := p.view
	if at := v.Choice.At; at.Length > 0 && v.Choice.Series == v.Cursor.Current && (v.selection != nil || at.Start == v.Cursor.At) {
		return at.Start, at.Length
	} else if hit, _, ok := v.Hits.CurrentFalsePositive(); ok {
		return v.Cursor.At, v.Hits.Cover(hit)
	} else if hit, _, ok := v.Hits.CurrentMatch(); ok {
		return v.Cursor.At, v.Hits.Cover(hit)
	}
	return v.Cursor.At, max(1, v.Search.Zigzag().Cover(v.Cursor.At, v.Search.Length()))
}

func (p *linePicture) caption() (title, note string) {
	from, to := p.Visible()
	note = fmt.Sprintf("%s to %s of %s", display.Count(from), display.Count(to-1), display.Count(len(p.Series.Values)))
	if p.ShowsSpread(p.rows) {
		note = chart.SpreadLegend + " · " + note
	}
	return naming.Line(p.Series), note
}

func (p *linePicture) draw(c parts) {
	v := p.view
	var layers []chart.Layer
	var motif *lanes.Bar
	if at := v.Choice.At; at.Length > 0 && v.Choice.Series == v.Cursor.Current {
		layers, motif = append(layers, chart.Span(canvas.Motif, at.Start, at.Length)), new(lanes.Motif(p.columns(at.Start, at.Length)))
	}
	matches := p.layerOf(canvas.Match, v.Search.Result.MatchHits)
	p.DrawOverview(c.overview, append(layers, matches))
	if hit, _, ok := v.Hits.CurrentFalsePositive(); ok {
		layers = append(layers, chart.Span(canvas.FalsePositive, hit.Start(), v.Hits.Cover(hit)))
	} else if hit, _, ok := v.Hits.CurrentMatch(); ok && hit.Series() == v.Cursor.Current {
		layers = append(layers, chart.Span(canvas.CurrentMatch, hit.Start(), v.Hits.Cover(hit)))
	}
	p.Draw(c.plot, append(layers, matches, p.layerOf(canvas.FalsePositive, v.manner().falseHits())), p.pins())
	lanes.Draw(c.lanes, motif,
		p.row(v.Search.Result.MatchHits, func(hit search.Hit, at lanes.Columns) (lanes.Bar, bool) { return v.matchBar(hit, at, motif) }),
		p.row(v.manner().falseHits(), func(_ search.Hit, at lanes.Columns) (lanes.Bar, bool) { return lanes.FalsePositive(at), true }))
	p.DrawPlaces(c.places, v.Cursor.At)
}

func (p *linePicture) columns(start, length int) lanes.Columns {
	return lanes.Columns{Left: p.Column(start), Right: p.Column(start + length - 1)}
}

func (p *linePicture) row(hits search.Hits, bar func(search.Hit, lanes.Columns) (lanes.Bar, bool)) lanes.Row {
	hits = p.visible(hits)
	return lanes.Row{
		Count: len(hits),
		Bar: func(i int) (lanes.Bar, bool) {
			return bar(hits[i], p.columns(hits[i].Start(), p.view.Hits.Cover(hits[i])))
		},
		After: func(column int) int {
			from, to := p.Range(max(0, column))
			if column < 0 {
				to = from
			}
			return hits.Index(p.view.Cursor.Current, to)
		},
	}
}

func (p *linePicture) layerOf(style canvas.Style, hits search.Hits) chart.Layer {
	v := p.view
	hits = hits.In(v.Cursor.Current)
	beyond := v.Hits.BeyondJumps(hits)
	return chart.Layer{Style: style, Covers: func(from, to int) bool {
		if i, _ := slices.BinarySearch(beyond, from); i < len(beyond) && beyond[i] < to {
			return true
		}
		// Hits that are nested any deeper than this are drawn in the lanes alone.
		const deepest = 8
		end := hits.Index(v.Cursor.Current, to)
		for _, hit := range slices.Backward(hits[max(0, end-deepest):end]) {
			if hit.Start()+v.Hits.Cover(hit) > from {
				return true
			} else if v.Search.Result.Extents == nil {
				break
			}
		}
		return false
	}}
}

// visible returns the hits that may touch the screen.
func (p *linePicture) visible(hits search.Hits) search.Hits {
	from, to := p.Visible()
	return hits.Between(p.view.Cursor.Current, p.view.Hits.EarliestOver(from), to)
}

func (p *linePicture) pins() []chart.Pin {
	const mostChecked = 50_000 // values, to keep a frame quick
	v := p.view
	var pins []chart.Pin
	near := p.visible(v.Search.Result.MatchHits)
	if len(near)*v.Search.Length() > mostChecked || p.Step() > 2 {
		near = nil
		if hit, _, ok := v.Hits.CurrentMatch(); ok {
			near = search.Hits{hit}
		}
	}
	for i := 0; i < len(near) && v.Search.Query.Options.Mismatches > 0; i++ {
		for _, offset := range v.Search.Result.Describe(near[i]).Mismatched {
			zigzag := v.Search.Zigzag()
			pins = append(pins, chart.Pin{Position: zigzag.Position(zigzag.Index(near[i].Start()) + offset), Style: canvas.Differs, Glyph: "≠"})
		}
	}
	return append(pins, p.cursorPins()...)
}

func (p *linePicture) cursorPins() []chart.Pin {
	pins := []chart.Pin{{Position: p.view.Cursor.At, Style: canvas.Accent, Glyph: "●", Ruled: true}}
	if at, isPlaying := p.sounding(); isPlaying {
		pins = append(pins, chart.Pin{Position: at, Style: canvas.Cursor, Glyph: "♪", Ruled: true})
	}
	return pins
}

// sounding returns the position that is being played.
func (p *linePicture) sounding() (position int, isPlaying bool) {
	if note := p.view.Player.SoundingNote(); note != nil {
		return p.Series.Melody.Nearest(note.Start), true
	}
	if playback := p.view.Player.Playback; playback != nil && playback.Series == p.view.Cursor.Current {
		return playback.Start + playback.Sounding, true
	}
	return 0, false
}
