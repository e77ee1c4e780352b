// Package body reads all the rows of a table, in parallel.
package body

import (
	"context"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
)

// A Plan says what to read.
type Plan struct {
	Frame   *frame.Frame
	Columns []*column.Column // all of them
	IsRead  []bool           // of each
	Times   *timeline.Times  // may be nil
	// NeedsPlaces is set if cells will be looked up again, for labels or keys.
	NeedsPlaces bool
	Threads     int
	Progress    func(fraction float64) // may be nil
}

// A Body is the rows of a table.
type Body struct {
	Rows    int
	Values  [][]float64 // by column; nil for one that was not read
	Odd     []column.Oddities
	Seconds []float64 // of each row, if there are times
	Places  []uint32  // of each row in the source, if they are needed
	Notices notice.List

	IsEven        bool         // the times rise by nearly equal steps, so there is nothing odd to look for
	IsInterrupted bool         // by lines that could head another table
	Surprised     map[int]bool // the columns that had a cell which hints at another decimal mark
}

// A block is a run of rows that one goroutine reads, and what it found there.
type block struct {
	grid.Span
	firstRow, rows int
	isEven         bool

	blank, skipped, summaries, misfits notice.Tally
	odd                                map[int]column.Oddities
	surprised                          map[int]bool
}

const blockSize, recordsInBlock = 1 << 20, 1 << 15

// A reader fills a body. Each block has its own rows of it.
type reader struct {
	Plan
	*Body
	steps     []step // of the fast path
	delimiter byte
}

// Read reads the rows that a frame holds.
func Read(ctx context.Context, p Plan) (*Body, error) {
	blocks, room := cutBlocks(ctx, p.Frame)
	// Every cell of a real table takes a byte.
	if p.Frame.Grid != nil && room*stats.Count(p.IsRead, func(is bool) bool { return is }) > 4*(p.Frame.Body.To-p.Frame.Body.From)+blockSize {
		return nil, frame.ErrTooSparse
	}
	r := &reader{Plan: p, Body: p.allocate(room)}
	read := r.readRecords
	if p.Frame.Grid != nil {
		read, r.steps, r.delimiter = r.readLines, r.fastSteps(), byte(p.Frame.Grid.Delimiter)
	}
	done := 0
	work := func(_ context.Context, i int) block {
		b := blocks[i]
		b.odd, b.surprised = map[int]column.Oddities{}, map[int]bool{}
		read(&b)
		b.isEven = p.Times != nil && risesEvenly(r.Seconds[b.firstRow:][:b.rows])
		return b
	}
	err := parallel.Ordered(ctx, len(blocks), p.Threads, work, func(b block) error {
		blocks[done] = b
		done++
		if p.Progress != nil {
			p.Progress(float64(done) / float64(len(blocks)))
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	r.join(blocks)
	return r.Body, nil
}

// cutBlocks divides the body at line ends, and gives each block room for as many rows as it has lines.
func cutBlocks(ctx context.Context, f *frame.Frame) (blocks []block, room int) {
	for at := f.Body.From; at < f.Body.To && ctx.Err() == nil; {
		end := min(f.Body.To, at+recordsInBlock)
		lines := end - at
		if f.Grid != nil {
			end = min(f.Body.To, f.Grid.LineAt(min(at+blockSize, f.Body.To-1)).To)
			lines = 1 + strings.Count(f.Grid.Text[at:end-1], "\n")
		}
		blocks = append(blocks, block{Span: grid.Span{From: at, To: end}, firstRow: room})
		at, room = end, room+lines
	}
	return blocks, room
}

func (p Plan) allocate(room int) *Body {
	b := &Body{Values: make([][]float64, len(p.Columns)), Odd: make([]column.Oddities, len(p.Columns)), Surprised: map[int]bool{}}
	for i, isRead := range p.IsRead {
		if isRead {
			b.Values[i] = bulk.Make[float64](room)
		}
	}
	if p.Times != nil {
		b.Seconds = bulk.Make[float64](room)
	}
	if p.NeedsPlaces || p.Times != nil {
		b.Places = bulk.Make[uint32](room)
	}
	return b
}

// join makes one body of the blocks.
func (r *reader) join(blocks []block) {
	for i, values := range r.Values {
		r.Values[i] = closeUp(values, blocks)
	}
	r.Places, r.Seconds = closeUp(r.Places, blocks), closeUp(r.Seconds, blocks)
	var all block
	r.IsEven = len(r.Seconds) > 1
	for _, b := range blocks {
		// Blocks that are even within must keep to one step, also from each to the next.
		for row := max(1, r.Rows); r.IsEven && row < min(r.Rows+2, len(r.Seconds)); row++ {
			r.IsEven = isNearly(r.Seconds[row]-r.Seconds[row-1], r.Seconds[1]-r.Seconds[0])
		}
		r.Rows, r.IsEven = r.Rows+b.rows, r.IsEven && b.isEven
		all.blank.Merge(b.blank)
		all.skipped.Merge(b.skipped)
		all.summaries.Merge(b.summaries)
		all.misfits.Merge(b.misfits)
		for i, odd := range b.odd {
			r.Odd[i].Merge(odd)
		}
		maps.Copy(r.Surprised, b.surprised)
	}
	r.IsInterrupted = all.skipped.Count+all.misfits.Count > 0 ||
		all.blank.Count > 0 && slices.ContainsFunc(r.Odd, func(odd column.Oddities) bool { return odd.Strays.Count > 0 })
	r.Notices = slices.Concat(
		notice.SkippedBlanks.At(all.blank, display.Plural(all.blank.Count, "blank line")), notice.SkippedWithin.At(all.skipped),
		notice.SkippedSummary.At(all.summaries), notice.Misfits.At(all.misfits, display.Plural(len(r.Columns), "column")))
}

// closeUp removes the room that blocks kept for lines that were no rows.
func closeUp[T float64 | uint32](values []T, blocks []block) []T {
	if values == nil {
		return nil
	}
	length := 0
	for _, b := range blocks {
		if length < b.firstRow {
			copy(values[length:], values[b.firstRow:][:b.rows])
		}
		length += b.rows
	}
	return values[:length]
}

// isNearly reports whether a step is so near the first that the times need no closer look.
func isNearly(step, first float64) bool { return math.Abs(step-first) < 0.02*first }

func risesEvenly(seconds []float64) bool {
	for i := 1; i < len(seconds); i++ {
		if !isNearly(seconds[i]-seconds[i-1], seconds[1]-seconds[0]) {
			return false
		}
	}
	return true
}
