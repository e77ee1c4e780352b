package chart

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// trace strokes a line through one value for each column.
func trace(c canvas.Canvas, styles []canvas.Style, s scale, value func(x int) float64) {
	levels := make([]float64, len(styles))
	for x := range levels {
		levels[x] = s.level(value(x))
	}
	traceLevels(c, styles, levels)
}

func traceLevels(c canvas.Canvas, styles []canvas.Style, levels []float64) {
	if len(levels) > 0 {
		stroke(c, slices.Concat(levels[:1], levels), func(x, y int, glyph string) { c.Put(x, y, styles[x], glyph) })
	}
}

// drawLine follows the values, or where a column has several their course. It reaches out to a spike that one line can't take in.
func (ch *Chart) drawLine(c canvas.Canvas, columns []Summary, styles []canvas.Style, s scale) {
	if ch.Step() == 1 {
		trace(c, styles, s, func(x int) float64 {
			if columns[x].IsEmpty() {
				return math.NaN()
			}
			return columns[x].Low
		})
		return
	}
	spikeRows := spikeRows(columns, s)
	levels := course(columns, s, spikeRows)
	traceLevels(c, styles, levels)
	for x, b := range columns {
		drawn := boundsOf(levels[max(0, x-1):min(len(levels), x+2)])
		if !b.IsEmpty() && (s.height(b.High)-drawn.High >= spikeRows || drawn.Low-s.height(b.Low) >= spikeRows) {
			reach(c, x, s.row(c, b.High), s.row(c, b.Low), styles[x])
		}
	}
}

func reach(c canvas.Canvas, x, top, bottom int, style canvas.Style) {
	for y := top; y <= bottom && top < bottom; y++ {
		switch glyph := c.At(x, y); {
		case glyph == " ":
			c.Put(x, y, style, "│")
		case glyph == "─" && y == top:
			c.Put(x, y, style, "┬")
		case glyph == "─" && y == bottom:
			c.Put(x, y, style, "┴")
		case glyph == "─":
			c.Put(x, y, style, "┼")
		case y > top && glyph == "╮" || y < bottom && glyph == "╯":
			c.Put(x, y, style, "┤")
		case y > top && glyph == "╭" || y < bottom && glyph == "╰":
			c.Put(x, y, style, "├")
		}
	}
}

// markHiddenSteps slants the line between notes that differ but had to share a row, so that a step never looks like a repeat.
func (ch *Chart) markHiddenSteps(c canvas.Canvas, styles []canvas.Style, s scale) {
	for x := range styles {
		i, end := ch.Range(x)
		if i == 0 || i == end || !ch.isRiser(x) {
			continue
		}
		switch before, value := ch.Series.Values[i-1], ch.Series.Values[i]; {
		case s.level(before) != s.level(value):
		case before < value:
			c.Put(x, s.row(c, value), styles[x], "/")
		case before > value:
			c.Put(x, s.row(c, value), styles[x], `\`)
		}
	}
}
