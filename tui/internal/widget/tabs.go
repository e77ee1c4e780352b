package widget

import (
	"image"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// Tabs is a row of names, one of them open.
type Tabs struct {
	Minor bool // the open one is bracketed, not filled, so that it can stand under a row of major tabs
	areas []image.Rectangle
}

// Draw starts at column x, and returns the column after the last name.
func (t *Tabs) Draw(c canvas.Canvas, x, open int, names ...string) int {
	t.areas = t.areas[:0]
	for i, name := range names {
		style, text := canvas.Muted, " "+name+" "
		if i == open && t.Minor {
			style, text = canvas.Accent, "["+name+"]"
		} else if i == open {
			style = canvas.Cursor
		}
		end := c.Text(x, 0, style, text)
		t.areas, x = append(t.areas, c.Sub(x, 0, end-x, 1).Bounds()), end
	}
	return x
}

// Clicked returns the tab that a message is a click on.
func (t *Tabs) Clicked(msg tea.Msg) (index int, ok bool) {
	if click, isClick := msg.(tea.MouseClickMsg); isClick {
		for i, area := range t.areas {
			if image.Pt(click.X, click.Y).In(area) {
				return i, true
			}
		}
	}
	return 0, false
}
