// Package tour is the guided tours: each is a few steps, of a remark and one key.
package tour

import (
	"fmt"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A Step says what is on screen, and what its key will do. The key does just what it does outside the tour.
type Step struct {
	Text      string
	Key       key.Binding
	Action    string
	Also      []key.Binding // that work meanwhile
	TakesText bool          // any letter does
}

// A Tour is a way that is being followed.
type Tour struct {
	Way
	at int
}

// Allows reports whether a message may do its usual work, though it is not the step's key.
func (t *Tour) Allows(msg tea.Msg) bool {
	press, _ := msg.(tea.KeyPressMsg)
	return widget.Pressed(msg, t.Step().Also...) || t.Step().TakesText && press.Text != ""
}

// Step returns the present one.
func (t *Tour) Step() Step { return t.steps[t.at] }

// Take reports whether a message is the step's key, and if so counts it.
func (t *Tour) Take(msg tea.Msg) bool {
	if !widget.Pressed(msg, t.Step().Key) {
		return false
	}
	t.at++
	return true
}

// IsOver reports whether the last step has been taken.
func (t *Tour) IsOver() bool { return t.at == len(t.steps) }

// margin has room for the bar that sets the tour apart from the view.
const margin = 2

// Rows returns how many the tour takes at the foot of a screen.
func (t *Tour) Rows(screen canvas.Canvas) int {
	return 1 + len(screen.Inset(margin).Lines(t.Step().Text))
}

// Draw writes the sentence, and under it the key.
func (t *Tour) Draw(c canvas.Canvas) {
	step := t.Step()
	for y := range c.H {
		c.Put(0, y, canvas.Accent, "┃")
	}
	c = c.Inset(margin)
	c = c.Paragraph(canvas.Strong, step.Text)
	hint := keys.For(step.Action, step.Key)
	x := c.Text(c.Text(0, 0, canvas.Cursor, " "+hint.Keys+" ")+1, 0, canvas.Accent, hint.Action)
	_, right := c.SplitColumns(x + 1)
	right.TextTo(right.W, 0, canvas.Muted, fmt.Sprintf("tour %d of %d · esc leaves", t.at+1, len(t.steps)))
}
