// Package delimited turns text such as CSV into a grid of cells: it finds the encoding and the delimiter.
//
// encoding/csv is of no use here: it can't start in the middle of a file,
// split on runs of spaces or recover from a stray quote.
package delimited

import (
	"context"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// MaxLineLength is the limit on a line.
const MaxLineLength = 16 << 20

// Options overrule what [Read] would work out. The zero value overrules nothing.
type Options struct {
	Delimiter grid.Delimiter
	Encoding  string // a name such as "shift_jis"

	// The delimiter is the one that makes most cells values, so it depends on how they are read.
	Decimal cell.Decimal
	Missing []string
}

type reader struct {
	ctx context.Context
	Options
	grid    *grid.Grid
	missing cell.MissingWords
}

// Read takes over data: it may change it, and the grid refers to it.
func Read(ctx context.Context, data []byte, options Options) (*grid.Grid, error) {
	r := &reader{ctx, options, &grid.Grid{}, cell.NewMissingWords(options.Missing)}
	if err := r.decode(data); err != nil {
		return nil, err
	}
	r.admitRowsOfHashes()
	r.findDelimiter()
	return r.grid, ctx.Err()
}

// admitRowsOfHashes notices a table whose rows all start with "#", as ranks and colours do, so that they can't be comments.
func (r *reader) admitRowsOfHashes() {
	isTag := func(l grid.Line) bool { return len(l.Text) > 1 && l.Text[0] == '#' && l.Text[1] > '#' }
	others, tagged := 0, 0
	for l := range r.grid.Lines(r.ctx, r.grid.Rows()) {
		if l.HasContent() {
			others++
		} else if isTag(l) && cell.HasDigit(l.Text) {
			tagged++
		}
		if others > 1 || others == 1 && l.HasContent() && tagged > 0 {
			return
		}
	}
	if tagged > 1 {
		r.grid.IsRow = isTag
	}
}
