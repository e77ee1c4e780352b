// Package findview lists the themes of a piece, or what recurs and what is unusual in a series.
package findview

import (
	"fmt"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/ticks"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/findings"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A List is the panel of findings.
type List struct {
	Findings *session.Findings
	Cursor   *session.Cursor

	rows widget.List
}

// Update takes the keys and the mouse that move in a list, and returns the row that they ask for.
func (l *List) Update(msg tea.Msg) (index int, isMoved bool) {
	l.follow()
	isMoved = l.rows.Update(msg, true)
	return l.rows.Index, isMoved
}

func (l *List) follow() {
	l.rows.Index = l.Findings.Chosen
	l.rows.SetCount(len(l.Findings.All))
}

// Draw fills a panel.
func (l *List) Draw(c canvas.Canvas, boxed bool) {
	l.follow()
	f := l.Findings
	c = c.Panel(boxed, l.title(), l.note())
	if len(f.All) == 0 {
		c.Paragraph(canvas.Muted, l.whyEmpty())
		return
	}
	rows := make([]row, len(f.All))
	var widths row
	for i, finding := range f.All {
		rows[i] = l.rowOf(finding)
		widths = row{longer(widths.count, rows[i].count), longer(widths.about, rows[i].about), longer(widths.place, rows[i].place)}
	}
	outline := min(c.W/7, 24)
	const margins = 11 // the mark, the letter, and the spaces between columns
	if !l.isMusic() && margins+len(widths.count)+outline+len(widths.about)+len(widths.place) > c.W {
		widths.place = "" // the chart gives the chosen one's, and the words are found nowhere else
	}
	l.rows.Draw(c, func(c canvas.Canvas, i int, isChosen bool) {
		r, finding, style := rows[i], f.All[i], widget.Emphasis(isChosen)
		c.Text(0, 0, Style(finding, isChosen), finding.Name)
		x := len("A  ") + len(widths.count)
		c.TextTo(x, 0, style, r.count)
		c.Text(x+2, 0, Style(finding, true), chart.Sparkline(finding.Values, outline))
		if widths.place != "" {
			c.TextTo(c.W, 0, canvas.Muted, r.place)
		}
		words, _ := c.SplitColumns(c.W - c.Width(widths.place) - 2)
		words.Text(x+outline+4, 0, style, r.about)
	})
	if remark := l.remark(); len(f.All) < c.H {
		c.Below(len(f.All)+min(1, c.H-len(f.All)-1)).Inset(2).Paragraph(canvas.Muted, remark)
	}
}

func longer(a, b string) string {
	if len(b) > len(a) {
		return b
	}
	return a
}

// Style is that of a finding's marks.
func Style(f findings.Finding, isChosen bool) canvas.Style {
	switch {
	case f.Unusual != nil && f.Unusual.StandsOut:
		return canvas.Problem
	case isChosen:
		return canvas.Match
	}
	return canvas.Muted
}

type row struct{ count, about, place string }

func (l *List) rowOf(f findings.Finding) row {
	shown, first := l.Cursor.Shown(), f.Places[0]
	times := display.Plural(len(f.Places), "time")
	switch {
	case f.Theme != nil:
		return row{times, widget.Words(f.Theme.Motif().Words), "from " + ticks.Moment(first.Notes[0].Line, first.Notes[0].Start)}
	case f.Shape != nil:
		about := shown.SpellLength(f.Places[f.Typical].Start, f.Shape.Length) + " long"
		if f.Shape.IsCycle {
			about = "a cycle of " + strings.TrimSuffix(about, " long")
		}
		return row{times, about, "from " + naming.Place(shown, first.Start)}
	case f.Unusual.StandsOut:
		return row{"unusual", f.Unusual.Reason.String(), "at " + naming.Place(shown, first.Start)}
	}
	return row{"oddest", "but no more than chance would give", "at " + naming.Place(shown, first.Start)}
}

func (l *List) isMusic() bool { return l.Cursor.Shown().Melody != nil }

func (l *List) title() string {
	if l.isMusic() {
		return "Themes"
	}
	return "What repeats, and what is unusual"
}

func (l *List) note() string {
	f := l.Findings
	switch finding, _, ok := f.Current(); {
	case f.IsBusy():
		return fmt.Sprintf("looking… %.0f%%", 100*f.Fraction)
	case f.IsStopped:
		return fmt.Sprintf("stopped at %.0f%%", 100*f.Fraction)
	case !ok:
		return ""
	case f.Visited != finding.Typical:
		return fmt.Sprintf("%s, place %s of %s", finding.Name, display.Count(f.Visited+1), display.Count(len(finding.Places)))
	}
	return fmt.Sprintf("%d of %d", f.Chosen+1, len(f.All))
}

const otherWays = " You can select a motif with v, or give one after /."

func (l *List) whyEmpty() string {
	switch f := l.Findings; {
	case f.Problem != nil:
		return f.Problem.Error()
	case f.IsStopped:
		return "Stopped; d looks again." + otherWays
	case !f.Done && l.isMusic():
		return "Looking for melodies that return…" + otherWays
	case !f.Done:
		return "Looking…" + otherWays
	case l.isMusic():
		return "No melody returns in this piece." + otherWays
	}
	return "Nothing repeats in this series, and nothing stands out." + otherWays
}

// remark says what the rows leave unsaid.
func (l *List) remark() string {
	f := l.Findings
	if !f.Done || l.isMusic() {
		return ""
	}
	switch isOdd := len(f.Unusual) > 0 && f.Unusual[0].StandsOut; {
	case len(f.Shapes) == 0 && !isOdd:
		return "Nothing repeats in this series, and nothing stands out."
	case len(f.Shapes) == 0:
		return "No shape repeats."
	case !isOdd:
		return "Nothing stands out as unusual."
	}
	return ""
}
