// Package option holds what a user can say about a table, to overrule what its reader would decide.
package option

import (
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// Options overrule the reader. The zero value overrules nothing.
type Options struct {
	Decimal       cell.Decimal
	DateOrder     cell.DateOrder
	Header        *int     // how many lines come before the data
	Missing       []string // more spellings of a missing value
	Rows          bool     // take each row as a series
	Time          string   // the column that tells the time, or "none"
	KeepOrder     bool     // leave rows as they are, however their times run
	KeepSentinels bool     // read -999 and its kin as the numbers that they are
	By            []string // the columns that split a long table, or "none"
	MaxStep       Step     // a longer step in time becomes a gap; 0 for no limit
	SkipGaps      bool     // drop missing values
	Include       []string // series that are asked for, even if they tell the time
	HasDelimiter  bool     // the user chose it

	Threads  int // 0 for every core
	Progress func(fraction float64)
}

// KeepsWhole reports whether the table is to be read by its columns, whatever its layout.
func (o Options) KeepsWhole() bool { return len(o.By) == 1 && strings.EqualFold(o.By[0], "none") }

// IgnoresTime reports whether no column is to tell the time.
func (o Options) IgnoresTime() bool { return strings.EqualFold(o.Time, "none") }

// AsksFor reports whether one of the names is in Include.
func (o Options) AsksFor(names ...string) bool {
	return slices.ContainsFunc(o.Include, func(asked string) bool {
		return asked != "" && slices.ContainsFunc(names, func(name string) bool { return strings.EqualFold(asked, name) })
	})
}

// WithoutColumns is for one of a file's tables that lacks a column which the options name.
func (o Options) WithoutColumns() Options {
	o.By, o.Time = nil, ""
	return o
}
