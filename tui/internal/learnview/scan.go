package learnview

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
)

const scanText = "SBNDM2 reads a window's codes from the right. Its state has a 1 wherever the motif has all the codes " +
	"read so far. When none is left, it jumps past the last one read."

func (v *View) drawScan(c canvas.Canvas, m *explain.Motif) {
	scan := v.scanner.scan
	if scan == nil {
		c.Paragraph(canvas.Problem, "The series is shorter than the motif, so there is nothing to scan.")
		return
	}
	c = introduce(c, 14, scanText)
	const countersWidth = 26
	top, bottom := c.SplitRows(c.H - max(7, min(c.H*9/20, scan.Attempt.Width+5, 16)))
	v.drawScanChart(top, scan)
	reads, counters := bottom.SplitColumns(bottom.W - countersWidth)
	if v.Search.Query.Forms.List()[0] != v.Hits.FormAtCursor() {
		m, _ = v.Search.Explain(v.Search.Query.Forms.List()[0]) // the scan was made from it
	}
	title := fmt.Sprintf("Window %d", scan.Start)
	drawReads(reads.Sub(0, 0, reads.W-1, reads.H).Panel(false, title, "··· never read"), scan, m)

	state := "paused"
	if v.scanner.timer.Busy() {
		state = "playing"
	}
	counters = counters.Panel(false, state, fmt.Sprintf("%d reads/s", speeds[v.scanner.speed]))
	totals := scan.Totals()
	for y, counter := range []struct {
		name  string
		count int
	}{
		{"windows tried", totals.Attempts}, {"windows skipped", scan.Start + 1 - totals.Attempts}, {"codes read", totals.Reads},
		{"candidates", totals.Candidates}, {"false positives", totals.FalsePositives}, {"matches", totals.Matches},
	} {
		counters.Text(0, y, canvas.Plain, counter.name)
		counters.TextTo(counters.W, y, canvas.Strong, display.Count(counter.count))
	}
}

func (v *View) drawScanChart(c canvas.Canvas, scan *explain.Scan) {
	ch := v.chart
	ch.SetWidth(c.W)
	ch.Magnify(2)
	ch.Show(scan.Start, v.Search.Length()+4) // with a little of what is to come
	from, to := ch.Visible()
	uses := scan.Uses(from, to)
	useOf := func(a, b int) (most explain.Use) {
		for i := max(a, from); i < min(b, to); i++ {
			most = max(most, uses[i-from])
		}
		return most
	}
	wasRead := func(a, b int) bool { return useOf(a, b) != explain.Unread }
	reading := scan.Reading()
	plot, rest := c.SplitRows(c.H - 3)
	ch.Draw(plot, []chart.Layer{
		chart.Span(canvas.Accent, reading.From, reading.To-reading.From), {Style: canvas.Plain, Covers: wasRead},
		chart.Span(canvas.Border, 0, len(ch.Series.Values)),
	}, nil)

	lanes := ch.Area(rest)
	v.drawBracket(lanes, 0, canvas.Motif, scan.Start)
	rest.TextTo(ch.Gutter()-1, 0, canvas.Muted, "code")
	for i := from; i < to; i++ {
		if i >= reading.From && i < scan.Start+scan.Attempt.Width {
			lanes.Put(ch.Column(i), 0, canvas.Accent, "●")
		} else if uses[i-from] == explain.Encoded {
			lanes.Put(ch.Column(i), 0, canvas.Line, "•")
		}
	}
	rest.TextTo(ch.Gutter()-1, 1, canvas.Muted, "read")
	for x := range lanes.W {
		switch a, b := ch.Range(x); {
		case a == b:
		case a < reading.To && reading.From < b:
			lanes.Put(x, 1, canvas.Accent, "━")
		case wasRead(a, b):
			lanes.Put(x, 1, canvas.Line, "─")
		case a < scan.Start:
			lanes.Put(x, 1, canvas.FalsePositive, "·")
		}
	}
	ch.DrawPlaces(rest.Below(2), scan.Start)
}

func drawReads(c canvas.Canvas, scan *explain.Scan, m *explain.Motif) {
	attempt := scan.Attempt
	codes := display.Join(m.Codes[:attempt.Width], func(code oppm.Code) string { return fmt.Sprint(code) })
	c.Text(c.Text(0, 0, canvas.Muted, "motif's codes "), 0, canvas.Motif, codes)
	const maskColumn = len("offset  code  ")
	stateColumn := maskColumn + max(6, attempt.Width+2)
	showsMask := stateColumn+attempt.Width <= c.W
	c.Text(0, 1, canvas.Muted, "offset  code")
	if showsMask {
		c.Text(maskColumn, 1, canvas.Muted, "mask")
	} else {
		stateColumn = maskColumn
	}
	c.Text(stateColumn, 1, canvas.Muted, "state")

	sentence, style := narrate(scan)
	rows := max(1, c.H-2-len(c.Lines(sentence)))
	c = c.Below(2)
	for _, read := range attempt.Reads[max(0, scan.Shown-rows):scan.Shown] {
		c.Text(0, 0, canvas.Plain, fmt.Sprintf("%6d %5d", read.Offset, read.Code))
		if showsMask {
			drawBits(c, maskColumn, read.Mask, attempt.Width, canvas.Plain)
		}
		drawBits(c, stateColumn, read.State, attempt.Width, canvas.Accent)
		c = c.Below(1)
	}
	c.Paragraph(style, sentence)
}

func drawBits(c canvas.Canvas, x int, bits uint64, width int, style canvas.Style) {
	for i := range width {
		if bits>>(width-1-i)&1 == 1 {
			c.Put(x+i, 0, style, "1")
		} else {
			c.Put(x+i, 0, canvas.Muted, "0")
		}
	}
}

func narrate(scan *explain.Scan) (string, canvas.Style) {
	attempt := scan.Attempt
	state := attempt.Reads[scan.Shown-1].State
	shift := fmt.Sprintf(" Shift by %d.", attempt.Shift)
	switch {
	case scan.Done:
		return "The next shift would run past the end. The scan is done.", canvas.Strong
	case !scan.IsDecided() && state == 0:
		return "The motif lacks this code, but SBNDM2 always reads two before it tests.", canvas.Plain
	case !scan.IsDecided():
		return "Next state: this one shifted left, AND the next code's mask.", canvas.Plain
	case attempt.Candidate && scan.IsMatch:
		return "Every code fits: a candidate, and a match." + shift, canvas.Match
	case attempt.Candidate:
		return "Every code fits: a candidate, but a false positive." + shift, canvas.FalsePositive
	case state != 0:
		return "These codes fit, but a gap or a later code rules it out." + shift, canvas.Plain
	}
	return "The motif has these codes nowhere in a row." + shift, canvas.Plain
}
