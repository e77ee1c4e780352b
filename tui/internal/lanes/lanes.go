// Package lanes draws the bars below a picture, where shapes say what colours say in it.
package lanes

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// formGlyphs start a match.
var formGlyphs = [...]string{search.Original: "▲", search.Inverted: "▼", search.Reversed: "◀", search.ReversedInverted: "◆"}

// Columns are the first and the last that something takes. They may be off the screen.
type Columns struct{ Left, Right int }

// A Bar marks a stretch.
type Bar struct {
	Columns
	style                   canvas.Style
	head, label, body, tail string
}

// Motif marks where the motif was selected.
func Motif(at Columns) Bar {
	return Bar{Columns: at, style: canvas.Motif, head: "[", body: "═", tail: "]"}
}

// FalsePositive marks a candidate that is no match.
func FalsePositive(at Columns) Bar {
	return Bar{Columns: at, style: canvas.FalsePositive, head: "×", body: "·", tail: "·"}
}

// Match marks an exact match.
func Match(at Columns, form search.Form, isCurrent bool) Bar {
	if isCurrent {
		return Bar{Columns: at, style: canvas.CurrentMatch, head: formGlyphs[form], body: "━", tail: "┃"}
	}
	return Bar{Columns: at, style: canvas.Match, head: formGlyphs[form], body: "─", tail: "┤"}
}

// Scored turns a match's bar into that of a similar one.
func (b Bar) Scored(similarity float64) Bar {
	b.label = search.Score(similarity)
	if b.head == formGlyphs[search.Original] {
		b.head, b.label = "≈", b.label[len("≈"):]
	}
	return b
}

func (b Bar) draw(c canvas.Canvas, y int) {
	c.Fill(b.Left, b.Right, y, b.style, b.body)
	c.Put(b.Right, y, b.style, b.tail)
	if x := max(0, b.Left); b.label != "" && x+c.Width(b.label) < min(b.Right, c.W-1) {
		c.Put(x, y, b.style, b.head)
		c.Text(x+1, y, b.style, b.label)
	}
	c.Put(b.Left, y, b.style, b.head)
}

// A Row of bars is sorted by their left ends, and made only as far as it is drawn.
type Row struct {
	Count int
	Bar   func(i int) (b Bar, isShown bool)
	// After returns the first that starts right of a column.
	After func(column int) int
}

// Draw puts the motif, if there is one, and the matches in the upper rows, and false positives in the last.
func Draw(c canvas.Canvas, motif *Bar, matches, falsePositives Row) {
	stack(c.Below(c.H-1), falsePositives, nil)
	if falsePositives.Count > 0 && c.H > 2 {
		c, _ = c.SplitRows(c.H - 1)
	}
	stack(c, matches, motif)
	if motif != nil {
		motif.draw(c, 0)
		const name = " motif "
		if left, right := max(0, motif.Left), min(c.W, motif.Right); right-left >= len(name)+3 {
			c.Text((left+right+1-len(name))/2, 0, canvas.Motif, name)
		}
	}
}

// stack gives bars that overlap different rows, and keeps the first row clear where the motif is, brackets and all.
// When rows run out, a bar is drawn over the end of another, whose head stays visible.
func stack(c canvas.Canvas, row Row, motif *Bar) {
	ends := slices.Repeat([]int{math.MinInt}, c.H)
	for i := 0; i < row.Count && c.H > 0; {
		b, isShown := row.Bar(i)
		// Skipping to the next column once this one's rows are full keeps the cost to the screen's width.
		i = max(i+1, row.After(max(-1, b.Left))-(c.H-1))
		if !isShown || b.Right < 0 {
			continue
		}
		first := 0
		if motif != nil && b.Left <= motif.Right && b.Right > motif.Left {
			first = min(1, c.H-1)
		}
		// One that starts where another ends may take that column.
		y := first + slices.IndexFunc(ends[first:], func(end int) bool { return end < b.Left || end == b.Left && b.label != "" })
		if y < first {
			y = first + slices.Index(ends[first:], slices.Min(ends[first:]))
		}
		if b.Left < b.Right || ends[0] < b.Left {
			b.draw(c, y)
			ends[y] = b.Right
		}
	}
}
