package learnview

import (
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
)

// contextRows is the least in which a chart says anything.
const contextRows = 7

// drawContext shows the window in its series, in whatever rows are left.
func (v *View) drawContext(c canvas.Canvas, l *lesson) {
	if c.H < contextRows {
		return
	}
	c = c.Below(1)
	ch, start := v.chart, v.start()
	ch.SetWidth(c.W)
	ch.Magnify(max(3, min(8, ch.Width()/(2*v.Search.Length())))) // fewer values leave more rows for each
	ch.Show(start, v.Search.Length())
	style, pins := canvas.Strong, []chart.Pin{{Position: start, Style: canvas.Accent, Glyph: "●"}}
	if l != nil {
		style = outcomeStyle(l.window)
		if v.step == verifyStep && l.window.Conflict != nil {
			for _, offset := range []int{l.window.Conflict.A, l.window.Conflict.B} {
				pins = append(pins, chart.Pin{Position: start + offset, Style: canvas.Differs, Glyph: "≠"})
			}
		}
	}
	plot, rest := c.SplitRows(c.H - 2)
	ch.Draw(plot, []chart.Layer{chart.Span(style, start, v.Search.Length())}, pins)
	v.drawBracket(ch.Area(rest), 0, style, start)
	ch.DrawPlaces(rest.Below(1), start)
}

func (v *View) drawBracket(c canvas.Canvas, y int, style canvas.Style, start int) {
	left, right := max(0, v.chart.Column(start)-1), v.chart.Column(start+v.Search.Length()-1)+1
	c.Fill(left, right, y, style, "─")
	c.Put(left, y, style, "[")
	c.Put(right, y, style, "]")
}
