package learnview

import (
	"strconv"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
)

// minPlotRows is the least in which a few values show their shape.
const minPlotRows = 3

// A side is the motif or the window: its shape, its values, and rows of figures under them.
type side struct {
	explain.Sequence
	title, note string
	style       canvas.Style
	rows        []row
}

// A focus is the values that must stay on screen. More than one are put in brackets.
type focus struct{ offset, length int }

// A pair is the two sides, beside each other or stacked.
type pair struct {
	motif, window side
	cellWidth     int
	focus         focus
	isStacked     bool
}

// fitsBeside reports whether half the width has room for so many values.
func (p pair) fitsBeside(c canvas.Canvas, values int) bool {
	return nameWidth+values*(p.cellWidth+1)+panelMargins < c.W/2
}

// height is without the plots.
func (p pair) height() int {
	if p.isStacked {
		return p.motif.height() + p.window.height()
	}
	return p.motif.height()
}

// plotRows returns how many of the spare rows the plots should take.
func (p pair) plotRows(spare, most int) int {
	least := minPlotRows
	if p.isStacked {
		least, spare, most = 2*least, spare&^1, 2*most
	}
	if spare < least {
		return 0
	}
	return min(spare, most)
}

// draw gives the plots whatever rows the tables leave.
func (p pair) draw(c canvas.Canvas) {
	first, second := c.Sub(0, 0, c.W/2-1, c.H), c.Sub(c.W/2, 0, c.W, c.H)
	if p.isStacked {
		first, second = c.SplitRows(c.H / 2)
	}
	p.motif.draw(first, p.cellWidth, p.focus)
	p.window.draw(second, p.cellWidth, p.focus)
}

func (s side) height() int { return 2 + len(s.rows) }

func (s side) draw(c canvas.Canvas, cellWidth int, f focus) {
	c = c.Panel(false, s.title, s.note)
	plot, table := c.SplitRows(max(0, c.H-1-len(s.rows)))
	g := newGrid(table, len(s.Values), cellWidth, f)
	_, plot = plot.SplitColumns(nameWidth)
	chart.Figure{Spacing: g.spacing, Curves: []chart.Curve{{Values: s.Values[g.first:][:g.count], Style: s.style, Dot: "●"}}}.Draw(plot)
	g.draw(0, row{"value", len(s.Words), func(i int) (string, canvas.Style) { return s.Words[i], s.style }})
	if f.length > 1 {
		g.bracket(0, f, s.Words)
	}
	for y, r := range s.rows {
		g.draw(1+y, r)
	}
}

func offsetRow(length int) row {
	return row{"offset", length, func(i int) (string, canvas.Style) { return strconv.Itoa(i), canvas.Muted }}
}
