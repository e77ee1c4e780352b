package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
)

// gutterFor is fixed for a series, so that the line doesn't shift as the labels change.
func gutterFor(s *series.Series, all Bounds) int {
	const narrowest, widest, axis = 4, 9, 2
	if s.Melody != nil || all.IsEmpty() {
		return narrowest + axis
	}
	step := (all.High - all.Low) / 100
	return max(narrowest, len(Tick(all.Low, step, widest)), len(Tick(all.High, step, widest))) + axis
}

var shortExponent = strings.NewReplacer("+0", "", "+", "", "-0", "-")

// Tick writes a value as finely as the step between ticks calls for and the width allows.
func Tick(value, step float64, width int) string {
	decimals := 2
	if step > 0 {
		decimals = int(min(20, max(0, math.Ceil(-math.Log10(step)))))
	}
	for ; decimals >= 0; decimals-- {
		text := strconv.FormatFloat(value, 'f', decimals, 64)
		if isZero := strings.Trim(text, "-0.") == ""; isZero && math.Abs(value) <= step {
			return "0"
		} else if len(text) <= width && !isZero {
			return text
		}
	}
	for digits := 3; ; digits-- {
		if text := shortExponent.Replace(strconv.FormatFloat(value, 'e', digits, 64)); len(text) <= width || digits == 0 {
			return text
		}
	}
}

func (ch *Chart) drawValueAxis(c canvas.Canvas, s scale, columns []Bounds) {
	labels := make([]string, c.H)
	switch {
	case s.IsEmpty() || c.H == 0:
	case ch.Series.Melody != nil || s.staff != nil:
		// A row may stand for several values, so it is named after one that is on it.
		for x, b := range columns {
			from, to := ch.Range(x)
			for i := from; i < min(to, from+fanOut) && !b.IsEmpty(); i++ {
				if value := ch.Series.Values[i]; !math.IsNaN(value) && labels[s.row(c, value)] == "" {
					labels[s.row(c, value)] = ch.valueLabel(i)
				}
			}
		}
	case s.Low == s.High || s.rows == 0:
		labels[s.row(c, s.High)] = Tick(s.High, 0, ch.gutter-2)
	default:
		every, step := 1+s.rows/8, s.High/float64(s.rows)-s.Low/float64(s.rows)
		for y := 0; y <= s.rows; y += every {
			if y+every > s.rows {
				y = s.rows
			}
			share := float64(y) / float64(s.rows)
			labels[y] = Tick(s.High*(1-share)+s.Low*share, step, ch.gutter-2)
		}
	}
	DrawTicks(c, ch.gutter, labels)
}

func (ch *Chart) valueLabel(position int) string {
	if label := ch.Series.Spell(position); len(label) <= ch.gutter-2 || ch.Series.Melody != nil {
		return label
	}
	return Tick(ch.Series.Values[position], math.SmallestNonzeroFloat64, ch.gutter-2)
}

// DrawTicks draws an axis of values in the gutter, with a label or none for each row.
func DrawTicks(c canvas.Canvas, gutter int, labels []string) {
	for y, label := range labels {
		c.Put(gutter-1, y, canvas.Border, "│")
		if label != "" {
			c.TextTo(gutter-2, y, canvas.Muted, label)
			c.Put(gutter-1, y, canvas.Border, "┤")
		}
	}
}

// An Axis is a row of places. The cursor's stands out, and others are left out where they would touch.
type Axis struct {
	canvas.Canvas
	gutter, tagFrom, tagTo, free int
}

// NewAxis draws the cursor's tag, under a column that is counted from the gutter.
func NewAxis(c canvas.Canvas, gutter, column int, tag string) *Axis {
	tag = " " + tag + " "
	x := max(0, min(gutter+column-c.Width(tag)/2, c.W-c.Width(tag)))
	return &Axis{Canvas: c, gutter: gutter, tagFrom: x, tagTo: c.Text(x, 0, canvas.Cursor, tag)}
}

// Mark names a column. Marks come from left to right.
func (a *Axis) Mark(column int, label string) {
	if column < a.free {
		return
	}
	left, right := a.gutter+column, a.gutter+column+a.Width(label)
	if right <= a.W && (right < a.tagFrom || left > a.tagTo) {
		a.Text(left, 0, canvas.Muted, label)
	}
	a.free = right - a.gutter + 3
}

// DrawPlaces draws the axis of bars or dates, and on it the value and place of one position.
func (ch *Chart) DrawPlaces(c canvas.Canvas, cursor int) {
	const longestPlace = 23
	s := ch.Series
	axis := NewAxis(c, ch.gutter, ch.Column(cursor), s.Spell(cursor)+" at "+display.Excerpt(naming.Place(s, cursor), 30))
	spacing := 5 * ceilDiv(min(longestPlace, len(naming.Place(s, ch.length-1)))+6, 5)
	hasBars := s.Melody != nil && !s.IsPerformed()
	for x := 0; x < ch.width; x = max(x+1, axis.free) {
		if position, ok := ch.landmark(x, spacing, hasBars); ok {
			axis.Mark(x, display.Excerpt(naming.Place(s, position), longestPlace))
		}
	}
}

// landmark returns the position to label in a column: the first note of a bar,
// or for a table one every so many columns of the grid, so that labels scroll with the line.
func (ch *Chart) landmark(x, spacing int, hasBars bool) (position int, ok bool) {
	from, to := ch.Range(x)
	if from == to || ch.Column(from) != x {
		return 0, false
	}
	if m := ch.Series.Melody; hasBars && ch.Step() <= 4 {
		for i := from; i < to; i++ {
			bar, _, _ := m.Place(i)
			if before, _, _ := m.Place(max(0, i-1)); i == 0 || bar != before {
				return i, true
			}
		}
		return 0, false
	}
	if ch.columns > ch.points {
		return from, from%(5*ceilDiv(spacing, 5*ch.columns)) == 0
	}
	return from, (x+ch.left)%spacing == 0
}
