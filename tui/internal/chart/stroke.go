package chart

import (
	"math"
	"slices"
	"strings"

	"github.com/guptarohit/asciigraph"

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
