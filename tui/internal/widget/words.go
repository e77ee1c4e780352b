package widget

import (
	"strconv"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// Roomy reports whether a view has the rows to put its panels in boxes.
func Roomy(c canvas.Canvas) bool { return c.H >= 34 && c.W >= 80 }

// Words joins as many words as could fit on any screen.
func Words(words []string) string { return display.Join(words[:min(len(words), 200)], Word) }

// Word leaves the noise of binary arithmetic off a value that was written in full.
func Word(word string) string {
	const shortestNoisy = 15
	if len(word) >= shortestNoisy {
		if value, err := strconv.ParseFloat(word, 64); err == nil && display.Value(value) != display.Number(value) {
			return display.Value(value)
		}
	}
	return word
}

// Widest returns the width of the widest of some values' words, which are ASCII.
func Widest(lists ...[]string) (width int) {
	for _, words := range lists {
		for _, word := range words {
			width = max(width, len(word))
		}
	}
	return width
}

// Legend explains the shapes in the chart's lanes.
var Legend = []struct {
	Shape, Meaning string
	Style          canvas.Style
}{
	{"[═════]", "the motif, where it was selected", canvas.Motif},
	{"▲─────┤", "a match; ▼ inverted, ◀ reversed, ◆ both", canvas.Match},
	{"≈93───┤", "a similar match, and its similarity", canvas.Match},
	{"×······", "a false positive", canvas.FalsePositive},
}
