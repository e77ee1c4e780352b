package compareview

import (
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/study/lab"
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

// columns gives the speed-ups bars only if asked. All bars are logarithmic, and those of speed share one scale.
func (v *View) columns(withSpeedBars bool) []column {
	var mostFalse, fastest float64
	for _, row := range v.Rows {
		mostFalse, fastest = max(mostFalse, row.FalsePositives), max(fastest, row.Speedup, row.FirstSpeedup)
	}
	speedup := func(of func(lab.Row) float64) column {
		col := column{name: "speed", width: 6, text: func(r lab.Row) string { return speedupText(of(r)) }, style: canvas.Match}
		if withSpeedBars {
			col.share = func(r lab.Row) float64 { return logShare(of(r), fastest) }
		}
		return col
	}
	count := max(len("candidates"), len(display.Count(v.Search.Result.Windows)))
	return []column{
		{name: "candidates", width: count, text: func(r lab.Row) string { return display.Count(int(r.Candidates)) }},
		{
			"false pos.", count, func(r lab.Row) string { return display.Count(int(r.FalsePositives)) },
			func(r lab.Row) float64 { return logShare(r.FalsePositives, mostFalse) }, canvas.FalsePositive,
		},
		{name: "gain", width: 8, text: lab.Row.GainText},
		{name: "first", width: 7, text: lab.Row.FirstTimeText}, speedup(func(r lab.Row) float64 { return r.FirstSpeedup }),
		{name: "later", width: 7, text: lab.Row.TimeText}, speedup(func(r lab.Row) float64 { return r.Speedup }),
	}
}

func logShare(figure, most float64) float64 { return math.Log1p(figure) / math.Log1p(max(1, most)) }

func speedupText(ratio float64) string {
	switch {
	case ratio < 0.995:
		return fmt.Sprintf("%.2f×", ratio)
	case ratio < 9.95:
		return fmt.Sprintf("%.1f×", ratio)
	}
	return display.Count(int(math.Round(ratio))) + "×"
}

// nameWidth has room for "index •".
const nameWidth = 7

// fitColumns gives the bars what the figures leave. Where room is short it drops those that follow from the false positives.
func (v *View) fitColumns(width int) (columns []column, barWidth int) {
	const roomForSpeedBars = 100
	columns = v.columns(width >= roomForSpeedBars && len(v.Rows) > 0 && v.Rows[0].IsLargeEnough())
	measure := func() (spare, bars int) {
		spare = width - nameWidth
		for _, col := range columns {
			spare -= col.width + 1
			if col.share != nil {
				bars++
			}
		}
		return spare, bars
	}
	for _, name := range []string{"candidates", "gain"} {
		if spare, _ := measure(); spare < 0 {
			columns = slices.DeleteFunc(columns, func(col column) bool { return col.name == name })
		}
	}
	spare, bars := measure()
	return columns, max(0, spare/bars-1)
}

func (v *View) drawTable(c canvas.Canvas, boxed bool) {
	c = c.Panel(boxed, fmt.Sprintf("Filters on %v", v.scanner()), display.Excerpt(widget.Words(v.Search.Query.Motif.Words), c.W/2))
	columns, barWidth := v.fitColumns(c.W - 2)
	// walk calls draw with the column after each figure.
	walk := func(draw func(col column, end int)) {
		x := nameWidth
		for _, col := range columns {
			x += col.width + 1
			draw(col, x)
			if col.share != nil && barWidth > 0 {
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
				row.TextTo(end, 0, widget.Emphasis(isChosen), col.text(v.Rows[i]))
				if col.share != nil {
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
	var notes []string
	if len(v.Rows) == len(v.Methods) {
		auto := v.Rows[len(v.Rows)-1]
		notes = []string{lab.IndexNote(v.Rows), lab.Advice(v.Rows)}
		notes = append(notes, fmt.Sprintf("%s; auto is %v on %v", lab.TimesNote, auto.ChosenFilter, auto.Scanner))
	}
	notes = append(notes, "gain: the share of fct's false positives saved; speed: against fct on sbndm2; •: in use", lab.Caveat(v.Rows))
	return slices.DeleteFunc(notes, func(note string) bool { return note == "" })
}
