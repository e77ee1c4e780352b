package widget

import (
	"image"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// A List is the chosen row and the scrolling of a list. Only rows on screen are drawn.
type List struct {
	Index int
	top   int
	count int
	area  image.Rectangle
}

// SetCount keeps the choice within the rows.
func (l *List) SetCount(count int) {
	l.count = count
	l.Move(0)
}

// Move goes down, or up for a negative number, as far as the rows go.
func (l *List) Move(rows int) { l.Index = max(0, min(l.Index+rows, l.count-1)) }

// Update takes the arrows, the page keys, the wheel and clicks. With letters set, j and k move too.
// It reports whether the message was one of them.
func (l *List) Update(msg tea.Msg, letters bool) bool {
	if click, ok := msg.(tea.MouseClickMsg); ok {
		row := l.top + click.Y - l.area.Min.Y
		if !image.Pt(click.X, click.Y).In(l.area) || row >= l.count {
			return false
		}
		l.Index = row
		return true
	}
	rows := Scroll(msg, l.area.Dy(), letters)
	l.Move(rows)
	return rows != 0
}

// Scroll returns the rows that a message asks to move by.
func Scroll(msg tea.Msg, page int, letters bool) int {
	switch msg := msg.(type) {
	case tea.MouseWheelMsg:
		return map[tea.MouseButton]int{tea.MouseWheelUp: -1, tea.MouseWheelDown: 1}[msg.Button]
	case tea.KeyPressMsg:
		switch {
		case key.Matches(msg, keys.ListDown), letters && key.Matches(msg, keys.Down):
			return 1
		case key.Matches(msg, keys.ListUp), letters && key.Matches(msg, keys.Up):
			return -1
		case key.Matches(msg, keys.ListPageDown):
			return max(1, page)
		case key.Matches(msg, keys.ListPageUp):
			return -max(1, page)
		}
	}
	return 0
}

// Draw gives each visible row a canvas, after a mark for the chosen one.
func (l *List) Draw(c canvas.Canvas, row func(c canvas.Canvas, index int, isChosen bool)) {
	l.area = c.Bounds()
	l.top = max(0, min(l.top, l.Index, l.count-c.H), l.Index-c.H+1)
	for y := 0; y < c.H && l.top+y < l.count; y++ {
		isChosen := l.top+y == l.Index
		if isChosen {
			c.Put(0, y, canvas.Accent, "▸")
		} else if y == c.H-1 && l.top+y < l.count-1 {
			c.Put(0, y, canvas.Muted, "…")
		}
		row(c.Sub(2, y, c.W, 1), l.top+y, isChosen)
	}
}

// Emphasis is the style of a row's main text.
func Emphasis(isChosen bool) canvas.Style {
	if isChosen {
		return canvas.Accent
	}
	return canvas.Plain
}

// Pressed reports whether a message is one of the keys.
func Pressed(msg tea.Msg, bindings ...key.Binding) bool {
	press, ok := msg.(tea.KeyPressMsg)
	return ok && key.Matches(press, bindings...)
}
