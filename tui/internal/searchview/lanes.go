package searchview

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// formGlyphs start a match in its lane and in the list.
var formGlyphs = [...]string{search.Original: "▲", search.Inverted: "▼", search.Reversed: "◀", search.ReversedInverted: "◆"}

// A bar is a window as it is drawn below the line, where shapes say what colours say on it.
type bar struct {
	left, right      int
	style            canvas.Style
	head, body, tail string
}

func (v *View) barOver(start, length int, style canvas.Style, head, body, tail string) bar {
	return bar{v.chart.Column(start), v.chart.Column(start + length - 1), style, head, body, tail}
}

func (b bar) draw(c canvas.Canvas, y int) {
	c.Fill(b.left, b.right, y, b.style, b.body)
	c.Put(b.right, y, b.style, b.tail)
	c.Put(b.left, y, b.style, b.head)
}

// drawLanes puts the motif and the matches in the upper rows, and false positives in the last.
func (v *View) drawLanes(c canvas.Canvas) {
	upper, _ := c.SplitRows(max(1, c.H-1))
	v.stack(c.Below(c.H-1), v.Result.FalseHits, nil, func(hit search.Hit) bar {
		return v.barOver(hit.Start(), v.Length(), canvas.FalsePositive, "×", "·", "·")
	})

	var motif *bar
	if at := v.Choice.At; at.Length > 0 && v.Choice.Series == v.Current {
		motif = new(v.barOver(at.Start, at.Length, canvas.Motif, "[", "═", "]"))
	}
	current, _, onMatch := v.CurrentMatch()
	v.stack(upper, v.Result.MatchHits, motif, func(hit search.Hit) bar {
		if onMatch && hit == current {
			return v.barOver(hit.Start(), v.Length(), canvas.CurrentMatch, formGlyphs[hit.Form()], "━", "┃")
		}
		return v.barOver(hit.Start(), v.Length(), canvas.Match, formGlyphs[hit.Form()], "─", "┤")
	})
	if motif != nil {
		motif.draw(c, 0)
		const name = " motif "
		if left, right := max(0, motif.left), min(c.W, motif.right); right-left >= len(name)+3 {
			c.Text((left+right+1-len(name))/2, 0, canvas.Motif, name)
		}
	}
}

// stack gives bars that overlap different rows, and keeps the first row clear where the motif is.
// When rows run out, a bar is drawn over the end of another, whose head stays visible.
func (v *View) stack(c canvas.Canvas, hits search.Hits, motif *bar, barOf func(search.Hit) bar) {
	if c.H == 0 {
		return
	}
	ends := slices.Repeat([]int{math.MinInt}, c.H)
	for hits = v.visible(hits); len(hits) > 0; {
		hit := hits[0]
		b := barOf(hit)
		// Skipping to the next column once this one's rows are full keeps the cost to the screen's width.
		_, next := v.chart.Range(max(-1, b.left))
		if b.left < 0 {
			next, _ = v.chart.Visible()
		}
		hits = hits[max(1, hits.Index(v.Current, next)-(c.H-1)):]

		isMotif := motif != nil && hit.Start() == v.Choice.At.Start && hit.Form() == search.Original
		first := 0
		if motif != nil && b.left <= motif.right && b.right >= motif.left {
			first = min(1, c.H-1)
		}
		row := first + slices.IndexFunc(ends[first:], func(end int) bool { return end < b.left })
		if row < first {
			row = first + slices.Index(ends[first:], slices.Min(ends[first:]))
		}
		if !isMotif && (b.left < b.right || ends[0] < b.left) {
			b.draw(c, row)
			ends[row] = b.right
		}
	}
}
