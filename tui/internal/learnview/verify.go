package learnview

import (
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

var verifyTexts = map[oppm.Verifier]string{
	oppm.Order: "The verifier visits the window in the motif's sort order. At each link the window must rise where the motif " +
		"rises and tie where it ties. That settles every pair in m-1 comparisons.",
	oppm.Interval: "The verifier first follows the motif's sort order, and then checks that each step is the motif's own.",
	oppm.Exact:    "The verifier compares each value with the motif's.",
	oppm.Contour:  "The verifier checks only that each value goes up, down or nowhere as the motif's does.",
}

func (v *View) drawVerify(c canvas.Canvas, l lesson) canvas.Canvas {
	outcome := l.window.Outcome()
	reason := l.motif.Reason(l.window)
	links := l.motif.Chain(l.window)
	fixedRows := 2 + len(c.Lines(reason)) // the heading and the outcome
	c = introduce(c, fixedRows+min(3, len(links)), verifyTexts[l.motif.Options.Verifier])

	spacing := 2*widget.Widest(l.motif.Words, l.window.Words) + 7
	const first = len("offsets     ")
	c.Text(0, 0, canvas.Muted, "offsets")
	c.Text(first, 0, canvas.Muted, "motif")
	c.Text(first+spacing, 0, canvas.Muted, "window")
	// The last links are the telling ones.
	if room := max(2, min(c.H-fixedRows, c.H/2)); len(links) > room {
		c = c.Below(1)
		c.Text(0, 0, canvas.Muted, "… "+display.Plural(len(links)-room+1, "link")+" that hold")
		links = links[len(links)-room+1:]
	}
	for _, link := range links {
		c = c.Below(1)
		c.Text(0, 0, canvas.Plain, fmt.Sprintf("%d, %d", link.From, link.To))
		c.Text(first, 0, canvas.Motif, l.motif.Comparison(link.From, link.To))
		c.Text(first+spacing, 0, unless(!link.Fails, canvas.Plain), l.window.Comparison(link.From, link.To))
		if link.Fails {
			c.Text(first+2*spacing, 0, canvas.FalsePositive, "✗ fails")
		} else {
			c.Text(first+2*spacing, 0, canvas.Match, "✓ holds")
		}
	}
	c = c.Below(1)
	if c.H > fixedRows {
		c = c.Below(1)
	}
	c.Text(0, 0, outcomeStyle(l.window), strings.ToUpper(outcome[:1])+outcome[1:])
	return c.Below(1).Paragraph(canvas.Plain, reason)
}
