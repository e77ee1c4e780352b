// Package frame finds a table's body between its titles and footers, the names of its columns, and a sample of its rows.
//
// A line that has as many cells as its neighbours, with numbers where they have numbers, is a row.
// It is dropped only where it names itself a total or the like.
package frame

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
)

// ErrNoNumbers means that a table holds no series.
var ErrNoNumbers = errors.New("no column of numbers found")

// ErrTooSparse guards against a few long lines among many short ones, which would need memory by the square of the file's size.
var ErrTooSparse = errors.New("most rows have far fewer cells than the table has columns: try --rows, --header or --delimiter")

// A Frame is where a table's rows are, and what they look like.
type Frame struct {
	Source   grid.Source
	Body     grid.Span
	Width    int
	Header   Header
	Sample   [][]string // the cells of rows from all through the body, in order
	Adjacent int        // how many of them are the body's first rows, with none left out
	Missing  cell.MissingWords
	Notices  notice.List

	Records *grid.Records // nil for text

	// The rest is only for text.
	Grid      *grid.Grid
	kinds     []cell.Kind     // roughly, of each column
	preamble  map[string]bool // lines above the body, which may recur in it
	alignment []grid.Span     // of the columns within a line, if spaces line them up
	// HasLookalikes is set if lines that are no rows may start and go on just as rows do.
	HasLookalikes bool
}

// IsSampled reports whether the body has more rows than the sample.
func (f *Frame) IsSampled() bool { return f.Adjacent < len(f.Sample) }

// OfRecords needs to decide nothing, as the format has.
func OfRecords(r *grid.Records, o option.Options) *Frame {
	f := &Frame{Source: r, Records: r, Body: grid.Span{To: r.Count}, Width: len(r.Fields), Missing: cell.NewMissingWords(o.Missing)}
	f.Header.Names = display.Each(r.Fields, func(field grid.Field) string { return field.Name })
	places, adjacent := r.Sample()
	for _, at := range places {
		f.Sample = append(f.Sample, r.Cells(nil, at, f.Width))
	}
	f.Adjacent = adjacent
	return f
}

// Find frames the table in a span of text.
func Find(ctx context.Context, g *grid.Grid, span grid.Span, o option.Options) (*Frame, error) {
	body, missing := span, cell.NewMissingWords(o.Missing)
	if o.Header != nil {
		body.From = min(span.To, max(span.From, g.SkipLines(*o.Header)))
	}
	s := surveyOf(g, body, missing)
	if s.width() == 0 {
		return nil, ErrNoNumbers
	}
	if o.Header == nil {
		body.From = s.withRowsLikeComments(s.firstRow(ctx), span.From)
	}
	s.Grid = s.admittingRowsLikeComments(body.From)
	end, footer := s.lastRow(ctx, body)
	body.To = end

	f := &Frame{Source: s.Grid, Grid: s.Grid, Body: body, Missing: missing, kinds: s.kinds, preamble: map[string]bool{}}
	above := slices.Collect(s.Lines(ctx, grid.Span{From: span.From, To: body.From}))
	for _, l := range above {
		if l.HasContent() {
			f.preamble[l.Text] = true
			f.HasLookalikes = f.HasLookalikes || s.kinds[0] == cell.Word && s.fitOf(l).numbers > 0
		}
	}
	header, notices := s.header(above, body.From, o.Header == nil)
	f.Header, f.Notices = header, append(notice.SkippedBelow.At(footer), notices...)
	if err := cmp.Or(ctx.Err(), f.takeSample()); err != nil {
		return nil, err
	}
	shifted, notices := f.withRowNames()
	f.Header, f.Notices = shifted, append(f.Notices, notices...)
	return f, nil
}

func (f *Frame) takeSample() error {
	lines, adjacent := f.Grid.Sample(f.Body)
	var kept []grid.Line
	cellCount := 0
	for i, l := range lines {
		cells := f.Grid.Delimiter.Split(make([]string, 0, min(len(l.Text), len(f.kinds))), l.Text)
		if i > 0 && f.Interrupts(l, cells) {
			f.HasLookalikes = f.HasLookalikes || cell.HasDigit(cells[0])
			continue
		}
		kept, f.Sample, cellCount = append(kept, l), append(f.Sample, cells), cellCount+len(cells)
		if i < adjacent {
			f.Adjacent++
		}
	}
	if len(kept) == 0 {
		return ErrNoNumbers
	}
	f.Width = f.bodyWidth()
	if f.Width*len(kept) > 16*cellCount+1<<20 {
		return ErrTooSparse
	}
	if f.Grid.Delimiter == ' ' {
		f.alignment = alignmentOf(kept, f.Width)
		for i, l := range kept {
			if placed := f.Place(l, f.Sample[i]); placed != nil {
				f.Sample[i] = placed
			}
		}
	}
	return nil
}

// bodyWidth takes the header's width, unless nearly all rows are wider.
// With no header, it takes the greatest width that a tenth of the rows reach.
func (f *Frame) bodyWidth() int {
	widths := make([]int, len(f.Sample))
	for i, cells := range f.Sample {
		widths[i] = len(cells)
	}
	slices.Sort(widths)
	named, last, tenth := len(f.Header.Names), len(widths)-1, (len(widths)+8)/10
	switch {
	case named == 0:
		return widths[max(len(widths)/2, last-tenth)]
	case f.Grid.Delimiter == ' ' && widths[last] < named:
		return widths[last] // its names have spaces in them
	case widths[tenth] > named:
		return widths[len(widths)/2]
	}
	return named
}

// Interrupts recognises a repeated header, a subtotal and a subheading among the rows.
func (f *Frame) Interrupts(l grid.Line, cells []string) bool {
	isHeading := len(f.kinds) > 1 && grid.Filled(cells) == 1 && (len(cells) == 1 || f.kinds[0] == cell.Date) &&
		f.Missing.KindOf(cells[0]) == cell.Word
	return isHeading || len(f.preamble) > 0 && f.preamble[strings.TrimPrefix(l.Text, grid.ByteOrderMark)] ||
		isTotalAmongValues(cells, f.kinds)
}

// StartsWithWords reports whether the first column holds names.
func (f *Frame) StartsWithWords() bool { return f.kinds[0] == cell.Word }

// Place returns a row's cells by column, or nil if there is no telling which is which.
func (f *Frame) Place(l grid.Line, cells []string) []string {
	switch {
	case len(cells) > f.Width && slices.ContainsFunc(cells[f.Width:], func(text string) bool { return f.Missing.KindOf(text) == cell.Number }):
		return nil // an unquoted delimiter has pushed the cells along
	case len(cells) < f.Width && f.Grid.Delimiter == ' ':
		return alignedCells(l.Text, f.alignment)
	}
	return cells
}
