package chart

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// SpreadLegend says how to read a chart that shows spread.
const SpreadLegend = "mean, ░ its deviation, ╎ range"

// ShowsSpread reports whether a plot of some height has the mean and the spread of each column, in place of a line through the values.
func (ch *Chart) ShowsSpread(height int) bool {
	if ch.Step() == 1 {
		return false
	}
	columns := ch.summaries()
	return isThick(columns, ch.scaleFor(columns, nil, height))
}

// isThick reports whether so many columns are tall that a line through their extremes would zigzag in a rhythm that the data doesn't have.
// A spike takes such a line two columns and the rest before the next one a third. A steady slope is tall, but leads on to its neighbours.
func isThick(columns []Summary, s scale) bool {
	tall, filled := 0, 0
	for x := 1; x+1 < len(columns); x++ {
		own, before, after := columns[x], columns[x-1], columns[x+1]
		if own.IsEmpty() || before.IsEmpty() || after.IsEmpty() {
			continue
		}
		slope := math.Abs(s.height(after.mean)-s.height(before.mean)) / 2
		filled++
		if s.height(own.High)-s.height(own.Low)-slope >= max(1.25, float64(s.rows)/8) {
			tall++
		}
	}
	return 3*tall > filled
}

// drawSpread draws each column as a box plot: a line through the means, shade for
// a standard deviation on either side, and a whisker out to the highest and the lowest value.
func drawSpread(c canvas.Canvas, columns []Summary, styles []canvas.Style, s scale) {
	const leastShaded = 6 // values; the deviation of fewer says no more than their range
	levels, last := make([]float64, len(columns)), math.NaN()
	for x, column := range columns {
		if column.IsEmpty() {
			levels[x], last = math.NaN(), math.NaN()
			continue
		}
		mean, usual := column.middle()
		fill := func(b Bounds, glyph string) {
			for y, bottom := s.row(c, b.High), s.row(c, b.Low); y <= bottom; y++ {
				c.Put(x, y, canvas.Border, glyph)
			}
		}
		fill(column.Bounds, "╎")
		if column.count >= leastShaded {
			fill(usual, "░")
		}
		if height := s.height(mean); math.IsNaN(last) || math.Abs(height-last) > nearRows {
			last = math.Round(height)
		}
		levels[x] = last
	}
	// The line has to stand out from the spread: it is brighter than usual, and in ASCII its corners would be dots among dots.
	stroke(c, slices.Concat(levels[:1], levels), func(x, y int, glyph string) {
		style := styles[x]
		if style == canvas.Line {
			style = canvas.Plain
		}
		if c.IsASCII() {
			glyph = "*"
		}
		c.Put(x, y, style, glyph)
	})
}
