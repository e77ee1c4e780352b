package learnview

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A wording is how a triangle writes its comparisons. They go from the fullest to the narrowest.
type wording uint8

const (
	inSentences wording = iota // 20 ≥ 18? yes → 1
	inSymbols                  // 20≥18? 1
	inTable                    // the bits alone, with the values as the heads of rows and columns
	wordingCount
)

// A triangle is one code taken apart, with its sum below. Those of NR and FCT have a single row.
type triangle struct {
	filter    oppm.Filter
	code      oppm.Code
	words     []string    // from the code's first value on
	wordWidth int         // which all triangles on screen share
	wrongBits oppm.Code   // these are marked ≠
	beyond    oppm.Filter // if it has codes, the comparisons that it lacks are marked +
	wording   wording
}

func (t triangle) write(bit explain.Bit, words []string) string {
	switch t.wording {
	case inSentences:
		return bit.Question(words)
	case inSymbols:
		return fmt.Sprintf("%s≥%s? %d", words[bit.A], words[bit.B], bit.Value)
	}
	return strconv.Itoa(bit.Value)
}

// measure returns the columns that the rows' heads take, and those of each comparison with its two marks.
func (t triangle) measure(c canvas.Canvas) (head, cell int) {
	if t.wording == inTable {
		return t.wordWidth + 1, max(c.Width(" +1≠"), t.wordWidth+1)
	}
	return 0, c.Width(t.write(explain.Bit{Value: 1}, []string{strings.Repeat("8", t.wordWidth)})) + 2
}

func (t triangle) width(c canvas.Canvas) int {
	head, cell := t.measure(c)
	allOnes := oppm.Code(1<<len(t.filter.Comparisons()) - 1)
	return max(head+t.filter.Q()*cell, 1+len(explain.Sum(t.filter, allOnes, 0)))
}

func (t triangle) height() int {
	pairs := t.filter.Comparisons()
	rows := pairs[len(pairs)-1].A + 1
	if t.wording == inTable {
		rows++
	}
	return rows + 1
}

// draw puts the sum on the canvas's last row.
func (t triangle) draw(c canvas.Canvas, sumStyle canvas.Style) {
	c, sum := c.SplitRows(c.H - 1)
	sum.Text(1, 0, sumStyle, explain.Sum(t.filter, t.code, c.W-1))
	head, cell := t.measure(c)
	end := func(b int) int { return head + b*cell - 1 }
	if t.wording == inTable {
		c.TextTo(head-1, 0, canvas.Muted, "≥")
		for b := 1; b <= t.filter.Q(); b++ {
			c.TextTo(end(b), 0, canvas.Plain, t.words[b])
		}
		c = c.Below(1)
	}
	wrong, shared := explain.Bits(t.filter, t.wrongBits), t.beyond.Comparisons()
	for i, bit := range explain.Bits(t.filter, t.code) {
		if t.wording == inTable {
			c.TextTo(head-1, bit.A, canvas.Plain, t.words[bit.A])
		}
		x := c.TextTo(end(bit.B), bit.A, canvas.Plain, t.write(bit, t.words))
		c.Put(end(bit.B)-1, bit.A, unless(wrong[i].Value == 0, canvas.Accent), strconv.Itoa(bit.Value))
		if wrong[i].Value == 1 {
			c.Put(end(bit.B), bit.A, canvas.FalsePositive, "≠")
		}
		if len(shared) > 0 && !slices.Contains(shared, bit.Pair) {
			c.Put(x-1, bit.A, canvas.Motif, "+")
		}
	}
}

// panelMargins are the columns that a panel takes from its triangle.
const panelMargins = 2

// fit gives triangles the fullest wording in which they stand side by side, and reports whether there is one.
func fit(c canvas.Canvas, triangles []triangle) bool {
	for w := range wordingCount {
		total := 0
		for i := range triangles {
			triangles[i].wording = w
			total += triangles[i].width(c) + panelMargins
		}
		if total <= c.W {
			return true
		}
	}
	return false
}
