package compareview

import (
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A column is a figure from each row, and may be followed by a bar.
type column struct {
	name  string
	width int
	text  func(lab.Row) string
	share func(lab.Row) float64 // of the bar's width; nil for no bar
	style canvas.Style
}

func (v *View) columns() []column {
	var mostFalse, fastest float64
	for _, row := range v.Rows {
		// auto and the index would dwarf the filters, so their bars are cut off.
		if mostFalse = max(mostFalse, row.FalsePositives); row.Filter != oppm.AutoFilter && row.Scanner != oppm.IndexScanner {
			fastest = max(fastest, row.Speedup)
		}
	}
	count := len(display.Count(v.Search.Result.Windows))
	return []column{
		{name: "candidates", width: max(10, count), text: func(r lab.Row) string { return display.Count(int(r.Candidates)) }},
		{
			"false pos.", max(10, count), func(r lab.Row) string { return display.Count(int(r.FalsePositives)) },
			func(r lab.Row) float64 { return math.Log1p(r.FalsePositives) / math.Log1p(max(1, mostFalse)) }, canvas.FalsePositive,
		},
		{name: "gain", width: 8, text: lab.Row.GainText},
		{name: "time", width: 7, text: lab.Row.TimeText},
		{
			"speed-up", 8, func(r lab.Row) string { return fmt.Sprintf("%.2f", r.Speedup) },
			func(r lab.Row) float64 {
				if !r.IsLargeEnough() {
					return 0
				}
				return min(1, r.Speedup/max(1, fastest))
			}, canvas.Match,
		},
	}
}

func (v *View) drawTable(c canvas.Canvas, boxed bool) {
	c = c.Panel(boxed, fmt.Sprintf("Filters on %v", v.scanner()), display.Excerpt(widget.Words(v.Search.Query.Motif.Words), c.W/2))
	const nameWidth = len("auto •") // in bytes, which leaves room for "index •"
	columns := v.columns()
	spare := c.W - 2 - nameWidth
	for _, col := range columns {
		spare -= col.width + 1
	}
	barWidth := max(0, spare/2-1)
	// walk calls draw with the column after each figure.
	walk := func(draw func(col column, end int)) {
		x := nameWidth
		for _, col := range columns {
			x += col.width + 1
			if draw(col, x); col.share != nil && barWidth > 0 {
				x += barWidth + 1
			}
		}
	}
	_, heading := c.SplitColumns(2)
	heading.Text(0, 0, canvas.Muted, "filter")
	walk(func(col column, end int) { heading.TextTo(end, 0, canvas.Muted, col.name) })

	notes := v.footnotes()
	notes = notes[:max(1, min(len(notes), c.H-1-len(v.Methods)))]
	v.list.Draw(c.Sub(0, 1, c.W, c.H-1-len(notes)), func(row canvas.Canvas, i int, isChosen bool) {
		if x := row.Text(0, 0, widget.Emphasis(isChosen), v.Methods[i].Name()); v.isInUse(v.Methods[i]) {
			row.Put(x+1, 0, canvas.Motif, "•")
		}
		if i == len(v.Rows) {
			row.Text(nameWidth+1, 0, canvas.Muted, "measuring…")
		} else if i < len(v.Rows) {
			walk(func(col column, end int) {
				if row.TextTo(end, 0, widget.Emphasis(isChosen), col.text(v.Rows[i])); col.share != nil {
					row.Fill(end+1, end+1+int(math.Ceil(col.share(v.Rows[i])*float64(barWidth))), 0, col.style, "━")
				}
			})
		}
	})
	for i, note := range notes {
		c.Text(0, c.H-len(notes)+i, canvas.Muted, note)
	}
}

// footnotes come with the most useful first.
func (v *View) footnotes() []string {
	notes := []string{"gain: the share of fct's false positives saved; speed-up: against fct on sbndm2; •: in use"}
	if len(v.Rows) == len(v.Methods) {
		notes = slices.Insert(notes, 0, lab.Advice(v.Rows))
	}
	if caveat := lab.Caveat(v.Rows); caveat != "" {
		notes = slices.Insert(notes, 1, caveat)
	}
	if len(v.Rows) == len(v.Methods) && lab.IndexNote(v.Rows) != "" {
		notes = slices.Insert(notes, 0, lab.IndexNote(v.Rows))
	}
	return notes
}
