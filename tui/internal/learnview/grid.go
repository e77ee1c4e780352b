package learnview

import "github.com/ordgrep/ordgrep/tui/internal/canvas"

// A grid is rows of cells in even columns, after a column of names.
// If there are more columns than fit, it shows those around one of them.
type grid struct {
	canvas.Canvas
	spacing      int
	first, count int
}

const nameWidth = len("window ")

func newGrid(c canvas.Canvas, columns, cellWidth, focus int) grid {
	room := max(1, c.W-nameWidth)
	g := grid{Canvas: c, spacing: max(cellWidth+1, min(8, room/columns))}
	g.count = max(1, min(columns, room/g.spacing))
	g.first = max(0, min(focus-g.count/2, columns-g.count))
	return g
}

// row draws the cells that are on screen. Those beyond length are empty.
func (g grid) row(y int, name string, length int, cell func(i int) (string, canvas.Style)) {
	g.Text(0, y, canvas.Muted, name)
	for i := g.first; i < min(length, g.first+g.count); i++ {
		text, style := cell(i)
		g.Text(nameWidth+(i-g.first)*g.spacing+g.spacing/2-g.Width(text)/2, y, style, text)
	}
	if g.first+g.count < length {
		g.Put(g.W-1, y, canvas.Muted, "…")
	}
}

// unless marks a cell that differs from the motif's.
func unless(isSame bool, style canvas.Style) canvas.Style {
	if isSame {
		return style
	}
	return canvas.Differs
}
