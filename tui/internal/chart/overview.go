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

// DrawOverview draws the whole series as a strip.
func (ch *Chart) DrawOverview(c canvas.Canvas, layers []Layer) {
	all := ch.extremes.Between(0, ch.length)
	first, last := ch.Visible()
	DrawStrip(c, ch.gutter, first*ch.width/ch.length, (last*ch.width-1)/ch.length, func(x int) (level rune, style canvas.Style) {
		from := ch.OverviewPosition(x)
		to := max(from+1, (x+1)*ch.length/ch.width)
		if i := slices.IndexFunc(layers, func(layer Layer) bool { return layer.Covers(from, to) }); i >= 0 {
			style = layers[i].Style
		}
		if b := ch.extremes.Between(from, to); !b.IsEmpty() {
			return display.Level(b.High, all.Low, all.High), style
		}
		return ' ', style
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
