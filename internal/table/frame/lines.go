package frame

import (
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// Lines frame a table in which each line is a series, and may be of any length.
type Lines struct {
	Header    []string // nil for none
	Rows      []Row
	Delimiter grid.Delimiter
	Missing   cell.MissingWords
	Notices   notice.List
}

// A Row is a line that is a series.
type Row struct {
	grid.Line
	NameCells int // before its values
}

// IsOneLine reports whether a span's only content is one line, which can only be one series.
func IsOneLine(ctx context.Context, g *grid.Grid, span grid.Span) bool {
	count := 0
	for range g.Places(ctx, span) {
		count++
		if count > 1 {
			return false
		}
	}
	return true
}

// FindLines takes the last line above the numbers for the header.
func FindLines(ctx context.Context, g *grid.Grid, span grid.Span, o option.Options) Lines {
	lines := Lines{Delimiter: g.Delimiter, Missing: cell.NewMissingWords(o.Missing)}
	isNumber := func(text string) bool { return lines.Missing.KindOf(text) == cell.Number }
	start := span.From
	if o.Header != nil {
		start = g.SkipLines(*o.Header)
	} else if s := surveyOf(g, span, lines.Missing); o.Rows && s.width() > 0 && s.isNumberedHeader(s.fitOf(s.lines[0]), nil) {
		start = s.lines[0].To
	}
	var skipped notice.Tally
	var cells []string
	usual, counts := 0, map[int]int{}
	for at := range g.Places(ctx, span) {
		l := g.LineAt(at)
		cells = g.Delimiter.Split(cells[:0], l.Text)
		first := slices.IndexFunc(cells, func(text string) bool { return text != "" && lines.Missing.KindOf(text) <= cell.Number })
		nameCells, hasNumbers := grid.Filled(cells[:max(0, first)]), slices.ContainsFunc(cells, isNumber)
		switch {
		case at < start || o.Header == nil && lines.Rows == nil && len(cells) > 1 && !hasNumbers:
			lines.Header = slices.Clone(cells)
		case !hasNumbers || !o.Rows && stats.Count(cells[:min(len(cells), 1000)], isNumber) <= nameCells: // a sentence
			skipped.Add(at, l.Text)
		default:
			lines.Rows = append(lines.Rows, Row{l, nameCells})
			counts[nameCells]++
			if counts[nameCells] > counts[usual] || counts[nameCells] == counts[usual] && nameCells < usual {
				usual = nameCells
			}
		}
	}
	// All rows' values start in the same cell, so that a stray word can't shift one. Between spaces, a name may have any number of words.
	for i := 0; i < len(lines.Rows) && g.Delimiter != ' '; i++ {
		lines.Rows[i].NameCells = usual
	}
	lines.Notices = notice.SkippedWithin.At(skipped)
	return lines
}
