package chart

import (
	"math"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/ticks"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
)

// gutterFor is fixed for a series, so that the line doesn't shift as the labels change. It allows for the steps of a close zoom.
func gutterFor(s *series.Series, extremes *Extremes) int {
	const narrowest, most, axis, closeZoom = 4, 9, 2, 16
	all := extremes.Between(0, len(s.Values))
	if s.Melody != nil || all.IsEmpty() {
		return narrowest + axis
	}
	least := all.High/50 - all.Low/50
	for k := range 8 {
		from := k * len(s.Values) / 8
		if near := extremes.Between(from, min(len(s.Values), from+closeZoom)); near.Low < near.High {
			least = min(least, near.High/4-near.Low/4)
		}
	}
	width := max(len(fitted(all.Low, least, most)), len(fitted(all.High, least, most)))
	for step := range ticks.Steps(least) {
		if round := max(len(ticks.Number(all.Low, step)), len(ticks.Number(all.High, step))); round <= most {
			width = round
		}
		break
	}
	return max(narrowest, width) + axis
}

var shortExponent = strings.NewReplacer("+0", "", "+", "", "-0", "-")

// fitted writes a value as finely as the step between ticks calls for and the width allows.
func fitted(value, step float64, width int) string {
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

func (ch *Chart) drawValueAxis(c canvas.Canvas, s scale, columns []Summary) {
	const mostAsked = 16 // of a column's values
	labels := make([]string, c.H)
	switch {
	case s.IsEmpty() || c.H == 0:
	case ch.Series.Melody != nil || s.staff != nil:
		// A row may stand for several values, so it is named after one that is on it.
		for x, b := range columns {
			from, to := ch.Range(x)
			for i := from; i < min(to, from+mostAsked) && !b.IsEmpty(); i++ {
				if value := ch.Series.Values[i]; !math.IsNaN(value) && labels[s.row(c, value)] == "" {
					labels[s.row(c, value)] = ch.valueLabel(i)
				}
			}
		}
	default:
		labels = s.labels(c, ch.gutter-2)
	}
	DrawTicks(c, ch.gutter, labels)
}

// labels returns one for each row, or none. They are round values, or the scale's ends where those don't fit the width.
func (s scale) labels(c canvas.Canvas, width int) []string {
	if s.grid.step > 0 {
		return s.grid.labels(c.H)
	}
	labels, step := make([]string, c.H), s.High/10-s.Low/10
	labels[s.row(c, s.Low)], labels[s.row(c, s.High)] = fitted(s.Low, step, width), fitted(s.High, step, width)
	return labels
}

func (ch *Chart) valueLabel(position int) string {
	if label := naming.Value(ch.Series, position); len(label) <= ch.gutter-2 || ch.Series.Melody != nil {
		return label
	}
	return fitted(ch.Series.Values[position], math.SmallestNonzeroFloat64, ch.gutter-2)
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

// A Tag names the cursor's place, under its column.
type Tag struct {
	Column int // counted from the gutter
	Text   string
}

// DrawAxis draws a row of places. The cursor's stands out, and others are left out where they would touch.
func DrawAxis(c canvas.Canvas, gutter int, tag Tag, axis ticks.Axis, column func(at float64) int) {
	text := " " + tag.Text + " "
	tagFrom := max(0, min(gutter+tag.Column-c.Width(text)/2, c.W-c.Width(text)))
	tagTo, free := c.Text(tagFrom, 0, canvas.Cursor, text), gutter
	for _, tick := range axis.Ticks {
		label := "╵" + tick.Label
		if axis.Name == ticks.Bar {
			label = "╵bar " + tick.Label
		}
		left := gutter + column(tick.At)
		right := left + c.Width(label)
		if left < free {
			continue
		}
		free = right + 1
		if right <= c.W && (right < tagFrom || left > tagTo) {
			c.Text(left, 0, canvas.Muted, label)
			c.Put(left, 0, canvas.Border, "╵")
		}
	}
}

// DrawPlaces draws the axis of bars or dates, and on it the value and place of one position.
func (ch *Chart) DrawPlaces(c canvas.Canvas, cursor int) {
	s := ch.Series
	from, to := ch.Visible()
	axis := ticks.Places(s, from, to, float64((to-from)*ch.columns)/float64(ch.points))
	tag := Tag{ch.Column(cursor), naming.Value(s, cursor) + " at " + display.Excerpt(naming.Place(s, cursor), 30)}
	DrawAxis(c, ch.gutter, tag, axis, func(at float64) int { return ch.Column(int(at)) })
}
