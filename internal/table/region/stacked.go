package region

import (
	"context"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A section is a header and the rows below it, which may be a table, a page of one, or metadata.
type section struct {
	start       int // of its heading, if it has one
	heading     string
	header      grid.Line
	first, last grid.Line // of its rows
	rows        int
}

// stacked returns the tables that stand one below the other.
func (c cutter) stacked(ctx context.Context, lines int) []Region {
	const mostTables = 200 // more are the pages of a report
	sections := c.sections(ctx, lines)
	regions := []Region{{Grid: c.Grid, Span: c.Rows()}}
	var before *section
	for i, s := range sections {
		if before != nil && c.isAnotherTable(*before, s) {
			regions[len(regions)-1].Span.To = s.start
			regions = append(regions, Region{c.Grid, grid.Span{From: s.header.From, To: len(c.Text)}, s.heading})
		}
		if s.rows >= 2 {
			before = &sections[i]
		}
	}
	if len(regions) > mostTables {
		return []Region{{Grid: c.Grid, Span: c.Rows()}}
	}
	return regions
}

// sections looks closely only at the lines after a break, and at those that repeat the last header.
func (c cutter) sections(ctx context.Context, lines int) (all []section) {
	var above grid.Line // the last line with content
	s, isAfterBreak := &section{}, true
	for l := range c.Lines(ctx, c.Rows()) {
		lines--
		if lines < 0 {
			break
		}
		if !l.HasContent() {
			isAfterBreak = isAfterBreak || l.IsBlank()
			continue
		}
		isInProse := isAfterBreak || s.rows == 0 || c.isOneCell(above)
		switch {
		case (isInProse || l.Text == s.header.Text) && c.isHeader(l):
			all = append(all, section{start: l.From, header: l})
			s = &all[len(all)-1]
			if above.Text != "" && c.isHeading(above) {
				s.start, s.heading = above.From, strings.Trim(above.Text, string(c.Delimiter)+`" `)
			} else if !isAfterBreak {
				s.start = -1
			}
			isAfterBreak = false
		case isAfterBreak && !c.hasNumbers(c.cells(l)), c.isOneCell(l):
		default:
			s.rows++
			if s.rows == 1 {
				s.first = l
			}
			s.last, isAfterBreak = l, false
		}
		above = l
	}
	return all
}

func (c cutter) isOneCell(l grid.Line) bool {
	end := len(l.Text)
	for end > 0 && l.Text[end-1] == byte(c.Delimiter) {
		end--
	}
	return c.Delimiter != ' ' && strings.IndexByte(l.Text[:end], byte(c.Delimiter)) < 0
}

func (c cutter) isHeading(l grid.Line) bool {
	cells := c.cells(l)
	return (c.isOneCell(l) || c.Delimiter == ' ') && c.missing.KindOf(cells[0]) == cell.Word &&
		2*c.count(cells, cell.Number) < len(cells)
}

// isHeader recognises names, with a row of as many cells right below.
func (c cutter) isHeader(l grid.Line) bool {
	if l.To == len(c.Text) || c.isOneCell(l) {
		return false
	}
	cells, below := c.cells(l), c.cells(c.LineAt(l.To))
	return len(cells) == len(below) && !c.hasNumbers(cells) && c.hasNumbers(below) &&
		c.count(cells, cell.Word) >= max(1, grid.Filled(below)-1) && c.count(cells, cell.Word) > c.count(below, cell.Word)
}

func (c cutter) isAnotherTable(before, s section) bool {
	const fewestRows = 3 // that tell a table of another kind from a block of metadata or of totals
	if s.start < 0 || s.rows == 0 {
		return false
	}
	if s.header.Text != before.header.Text {
		// Metadata has names down its side. Above or below a table of times, that is what such a block is.
		isNamed := func(s section) bool { return c.missing.KindOf(c.cells(s.first)[0]) == cell.Word }
		return min(before.rows, s.rows) >= fewestRows && (isNamed(s) || !isNamed(before))
	}
	// With no heading to name it by, a block that has a key is left to be split by that.
	return (s.heading != "" || c.count(c.cells(s.first), cell.Word) == 0) && c.restarts(before, s)
}

// restarts reports whether time starts again in a section. The pages of a report follow on, in either direction.
func (c cutter) restarts(before, s section) bool {
	index := max(0, slices.IndexFunc(c.cells(s.first), func(text string) bool { return c.missing.KindOf(text) == cell.Date }))
	name := grid.At(c.cells(s.header), index)
	for _, order := range []cell.DateOrder{cell.DayFirst, cell.MonthFirst} {
		var times []float64
		for _, l := range []grid.Line{before.first, before.last, s.first} {
			text := grid.At(c.cells(l), index)
			if stamp, isDate := cell.ParseStamp(text); isDate {
				times = append(times, float64(stamp.In(order).Time().Unix()))
			} else if number, isNumber := cell.ParseNumber(text, cell.DecimalPoint); isNumber {
				times = append(times, number)
			} else if month := cell.MonthNamed(text); month > 0 {
				times = append(times, float64(month))
			}
		}
		isTime := name == "" || vocabulary.Read(name).IsTime() || c.missing.KindOf(c.cells(s.first)[index]) == cell.Date
		if len(times) < 3 || stats.TrendOf(times).Against() == 0 || !isTime && times[2] != times[0] {
			return false
		}
	}
	return true
}
