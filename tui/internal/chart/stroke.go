package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// stroke draws a line that comes from levels[x] to levels[x+1] in column x. Levels
// are rows, counted up from the bottom, or NaN. Scaling is done beforehand because
// asciigraph's own samples away peaks, and miscounts rows for flat data.
func stroke(c canvas.Canvas, levels []float64, put func(x, y int, glyph string)) {
	if c.H == 0 || len(levels) < 2 || !slices.ContainsFunc(levels, func(level float64) bool { return !math.IsNaN(level) }) {
		return
	}
	rows := max(1, c.H-1)
	plot := asciigraph.Plot(levels, asciigraph.Height(rows), asciigraph.LowerBound(0), asciigraph.UpperBound(float64(rows)),
		asciigraph.YAxisValueFormatter(func(float64) string { return "" }))
	y := c.H - 1 - rows
	for line := range strings.SplitSeq(plot, "\n") {
		x := -1 // the axis comes first
		line = strings.TrimLeft(line, " ")
		for i, r := range line {
			if x >= 0 && r != ' ' {
				put(x, y, line[i:i+len(string(r))])
			}
			x++
		}
		y++
	}
}

// A scale maps values to the rows of a canvas.
type scale struct {
	Bounds
	base, rows int // the lowest value's level, and how many more the highest has
}

// newScale gives whole numbers, such as pitches, an equal share of rows each where there is room.
func newScale(b Bounds, height int, isWhole bool) scale {
	rows := max(0, height-1)
	if span := b.High - b.Low; isWhole && span >= 1 && span <= float64(rows)/2 {
		rows = min(rows/int(span), 3) * int(span)
	}
	return scale{b, (height - 1 - rows) / 2, rows}
}

func (s scale) level(value float64) float64 {
	if math.IsNaN(value) {
		return value
	}
	return float64(s.base) + math.Round(display.Fraction(value, s.Low, s.High)*float64(s.rows))
}

// row returns the y of a value that is no gap.
func (s scale) row(c canvas.Canvas, value float64) int { return c.H - 1 - int(s.level(value)) }
