package compareview

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// minCausesRows hold the title, three rows of figures, and either the bars or the ties.
const minCausesRows = 5

const causesText = "A false positive has a pair of values that compare otherwise than the motif's. " +
	"A filter can catch it only if q reaches that far."

// A line is a row of figures under the bars.
type line struct {
	name  string
	style canvas.Style
	text  func(lab.Bin) string
}

// drawCauses shows the chosen filter's false positives by the distance of their nearest failing pair.
func (v *View) drawCauses(c canvas.Canvas, boxed bool) {
	name := v.Methods[v.list.Index].Name()
	if v.list.Index >= len(v.Rows) {
		c.Panel(boxed, "Why "+name+" lets false positives through", "").Text(0, 0, canvas.Muted, "measuring…")
		return
	}
	row := v.Rows[v.list.Index]
	if row.FalsePositives == 0 {
		c.Panel(boxed, "Why false positives pass", "").Paragraph(canvas.Muted, name+" lets none through. Choose a filter that does with ↑↓.")
		return
	}
	c = c.Panel(boxed, fmt.Sprintf("Why %s lets %s through", name, display.Count(int(row.FalsePositives))), row.Remedy())
	bins := row.Causes.Bins(v.Rows)
	lines := linesOf(bins)
	const goodBarRows = 3
	if c.H >= len(lines)+goodBarRows+len(c.Lines(causesText)) {
		c = c.Paragraph(canvas.Muted, causesText)
	}
	labelWidth, cellWidth := 0, 0
	for _, l := range lines {
		labelWidth = max(labelWidth, c.Width(l.name))
		for _, bin := range bins {
			cellWidth = max(cellWidth, len(l.text(bin))+1)
		}
	}
	const roomyCell = 8
	cellWidth = max(cellWidth, min(roomyCell, (c.W-labelWidth)/len(bins)))
	if room := max(0, (c.W-labelWidth)/cellWidth); room < len(bins) {
		bins = bins[:room]
		c.Put(c.W-1, c.H-len(lines), canvas.Muted, "…")
	}
	end := func(i int) int { return labelWidth + (i+1)*cellWidth }

	bars, figures := c.SplitRows(max(0, c.H-len(lines)))
	for i, bin := range bins {
		drawBar(bars.Sub(end(i)-cellWidth/2, 0, cellWidth/2, bars.H), float64(bin.Count)/float64(tallest(bins)))
	}
	for y, l := range lines {
		figures.Text(0, y, canvas.Muted, l.name)
		for i, bin := range bins {
			figures.TextTo(end(i), y, l.style, l.text(bin))
		}
	}
}

func tallest(bins []lab.Bin) int {
	most := 1
	for _, bin := range bins {
		most = max(most, bin.Count)
	}
	return most
}

func linesOf(bins []lab.Bin) []line {
	lines := []line{
		{"nearest failing pair, apart", canvas.Strong, func(b lab.Bin) string { return b.Name }},
		{"false positives", canvas.FalsePositive, func(b lab.Bin) string { return shortCount(b.Count) }},
	}
	if slices.ContainsFunc(bins, func(b lab.Bin) bool { return b.Hidden > 0 }) {
		lines = append(lines, line{"ties that ≥ hides", canvas.Plain, func(b lab.Bin) string {
			if b.Count == 0 {
				return ""
			}
			return shortCount(b.Hidden)
		}})
	}
	if bins[0].Left != nil {
		lines = append(lines, line{"of these, NO with this q leaves", canvas.Match, func(b lab.Bin) string {
			if b.Left == nil {
				return ""
			}
			return shortCount(*b.Left)
		}})
	}
	return lines
}

// shortCount keeps to four columns, so that every distance fits on a narrow screen.
func shortCount(n int) string {
	switch {
	case n < 10_000:
		return strconv.Itoa(n)
	case n < 999_500:
		return fmt.Sprintf("%.0fk", float64(n)/1e3)
	}
	return fmt.Sprintf("%gM", display.Round(float64(n)/1e6, 2))
}

// drawBar fills a share of the canvas from below. Any share above 0 shows.
func drawBar(c canvas.Canvas, share float64) {
	levels := []string{"▁", "▂", "▃", "▄", "▅", "▆", "▇"}
	height := int(math.Ceil(share * float64(c.H*len(levels))))
	for y := c.H - 1; height > 0; y, height = y-1, height-len(levels) {
		c.Fill(0, c.W, y, canvas.FalsePositive, levels[min(height, len(levels))-1])
	}
}
