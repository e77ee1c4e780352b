package chart

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// OverviewPosition returns the position under a column of the overview.
func (ch *Chart) OverviewPosition(column int) int {
	return min(max(0, column*ch.length/ch.width), ch.length-1)
}

// overviewRange returns the positions under a column of the overview.
func (ch *Chart) overviewRange(column int) (from, to int) {
	from = ch.OverviewPosition(column)
	return from, max(from+1, (column+1)*ch.length/ch.width)
}

// measureOverview works out the strip's blocks, which change only with the width.
func (ch *Chart) measureOverview() {
	all := ch.extremes.Between(0, ch.length)
	ch.overview = slices.Repeat([]rune{' '}, ch.width)
	for x := range ch.overview {
		if b := ch.extremes.Between(ch.overviewRange(x)); !b.IsEmpty() {
			ch.overview[x] = display.Level(b.High, all.Low, all.High)
		}
	}
}

// DrawOverview draws the whole series as a strip.
func (ch *Chart) DrawOverview(c canvas.Canvas, layers []Layer) {
	if len(ch.overview) != ch.width {
		ch.measureOverview()
	}
	first, last := ch.Visible()
	DrawStrip(c, ch.gutter, first*ch.width/ch.length, (last*ch.width-1)/ch.length, func(x int) (level rune, style canvas.Style) {
		from, to := ch.overviewRange(x)
		if i := slices.IndexFunc(layers, func(layer Layer) bool { return layer.Covers(from, to) }); i >= 0 {
			style = layers[i].Style
		}
		return ch.overview[x], style
	})
}

// DrawStrip draws a whole in one row, with brackets round the columns that are seen in full. A column with
// nothing found in it is plain. A second row, if there is one, takes the brackets, and marks the other columns.
func DrawStrip(c canvas.Canvas, gutter, left, right int, column func(x int) (level rune, style canvas.Style)) {
	_, area := c.SplitColumns(gutter)
	area.Fill(left, right+1, 1, canvas.Border, "─")
	for x := range area.W {
		level, style := column(x)
		switch {
		case style != canvas.Plain:
			area.Put(x, 1, style, "•")
		case x >= left && x <= right:
			style = canvas.Line
		default:
			style = canvas.Border
		}
		area.Put(x, 0, style, string(level))
	}
	y := min(1, c.H-1)
	c.Put(gutter+left-1, y, canvas.Accent, "[")
	c.Put(min(c.W-1, gutter+right+1), y, canvas.Accent, "]")
}
