// Package widget has the small parts that several views and dialogs use.
package widget

import (
	"charm.land/bubbles/v2/textinput"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// A Field is a line of text being edited. Bubbles does the editing; the drawing
// is done here, so that part of the text can be marked.
type Field struct {
	input       textinput.Model
	placeholder string
}

// NewField starts with the cursor after the text.
func NewField(text, placeholder string) *Field {
	f := &Field{textinput.New(), placeholder}
	f.input.SetVirtualCursor(false)
	f.input.Focus()
	f.Set(text)
	return f
}

// Text returns what has been typed.
func (f *Field) Text() string { return f.input.Value() }

// Set replaces the text.
func (f *Field) Set(text string) {
	f.input.SetValue(text)
	f.input.CursorEnd()
}

// Edit takes a key or a paste, and reports whether the text changed.
func (f *Field) Edit(msg tea.Msg) bool {
	before := f.Text()
	f.input, _ = f.input.Update(msg) // its commands only blink the cursor and fetch the clipboard
	return f.Text() != before
}

// Draw scrolls to the cursor, and marks the bytes in [from, to) as wrong.
func (f *Field) Draw(c canvas.Canvas, style canvas.Style, from, to int) {
	runes, cursor := []rune(f.Text()+" "), f.input.Position()
	first := cursor
	for width := 2; first > 0; first-- {
		width += c.Width(string(runes[first-1]))
		if width > c.W {
			break
		}
	}
	x, offset := 0, len(string(runes[:first]))
	for i := first; i < len(runes) && x < c.W; i++ {
		look := style
		if i == cursor {
			look = canvas.Cursor
		} else if offset >= from && offset < to {
			look = canvas.Differs
		}
		x, offset = c.Text(x, 0, look, string(runes[i])), offset+len(string(runes[i]))
	}
	if len(runes) == 1 {
		c.Text(x+1, 0, canvas.Muted, f.placeholder)
	}
}
