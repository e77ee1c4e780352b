package chart

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A Chart is a series, seen through a viewport. Its parts are drawn on
// canvases of one width, whose first [Chart.Gutter] columns hold the labels.
type Chart struct {
	Viewport
	Series   *series.Series
	extremes *Extremes
	gutter   int
}

// New shows the whole of a series.
func New(s *series.Series, extremes *Extremes) *Chart {
	return &Chart{NewViewport(len(s.Values)), s, extremes, gutterFor(s, extremes.Between(0, len(s.Values)))}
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
	columns, styles := make([]Bounds, ch.width), make([]canvas.Style, ch.width)
	for x := range columns {
		columns[x], styles[x] = ch.extremes.Between(ch.Range(x)), ch.styleAt(x, layers)
	}
	s := newScale(unionOf(columns), c.H, ch.Series.Melody != nil)
	ch.drawValueAxis(c, s, columns)
	stroke(area, pathThrough(columns, s), func(x, y int, glyph string) { area.Put(x, y, styles[x], glyph) })
	for x, b := range columns {
		if !b.IsEmpty() {
			reach(area, x, s.row(c, b.High), s.row(c, b.Low), styles[x])
		}
	}
	for _, pin := range pins {
		x := ch.Column(pin.Position)
		for y := 0; pin.Ruled && y < c.H; y++ {
			if area.At(x, y) == " " {
				area.Put(x, y, canvas.Border, "┊")
			}
		}
		if value := ch.Series.Values[pin.Position]; !math.IsNaN(value) {
			area.Put(x, s.row(c, value), pin.Style, pin.Glyph)
		}
	}
}

// pathThrough leads the line through whichever of each column's extremes is farther from the last.
func pathThrough(columns []Bounds, s scale) []float64 {
	levels := make([]float64, len(columns)+1)
	levels[0] = math.NaN()
	for x, b := range columns {
		low, high := s.level(b.Low), s.level(b.High)
		switch {
		case b.IsEmpty():
			levels[x+1] = math.NaN()
		case levels[x]-low > high-levels[x]:
			levels[x+1] = low
		default:
			levels[x+1] = high
		}
	}
	levels[0] = levels[1]
	return levels
}

// reach extends a column's stroke over all its rows, so that a spike of one point shows at any zoom.
func reach(c canvas.Canvas, x, top, bottom int, style canvas.Style) {
	for y := top; y <= bottom && top < bottom; y++ {
		switch glyph := c.At(x, y); {
		case glyph == " ":
			c.Put(x, y, style, "│")
		case y > top && (glyph == "╮" || glyph == "─") || y < bottom && (glyph == "╯" || glyph == "─"):
			c.Put(x, y, style, "┤")
		case y > top && glyph == "╭" || y < bottom && glyph == "╰":
			c.Put(x, y, style, "├")
		}
	}
}
