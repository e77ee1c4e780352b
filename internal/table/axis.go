package table

import (
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
)

// An Axis says where and when the positions of a series are.
type Axis struct {
	Label      func(i int) string                      // nil if the table has no labels
	Time       func(i int) (t time.Time, isKnown bool) // nil if it has no dates
	TimeLayout string                                  // for ISO 8601, as exact as the table's times are
	IsEpoch    bool                                    // the labels are times that nobody can read, such as 1710115200
}

// noPosition is the place of a gap that stands for no row.
const noPosition = -1

// through returns the axis of a series whose positions lie at the given ones of this.
func (a Axis) through(position func(i int) int) Axis {
	label, timeAt := a.Label, a.Time
	if label == nil {
		label = strconv.Itoa
	}
	a.Label = func(i int) string {
		if i = position(i); i != noPosition {
			return label(i)
		}
		return ""
	}
	if timeAt != nil {
		a.Time = func(i int) (time.Time, bool) {
			if i = position(i); i != noPosition {
				return timeAt(i)
			}
			return time.Time{}, false
		}
	}
	return a
}

// rowAxis makes labels and times on demand from the text, so that a row costs four bytes.
func (p *parser) rowAxis() Axis {
	if p.axis == nil {
		return p.axisFrom(p.labelWriter(), nil)
	}
	return p.axisFrom(p.labelWriter(), p.axis.time)
}

// axisFrom takes the ways to a row's label and to its time. Either may be nil.
func (p *parser) axisFrom(write func(cells []string) string, timeOf rowTime) (a Axis) {
	if write != nil {
		a.Label = fromCells(p, func(cells []string) string {
			return strings.Clone(display.Excerpt(strings.TrimSpace(write(cells)), longestLabel))
		})
	}
	if timeOf == nil || p.axis.layout == "" {
		return a
	}
	type moment struct {
		time.Time
		isKnown bool
	}
	readers := p.timeReaders
	at := fromCells(p, func(cells []string) (m moment) {
		reader := readers.get()
		defer readers.put(reader)
		m.Time, m.isKnown = timeOf(reader, cells)
		return m
	})
	a.Time = func(row int) (time.Time, bool) { m := at(row); return m.Time, m.isKnown }
	a.TimeLayout, a.IsEpoch = p.axis.layout, p.axis.isEpoch
	return a
}

// fromCells returns a function that makes something of a row's cells. Long rows are split
// only once: every column asks for them, which would take time by the square of the width.
func fromCells[T any](p *parser, use func(cells []string) T) func(row int) T {
	const longRow = 256 // bytes
	g, starts, width := p.grid, p.rowStarts, len(p.columns)
	read := func(row int) T {
		return use(g.Delimiter.Split(make([]string, 0, width), g.LineAt(int(starts[row])).Text))
	}
	if p.body.To-p.body.From < longRow*len(starts) {
		return read
	}
	known := make([]atomic.Pointer[T], len(starts))
	return func(row int) T {
		if known[row].Load() == nil {
			known[row].Store(new(read(row)))
		}
		return *known[row].Load()
	}
}

// cellsAt appends the first count cells of a row to cells.
func (p *parser) cellsAt(cells []string, row, count int) []string {
	return p.grid.Delimiter.SplitFirst(cells, p.grid.LineAt(int(p.rowStarts[row])).Text, count)
}
