// Package json finds the tables in JSON and JSON Lines: lists of records, of rows or of numbers, and objects of columns.
package json

import (
	"bytes"
	"cmp"
	"context"
	stdjson "encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
	"unsafe"

	"github.com/tidwall/gjson"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// MaxSize is the limit on a file. Its cells take several times as much memory.
const MaxSize = 1 << 30

// ErrTooLarge is the error for a file beyond [MaxSize].
var ErrTooLarge = fmt.Errorf("the JSON is larger than the limit of %d GiB: convert it to CSV or Parquet", MaxSize>>30)

// A Table is one that a file holds.
type Table struct {
	Name    string // the keys that lead to it
	Records *grid.Records
}

var start = lazy.Regexp(`^(?:\{\s*["}]|\[\s*(?:[-\d"\[\]{]|null|true|false|NaN))`)

// Recognise reports whether data starts as a list or an object does.
func Recognise(data []byte) bool {
	head := bytes.TrimLeft(data[:min(len(data), 4096)], grid.ByteOrderMark+" \t\r\n")
	return len(head) > 0 && (head[0] == '{' || head[0] == '[') && start().Match(head)
}

// StartsWithValue reports whether data starts with a whole list or object that ends its line, and not with a label such as [0-10).
func StartsWithValue(data []byte) bool {
	decoder := stdjson.NewDecoder(bytes.NewReader(data))
	if !Recognise(data) || decoder.Decode(new(stdjson.RawMessage)) != nil {
		return false
	}
	rest, _, _ := bytes.Cut(data[decoder.InputOffset():], []byte("\n"))
	return len(bytes.TrimSpace(rest)) == 0
}

// Read returns the tables, the longest first. It takes over data, to which they refer.
func Read(ctx context.Context, data []byte, progress func(fraction float64)) ([]Table, error) {
	const checkingShare = 0.4 // of the progress bar
	data = withoutNaN(bytes.TrimPrefix(data, []byte(grid.ByteOrderMark)))
	values, isCut, err := split(ctx, data, func(fraction float64) { progress(checkingShare * fraction) })
	if err != nil {
		return nil, err
	}
	f := &finder{ctx: ctx, room: min(grid.MaxCells, 16*len(data)+1<<20)}
	f.progress = func(done int) { progress(checkingShare + (1-checkingShare)*min(1, float64(done)/float64(len(data)))) }
	if len(values) == 1 {
		f.visit(nil, gjson.Parse(values[0]))
	} else {
		f.addList(nil, nil, func(yield func(gjson.Result) bool) {
			for i := 0; i < len(values) && yield(gjson.Parse(values[i])); {
				i++
			}
		})
	}
	tables := f.tables()
	if isCut && len(tables) > 0 {
		tables[0].Records.Notices.Add(notice.LastRecordCut.With())
	}
	return tables, cmp.Or(ctx.Err(), f.err)
}

// split checks the syntax, and returns the values at the top. A log that is still being written may end within its last.
func split(ctx context.Context, data []byte, progress func(float64)) (values []string, isCut bool, err error) {
	text := unsafe.String(unsafe.SliceData(data), len(data)) // nothing writes to data from here on
	decoder := stdjson.NewDecoder(cancellable{ctx, strings.NewReader(text), progress})
	var value stdjson.RawMessage
	for {
		err := decoder.Decode(&value)
		syntax, isSyntax := errors.AsType[*stdjson.SyntaxError](err)
		switch end := int(decoder.InputOffset()); {
		case err == nil:
			values = append(values, text[end-len(value):end])
		case errors.Is(err, io.EOF):
			return values, false, nil
		case errors.Is(err, io.ErrUnexpectedEOF) && len(values) > 1 && !strings.Contains(strings.TrimSpace(text[end:]), "\n"):
			return values, true, nil
		case errors.Is(err, io.ErrUnexpectedEOF):
			return nil, false, errors.New("the JSON is cut short")
		case isSyntax:
			// The decoder's own offsets leave out the space between values.
			if again, ok := errors.AsType[*stdjson.SyntaxError](stdjson.Unmarshal(data[end:], &value)); ok {
				end += int(again.Offset) - 1
			}
			return nil, false, fmt.Errorf("this starts as JSON, but line %d is none: %w", 1+strings.Count(text[:end], "\n"), syntax)
		default:
			return nil, false, err
		}
	}
}

type cancellable struct {
	ctx      context.Context
	text     *strings.Reader
	progress func(float64)
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	c.progress(1 - float64(c.text.Len())/float64(c.text.Size()))
	return c.text.Read(p[:min(len(p), 1<<20)])
}

var stringOrNaN = lazy.Regexp(`"(?:[^"\\]|\\.)*"|NaN|-?Infinity`)

// withoutNaN writes null for the NaN and Infinity of Python, which JSON lacks.
func withoutNaN(data []byte) []byte {
	if !bytes.Contains(data, []byte("NaN")) && !bytes.Contains(data, []byte("Infinity")) {
		return data
	}
	return stringOrNaN().ReplaceAllFunc(data, func(token []byte) []byte {
		if token[0] == '"' {
			return token
		}
		return []byte("null")
	})
}
