package alignview

import (
	"math"
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/similar/curve"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
)

// DrawCurve lays the motif over a stretch, scaled and warped as the search did it. Below, a ruler
// cuts the motif into equal parts, and says how much longer or shorter each is in the stretch.
func DrawCurve(c canvas.Canvas, w *search.Warp, proportions string, place func(offset int) string) {
	plot, rest := c.SplitRows(c.H - 3)
	width := c.W - chart.FigureGutter - 1
	if width < 2 {
		return
	}
	last := float64(w.Length - 1)
	column := func(offset float64) int { return int(math.Round(offset / last * float64(width-1))) }
	own, motif := make([]float64, width), make([]float64, width)
	for x := range width {
		from, to := (float64(x)-0.5)*last/float64(width-1), (float64(x)+0.5)*last/float64(width-1)
		own[x] = chart.Sample(w.Values, from, to)
		motif[x] = w.OverStretch(chart.Sample(w.Shape, inMotif(w.Path, from), inMotif(w.Path, to)))
	}
	const narrowestPart = 9 // columns
	parts := max(1, width/narrowestPart)
	if len(w.Shape)-1 <= parts*3/2 {
		parts = len(w.Shape) - 1 // a sketch, whose every value is shown
	}
	partLength := float64(len(w.Shape)-1) / float64(parts)
	cuts, beads := make([]float64, parts+1), slices.Repeat([]float64{math.NaN()}, width)
	for k := range cuts {
		cuts[k] = InStretch(w.Path, float64(k)*partLength)
		beads[column(cuts[k])] = motif[column(cuts[k])]
	}
	chart.Figure{Spacing: 1, HasAxis: true, Curves: []chart.Curve{
		{Values: motif, Style: canvas.Motif, Dotted: true},
		{Values: own, Style: canvas.Match},
		{Values: beads, Style: canvas.Motif, Dot: "◆", Bare: true},
	}}.Draw(plot)

	rest.TextTo(chart.FigureGutter-1, 0, canvas.Muted, "stretch")
	_, axis := rest.SplitColumns(chart.FigureGutter)
	axis.Fill(0, width, 0, canvas.Border, "─")
	for k, cut := range cuts {
		axis.Put(column(cut), 0, canvas.Motif, "◆")
		if k == 0 {
			continue
		}
		ratio := (cut - cuts[k-1]) / partLength
		text, style := "×"+display.Number(display.Round(ratio, 2)), canvas.Muted
		if even := last / float64(len(w.Shape)-1); math.Abs(ratio/even-1) > 0.15 {
			style = canvas.Strong
		}
		if left, right := column(cuts[k-1]), column(cut); right-left > axis.Width(text) {
			axis.Text((left+right+1-axis.Width(text))/2, 0, style, text)
		}
	}
	axis.Text(0, 1, canvas.Muted, place(0))
	axis.TextTo(width, 1, canvas.Muted, place(w.Length-1))
	x := rest.Text(0, 2, canvas.Motif, "◆·· motif")
	x = rest.Text(x+2, 2, canvas.Match, "── match")
	rest.Text(x+2, 2, canvas.Plain, proportions)
}

func inMotif(path []curve.Step, offset float64) float64 {
	return along(path, offset, func(s curve.Step) (from, to float64) { return s.Stretch, s.Motif })
}

// InStretch returns the offset in the stretch that a position of the motif is paired with.
func InStretch(path []curve.Step, position float64) float64 {
	return along(path, position, func(s curve.Step) (from, to float64) { return s.Motif, s.Stretch })
}

// along follows a path from one of its sides to the other, in a straight line between its steps.
func along(path []curve.Step, position float64, sides func(curve.Step) (from, to float64)) float64 {
	const slack = 1e-9
	next := sort.Search(len(path), func(i int) bool { from, _ := sides(path[i]); return from > position+slack })
	if position <= 0 || next == 0 {
		return 0
	}
	from, to := sides(path[next-1])
	if next == len(path) {
		return to
	}
	nextFrom, nextTo := sides(path[next])
	return to + (nextTo-to)*max(0, position-from)/(nextFrom-from)
}
