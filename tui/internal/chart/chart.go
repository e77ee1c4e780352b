package chart

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A Chart is a series, seen through a viewport. Its parts are drawn on
// canvases of one width, whose first [Chart.Gutter] columns hold the labels.
type Chart struct {
	Viewport
	Series   *series.Series
	turns    []int // the positions of a zigzag to draw over the line
	extremes *Extremes
	gutter   int

	overview []rune
	inView   []Summary
	summed   Viewport // that inView is of
}

// New shows the whole of a series.
func New(s *series.Series, extremes *Extremes) *Chart {
	return &Chart{Viewport: NewViewport(len(s.Values)), Series: s, extremes: extremes, gutter: gutterFor(s, extremes)}
}

// Gutter returns the columns left of the line, the axis included.
func (ch *Chart) Gutter() int { return ch.gutter }

// SetWidth takes the width of the canvases, gutter and all.
func (ch *Chart) SetWidth(width int) { ch.Resize(width - ch.gutter) }

// Area returns the part of a canvas whose columns are the viewport's.
func (ch *Chart) Area(c canvas.Canvas) canvas.Canvas { return c.Sub(ch.gutter, 0, ch.width, c.H) }

// A Layer colours the line where it covers any of the positions in [from, to).
type Layer struct {
	Style  canvas.Style
	Covers func(from, to int) bool
}

// Span is a layer over one window.
func Span(style canvas.Style, start, length int) Layer {
	return Layer{style, func(from, to int) bool { return from < start+length && start < to }}
}

// styleAt takes the first layer that covers the column.
func (v *Viewport) styleAt(column int, layers []Layer) canvas.Style {
	from, to := v.Range(column)
	for _, layer := range layers {
		if layer.Covers(from, to) && (!v.isRiser(column) || from == 0 || layer.Covers(from-1, from)) {
			return layer.Style
		}
	}
	return canvas.Line
}

// A Pin marks one position on the line.
type Pin struct {
	Position int
	Style    canvas.Style
	Glyph    string
	Ruled    bool // by a line from top to bottom
}

// Draw draws the line, and the axis of values.
func (ch *Chart) Draw(c canvas.Canvas, layers []Layer, pins []Pin) {
	area := ch.Area(c)
	columns, styles := ch.summaries(), make([]canvas.Style, ch.width)
	for x := range styles {
		styles[x] = ch.styleAt(x, layers)
	}
	s := ch.scaleFor(columns, styles, c.H)
	ch.drawValueAxis(c, s, columns)
	lineStyles := styles
	if ch.showsZigzag() {
		lineStyles = slices.Repeat([]canvas.Style{canvas.Border}, ch.width)
	}
	if ch.Step() > 1 && isThick(columns, s) {
		drawSpread(area, columns, lineStyles, s)
	} else {
		ch.drawLine(area, columns, lineStyles, s)
	}
	if ch.Series.Melody != nil && ch.columns > ch.points {
		ch.markHiddenSteps(area, styles, s)
	}
	if ch.showsZigzag() {
		ch.drawZigzag(area, styles, s)
	}
	for _, pin := range pins {
		x := ch.Column(pin.Position)
		if pin.Ruled {
			Rule(area, x)
		}
		if value := ch.Series.Values[pin.Position]; !math.IsNaN(value) {
			area.Put(x, s.row(c, value), pin.Style, pin.Glyph)
		}
	}
}

// summaries returns one for each column. They are kept until the viewport moves.
func (ch *Chart) summaries() []Summary {
	if ch.summed != ch.Viewport {
		ch.summed, ch.inView = ch.Viewport, make([]Summary, ch.width)
		for x := range ch.inView {
			ch.inView[x] = ch.extremes.Between(ch.Range(x))
		}
	}
	return ch.inView
}

// scaleFor gives a staff to a melody that is seen note by note, and to a table of a few values. Others get an even scale.
func (ch *Chart) scaleFor(columns []Summary, styles []canvas.Style, height int) scale {
	const markedWeight, fewValues = 50, 24
	s := newScale(mergeAll(columns).Bounds, height)
	if s.IsEmpty() {
		return s
	} else if ch.Series.Melody == nil && (ch.length > fewValues || ch.Step() > 1) {
		s.roundOff(ch.gutter - 2)
		return s
	}
	if ch.Series.Melody != nil {
		s.evenSteps()
	}
	if ch.Step() == 1 {
		from, to := ch.Visible()
		s.keepApart(stepsOf(ch.Series.Values[from:to], func(i int) int {
			if x := ch.Column(from + i); x >= 0 && x < len(styles) && styles[x] != canvas.Line && styles[x] != canvas.Border {
				return markedWeight
			}
			return 1
		}))
	}
	return s
}

// Rule draws a line down a column, behind whatever is there.
func Rule(c canvas.Canvas, x int) {
	for y := range c.H {
		if c.At(x, y) == " " {
			c.Put(x, y, canvas.Border, "┊")
		}
	}
}

// Spread zooms in on a melody, a little at most, until each pitch on screen can have a row of its own.
// It keeps a window in view.
func (ch *Chart) Spread(rows, start, length int) {
	const widest = 4 // columns for a note
	for ch.points == 1 && ch.columns < widest && (ch.columns+1)*length < ch.width-2 {
		from, to := ch.Visible()
		if pitches, _ := stepsOf(ch.Series.Values[from:to], func(int) int { return 0 }); len(pitches) <= rows {
			return
		}
		column := ch.Column(start)
		ch.Magnify(ch.columns + 1)
		ch.Pan(ch.Column(start) - column)
		ch.Show(start, length)
	}
}
