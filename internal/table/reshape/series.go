// Package reshape makes series of a table's rows: by columns, split by keys and put in order; by rows, where times
// run across the top; or through a grid of years by months.
package reshape

import (
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/body"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A Series is a column, a key's part of a column, or a row.
type Series struct {
	Axis
	Name      string    // unique in its table
	Aliases   []string  // names that it may share with others, such as its key
	PlainName string    // what one line of a stacked header calls its column, which comes before any alias; or ""
	Values    []float64 // NaN where missing
	Decimals  int       // that all its cells are written with; 0 if they differ

	TellsTime     bool // it is here only because it was asked for
	IsAncillary   bool // it identifies or describes rows, and measures nothing
	IsOfMonthGrid bool // it is a column of years by months; the next series that is none runs through all the months
}

// A Draft is a series whose gaps are not yet settled.
type Draft struct {
	Series
	Seconds         []float64       // of each position, if the steps between them mean anything
	Quantity        vocabulary.Name // what it measures
	HasDecimalNines bool            // its column writes 99.0, and so is no count
	Notices         notice.List
}

// A Shape is the series of a table, and what making them took.
type Shape struct {
	Drafts   []Draft
	Notices  notice.List
	Unlisted notice.List // of the columns of numbers that are no series
}

// An Axis says where and when the positions of a series are.
type Axis struct {
	Label      func(i int) string                      // nil if the table has no labels
	Time       func(i int) (t time.Time, isKnown bool) // nil if it has no dates
	TimeLayout string                                  // for ISO 8601, as exact as the table's times are
	IsEpoch    bool                                    // the labels are times that nobody can read, such as 1710115200
}

// NoPosition is the place of a gap that stands for no row.
const NoPosition = -1

const longestLabel = 100

// Through returns the axis of a series whose positions lie at the given ones of this.
func (a Axis) Through(position func(i int) int) Axis {
	label, timeAt := a.Label, a.Time
	if label == nil {
		label = strconv.Itoa
	}
	a.Label = func(i int) string {
		i = position(i)
		if i != NoPosition {
			return label(i)
		}
		return ""
	}
	if timeAt != nil {
		a.Time = func(i int) (time.Time, bool) {
			i = position(i)
			if i != NoPosition {
				return timeAt(i)
			}
			return time.Time{}, false
		}
	}
	return a
}

// A Table is what the phases before have found.
type Table struct {
	Frame    *frame.Frame
	Columns  []*column.Column
	Timeline timeline.Timeline
	Body     *body.Body // reshaping takes it over, and moves its rows
	Options  option.Options
}

// cells appends those of a row to cells, as far as the last of some columns.
func (t Table) cells(cells []string, row int, columns []*column.Column) []string {
	count := 0
	for _, c := range columns {
		count = max(count, c.Index+1)
	}
	return t.Frame.Source.Cells(cells, int(t.Body.Places[row]), count)
}

func (t Table) labelAt(at int) string {
	return strings.TrimSpace(t.Timeline.Label(t.Frame.Source.Cells(nil, at, t.Frame.Width)))
}

// axis makes labels and times on demand from the source, so that a row costs four bytes.
func (t Table) axis() (a Axis) {
	if label := t.Timeline.Label; label != nil {
		a.Label = fromCells(t, func(cells []string) string {
			return strings.Clone(display.Excerpt(strings.TrimSpace(label(cells)), longestLabel))
		})
	}
	times := t.Timeline.Times
	if times == nil || times.Layout == "" {
		return a
	}
	type moment struct {
		time.Time
		isKnown bool
	}
	at := fromCells(t, func(cells []string) (m moment) {
		m.Time, m.isKnown = times.At(cells)
		return m
	})
	a.Time = func(row int) (time.Time, bool) { m := at(row); return m.Time, m.isKnown }
	a.TimeLayout, a.IsEpoch = times.Layout, times.IsEpoch
	return a
}

// fromCells returns a function that makes something of a row's cells. Long rows are split
// only once: every column asks for them, which would take time by the square of the width.
func fromCells[T any](t Table, use func(cells []string) T) func(row int) T {
	const longRow = 40 // cells
	source, places, width := t.Frame.Source, t.Body.Places, t.Frame.Width
	read := func(row int) T { return use(source.Cells(make([]string, 0, width), int(places[row]), width)) }
	if width < longRow {
		return read
	}
	known := make([]atomic.Pointer[T], len(places))
	return func(row int) T {
		if known[row].Load() == nil {
			known[row].Store(new(read(row)))
		}
		return *known[row].Load()
	}
}
