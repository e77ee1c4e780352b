package column

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// settle gives each column of numbers its mark, as far as the sample shows it, and reads its sampled values.
func settle(f *frame.Frame, columns []*Column, o option.Options) error {
	var written []*Column
	for _, c := range columns {
		c.Decimal = cell.DecimalPoint
		if c.Kind > cell.Number || f.Records != nil && f.Records.Fields[c.Index].Numbers != nil {
			continue
		}
		for _, text := range c.Cells {
			c.evidence.Add(c.bare(text))
		}
		c.isOpen, written = o.Decimal == 0 && c.evidence.Verdict() == 0 && f.IsSampled(), append(written, c)
	}
	err := chooseMarks(written, delimiterOf(f), o.Decimal)
	for _, c := range columns {
		if c.Kind == cell.Number {
			c.Values = make([]float64, 0, len(c.Cells))
			for _, text := range c.Cells {
				if value, _ := c.Parse(text); !math.IsNaN(value) {
					c.Values = append(c.Values, value)
				}
			}
		}
	}
	return err
}

func delimiterOf(f *frame.Frame) grid.Delimiter {
	if f.Grid == nil {
		return ','
	}
	return f.Grid.Delimiter
}

// chooseMarks goes by a column's own cells, or else by those of the others.
func chooseMarks(columns []*Column, delimiter grid.Delimiter, given cell.Decimal) error {
	var table cell.DecimalEvidence
	for _, c := range columns {
		table.Points, table.Commas = table.Points+c.evidence.Points, table.Commas+c.evidence.Commas
	}
	for _, c := range columns {
		c.Decimal, c.Notices = cmp.Or(given, c.evidence.Verdict(), table.Verdict()), nil
		if c.Decimal != 0 {
			continue
		}
		// Every mark stands before exactly three digits. If every cell has one, a guess changes the scale but not the shape.
		// If some don't, 987 lies either below 1,234 or above it, and only the custom of the delimiter can tell.
		text := c.evidence.Ambiguous
		switch c.Decimal = cell.DecimalPoint; {
		case !c.isInDoubt(delimiter):
			continue
		case c.evidence.Plain && delimiter != ',' && !c.isOpen:
			return fmt.Errorf("in %q, the mark in %q could be a decimal one or group thousands: pass --decimal point or --decimal comma", c.Name,
				text)
		case strings.Contains(text, ",") && delimiter == ';':
			c.Decimal = cell.DecimalComma
		}
		value, _ := cell.ParseNumber(text, c.Decimal)
		c.Notices = notice.DecimalGuess.With(strconv.Quote(text), fmt.Sprint(value), c.Decimal.Other().String())
	}
	return nil
}

// isInDoubt reports whether a column has a cell that reads two ways. "1.234" is taken at face value, unless
// semicolons hint at another custom.
func (c *Column) isInDoubt(delimiter grid.Delimiter) bool {
	return strings.Contains(c.evidence.Ambiguous, ",") || c.evidence.Ambiguous != "" && delimiter == ';'
}

// Surprises reports whether a cell outside the sample could change the column's mark.
func (c *Column) Surprises(text string, odd Oddities) bool {
	return c.isOpen && (odd.Strays.Count > 0 || strings.IndexByte(text, byte(c.Decimal.Other())) >= 0) && cell.HasDigit(text)
}

// Revise corrects the marks of the columns by all their cells, once the body has been read, and reports whether any has changed.
// It looks only at those that the sample left in doubt, or whose values were a surprise.
func Revise(ctx context.Context, f *frame.Frame, columns []*Column, values [][]float64, surprised map[int]bool) (isChanged bool,
	err error) {
	delimiter := delimiterOf(f)
	open := Where(columns, func(c *Column) bool {
		return c.isOpen && (surprised[c.Index] || c.isInDoubt(delimiter) ||
			delimiter == ';' && slices.ContainsFunc(values[c.Index], stats.IsFraction))
	})
	if open == nil {
		return false, nil
	}
	var cells []string
	for at := range f.Source.Places(ctx, f.Body) {
		cells = f.Source.Cells(cells[:0], at, open[len(open)-1].Index+1)
		for _, c := range open {
			c.isOpen = false
			if c.evidence.Verdict() == 0 {
				c.evidence.Add(c.bare(c.In(cells)))
			}
		}
	}
	written := Where(columns, func(c *Column) bool { return c.evidence != cell.DecimalEvidence{} })
	marks := func() string { return display.Join(written, func(c *Column) string { return string(c.Decimal) }) }
	before := marks()
	err = chooseMarks(written, delimiter, 0)
	return marks() != before, err
}

// OfRows returns, for each line that is a series, how its numbers are written.
func OfRows(names []string, cellsOf func(row int) []string, delimiter grid.Delimiter, given cell.Decimal) ([]*Column, error) {
	rows := make([]*Column, len(names))
	for i, name := range names {
		rows[i] = &Column{Name: name}
		for _, text := range cellsOf(i) {
			rows[i].evidence.Add(text)
		}
	}
	return rows, chooseMarks(rows, delimiter, given)
}
