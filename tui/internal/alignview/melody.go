package alignview

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
)

// A Melody shows a similar melody against the motif, a column for each pair of notes, and explains one of them.
type Melody struct {
	search.Alignment
	words  []string    // the motif's, in the match's form
	first  series.Note // of the match, whose key spells what was due
	chosen int
}

// NewMelody takes the motif in the match's form, and starts on the difference that cost most.
func NewMelody(sought motif.Motif, match search.Match, alignment search.Alignment) *Melody {
	m := &Melody{Alignment: alignment, words: sought.WithoutGuessedOctaves(), first: match.Notes[0]}
	weight := func(p search.Pair) float64 {
		if p.Fate == search.Kept {
			return p.Points() / 10 // a note that differs is what one looks for first
		}
		return p.Points() + 1
	}
	for i, pair := range m.Pairs {
		if weight(pair) > weight(m.Pairs[m.chosen]) {
			m.chosen = i
		}
	}
	return m
}

// Step explains the next pair for +1, and the previous for -1.
func (m *Melody) Step(by int) { m.chosen = max(0, min(m.chosen+by, len(m.Pairs)-1)) }

// Draw marks the note that sounds, if one does, and else the chosen pair.
func (m *Melody) Draw(c canvas.Canvas, sounding *series.Note) {
	if sounding != nil {
		if i := slices.IndexFunc(m.Pairs, func(p search.Pair) bool { return p.Note == *sounding }); i >= 0 {
			defer func(chosen int) { m.chosen = chosen }(m.chosen)
			m.chosen = i
		}
	}
	const narrowest, widest = 3, 9 // columns for a pair
	spacing := max(narrowest, min(widest, (c.W-margin)/len(m.Pairs)))
	count := max(1, min(len(m.Pairs), (c.W-margin)/spacing))
	first := max(0, min(m.chosen-count/2, len(m.Pairs)-count))
	pairs := m.Pairs[first:][:count]

	plot, rest := c.SplitRows(c.H - 5 - min(1, c.H/18))
	_, plot = plot.SplitColumns(margin)
	figure := m.figure(pairs, spacing)
	figure.Draw(plot)
	chart.Rule(plot, figure.Column(m.chosen-first))
	rest.Text(0, 0, canvas.Motif, "◆ motif")
	rest.Text(0, 1, canvas.Match, "● match")
	rest.Text(0, 2, canvas.Muted, "  cost")
	for k, pair := range pairs {
		for y, cell := range m.cells(pair, spacing) {
			if first+k == m.chosen && y < 2 {
				cell.style = canvas.Cursor
			}
			rest.Text(margin+figure.Column(k)-rest.Width(cell.text)/2, y, cell.style, cell.text)
		}
	}
	if first > 0 {
		rest.Put(margin-1, 2, canvas.Muted, "…")
	}
	if first+count < len(m.Pairs) {
		rest.Put(c.W-1, 2, canvas.Muted, "…")
	}
	rest = rest.Below(rest.H - 2)
	rest.Text(0, 0, canvas.Strong, m.describe(m.Pairs[m.chosen]))
	pitch := "At the motif's pitch"
	if m.Shift != 0 {
		pitch = fmt.Sprintf("Transposed %+d", m.Shift)
	}
	rest.Text(0, 1, canvas.Muted, fmt.Sprintf("%s: %s.%s", pitch, m.Summary(), charges(" Overall, ", m.Overall)))
}

// figure draws the motif as transposed. It shows only where the match leaves it.
func (m *Melody) figure(pairs []search.Pair, spacing int) chart.Figure {
	row := func(pitch func(search.Pair) int, fates ...search.Fate) []float64 {
		values := make([]float64, len(pairs))
		for k, pair := range pairs {
			values[k] = math.NaN()
			if slices.Contains(fates, pair.Fate) {
				values[k] = float64(pitch(pair))
			}
		}
		return values
	}
	due, heard := func(p search.Pair) int { return p.Wanted }, func(p search.Pair) int { return int(p.Note.Pitch) }
	var apart []chart.Step
	for _, pair := range pairs {
		if pair.Fate == search.Changed {
			apart = append(apart, chart.Step{From: float64(due(pair)), To: float64(heard(pair)), Weight: 100})
		}
	}
	return chart.Figure{Spacing: spacing, Apart: apart, Curves: []chart.Curve{
		{Values: row(due, search.Kept, search.Changed, search.Dropped), Style: canvas.Motif, Dot: "◆", Dotted: true},
		{Values: row(heard, search.Kept, search.Changed, search.Added), Style: canvas.Match, Dot: "●"},
		{Values: row(heard, search.Changed), Style: canvas.Differs, Dot: "≠", Bare: true},
		{Values: row(heard, search.Added), Style: canvas.Differs, Dot: "+", Bare: true},
	}}
}

type cell struct {
	text  string
	style canvas.Style
}

// cells returns a pair's column: the motif's note, the match's, and the cost. Octaves are left out where they don't fit.
func (m *Melody) cells(pair search.Pair, spacing int) [3]cell {
	name := func(word string) string {
		if spacing < 4 {
			return strings.TrimRight(word, "-0123456789")
		}
		return word
	}
	cells := [3]cell{{"-", canvas.Muted}, {"-", canvas.Differs}, {"", canvas.Plain}}
	if pair.Fate != search.Added {
		cells[0] = cell{name(m.words[pair.Motif]), canvas.Motif}
	}
	if pair.Fate != search.Dropped {
		cells[1].text = name(pair.Note.Spell())
	}
	if pair.Fate == search.Kept {
		cells[1].style, cells[2].style = canvas.Match, canvas.Muted
	}
	if points := math.Round(pair.Points()); points > 0 {
		cells[2].text = display.Number(points)
	}
	return cells
}

func (m *Melody) describe(pair search.Pair) string {
	due := m.first.Line.Melody.Spell(music.Note{Start: m.first.Start, Pitch: uint8(max(0, min(127, pair.Wanted)))})
	var text string
	switch pair.Fate {
	case search.Added:
		text = pair.Note.Spell() + " is added"
	case search.Dropped:
		text = fmt.Sprintf("Note %d, %s, is dropped", pair.Motif+1, due)
	case search.Changed:
		text = fmt.Sprintf("Note %d is %s, changed from %s", pair.Motif+1, pair.Note.Spell(), due)
	default:
		text = fmt.Sprintf("Note %d is %s, as due", pair.Motif+1, pair.Note.Spell())
	}
	if len(pair.Charges) == 1 && strings.Contains(pair.Charges[0].Cause, string(pair.Fate)) {
		return fmt.Sprintf("%s (%+.1f).", text, -pair.Points())
	}
	return text + cmp.Or(charges(": ", pair.Charges), ".")
}

// charges lists what cost something, after a lead-in, or returns nothing.
func charges(leadIn string, all []search.Charge) string {
	all = slices.DeleteFunc(slices.Clone(all), func(c search.Charge) bool { return math.Abs(c.Points) < 0.05 })
	if len(all) == 0 {
		return ""
	}
	causes := display.Each(all, func(c search.Charge) string { return fmt.Sprintf("%s (%+.1f)", c.Cause, -c.Points) })
	return leadIn + strings.Join(causes, ", ") + "."
}
