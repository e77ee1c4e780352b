package frame

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// firstRow finds the first flawless row, and then takes in the flawed ones above it.
func (s survey) firstRow(ctx context.Context) int {
	above, start := s.linesAboveFlawlessRow(ctx)
	headers := make([]*fit, len(above)) // the nearest line above each that could be one
	for i := 1; i < len(above); i++ {
		if f := &above[i-1]; s.couldBeHeader(*f, start) {
			headers[i] = f
		} else if f.isComplete || f.agrees() > 0 {
			headers[i] = headers[i-1]
		}
	}
	for i, f := range slices.Backward(above) {
		if ctx.Err() != nil || !s.isFlawedRow(f, headers[i], start) {
			break
		}
		start = f.From
	}
	return start
}

// linesAboveFlawlessRow takes the first row that has any value, if none is flawless.
func (s survey) linesAboveFlawlessRow(ctx context.Context) (above []fit, start int) {
	const mostLines = 100_000
	skipTo := 0
	for l := range s.Lines(ctx, s.span) {
		if len(above) == mostLines {
			break
		} else if !l.HasContent() {
			continue
		}
		f := s.fitOf(l)
		if f.isFlawless() && l.From >= skipTo {
			var header *fit
			if i := len(above) - 1; i >= 0 && (s.couldBeHeader(above[i], l.From) || above[i].isFlawless() && above[i].From >= skipTo) {
				header = &above[i]
			} else {
				skipTo = s.headerSoonBelow(l)
			}
			if l.From >= skipTo && !s.isNumberedHeader(f, header) {
				return above, l.From
			}
		}
		above = append(above, f)
	}
	if i := slices.IndexFunc(above, func(f fit) bool { return f.dates > 0 || f.agrees() > len(f.clashes) }); i >= 0 {
		return above[:i], above[i].From
	}
	return nil, s.span.From
}

// headerSoonBelow returns where the header starts, if a line such as "Station,1234" only looks like a row. Otherwise it is 0.
func (s survey) headerSoonBelow(first grid.Line) int {
	const reach = 20
	i := slices.IndexFunc(s.lines, func(l grid.Line) bool { return l.From == first.From })
	for j := i + 1; i >= 0 && j < min(i+reach, (len(s.lines)+i+1)/2); j++ {
		f := s.fitOf(s.lines[j])
		if f.dates > 0 {
			break
		}
		isRepeated := slices.ContainsFunc(s.lines[:i], func(l grid.Line) bool { return l.Text == f.Text })
		if (len(f.clashes) > 1 || s.LineBefore(f.From).IsBlank()) && s.couldBeHeader(f, f.To) && !isRepeated && s.namesEachApart(f.cells) &&
			!slices.ContainsFunc(s.lines[:i], func(l grid.Line) bool { return s.couldBeHeader(s.fitOf(l), f.To) }) {
			return f.From
		}
	}
	return 0
}

// couldBeHeader recognises a line of names. It takes where the rows are known to start.
func (s survey) couldBeHeader(f fit, start int) bool {
	isWords := f.agrees() == 0 && f.clashes != nil || len(f.clashes) > f.agrees() && f.dates == 0
	return isWords && len(f.cells) >= s.width()-1 && grid.Filled(f.cells) >= s.width()-1 &&
		!s.isFamiliar(f, grid.Span{From: start, To: s.span.To})
}

// isFlawedRow judges a line right above the rows. It takes the line above that could be the header, or nil.
func (s survey) isFlawedRow(f fit, header *fit, start int) bool {
	touchesRows := f.To == start
	switch {
	case f.dates > 0:
		isNames := header == nil && f.numbers == 0 && f.clashes != nil && f.cells[0] >= "A"
		return (touchesRows || f.isComplete) && !isNames
	case isTotalAmongValues(f.cells, s.kinds) && f.numbers > 0, s.isNumberedHeader(f, header):
		return false
	case !f.isComplete:
		// With no header, a line of few numbers is more likely about the table, as the years that it covers are.
		isLong := s.width() > 2 && 2*len(f.cells) >= s.width()
		return touchesRows && f.clashes == nil && (f.numbers > 0 && isLong || header != nil && (f.numbers > 0 || len(f.cells) > 1))
	case f.clashes == nil:
		isOfUnits := f.cells[0] == "" && s.kinds[0] > cell.Number && slices.Contains(f.cells, "-") // for quantities that have none
		return f.numbers > 0 || !isOfUnits && (header != nil || stats.All(f.cells, s.missing.Has))
	case s.isFamiliar(f, grid.Span{From: start, To: s.span.To}):
		return header != nil || f.numbers > 0
	case header == nil:
		return false
	case s.width() == 1:
		recurs := slices.ContainsFunc(s.lines, func(l grid.Line) bool { return l.From > start && l.Text == f.Text })
		isReading := cell.HasDigit(f.Text) && len(f.Text) < 20 && !cell.HasDigit(header.Text)
		return touchesRows && !isUnit(f.Text) && (recurs || isReading)
	}
	return s.isRowWithWords(f, *header)
}

// isRowWithWords tells a row that has words for some numbers from a further line of the header.
func (s survey) isRowWithWords(f, header fit) bool {
	isWholeHeader := header.isComplete && s.namesEachApart(header.cells)
	if f.numbers > 0 {
		return f.numbers >= len(f.clashes) && isWholeHeader || f.numbers > len(f.clashes) || isWholeHeader && !f.startsAmiss()
	}
	// A header's words are names and units, while "<5" and "20-30" are readings.
	isReading := func(i int) bool { return strings.IndexAny(f.cells[i], "0123456789") < 2 && cell.HasDigit(f.cells[i]) }
	isName := func(i int) bool {
		return s.kinds[i] == cell.Date || isUnit(f.cells[i]) || s.kindOf(f.cells[i]) == cell.Date
	}
	return isWholeHeader && !slices.ContainsFunc(f.clashes, isName) && !slices.ContainsFunc(f.cells, isColumnName) &&
		(2*len(f.clashes) < grid.Filled(f.cells) || stats.All(f.clashes, isReading))
}

