package learnview

import (
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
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
	cellWidth := max(widget.Widest(l.motif.Words, l.window.Words), len(strconv.Itoa(v.Search.Length())))
	motif, window := l.sides()
	motif.rows, window.rows = orderRows(motif.Sequence, motif.Sequence), orderRows(window.Sequence, motif.Sequence)
	pair{motif: motif, window: window, cellWidth: cellWidth, focus: focus{v.offset, 1}}.draw(sides)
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

func orderRows(s, motif explain.Sequence) []row {
	numbers := func(name string, own, wanted []int) row {
		return row{name, len(own), func(i int) (string, canvas.Style) {
			return strconv.Itoa(own[i]), unless(own[i] == wanted[i], canvas.Plain)
		}}
	}
	return []row{
		offsetRow(len(s.Values)),
		numbers("rank", s.Ranks, motif.Ranks), numbers("order", s.Order, motif.Order), numbers("equal", s.Equal, motif.Equal),
	}
}
