// Package alignview lays a match over the motif, and shows where they differ.
package alignview

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// margin is the columns that the names of the rows take.
const margin = len("* match ")

// DrawExact lays an exact match over the motif in its form, with the values of both below.
func DrawExact(c canvas.Canvas, m motif.Motif, match search.Match) {
	shown := max(2, min(len(m.Values), c.W-margin))
	figure := chart.Figure{Spacing: max(1, min(14, (c.W-margin)/shown)), Curves: []chart.Curve{
		{Values: fitTo(m, match)[:shown], Style: canvas.Motif, Dot: "◆", Nudge: -1, Dotted: true},
		{Values: match.Values[:shown], Style: canvas.Match, Dot: "●"},
	}}
	plot, legend := c.SplitRows(c.H - 2)
	_, plot = plot.SplitColumns(margin)
	figure.Draw(plot)
	legend.Text(0, 0, canvas.Motif, "◆ motif")
	legend.Text(0, 1, canvas.Match, "● match")
	rows := [][]string{display.Each(m.Words[:shown], widget.Word), display.Each(match.Words(shown), widget.Word)}
	// Where there is no room to name every value, every so many are, counting from the first that differs.
	every, first := (widget.Widest(rows...)+figure.Spacing)/figure.Spacing, 0
	if len(match.Mismatched) > 0 {
		first = match.Mismatched[0]
	}
	for y, words := range rows {
		for i := first % every; i < shown; i += every {
			style := [...]canvas.Style{canvas.Motif, canvas.Match}[y]
			if y == 1 && slices.Contains(match.Mismatched, i) {
				style = canvas.Differs
			}
			legend.Text(margin+max(0, figure.Column(i)-len(words[i])/2), y, style, words[i])
		}
	}
}

// fitTo moves the motif to where the match is: notes are transposed, and numbers scaled too.
func fitTo(m motif.Motif, match search.Match) []float64 {
	fitted := make([]float64, len(m.Values))
	low, high := slices.Min(m.Values), slices.Max(m.Values)
	bottom, top := slices.Min(match.Values), slices.Max(match.Values)
	anchor := 0
	for anchor < len(fitted)-1 && slices.Contains(match.Mismatched, anchor) {
		anchor++
	}
	for i, value := range m.Values {
		if m.Notation == motif.Notes && match.Series.Melody != nil {
			fitted[i] = value - m.Values[anchor] + match.Values[anchor]
		} else {
			share := display.Fraction(value, low, high)
			fitted[i] = bottom*(1-share) + top*share
		}
	}
	return fitted
}
