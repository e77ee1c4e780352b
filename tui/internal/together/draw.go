package together

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
)

// Draw shows the spread as two bands, the middle as a line, and the motif dotted. The noun is what a match is called.
func (b Bundle) Draw(c canvas.Canvas, noun string) {
	plot, rest := c.SplitRows(c.H - 2)
	width := c.W - chart.FigureGutter - 1
	if width < 2 || b.Count == 0 {
		c.Paragraph(canvas.Muted, "There is no other "+noun+" to lay over it.")
		return
	}
	across := func(points []float64) []float64 { return b.across(points, width) }
	figure := chart.Figure{
		Spacing: 1, HasAxis: true,
		Bands: []chart.Band{
			{Low: across(b.Low), High: across(b.High), Style: canvas.Border, Glyph: "╎"},
			{Low: across(b.Lower), High: across(b.Upper), Style: canvas.Line, Glyph: "░"},
		},
		Curves: []chart.Curve{{Values: across(b.Motif), Style: canvas.Motif, Dotted: true}, {Values: across(b.Middle), Style: canvas.Match}},
	}
	if b.IsMusic {
		figure.Label = func(pitch float64) string { return music.Key{}.Spell(int(math.Round(pitch))) }
	}
	figure.Draw(plot)
	_, axis := rest.SplitColumns(chart.FigureGutter)
	b.drawAxis(axis, width, noun)
	x := rest.Text(0, 1, canvas.Motif, "·· motif")
	x = rest.Text(x+2, 1, canvas.Match, "── middle")
	x = rest.Text(x+2, 1, canvas.Line, "░ half of them")
	x = rest.Text(x+2, 1, canvas.Muted, "╎ eight in ten")
	if !b.IsMusic {
		rest.Text(x+2, 1, canvas.Plain, "It is no forecast.")
	}
}

// across gives each column a value. A note holds its pitch until the next.
func (b Bundle) across(points []float64, width int) []float64 {
	values := make([]float64, width)
	step := float64(len(points)-1) / float64(width-1)
	for x := range values {
		at := float64(x) * step
		i := min(int(at), len(points)-2)
		switch share := at - float64(i); {
		case b.IsMusic:
			values[x] = points[x*len(points)/width]
		case step > 1 && !math.IsNaN(points[i]+points[i+1]):
			values[x] = chart.Sample(points, at-step/2, at+step/2)
		default:
			values[x] = points[i]*(1-share) + points[i+1]*share
		}
	}
	return values
}

func (b Bundle) drawAxis(c canvas.Canvas, width int, noun string) {
	part := func(from, to int, style canvas.Style, glyph, name string) {
		c.Fill(from, to, 0, style, glyph)
		c.Text(max(from, (from+to-len(name)-2)/2), 0, style, " "+name+" ")
	}
	if b.IsMusic {
		part(0, width, canvas.Border, "─", "the motif's "+display.Plural(len(b.Motif), "note"))
		return
	}
	margin := b.Margin * (width - 1) / (len(b.Motif) - 1)
	part(0, margin, canvas.Muted, "─", "before")
	part(margin, width-margin, canvas.Motif, "═", noun)
	part(width-margin, width, canvas.Muted, "─", "after")
}
