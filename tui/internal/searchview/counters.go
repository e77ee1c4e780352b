package searchview

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// countersWidth gives up the counters' bars for a list that wants more room, but never their numbers, nor a motif that is being chosen.
func (v *View) countersWidth(c canvas.Canvas, listWants int) int {
	usual := min(max(31, c.W*9/20), 56)
	if v.listedFor != v.Search.Result.Plan {
		v.listedFor, v.listWidth = v.Search.Result.Plan, 0
	}
	if v.Prompt.Field() != nil || v.selection != nil {
		return usual
	}
	v.listWidth = max(v.listWidth, listWants)
	least := max(c.W/3, c.Width("│ false positives "+display.Count(v.Search.Result.Windows)+" │"), c.Width("─ "+v.manner().pipeline()+" ─"))
	return min(usual, max(least, c.W-v.listWidth))
}

func (v *View) drawCounters(c canvas.Canvas, boxed bool) {
	note := ""
	if v.Search.Result.Done {
		note = display.Duration(v.Search.Result.Elapsed)
	} else if v.Search.IsSlow || v.Search.IsStopped {
		note = fmt.Sprintf("%.0f%%", 100*v.Search.Result.Fraction)
	}
	c = c.Panel(boxed, v.manner().pipeline(), note)
	v.drawMotif(c)
	c = c.Below(1)
	if v.Prompt.Field() != nil && v.Choice.IsSet() && v.Search.Query.Motif.Notation == motif.Notes && c.H > 4 {
		v.drawReading(c)
		c = c.Below(1)
	} else if c.H >= 8 {
		c = c.Below(1)
	}
	switch problem := cmp.Or(v.Choice.Problem, v.Search.Refusal); {
	case v.selection != nil && v.Choice.IsSingle():
		c.Paragraph(canvas.Muted, "Move the cursor to take in more.")
	case problem != nil:
		style := canvas.Problem
		if mistake, ok := errors.AsType[*motif.Error](problem); ok && mistake.From == mistake.To {
			style = canvas.Muted // it is only unfinished
		}
		c.Paragraph(style, problem.Error())
	case !v.Choice.IsSet() && v.Prompt.IsOpen() && v.Prompt.Field() == nil: // its panel says what to do
	case !v.Choice.IsSet():
		c.Paragraph(canvas.Muted, "Select a motif with v and the arrows, or by dragging. Or type one after /, or let d discover one.")
	default:
		v.drawTotals(c)
		c = c.Below(4)
		if c.H >= 4 {
			c = c.Below(1)
		}
		for _, remark := range v.remarks() {
			if len(c.Lines(remark)) > c.H {
				c.Text(0, 0, canvas.Muted, remark)
				break
			}
			c = c.Paragraph(canvas.Muted, remark)
		}
		if c.H > len(widget.Legend) {
			drawLegend(c.Below(c.H - len(widget.Legend)))
		}
	}
}

func drawLegend(c canvas.Canvas) {
	for y, mark := range widget.Legend {
		c.Text(0, y, mark.Style, mark.Shape)
		c.Text(c.Width(mark.Shape)+2, y, canvas.Muted, mark.Meaning)
	}
}

func (v *View) drawMotif(c canvas.Canvas) {
	x := c.Text(0, 0, canvas.Plain, "motif ")
	switch {
	case v.Prompt.Field() != nil:
		mistake, ok := errors.AsType[*motif.Error](v.Choice.Problem)
		if !ok {
			mistake = &motif.Error{}
		}
		v.Prompt.Field().Draw(c.Sub(x, 0, c.W, 1), canvas.Motif, mistake.From, mistake.To)
	case v.Search.Query.Motif.Notation == motif.Parsons:
		c.Text(x, 0, canvas.Motif, v.Choice.Text)
	case v.Search.Query.Motif.Notation == motif.Numbers && len(widget.Words(v.Search.Query.Motif.Words)) > c.W-x:
		// A few of its numbers would say less than its outline.
		end := c.TextTo(c.W, 0, canvas.Muted, display.Plural(v.Search.Length(), "value"))
		c.Text(x, 0, canvas.Motif, chart.Sparkline(v.Search.Query.Motif.Values, end-x-1))
	default:
		words := v.manner().words(v.Search.Query.Motif)
		c.Text(x, 0, canvas.Motif, widget.Words(words))
		if p := v.Player.Playback; p != nil && p.Series < 0 && p.Sounding < len(words) {
			word := widget.Word(words[p.Sounding])
			c.Text(x+c.Width(widget.Words(words[:p.Sounding+1]))-len(word), 0, canvas.Cursor, word)
		}
	}
}

// drawReading shows the notes as they were read, and of too many the last, which are being typed.
func (v *View) drawReading(c canvas.Canvas) {
	x, words := c.Text(0, 0, canvas.Muted, "notes "), v.manner().words(v.Choice.Motif)
	text := widget.Words(words[max(0, len(words)-c.W):])
	if room := c.W - x; len(text) > room && room > 1 {
		_, text, _ = strings.Cut(text[len(text)-room+1:], " ")
		text = "…" + text
	}
	c.Text(x, 0, canvas.Strong, text)
}

// drawTotals scales its bars by logarithm, as the counters lie powers of ten apart.
func (v *View) drawTotals(c canvas.Canvas) {
	r := v.Search.Result
	const shortestBars = 4 // columns; in fewer they would all look alike
	end := len("false positives ") + max(4, len(display.Count(r.Windows)))
	for y, counter := range []struct {
		name  string
		count int
		style canvas.Style
	}{
		{"windows", r.Windows, canvas.Border},
		{"candidates", r.Candidates, canvas.Line},
		{"false positives", r.FalsePositives, canvas.FalsePositive},
		{"matches", r.Matches, canvas.Match},
	} {
		c.Text(0, y, canvas.Plain, counter.name)
		c.TextTo(min(end, c.W), y, canvas.Strong, display.Count(counter.count))
		share := math.Log1p(float64(counter.count)) / math.Log1p(float64(max(1, r.Windows)))
		if room := c.W - end - 1; room >= shortestBars {
			c.Fill(end+1, end+1+int(math.Ceil(share*float64(room))), y, counter.style, "━")
		}
	}
}
