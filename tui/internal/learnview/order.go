package learnview

import (
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

const orderText = "Only order counts. A rank is a value's place when sorted, the order lists the offsets from lowest " +
	"value to highest, and equal says which neighbours in that list tie."

func (v *View) drawOrder(c canvas.Canvas, l lesson) canvas.Canvas {
	const tableRows = 7 // with the heading and the verdict
	c = introduce(c, tableRows+3, orderText)
	plotRows := min(c.H-tableRows, 9)
	if spare := c.H - tableRows - contextRows; spare >= 7 {
		plotRows = min(14, 4+spare/2)
	}
	sides, rest := c.SplitRows(tableRows - 1 + plotRows)
	left, right := sides.SplitColumns(sides.W / 2)
	cellWidth := max(widget.Widest(l.motif.Words, l.window.Words), len(strconv.Itoa(v.Search.Length())))
	v.drawSide(left.Sub(0, 0, left.W-1, left.H).Panel(false, "Motif", ""), l.motif.Sequence, l.motif.Sequence, cellWidth, canvas.Motif)
	v.drawSide(right.Panel(false, "Window", l.window.Outcome()), l.window.Sequence, l.motif.Sequence, cellWidth, outcomeStyle(l.window))

	return rest.Paragraph(outcomeStyle(l.window), orderVerdict(l))
}

func orderVerdict(l lesson) string {
	sameOrder := slices.Equal(l.motif.Order, l.window.Order)
	switch sameShape := sameOrder && slices.Equal(l.motif.Equal, l.window.Equal); {
	case sameShape && l.window.Match:
		return "Order and ties agree: the window has the motif's shape."
	case sameShape:
		return "Order and ties agree, but the " + l.motif.Options.Verifier.String() + " verifier wants more."
	case len(l.window.Mismatched) > 0:
		return "The shapes differ, but within the mismatches allowed."
	case l.window.Match:
		return "The shapes differ, but the contour is all that is asked for."
	case sameOrder:
		return "The orders agree but the ties don't, so the shapes differ."
	}
	return "The orders differ, so the shapes do."
}

func (v *View) drawSide(c canvas.Canvas, s, motif explain.Sequence, cellWidth int, style canvas.Style) {
	plot, table := c.SplitRows(c.H - 5)
	m := len(s.Values)
	g := newGrid(table, m, cellWidth, v.offset)
	_, plot = plot.SplitColumns(nameWidth)
	chart.Figure{Spacing: g.spacing, Curves: []chart.Curve{{Values: s.Values[g.first:][:g.count], Style: style, Dot: "●"}}}.Draw(plot)

	numbers := func(own, wanted []int) func(int) (string, canvas.Style) {
		return func(i int) (string, canvas.Style) {
			return strconv.Itoa(own[i]), unless(own[i] == wanted[i], canvas.Plain)
		}
	}
	g.row(0, "value", m, func(i int) (string, canvas.Style) { return s.Words[i], style })
	g.row(1, "offset", m, func(i int) (string, canvas.Style) { return strconv.Itoa(i), canvas.Muted })
	g.row(2, "rank", m, numbers(s.Ranks, motif.Ranks))
	g.row(3, "order", m, numbers(s.Order, motif.Order))
	g.row(4, "equal", m-1, numbers(s.Equal, motif.Equal))
}
