// Package grid holds the cells of a table, as every table format delivers them.
//
// They stay text, one row on each line. That takes no more memory than the file, lets
// any stretch of rows be read apart from the rest, and makes a row's offset its handle.
package grid

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/notice"
)

// MaxSize is the limit on a grid's text. It lets an offset fit 32 bits.
const MaxSize = 4 << 30

// ErrTooLarge is the error for text beyond [MaxSize].
var ErrTooLarge = fmt.Errorf("the table is larger than the limit of %d GiB", MaxSize>>30)

// ByteOrderMark may start a file, and each of several that were joined.
const ByteOrderMark = "\ufeff"

// FoldedBreak stands for a line end inside a quoted cell, so that every row is one line.
const FoldedBreak = '\v'

// A Span is the bytes in [From, To).
type Span struct{ From, To int }

// A Grid is UTF-8 text with one row on each line.
type Grid struct {
	Text          string
	Start         int // of the first row
	Delimiter     Delimiter
	Encoding      string      // that the text was in, if it was text
	Notices       notice.List // what its format had to decide
	ColumnsBefore int         // that were cut off on its left
	// IsRow, if set, tells a row such as "#2 pencil,100" from a comment. It is asked only of lines that start as comments do.
	IsRow func(Line) bool

	linesBefore []int // each multiple of lineIndexStep, as far as it has been needed
}

// Rows returns the span of all rows.
func (g *Grid) Rows() Span { return Span{g.Start, len(g.Text)} }

// LineAt returns the line from an offset on.
func (g *Grid) LineAt(start int) Line {
	text, end := g.Text[start:], len(g.Text)
	if i := strings.IndexByte(text, '\n'); i >= 0 {
		text, end = text[:i], start+i+1
	}
	l := Line{Span: Span{start, end}, Text: strings.TrimRight(text, "\r")}
	l.IsComment = startsAsComment(l.Text) && (g.IsRow == nil || !g.IsRow(l))
	return l
}

// LineBefore returns the line that ends at the given offset.
func (g *Grid) LineBefore(end int) Line {
	return g.LineAt(strings.LastIndexByte(g.Text[:end-1], '\n') + 1)
}

// Lines yields the lines of a span. It stops early if ctx is done.
func (g *Grid) Lines(ctx context.Context, s Span) iter.Seq[Line] {
	return func(yield func(Line) bool) {
		for at := s.From; at < s.To && ctx.Err() == nil; {
			l := g.LineAt(at)
			if !yield(l) {
				return
			}
			at = l.To
		}
	}
}

// SkipLines returns the offset after the file's first count lines.
func (g *Grid) SkipLines(count int) int {
	at := 0
	for count > 0 && at < len(g.Text) {
		l := g.LineAt(at)
		count -= 1 + strings.Count(l.Text, string(FoldedBreak))
		at = l.To
	}
	return at
}

const lineIndexStep = 1 << 16

// LineNumber returns the line of the file, counted from 1, that holds an offset.
func (g *Grid) LineNumber(offset int) int {
	breaks := func(from, to int) int {
		return strings.Count(g.Text[from:to], "\n") + strings.Count(g.Text[from:to], string(FoldedBreak))
	}
	if g.linesBefore == nil {
		g.linesBefore = []int{0}
	}
	step := offset / lineIndexStep
	for n := len(g.linesBefore); n <= step; n++ {
		g.linesBefore = append(g.linesBefore, g.linesBefore[n-1]+breaks((n-1)*lineIndexStep, n*lineIndexStep))
	}
	return 1 + g.linesBefore[step] + breaks(step*lineIndexStep, offset)
}

// A sample has so many of the first rows, and so many more from all through the rest.
const headRows, spreadRows = 600, 400

// Sample returns the first lines of a span and more from all through it, without blanks and
// comments. The first adjacent lines have none left out between them; in a short span that is all.
func (g *Grid) Sample(s Span) (lines []Line, adjacent int) {
	const mostBytes = 2 << 20 // for each of the two parts, if lines are long
	at, size := s.From, 0
	for at < s.To && len(lines) < headRows && (size < mostBytes || len(lines) < 3) {
		l := g.LineAt(at)
		at = l.To
		if l.HasContent() {
			lines, size = append(lines, l), size+len(l.Text)
		}
	}
	adjacent = len(lines)
	rest := Span{at, s.To}
	probes := min(spreadRows, 1+mostBytes*len(lines)/(size+1))
	for i := 1; i <= probes; i++ {
		if end := rest.From + (rest.To-rest.From)*i/probes; end > at {
			l := g.LineBefore(end)
			at = l.To
			if l.HasContent() {
				lines = append(lines, l)
			}
		}
	}
	return lines, adjacent
}
