package learnview

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/internal/study/practice"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// feedbackRows are kept free under a question, so that its picture stays as it is when the answer comes.
const feedbackRows = 4

// draw lays out the question, its values, the answer, and last the rule or else the mark.
func (d *drill) draw(c canvas.Canvas) {
	if d.quiz == nil {
		c.Paragraph(canvas.Problem, "There is nothing to ask about: "+d.problem.Error()+".")
		return
	}
	q := d.question
	c = c.Paragraph(canvas.Strong, fmt.Sprintf("%d. %s", d.asked, q.Text()))
	gap := min(1, c.H/16)
	c = c.Below(gap)
	if q.Kind == practice.Code {
		c = d.drawNeighbourhood(c, c.H-1-2*gap-feedbackRows)
	} else {
		c = d.drawWindow(c, c.H-1-2*gap-feedbackRows)
	}
	c = d.drawAnswer(c.Below(gap)).Below(gap)
	if d.mark == nil {
		c.Paragraph(canvas.Muted, q.Reminder())
		return
	}
	c.Paragraph(canvas.Plain, d.mark.Text)
}

// mostPlotRows keeps the answer near the question on a tall screen.
const mostPlotRows = 9

// drawNeighbourhood shows the values of a code, and once it is answered the working.
func (d *drill) drawNeighbourhood(c canvas.Canvas, rows int) canvas.Canvas {
	q := d.question
	words := q.Words()
	values := side{title: "From " + q.Place, style: canvas.Accent}
	values.Values, values.Words = q.Window.Values[:len(words)], words
	working := []triangle{{filter: q.Filter, code: q.Code(), words: words, wordWidth: widget.Widest(words)}}
	valuesWidth := max(c.W/3, nameWidth+len(words)*(widget.Widest(words)+1)+panelMargins)
	_, right := c.SplitColumns(valuesWidth + 1)
	isBeside := fit(right, working)
	if !isBeside {
		fit(c, working)
	}
	top, rest := c.SplitRows(max(1+working[0].height(), min(rows, values.height()+mostPlotRows)))
	panel := top
	if isBeside || d.mark == nil {
		values.draw(top.Sub(0, 0, valuesWidth, top.H), widget.Widest(words), focus{})
		_, panel = top.SplitColumns(valuesWidth + 1)
	}
	if d.mark != nil {
		working[0].wrongBits = d.mark.WrongBits
		note := ""
		if d.mark.WrongBits != 0 {
			note = "≠ yours differs"
		}
		panel = panel.Panel(false, "The working", note)
		working[0].draw(panel.Sub(0, (panel.H-working[0].height())/2, panel.W, working[0].height()), canvas.Accent)
	}
	return rest
}

// drawWindow shows the motif and the window, and hides the figures that would give the answer away.
func (d *drill) drawWindow(c canvas.Canvas, rows int) canvas.Canvas {
	q := d.question
	motif, window := lesson{q.Motif, q.Window}.sides()
	window.title += " at " + q.Place
	offsets := offsetRow(len(motif.Values))
	motif.rows, window.rows = []row{offsets, belowRow(motif.Values, motif.Values)}, []row{offsets, belowRow(window.Values, motif.Values)}
	if name := explain.Name(q.Filter); q.Kind == practice.Candidate {
		motif.rows[1], window.rows[1] = codeRow(name, motif.Codes, motif.Codes, -1), codeRow(name, window.Codes, motif.Codes, -1)
	}
	if d.mark == nil {
		window.note, window.style = "", canvas.Strong
		window.rows[1].cell = func(int) (string, canvas.Style) { return "?", canvas.Accent }
	}
	sides := pair{motif: motif, window: window, cellWidth: max(widget.Widest(motif.Words, window.Words), codeWidth(q.Filter))}
	sides.isStacked = !sides.fitsBeside(c, len(motif.Values))
	top, rest := c.SplitRows(sides.height() + sides.plotRows(rows-sides.height(), mostPlotRows))
	sides.draw(top)
	return rest
}

// belowRow counts the lower values for each. Unlike ranks, these show ties, so one row settles a match.
func belowRow(own, wanted []float64) row {
	below := func(values []float64, i int) int {
		count, _ := slices.BinarySearch(slices.Sorted(slices.Values(values)), values[i])
		return count
	}
	return row{"below", len(own), func(i int) (string, canvas.Style) {
		return strconv.Itoa(below(own, i)), unless(below(own, i) == below(wanted, i), canvas.Plain)
	}}
}

func (d *drill) drawAnswer(c canvas.Canvas) canvas.Canvas {
	prompt := "Your answer, y or n: "
	if d.question.Kind == practice.Code {
		prompt = "Your answer, as bits or as a number: "
	}
	x := c.Text(c.Text(0, 0, canvas.Plain, prompt), 0, canvas.Accent, d.answer)
	switch {
	case d.mark == nil:
		c.Put(x, 0, canvas.Cursor, " ")
	case d.mark.IsRight:
		c.Text(x+2, 0, canvas.Match, "✓ right")
	case d.answer == "":
		c.Text(x, 0, canvas.Muted, "none")
	default:
		c.Text(x+2, 0, canvas.Problem, "✗ wrong")
	}
	return c.Below(1)
}
