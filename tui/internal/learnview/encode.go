package learnview

import (
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// kin lists FCT, NR and NO at the q of the filter in use, as far as they exist and the motif has room for them.
func kin(inUse oppm.Filter, length int) []oppm.Filter {
	const qBesideFCT = 3 // the least at which NO's comparisons look like a triangle
	q := inUse.Q()
	if inUse == oppm.FCT {
		q = min(qBesideFCT, length-1)
	}
	filters := []oppm.Filter{oppm.FCT}
	for _, family := range []explain.Family{explain.Ranking, explain.Ordering} {
		if filter := family.Filter(q); q > 1 && filter.Q() == q {
			filters = append(filters, filter)
		}
	}
	return filters
}

// drawEncode has all the codes of the motif and the window above, and below takes one of each filter's apart.
func (v *View) drawEncode(c canvas.Canvas, l lesson) canvas.Canvas {
	inUse := l.motif.Options.Filter
	v.offset = min(v.offset, len(l.window.Codes)-1)
	filters := kin(inUse, len(l.motif.Values))
	sides, triangles := v.codeTables(l, filters), v.triangles(c, l, filters)
	triangleRows := 1 + triangles[len(triangles)-1].height()
	rule, verdict, contrast := explain.Rule(inUse), encodeVerdict(l), explain.Contrast(filters, l.motif.Sequence, l.window.Sequence)

	// What is optional gets its rows in the order of its use.
	spare := budget(c.H - sides.height() - triangleRows - len(c.Lines(verdict)))
	if spare < 0 { // the offsets go
		sides.motif.rows, sides.window.rows, spare = sides.motif.rows[1:], sides.window.rows[1:], spare+1
	}
	sides.isStacked = !sides.fitsBeside(c, inUse.Q()+1) && spare.take(sides.height()) > 0
	showsContrast := contrast != "" && spare.take(len(c.Lines(contrast))) > 0
	legendRows, ruleRows := spare.take(1), spare.take(len(c.Lines(rule)))
	gapAbove, gapBelow, gapAfterRule := spare.take(1), spare.take(1), spare.take(min(1, ruleRows))
	plotRows := sides.plotRows(int(spare), max(minPlotRows+2, (int(spare)-contextRows)*2/3))

	next := func(rows int) (part canvas.Canvas) {
		part, c = c.SplitRows(rows)
		return part
	}
	next(ruleRows+gapAfterRule).Paragraph(canvas.Muted, rule)
	sides.draw(next(sides.height() + plotRows))
	next(gapAbove)
	drawTriangles(next(triangleRows), triangles, inUse)
	drawLegend(next(legendRows), triangles)
	c = c.Below(gapBelow).Paragraph(outcomeStyle(l.window), verdict)
	if showsContrast {
		return c.Paragraph(canvas.Plain, contrast)
	}
	return c
}

// A budget is rows that have yet to be given out.
type budget int

// take returns all the rows that are asked for, or none.
func (b *budget) take(rows int) int {
	if rows > int(*b) {
		return 0
	}
	*b -= budget(rows)
	return rows
}

// codeTables has a row of codes for each filter. The window's say whether that filter passes it.
func (v *View) codeTables(l lesson, filters []oppm.Filter) pair {
	motif, window := l.sides()
	motif.rows, window.rows = []row{offsetRow(len(motif.Values))}, []row{offsetRow(len(motif.Values))}
	cellWidth := widget.Widest(motif.Words, window.Words)
	for _, filter := range filters {
		wanted, own := motif.Under(filter).Codes, window.Under(filter).Codes
		motif.rows = append(motif.rows, codeRow(explain.Name(filter), wanted, wanted, v.offset))
		window.rows = append(window.rows, codeRow(explain.Name(filter)+" "+tick(slices.Equal(own, wanted)), own, wanted, v.offset))
		cellWidth = max(cellWidth, codeWidth(filter))
	}
	return pair{motif: motif, window: window, cellWidth: cellWidth, focus: focus{v.offset, l.motif.Options.Filter.Q() + 1}}
}

func tick(isGood bool) string {
	if isGood {
		return "✓"
	}
	return "✗"
}

// codeWidth has room for a filter's largest code, and a mark.
func codeWidth(filter oppm.Filter) int { return len(strconv.Itoa(1<<len(filter.Comparisons())-1)) + 1 }

func codeRow(name string, own, wanted []oppm.Code, chosen int) row {
	return row{name, len(own), func(i int) (string, canvas.Style) {
		switch text := strconv.Itoa(int(own[i])); {
		case own[i] != wanted[i]:
			return text + "≠", canvas.Differs
		case i == chosen:
			return text, canvas.Accent
		default:
			return text, canvas.Plain
		}
	}}
}

// triangles takes apart the window's codes at the offset. If they don't fit side by side, only that of the filter in use is left.
func (v *View) triangles(c canvas.Canvas, l lesson, filters []oppm.Filter) []triangle {
	var all []triangle
	before := oppm.NoFilter
	for _, filter := range filters {
		if own := l.window.Under(filter).Codes; v.offset < len(own) {
			all = append(all, triangle{
				filter: filter, code: own[v.offset], wrongBits: own[v.offset] ^ l.motif.Under(filter).Codes[v.offset],
				words: l.window.Words[v.offset:], wordWidth: widget.Widest(l.window.Words), beyond: before,
			})
			before = filter
		}
	}
	if !fit(c, all) {
		all = slices.DeleteFunc(all, func(t triangle) bool { return t.filter != l.motif.Options.Filter })
		all[0].beyond = oppm.NoFilter
		fit(c, all)
	}
	return all
}

func drawTriangles(c canvas.Canvas, triangles []triangle, inUse oppm.Filter) {
	spare := c.W
	for _, t := range triangles {
		spare -= t.width(c) + panelMargins
	}
	for i, t := range triangles {
		share := max(0, spare) / (len(triangles) - i)
		var panel canvas.Canvas
		panel, c = c.SplitColumns(t.width(c) + panelMargins + share)
		spare -= share
		style := canvas.Plain
		if t.filter == inUse {
			style = canvas.Accent
		}
		t.draw(panel.Panel(false, explain.Name(t.filter), explain.FullName(t.filter)), style)
	}
}

func drawLegend(c canvas.Canvas, triangles []triangle) {
	x := 2
	if len(triangles) > 1 {
		x = c.Text(c.Text(x, 0, canvas.Motif, "+ "), 0, canvas.Muted, "the filter to the left lacks this") + 3
	}
	if slices.ContainsFunc(triangles, func(t triangle) bool { return t.wrongBits != 0 }) {
		c.Text(c.Text(x, 0, canvas.FalsePositive, "≠ "), 0, canvas.Muted, "the motif differs")
	}
}

func encodeVerdict(l lesson) string {
	name := explain.Name(l.motif.Options.Filter)
	switch {
	case slices.Equal(l.window.Codes, l.motif.Codes):
		return "All " + name + " codes agree, so the window is a candidate. It proves a " + l.window.Outcome() + "."
	case l.window.Candidate:
		return "An " + name + " code differs, but with mismatches one whole piece makes a candidate."
	}
	return "An " + name + " code differs, so the window is no candidate."
}
