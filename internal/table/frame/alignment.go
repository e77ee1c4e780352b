package frame

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// Spaces can't mark an empty cell, so a short row of a table that they delimit
// can be read only if the table is lined up, and its cells show where they belong.

func cellSpans(text string) (spans []grid.Span) {
	for i := range len(text) {
		switch {
		case text[i] == ' ' || text[i] == '\t':
		case len(spans) > 0 && spans[len(spans)-1].To == i:
			spans[len(spans)-1].To++
		default:
			spans = append(spans, grid.Span{From: i, To: i + 1})
		}
	}
	return spans
}

// alignmentOf finds the stretch of a line that each column keeps to, if they all do.
func alignmentOf(lines []grid.Line, width int) (columns []grid.Span) {
	isPadded := false
	for _, l := range lines {
		spans := cellSpans(l.Text)
		if len(spans) != width {
			continue
		}
		if columns == nil {
			columns = spans
		}
		for i, s := range spans {
			columns[i] = grid.Span{From: min(s.From, columns[i].From), To: max(s.To, columns[i].To)}
			if i > 0 && columns[i].From <= columns[i-1].To {
				return nil
			}
			isPadded = isPadded || i > 0 && s.From > spans[i-1].To+1
		}
	}
	if !isPadded {
		return nil
	}
	return columns
}

// alignedCells puts each cell of a short row in the column that it stands under. It returns nil if it can't.
func alignedCells(text string, columns []grid.Span) []string {
	cells, next := make([]string, len(columns)), 0
	for _, s := range cellSpans(text) {
		i := slices.IndexFunc(columns[next:], func(column grid.Span) bool { return s.From < column.To && column.From < s.To })
		if i < 0 {
			return nil
		}
		cells[next+i] = text[s.From:s.To]
		next += i + 1
	}
	return cells
}
