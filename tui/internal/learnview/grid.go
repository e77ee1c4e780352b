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

func newGrid(c canvas.Canvas, columns, cellWidth int, f focus) grid {
	room := max(1, c.W-nameWidth)
	g := grid{Canvas: c, spacing: max(cellWidth+1, min(8, room/columns))}
	g.count = max(1, min(columns, room/g.spacing))
	g.first = max(0, min(f.offset+f.length/2-g.count/2, f.offset, columns-g.count))
	return g
}

// A row has a cell in each of the first columns.
type row struct {
	name   string
	length int
	cell   func(i int) (string, canvas.Style)
}

// column returns where a cell's text starts.
func (g grid) column(i int, text string) int {
	return nameWidth + (i-g.first)*g.spacing + g.spacing/2 - g.Width(text)/2
}

func (g grid) draw(y int, r row) {
	g.Text(0, y, canvas.Muted, r.name)
	for i := g.first; i < min(r.length, g.first+g.count); i++ {
		text, style := r.cell(i)
		g.Text(g.column(i, text), y, style, text)
	}
	if g.first+g.count < r.length {
		g.Put(g.W-1, y, canvas.Muted, "…")
	}
}

func (g grid) bracket(y int, f focus, words []string) {
	g.Put(g.column(f.offset, words[f.offset])-1, y, canvas.Accent, "[")
	if last := f.offset + f.length - 1; last < g.first+g.count {
		g.Put(g.column(last, words[last])+g.Width(words[last]), y, canvas.Accent, "]")
	}
}

// unless marks a cell that differs from the motif's.
func unless(isSame bool, style canvas.Style) canvas.Style {
	if isSame {
		return style
	}
	return canvas.Differs
}