func isColumnName(text string) bool {
	const names = vocabulary.Year | vocabulary.Month | vocabulary.Day | vocabulary.Week | vocabulary.Quarter | vocabulary.Date |
		vocabulary.Stamp | vocabulary.Label | vocabulary.Thing | vocabulary.Source | vocabulary.Identifier
	return vocabulary.Read(text).Is(names)
}

// isNumberedHeader recognises names that are numbers, by their being unlike the numbers below them.
func (s survey) isNumberedHeader(f fit, header *fit) bool {
	if header != nil && header.isComplete && s.namesEachApart(header.cells) {
		return false
	}
	names := s.numbersIn(f.cells)
	if len(names) == 0 || f.dates > 0 || cell.MonthNamed(f.cells[0]) > 0 {
		return false
	}
	below, rows := s.numbersBelow(f)
	if rows == 0 {
		return false
	}
	if header == nil && s.isAloneInQuotes(f) {
		return true
	}
	isYear := func(v float64) bool { return v >= 1800 && v <= 2100 && !stats.IsFraction(v) }
	isNearYear := func(v float64) bool { return v >= 1500 && v <= 2500 && !stats.IsFraction(v) }
	isInOrder := stats.TrendOf(names).With() == len(names)-1 && !slices.ContainsFunc(names, stats.IsFraction)
	counts := isInOrder && countsOn(names)
	next := below[:min(len(below), len(names))]
	nextCounts := len(next) > 1 && countsOn(next)
	hasSide := s.kinds[0] == cell.Word || s.kindOf(f.cells[0]) != cell.Number // a column that names the rows
	switch {
	case stats.All(names, isYear) && (hasSide || len(names) > 1 && (counts || len(names) < len(f.cells))):
		return (header == nil || len(names) > 1) && (2*stats.Count(below, isNearYear) <= len(below) || len(names) > 2 && counts && !nextCounts) ||
			header == nil && isColumnName(f.cells[0])
	case header != nil:
		return false
	case counts && names[0] == 0 && !nextCounts: // pandas numbers columns that have no names
		return f.cells[0] == "" || len(names) > 1 && stats.IsFraction(next[0])
	}
	return hasSide && (isColumnName(f.cells[0]) && s.fitOf(s.LineAt(f.To)).cells[0] != f.cells[0] && !cell.HasDigit(f.cells[0]) ||
		isInOrder && len(names) > 1 && rows > 2 && 4*stats.Count(below, stats.IsFraction) >= 3*len(below) && !strings.Contains(f.Text, ".0"))
}

// isAloneInQuotes reports whether a line quotes all its cells and the next leaves a number bare, as R writes names and values.
// Quotes say nothing where a cell needs them, as "1,234" does between commas.
func (s survey) isAloneInQuotes(f fit) bool {
	if strings.ContainsRune(strings.Join(f.cells, ""), rune(s.Delimiter)) {
		return false
	}
	next := s.LineAt(f.To)
	quoted := func(l grid.Line) int { return strings.Count(l.Text, `"`) / 2 }
	return quoted(f.Line) == len(f.cells) && quoted(next) < len(f.cells) && len(s.numbersIn(s.cells(next))) > quoted(next)
}

// countsOn reports whether numbers go one way, by a mean step of one.
func countsOn(numbers []float64) bool {
	steps := len(numbers) - 1
	return stats.TrendOf(numbers).With() == steps && math.Abs(numbers[steps]-numbers[0]) == float64(steps)
}

// numbersBelow returns those of the next few rows.
func (s survey) numbersBelow(f fit) (numbers []float64, rows int) {
	const enough = 20
	for _, l := range s.lines {
		if l.From > f.From && rows < enough {
			numbers, rows = append(numbers, s.numbersIn(s.cells(l))...), rows+1
		}
	}
	return numbers, rows
}

func (s survey) numbersIn(cells []string) (numbers []float64) {
	for i, text := range cells[:min(len(cells), s.width())] {
		if v, ok := cell.ParseNumber(text, cell.DecimalPoint); ok && s.kinds[i] != cell.Word {
			numbers = append(numbers, v)
		} else if v, ok := cell.ParseNumber(text, cell.DecimalComma); ok && s.kinds[i] != cell.Word {
			numbers = append(numbers, v)
		}
	}
	return numbers
}

// fitsAsRow reports whether a line such as "#2 pencil,100" is a row, and no comment.
func (s survey) fitsAsRow(l grid.Line) bool {
	f := s.fitOf(l)
	return s.kinds[0] == cell.Word && f.isFlawless() && len(f.cells) == s.width()
}

// withRowsLikeComments moves the start of the body up over such rows.
func (s survey) withRowsLikeComments(start, top int) int {
	for start > top {
		above := s.LineBefore(start)
		if !above.IsComment || !s.fitsAsRow(above) || stats.All(s.cells(above)[1:], func(text string) bool { return cell.Int(text) >= 1800 }) {
			break
		}
		start = above.From
	}
	return start
}

// admittingRowsLikeComments returns a grid in which such rows are no comments, from the start of the body on.
func (s survey) admittingRowsLikeComments(start int) *grid.Grid {
	admitting := *s.Grid
	if admitting.IsRow == nil {
		admitting.IsRow = func(l grid.Line) bool { return l.From >= start && s.fitsAsRow(l) }
	}
	return &admitting
}
