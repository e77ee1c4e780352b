package frame

import (
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A survey is a rough idea of the columns, which is enough to tell rows from the lines around them.
type survey struct {
	*grid.Grid
	span    grid.Span
	missing cell.MissingWords
	lines   []grid.Line
	kinds   []cell.Kind // Number or Date only where most cells are
}

// surveyOf judges by the lines of the width that holds the most values.
func surveyOf(g *grid.Grid, span grid.Span, missing cell.MissingWords) survey {
	const enough = 100 // lines
	s := survey{Grid: g, span: span, missing: missing}
	s.lines, _ = g.Sample(span)
	s.kinds = s.kindsIn(len(s.lines)/enough + 1)
	if len(s.lines) >= enough && !slices.Contains(s.kinds, cell.Number) {
		s.kinds = s.kindsIn(1)
	}
	return s
}

func (s survey) kindsIn(stride int) []cell.Kind {
	rows, values, width := map[int][][]cell.Kind{}, map[int]int{}, 0
	for i := len(s.lines) - 1; i >= 0; i -= stride {
		cells := s.cells(s.lines[i])
		kinds := make([]cell.Kind, len(cells))
		for j, text := range cells {
			kinds[j] = s.kindOf(text)
		}
		if count := stats.Count(kinds, isValue); count > 0 {
			rows[len(cells)], values[len(cells)] = append(rows[len(cells)], kinds), values[len(cells)]+count
		}
		if values[len(cells)] > values[width] {
			width = len(cells)
		}
	}
	kinds := make([]cell.Kind, width)
	for i := range kinds {
		var counts [cell.Word + 1]int
		for _, row := range rows[width] {
			counts[row[i]]++
		}
		switch {
		case counts[cell.Date] > counts[cell.Number] && 2*counts[cell.Date] >= len(rows[width]) && (counts[cell.Date] > 1 || i == 0):
			kinds[i] = cell.Date
		case counts[cell.Number] > 0 && counts[cell.Number] >= counts[cell.Word]:
			kinds[i] = cell.Number
		case counts[cell.Missing] < len(rows[width]):
			kinds[i] = cell.Word
		}
	}
	return kinds
}

func isValue(kind cell.Kind) bool { return kind == cell.Number || kind == cell.Date }

func (s survey) width() int { return len(s.kinds) }

func (s survey) cells(l grid.Line) []string { return s.Delimiter.Split(nil, l.Text) }

// kindOf takes a number with a unit for a number.
func (s survey) kindOf(text string) cell.Kind {
	kind := s.missing.KindOf(text)
	if number, unit := cell.CutUnit(text); kind == cell.Word && unit != "" && s.missing.KindOf(number) == cell.Number {
		return cell.Number
	}
	return kind
}

// A fit says how well a line agrees with the columns.
type fit struct {
	grid.Line
	cells          []string
	numbers, dates int   // that stand where they belong
	clashes        []int // the columns where a value belongs, and something else stands
	isComplete     bool  // it has a cell for each column
}

// MATLAB prints a common factor above a matrix.
var scaleLine = lazy.Regexp(`^\s*1\.0e[-+]\d+ \*$`)

func isScaleLine(l grid.Line) bool {
	return strings.HasSuffix(l.Text, " *") && scaleLine().MatchString(l.Text)
}

func (s survey) fitOf(l grid.Line) fit {
	f := fit{Line: l, cells: s.cells(l)}
	if isScaleLine(l) {
		return fit{Line: l, cells: f.cells, clashes: []int{0}}
	}
	f.isComplete = len(f.cells) >= s.width()
	for i, wanted := range s.kinds[:min(len(f.cells), s.width())] {
		if !isValue(wanted) {
			continue
		}
		switch kind := s.kindOf(f.cells[i]); {
		case kind == cell.Missing:
		case kind != wanted:
			f.clashes = append(f.clashes, i)
		case kind == cell.Number:
			f.numbers++
		default:
			f.dates++
		}
	}
	if f.numbers == 0 && f.clashes != nil && (s.kinds[0] != cell.Date || f.startsAmiss()) {
		f.dates = 0 // among names, "Mar24" is one too
	}
	return f
}

func (f fit) agrees() int { return f.numbers + f.dates }

func (f fit) isFlawless() bool { return f.isComplete && f.agrees() > 0 && f.clashes == nil }

func (f fit) startsAmiss() bool { return f.clashes != nil && f.clashes[0] == 0 }

// isFamiliar reports whether a line's words among numbers are a way of saying "no reading" that other rows have too.
func (s survey) isFamiliar(f fit, rows grid.Span) bool {
	return f.clashes != nil && len(f.clashes) < s.width() && f.isComplete && stats.All(f.clashes, func(i int) bool {
		return slices.ContainsFunc(s.lines, func(l grid.Line) bool {
			return l.From >= rows.From && l.From < rows.To && strings.Contains(l.Text, f.cells[i]) &&
				strings.TrimPrefix(l.Text, grid.ByteOrderMark) != f.Text && grid.At(s.cells(l), i) == f.cells[i]
		})
	})
}

// isTotalAmongValues recognises "Total" or a pivot table's "2021 Total" in place of a row's date or number.
func isTotalAmongValues(cells []string, kinds []cell.Kind) bool {
	i := slices.IndexFunc(cells, func(text string) bool { return text != "" })
	if i < 0 || i >= len(kinds) || !isValue(kinds[0]) && !isValue(kinds[i]) || cells[i][0] <= '9' && !strings.Contains(cells[i], " ") {
		return false
	}
	name := vocabulary.Read(cells[i])
	return name.Is(vocabulary.Total|vocabulary.Statistic) ||
		isValue(kinds[i]) && (name.StartsWith(vocabulary.Total) || name.EndsWith(vocabulary.Total))
}
