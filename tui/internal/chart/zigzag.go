package chart

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// visibleTurns includes the one beyond each edge.
func (ch *Chart) visibleTurns() []int {
	from, to := ch.Visible()
	first, _ := slices.BinarySearch(ch.turns, from)
	end, _ := slices.BinarySearch(ch.turns, to)
	return ch.turns[max(0, first-1):min(len(ch.turns), end+1)]
}

// showsZigzag reports whether there is one, with room for its turns.
func (ch *Chart) showsZigzag() bool {
	return ch.turns != nil && len(ch.visibleTurns()) <= ch.width*2/3+2
}

// SetTurns gives the chart a zigzag to draw, or none. A new one sets the zoom, round a position, to a few columns a turn.
func (ch *Chart) SetTurns(turns []int, around int) {
	const columnsPerTurn = 3
	isNew := len(turns) > 0 && (len(ch.turns) == 0 || &turns[0] != &ch.turns[0])
	ch.turns = turns
	if !isNew {
		return
	}
	for ch.Fit(); (len(ch.visibleTurns())-2)*columnsPerTurn > ch.width && ch.columns < widestPoint*ch.points; {
		ch.Zoom(true, around)
	}
}

// drawZigzag joins the turning points by straight lines.
func (ch *Chart) drawZigzag(c canvas.Canvas, styles []canvas.Style, s scale) {
	turns, values := ch.visibleTurns(), ch.Series.Values
	styleAt := func(x int) canvas.Style {
		if style := styles[max(0, min(x, len(styles)-1))]; style != canvas.Line {
			return style
		}
		return canvas.Plain
	}
	for k := 1; k < len(turns); k++ {
		left, right, from, to := ch.Column(turns[k-1]), ch.Column(turns[k]), values[turns[k-1]], values[turns[k]]
		if math.IsNaN(from) || math.IsNaN(to) {
			continue
		}
		glyph := "/"
		if to < from {
			glyph = `\`
		}
		rowAt := func(x float64) int {
			share := min(1, max(0, (x-float64(left))/float64(max(1, right-left))))
			return s.row(c, from*(1-share)+to*share)
		}
		isSteep := 2*math.Abs(s.level(to)-s.level(from)) >= float64(min(right, c.W)-max(0, left))
		for x := max(0, left); x <= min(right, c.W-1); x++ {
			enters, leaves := rowAt(float64(x)-0.5), rowAt(float64(x)+0.5)
			if !isSteep {
				c.Put(x, rowAt(float64(x)), styleAt(x), "•")
				continue
			}
			c.Put(x, max(enters, leaves), styleAt(x), glyph)
			for y := min(enters, leaves) + 1; y <= max(enters, leaves); y++ {
				c.Put(x, y, styleAt(x), glyph)
			}
		}
	}
	for _, turn := range turns {
		if x := ch.Column(turn); !math.IsNaN(values[turn]) {
			c.Put(x, s.row(c, values[turn]), styleAt(x), "◆")
		}
	}
}
