package region

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// startsSideBySide returns the first column of each table in a span.
func (c cutter) startsSideBySide(ctx context.Context, s grid.Span) []int {
	const mostRows, mostBytes, mostTables = 30, 1 << 16, 200
	var rows [][]string
	width := 0
	for l := range c.Lines(ctx, s) {
		if len(rows) == mostRows || l.From-s.From > mostBytes && len(rows) > 2 {
			break
		} else if l.HasContent() {
			rows = append(rows, c.cells(l))
			width = max(width, grid.Filled(rows[len(rows)-1]))
		}
	}
	if len(rows) < 2 || c.Delimiter == ' ' { // spaces can't mark where the shorter table has ended
		return nil
	}
	last := c.LineBefore(s.To)
	for !last.HasContent() && last.From > s.From {
		last = c.LineBefore(last.From)
	}
	h := head{c, rows, c.cells(last)}
	starts := []int{0}
	for i := 0; i < width && len(starts) < mostTables; i++ {
		switch first := starts[len(starts)-1]; {
		case i == first && h.isEmpty(i):
			starts[len(starts)-1]++
		case i > first+1 && h.startsAnother(first, i):
			starts = append(starts, i)
		}
	}
	starts[0] = 0
	return starts
}

// A head is the first rows of a span, and its last.
type head struct {
	cutter
	rows [][]string
	last []string
}

func (h head) isEmpty(i int) bool {
	return stats.All(h.rows, func(cells []string) bool { return grid.At(cells, i) == "" })
}

func (h head) column(i int) []string {
	return slices.DeleteFunc(display.Each(h.rows, func(cells []string) string { return grid.At(cells, i) }),
		func(text string) bool { return text == "" })
}

// startsAnother tells a table's first column from a second date of the same rows, as when an order was shipped.
// It has the name of the one that started the table before, or else an empty column before it, and rows of its own.
func (h head) startsAnother(first, i int) bool {
	isNamedAlike := slices.ContainsFunc(h.rows, func(cells []string) bool {
		name := grid.At(cells, first)
		rest, found := strings.CutPrefix(grid.At(cells, i), name)
		// pandas reads and writes a second "Date" as "Date.1".
		return found && name != "" && name[0] > '9' && (rest == "" || rest[0] == '.' && cell.Int(rest[1:]) > 0 && h.holdsDates(i)) &&
			(vocabulary.Read(name).IsTime() || h.isEmpty(i-1) || h.holdsDates(i) && !cell.HasDigit(name))
	})
	if !isNamedAlike && (!h.isEmpty(i-1) || h.isEmpty(i)) {
		return false
	}
	endsApart := grid.Filled(h.last) <= i || grid.Filled(h.last[first:i]) == 0
	differs := endsApart || slices.ContainsFunc(h.rows[1:], func(cells []string) bool { return grid.At(cells, i) != grid.At(cells, first) })
	hasOwnRows := isNamedAlike || h.holdsDates(i) || vocabulary.Read(h.column(i)[0]).IsTime() || endsApart
	return differs && hasOwnRows && h.hasNumbersIn(first+1, i) && h.hasNumbersIn(i+1, math.MaxInt)
}

func (h head) holdsDates(i int) bool {
	cells := h.column(i)
	return 2*h.count(cells, cell.Date) > len(cells)
}

func (h head) hasNumbersIn(from, to int) bool {
	return slices.ContainsFunc(h.rows, func(cells []string) bool { return h.hasNumbers(cells[min(from, len(cells)):min(to, len(cells))]) })
}
