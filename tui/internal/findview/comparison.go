package findview

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/findings"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/together"
)

// A Comparison lays a theme or a shape under all its occurrences, and an unusual stretch over what is most like it.
type Comparison struct {
	of     *findings.Place // the first of the finding that was bundled
	bundle together.Bundle
}

// Draw fills a panel.
func (v *Comparison) Draw(c canvas.Canvas, boxed bool, s *series.Series, f findings.Finding) {
	if f.Unusual != nil {
		drawUnusual(c.Panel(boxed, "The stretch over what is most like it", f.Unusual.Reason.String()), s, *f.Unusual)
		return
	}
	if v.of != &f.Places[0] {
		v.of, v.bundle = &f.Places[0], bundle(s, f)
	}
	note := display.Plural(v.bundle.Count, "occurrence")
	if v.bundle.Count < len(f.Places) {
		note = display.Count(v.bundle.Count) + " of " + display.Plural(len(f.Places), "occurrence")
	}
	v.bundle.Draw(c.Panel(boxed, "Every "+f.Name+" together", note), "occurrence")
}

func bundle(s *series.Series, f findings.Finding) together.Bundle {
	if f.Theme != nil {
		isTurned := func(m search.Match) bool { return m.Form != search.Original }
		return together.Melodies(f.Values, slices.DeleteFunc(slices.Clone(f.Theme.Occurrences), isTurned))
	}
	var stretches []together.Stretch
	for i := 0; i < len(f.Places); i += 1 + (len(f.Places)-1)/together.Most {
		stretches = append(stretches, together.Stretch{Values: s.Values, Start: f.Places[i].Start, Length: f.Places[i].Length})
	}
	return together.Curves(f.Values, stretches)
}

// drawUnusual keeps both on the series' own scale, as size or level may be what is odd. A little of what is around them shows too.
func drawUnusual(c canvas.Canvas, s *series.Series, u unusual.Stretch) {
	plot, rest := c.SplitRows(c.H - 2)
	width := c.W - chart.FigureGutter - 1
	if width < 2 || u.Nearest < 0 {
		c.Paragraph(canvas.Muted, "No other stretch has been found to lay it over.")
		return
	}
	margin := min(u.Length/2, u.Start, u.Nearest, len(s.Values)-u.Length-max(u.Start, u.Nearest))
	step := float64(u.Length+2*margin-1) / float64(width-1)
	across := func(start int) []float64 {
		values, columns := s.Values[start-margin:start+u.Length+margin], make([]float64, width)
		for x := range columns {
			columns[x] = chart.Sample(values, (float64(x)-0.5)*step, (float64(x)+0.5)*step)
		}
		return columns
	}
	chart.Figure{Spacing: 1, HasAxis: true, Curves: []chart.Curve{
		{Values: across(u.Nearest), Style: canvas.Match, Dotted: true}, {Values: across(u.Start), Style: canvas.Problem},
	}}.Draw(plot)
	_, axis := rest.SplitColumns(chart.FigureGutter)
	left := int(float64(margin) / step)
	axis.Fill(0, width, 0, canvas.Border, "─")
	axis.Fill(left, width-left, 0, canvas.Problem, "━")
	x := rest.Text(0, 1, canvas.Problem, "── at "+naming.Place(s, u.Start))
	x = rest.Text(x+2, 1, canvas.Match, "·· most like it, at "+naming.Place(s, u.Nearest))
	rest.Text(x+2, 1, canvas.Muted, s.SpellLength(u.Start, u.Length))
}
