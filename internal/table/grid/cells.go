package grid

import (
	"context"
	"strings"
)

// FromCells makes a grid of rows, or nil if they are all empty. As in a CSV file from a spreadsheet, every row that is not
// blank has the same width. Empty columns on the left are dropped, and so are most of a long run of them. It fails beyond limit bytes.
func FromCells(ctx context.Context, rows [][]string, limit int) (*Grid, error) {
	columns := keptColumns(rows)
	if columns == nil {
		return nil, nil
	}
	var text strings.Builder
	quoted := strings.NewReplacer(`"`, `""`, "\n", " ", "\r", " ", string(FoldedBreak), " ") // so that lines are numbered as the rows are
	for _, cells := range rows {
		if text.Len() > limit {
			return nil, ErrTooLarge
		} else if err := ctx.Err(); err != nil {
			return nil, err
		}
		for i := 0; i < len(columns) && Filled(cells) > 0; i++ {
			if i > 0 {
				text.WriteByte(',')
			}
			if cell := At(cells, columns[i]); strings.ContainsAny(cell, ",\"\r\n"+string(FoldedBreak)) {
				text.WriteString(`"` + quoted.Replace(cell) + `"`)
			} else {
				text.WriteString(cell)
			}
		}
		text.WriteByte('\n')
	}
	return &Grid{Text: text.String(), Delimiter: ','}, nil
}

func keptColumns(rows [][]string) (columns []int) {
	const mostEmpty = 16 // in a run; more only lead to some stray cell
	var isFilled []bool
	for _, cells := range rows {
		isFilled = append(isFilled, make([]bool, max(0, Filled(cells)-len(isFilled)))...)
		for i, cell := range cells[:Filled(cells)] {
			isFilled[i] = isFilled[i] || cell != ""
		}
	}
	empty := mostEmpty
	for i := range isFilled {
		empty++
		if isFilled[i] {
			empty = 0
		}
		if empty <= mostEmpty {
			columns = append(columns, i)
		}
	}
	return columns
}

// Cut returns the columns in [from, to) of a span as a grid of their own, whose lines keep their numbers.
func (g *Grid) Cut(ctx context.Context, s Span, from, to int) *Grid {
	var text strings.Builder
	text.WriteString(strings.Repeat("\n", g.LineNumber(s.From)-1))
	start, delimiter := text.Len(), byte(g.Delimiter)
	var cells []string
	for l := range g.Lines(ctx, s) {
		cells = g.Delimiter.SplitFirst(cells[:0], l.Text, to)
		for i := from; i < len(cells) && !l.IsComment; i++ {
			if i > from {
				text.WriteByte(delimiter)
			}
			cell := strings.ReplaceAll(cells[i], string(FoldedBreak), " ")
			if strings.IndexByte(cell, delimiter) >= 0 || strings.Contains(cell, `"`) {
				cell = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
			}
			text.WriteString(cell)
		}
		text.WriteString(strings.Repeat(string(FoldedBreak), strings.Count(l.Text, string(FoldedBreak))) + "\n")
	}
	return &Grid{Text: text.String(), Start: start, Delimiter: g.Delimiter, ColumnsBefore: g.ColumnsBefore + from}
}
