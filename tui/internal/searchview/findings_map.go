package searchview

import (
	"math/bits"
	"sort"

	"github.com/ordgrep/ordgrep/internal/discover/themes"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/findings"
	"github.com/ordgrep/ordgrep/tui/internal/findview"
	"github.com/ordgrep/ordgrep/tui/internal/lanes"
	"github.com/ordgrep/ordgrep/tui/internal/roll"
	"github.com/ordgrep/ordgrep/tui/internal/score"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// drawMap marks every finding's places in the lanes. Unusual stretches are few and matter most, so they get their room first.
func (v *View) drawMap(c canvas.Canvas, columns func(findings.Place) lanes.Columns) {
	f := v.Findings
	rows := make([]lanes.Row, len(f.All))
	for k, finding := range f.All {
		after := func(column int) int {
			return sort.Search(len(finding.Places), func(i int) bool { return columns(finding.Places[i]).Left > column })
		}
		const reaching = 4 // places that start left of the screen may reach into it
		first, isChosen := max(0, after(-1)-reaching), k == f.Chosen
		rows[k] = lanes.Row{
			Count: after(c.W) - first,
			After: func(column int) int { return after(column) - first - reaching*min(1, max(0, -column)) },
			Bar: func(i int) (lanes.Bar, bool) {
				place := finding.Places[first+i]
				return lanes.Named(columns(place), finding.Name, place.Form, findview.Style(finding, isChosen), isChosen), true
			},
		}
	}
	if len(f.Unusual) > 0 && c.H > 1 {
		var last canvas.Canvas
		c, last = c.SplitRows(c.H - 1)
		lanes.DrawMap(last, rows[len(f.Shapes):], f.Chosen-len(f.Shapes))
		rows = rows[:len(f.Shapes)]
	}
	lanes.DrawMap(c, rows, f.Chosen)
}

func (p *linePicture) drawFindings(c parts) {
	v := p.view
	var layers []chart.Layer
	finding, place, ok := v.Findings.Current()
	if ok {
		start, length := place.In(p.Series)
		style := canvas.Motif
		if finding.Unusual != nil {
			style = findview.Style(finding, true)
		}
		layers = append(layers, chart.Span(style, start, length))
	}
	for _, stretch := range v.Findings.Unusual {
		if stretch.StandsOut {
			layers = append(layers, chart.Span(canvas.Problem, stretch.Start, stretch.Length))
		}
	}
	layers = append(layers, chart.Layer{Style: canvas.Match, Covers: func(from, to int) bool {
		next := sort.Search(len(finding.Places), func(i int) bool { start, _ := finding.Places[i].In(p.Series); return start >= to })
		if next == 0 {
			return false
		}
		start, length := finding.Places[next-1].In(p.Series)
		return start+length > from
	}})
	p.DrawOverview(c.overview, layers)
	p.Draw(c.plot, layers, p.cursorPins())
	v.drawMap(c.lanes, func(place findings.Place) lanes.Columns { return p.columns(place.In(p.Series)) })
	p.DrawPlaces(c.places, v.Cursor.At)
}

// legibleShape is the fewest columns in which a shape can be made out.
const legibleShape = 6

// A melody's form matters more than its notes, so at first it stays whole.
func (p *linePicture) look(how session.Look, at findings.Place) {
	p.Fit()
	start, length := at.In(p.Series)
	if length == 0 || how == session.LookAtAll && (p.Series.Melody != nil || length/p.Step() >= legibleShape) {
		return
	}
	// An odd stretch is seen among cycles, even if it is much shorter than they are.
	p.frame(start+length/2, max(length, p.view.Findings.Scale()/2))
}

// frame centres a position, at a zoom that holds a few stretches of a length.
func (p *linePicture) frame(middle, length int) {
	const most = 5 // stretches
	p.Fit()
	for range bits.Len(uint(len(p.Series.Values))) + 4 { // each step halves the values in a column, or then widens a value
		if p.Column(length)-p.Column(0) < p.Width()/most {
			p.Zoom(true, middle)
		}
	}
	p.Pan(p.Column(middle) - p.Width()/2)
}

func (p *rollPicture) look(how session.Look, at findings.Place) {
	if how == session.LookAtAll {
		p.Fit()
	} else if at.Notes != nil {
		p.Magnify(at.Notes[0].Onset)
		p.Show(at.Notes[0].Onset, at.Notes[len(at.Notes)-1].Onset+p.Score.Pace)
	}
}

func (p *rollPicture) drawFindings(c parts) {
	v := p.view
	finding, place, _ := v.Findings.Current()
	if p.theme.notes == nil || p.theme.of != finding.Theme {
		p.theme = markedTheme{finding.Theme, p.Score.NewSet()}
		for _, occurrence := range finding.Places {
			for _, note := range occurrence.Notes {
				p.theme.notes.Add(p.Score.Index(note))
			}
		}
	}
	cursor := v.Cursor.Note()
	p.Draw(c.plot, roll.Marks{
		Matched: p.theme.notes, Cursor: cursor, Sounding: v.Player.SoundingNote(),
		Melodies: []roll.Melody{{Notes: place.Notes, Style: canvas.Motif}},
	})
	v.drawMap(c.lanes, func(place findings.Place) lanes.Columns {
		first, last := place.Notes[0].Onset, place.Notes[len(place.Notes)-1].Onset
		return p.columns(first, max(first, last)) // across a repeat sign, it ends before it starts
	})
	p.DrawPlaces(c.places, cursor)
	p.DrawOverview(c.overview, p.theme.notes, place.Notes)
}

// A markedTheme is the notes of all a theme's occurrences.
type markedTheme struct {
	of    *themes.Theme
	notes *score.Set
}
