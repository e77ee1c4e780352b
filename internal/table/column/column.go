// Package column finds from a sample what each column of a table holds: its kind, its unit and its decimal mark.
package column

import (
	"cmp"
	"context"
	"errors"
	"fmt"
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
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// ErrNoSuchColumn means that a flag names a column that the table lacks.
var ErrNoSuchColumn = errors.New("no such column")

// A Column is one of a table, as its sample shows it.
type Column struct {
	Index     int
	Name      string
	Aliases   []string // the parts of a name from several lines
	PlainName string   // by one of those lines alone
	Words     vocabulary.Name
	IsNamed   bool
	IsIndex   bool // it comes first, and the header leaves it alone unnamed

	Kind cell.Kind
	Format
	Notices notice.List

	Cells    []string     // in the sample
	Adjacent int          // how many of them are of the first rows, with none left out
	Values   []float64    // those that are numbers
	Stamps   []cell.Stamp // those that are dates or times

	scales   []string // such as K and M, that its numbers end in
	evidence cell.DecimalEvidence
	isOpen   bool // cells outside the sample could change its decimal mark
}

// Find returns a table's columns.
func Find(ctx context.Context, f *frame.Frame, o option.Options) (columns []*Column, notices notice.List, err error) {
	names, plainNames := UniqueNames{}, UniqueNames{}
	for i := 0; i < f.Width && ctx.Err() == nil; i++ {
		cells := make([]string, len(f.Sample))
		for row := range cells {
			cells[row] = grid.At(f.Sample[row], i)
		}
		c, hasSomeNumbers := profile(cells, f.Missing)
		number, name := i+1, CleanName(grid.At(f.Header.Names, i))
		if f.Grid != nil {
			number += f.Grid.ColumnsBefore
		}
		unnamed := fmt.Sprint("column ", number)
		c.Index, c.Adjacent, c.Name, c.IsNamed, c.Words = i, f.Adjacent, names.Add(cmp.Or(name, unnamed)), name != "", vocabulary.Read(name)
		c.IsIndex = i == 0 && !c.IsNamed && len(f.Header.Names) > 1
		if f.Header.PlainNames != nil {
			c.PlainName = plainNames.Add(cmp.Or(CleanName(grid.At(f.Header.PlainNames, i)), unnamed))
		}
		if i < len(f.Header.Parts) && len(f.Header.Parts[i]) > 1 {
			c.Aliases = slices.DeleteFunc(display.Each(f.Header.Parts[i], CleanName), couldNumberSeries)
		}
		if c.Kind == cell.Word && hasSomeNumbers {
			notices.Add(notice.MostlyWords.About(c.Name))
		}
		columns = append(columns, c)
	}
	if coded := withQualityCodes(f, columns, o); coded != nil {
		for _, c := range coded {
			c.HasCodes = true
		}
		notices.Add(notice.QualityCodes.With(strconv.Quote(slices.Max(coded[0].Cells))))
	}
	return columns, notices, cmp.Or(ctx.Err(), settle(f, columns, o))
}

// profile finds the kind of a column from its cells.
func profile(cells []string, missing cell.MissingWords) (c *Column, hasSomeNumbers bool) {
	c = &Column{Cells: cells}
	numbers, repeats, words := 0, 0, map[string]bool{}
	for _, text := range cells {
		if words[text] {
			repeats++
			continue
		}
		switch kind, stamp := missing.Read(text); kind {
		case cell.Number:
			numbers++
		case cell.Date:
			c.Stamps = append(c.Stamps, stamp)
		case cell.Word:
			words[text] = true
		}
	}
	u := unitsOf(cells, words, numbers)
	c.Unit, c.hasUnits, c.scales, numbers = u.usual, u.all > 0, u.scales, numbers+u.convertible
	// A word that repeats is one way of saying "no reading", so it counts once. But "4" among "front" and "rear" is a word too.
	areCodes := numbers < repeats+len(words)-u.convertible && len(slices.Compact(slices.Sorted(slices.Values(cells)))) <= 2*len(words)
	switch {
	case len(c.Stamps) > numbers && 2*len(c.Stamps) >= len(words):
		c.Kind = cell.Date
	case numbers > 0 && 2*numbers >= len(words) && !areCodes:
		c.Kind = cell.Number
	case len(words) > 0:
		c.Kind = cell.Word
	}
	return c, numbers > 0 || 2*u.all > len(cells)
}

// Named returns the column that a flag names.
func Named(columns []*Column, flag, name string) (*Column, error) {
	i := slices.IndexFunc(columns, func(c *Column) bool { return c.Name == name })
	if i < 0 {
		i = slices.IndexFunc(columns, func(c *Column) bool { return strings.EqualFold(c.Name, name) })
	}
	if i < 0 {
		return nil, unknown(fmt.Sprintf("%s names no column: %q is not among %s", flag, name, notice.Names(Names(columns))))
	}
	return columns[i], nil
}

type unknown string

func (u unknown) Error() string { return string(u) }
func (unknown) Unwrap() error   { return ErrNoSuchColumn }

// Names returns those of some columns.
func Names(columns []*Column) []string {
	return display.Each(columns, func(c *Column) string { return c.Name })
}

// Where returns the columns that pass a test.
func Where(columns []*Column, test func(*Column) bool) (passed []*Column) {
	for _, c := range columns {
		if test(c) {
			passed = append(passed, c)
		}
	}
	return passed
}

// In returns the column's cell in a row. That of a nil column is empty.
func (c *Column) In(cells []string) string {
	if c == nil {
		return ""
	}
	return grid.At(cells, c.Index)
}

// IsWhole reports whether it holds numbers, and no fraction.
func (c *Column) IsWhole() bool {
	return c.Kind == cell.Number && !slices.ContainsFunc(c.Values, stats.IsFraction)
}

// Varies reports whether its cells differ.
func (c *Column) Varies() bool {
	return slices.ContainsFunc(c.Cells, func(text string) bool { return text != c.Cells[0] })
}

// IsIdentifier recognises numbers that name something, by the column's name or by their leading zeros.
func (c *Column) IsIdentifier() bool {
	isPadded := func(text string) bool { return len(text) > 3 && text[0] == '0' && cell.Int(text) > 0 }
	return c.IsWhole() && (c.Words.IsIdentifier() || slices.ContainsFunc(c.Cells, isPadded))
}

// IsPlace recognises coordinates.
func (c *Column) IsPlace() bool {
	return c.Words.EndsWith(vocabulary.Place) || c.Words.StartsWith(vocabulary.Place) && c.Words.Length == 2 ||
		strings.EqualFold(c.Name, "long")
}

// CleanName makes a cell fit to be a name.
func CleanName(text string) string {
	const longest = 200
	return strings.Join(strings.Fields(display.Excerpt(text, longest)), " ")
}

// couldNumberSeries recognises a name that would hide the series of that number.
func couldNumberSeries(name string) bool { return cell.Int(name) > 0 && len(name) < len("2024") }

// UniqueNames numbers the names that repeat.
type UniqueNames map[string]int

// Add returns a name that it has not returned before.
func (u UniqueNames) Add(name string) string {
	unique := name
	for u[unique] > 0 {
		u[name]++
		unique = fmt.Sprintf("%s (%d)", name, u[name])
	}
	u[unique]++
	return unique
}
