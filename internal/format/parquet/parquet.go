// Package parquet reads the columns of a Parquet file. Numbers come out as they are stored, with no detour through text.
package parquet

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"sync/atomic"

	pq "github.com/parquet-go/parquet-go"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// MaxSize is the limit on a file, and on the text that it unpacks to.
const MaxSize = 1 << 30

// ErrTooLarge is the error for a file beyond [MaxSize].
var ErrTooLarge = fmt.Errorf("the Parquet file is larger than the limit of %d GiB", MaxSize>>30)

// Recognise reports whether data starts as a Parquet file does, and not as a header that has a column named PAR1.
func Recognise(data []byte) bool {
	return len(data) > 4 && string(data[:4]) == "PAR1" && (data[4] == 0x15 || data[4] < '\t' || bytes.HasSuffix(data, []byte("\x00PAR1")))
}

// Read returns the columns that have one value in each row. Those of a nested group are named with dots.
func Read(ctx context.Context, data []byte, threads int, progress func(fraction float64)) (records *grid.Records, err error) {
	defer survive(&err)
	file, err := pq.OpenFile(bytes.NewReader(data), int64(len(data)), pq.SkipPageIndex(true), pq.SkipBloomFilters(true))
	if err != nil {
		return nil, damaged(err)
	}
	columns, lists := leaves(file.Root())
	rows := file.NumRows()
	if rows < 0 || rows > grid.MaxCells/int64(max(1, len(columns))) {
		return nil, grid.ErrTooManyCells
	}
	records = &grid.Records{Count: int(rows)}
	if lists != nil {
		records.Notices = notice.ListsLeftOut.With(notice.Names(lists))
	}
	records.Notices.Add(countedTimes(file))
	type outcome struct {
		grid.Field
		err error
	}
	var textSize atomic.Int64
	read := func(ctx context.Context, i int) (o outcome) {
		defer survive(&o.err)
		o.Field, o.err = readField(ctx, columns[i], int(rows), &textSize)
		return o
	}
	done := 0
	var failure error
	err = parallel.Ordered(ctx, len(columns), threads, read, func(o outcome) error {
		switch {
		case errors.Is(o.err, ErrTooLarge):
			return o.err
		case o.err == nil:
			records.Fields = append(records.Fields, o.Field)
		default: // each column is stored apart, so the others are sound
			failure = o.err
			records.Notices.Add(notice.Undecodable.About(nameOf(columns[done]), errors.Unwrap(o.err).Error()))
		}
		done++
		progress(float64(done) / float64(len(columns)))
		return nil
	})
	if records.Fields == nil {
		err = cmp.Or(err, failure)
	}
	return records, err
}

// survive turns a panic into an error, as the library trusts some of the lengths in a file.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = damaged(fmt.Errorf("%v", cause))
	}
}

func damaged(cause error) error {
	return fmt.Errorf("the Parquet file is cut short or damaged: %w", cause)
}

func nameOf(c *pq.Column) string { return strings.Join(c.Path(), ".") }

// leaves also returns the names of the lists and maps.
func leaves(group *pq.Column) (columns []*pq.Column, lists []string) {
	for _, c := range group.Columns() {
		switch inner := c.Columns(); {
		case c.Repeated() || len(inner) == 1 && inner[0].Repeated():
			lists = append(lists, nameOf(c))
		case c.Leaf():
			columns = append(columns, c)
		default:
			more, moreLists := leaves(c)
			columns, lists = append(columns, more...), append(lists, moreLists...)
		}
	}
	return columns, lists
}

func readField(ctx context.Context, c *pq.Column, rows int, textSize *atomic.Int64) (grid.Field, error) {
	s := storeFor(c.Type(), textSize)
	s.reserve(min(rows, 1<<24)) // the count is only declared
	pages := c.Pages()
	defer pages.Close() //nolint:errcheck // they are read from memory
	values, count := make([]pq.Value, 1024), 0
	for count <= rows && ctx.Err() == nil {
		page, err := pages.ReadPage()
		if errors.Is(err, io.EOF) {
			break
		}
		for reader := valuesOf(page); err == nil && count <= rows; {
			var n int
			n, err = reader.ReadValues(values)
			s.add(values[:n])
			count += n
			if textSize.Load() > MaxSize {
				return grid.Field{}, ErrTooLarge
			}
		}
		pq.Release(page)
		if err != nil && !errors.Is(err, io.EOF) {
			return grid.Field{}, damaged(err)
		}
	}
	if count != rows {
		return grid.Field{}, damaged(fmt.Errorf("it has %d values for %d rows", count, rows))
	}
	field := s.field()
	field.Name = nameOf(c)
	return field, nil
}

func valuesOf(page pq.Page) pq.ValueReader {
	if page == nil {
		return nil
	}
	return page.Values()
}
