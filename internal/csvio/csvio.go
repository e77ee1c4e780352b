// Package csvio reads delimited text into labelled numeric columns.
//
// It works out a table's layout from a sample of its lines, then reads the whole
// body in parallel. Whatever it decides that changes the data, it says in a
// notice; where a file can be read in two ways that differ in shape, it fails and
// names the flag that settles it. encoding/csv is of no use here: it can't start
// in the middle of a file, split on runs of spaces or recover from a stray quote.
package csvio

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// Limits on a table.
const (
	MaxSize       = 4 << 30
	MaxLineLength = 16 << 20
)

// Errors from [Parse].
var (
	ErrNoNumbers = errors.New("no column of numbers found")
	ErrTooLarge  = fmt.Errorf("the table is larger than the limit of %d GiB", MaxSize>>30)
)

// Options overrule what [Parse] would work out. The zero value overrules nothing.
type Options struct {
	Delimiter     Delimiter
	Decimal       Decimal
	DateOrder     DateOrder
	Encoding      string   // a name such as "shift_jis"
	Header        *int     // how many lines come before the data
	Missing       []string // more spellings of a missing value
	Rows          bool     // take each row as a series
	KeepOrder     bool     // leave rows that run newest first as they are
	KeepSentinels bool     // read -999 and its kin as the numbers that they are
	Include       []string // columns that are wanted even if they tell the time

	Threads  int // 0 for every core
	Progress func(fraction float64)
}

// A Table is the numeric columns of a file.
type Table struct {
	Columns []Column
	Notices []string
}

// A Column is one series.
type Column struct {
	Name      string    // unique in its table
	Values    []float64 // NaN where missing
	Missing   int
	Label     func(row int) string // nil if the table has no labels
	TellsTime bool                 // it is here only because of [Options.Include]
	Notices   []string
}

// A parser holds what is known so far about one table.
type parser struct {
	Options
	text    document
	missing missingWords
	notices []string

	delimiter     Delimiter
	body          span            // the data rows
	preamble      map[string]bool // lines above the body, which may recur in it
	sample        [][]string      // the cells of rows from all through the body, in order
	adjacent      int             // how many of them are the body's first rows, with none left out
	columns       []*column
	firstWithRole [roleCount]*column
	alignment     []span // of the columns within a line, if spaces line them up
}

// Parse reads a table. It takes over data: it may change it, and labels refer to it.
func Parse(ctx context.Context, data []byte, options Options) (*Table, error) {
	p := &parser{Options: options, missing: newMissingWords(options.Missing)}
	if err := p.decode(data); err != nil {
		return nil, err
	}
	p.body = span{0, len(p.text.string)}
	p.findDelimiter()
	read := p.readColumns
	if p.Rows || p.isOneLine() {
		read = p.readRows
	}
	columns, err := read(ctx)
	if err == nil && !slices.ContainsFunc(columns, func(c Column) bool { return !c.TellsTime }) {
		err = ErrNoNumbers
	}
	if errors.Is(err, ErrNoNumbers) && (p.Header != nil || p.Delimiter != 0 || p.Decimal != 0) {
		err = fmt.Errorf("%w with the --header, --delimiter or --decimal given", err)
	}
	if err != nil {
		return nil, err
	}
	return &Table{columns, p.notices}, nil
}

func (p *parser) readColumns(ctx context.Context) ([]Column, error) {
	if err := p.findLayout(); err != nil {
		return nil, err
	}
	if err := p.chooseDecimals(); err != nil {
		return nil, err
	}
	p.findTimeColumns()
	newestFirst, err := p.findOrder()
	if err != nil {
		return nil, err
	}
	rowStarts, err := p.readBody(ctx)
	if err != nil {
		return nil, err
	}
	label := p.labeller(rowStarts)
	if newestFirst {
		slices.Reverse(rowStarts)
	}
	var columns []Column
	for _, c := range p.columns {
		if !c.isRead {
			continue
		}
		if newestFirst {
			slices.Reverse(c.values)
		}
		if column, hasNumbers := p.finish(c, label); hasNumbers {
			columns = append(columns, column)
		}
	}
	return columns, nil
}

func (p *parser) notice(format string, args ...any) {
	p.notices = append(p.notices, fmt.Sprintf(format, args...))
}
