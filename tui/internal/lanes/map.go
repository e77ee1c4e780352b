package lanes

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

// Named marks an occurrence of a theme or a shape by its letter. One in another form has that form's sign too.
func Named(at Columns, name string, form search.Form, style canvas.Style, isChosen bool) Bar {
	b := Bar{Columns: at, style: style, head: name, body: "─", tail: "┤"}
	if isChosen {
		b.body, b.tail = "━", "┃"
	}
	if at.Right-at.Left < 2 { // in a crowded map, ends would drown the letters
		b.tail = b.body
	}
	if form != search.Original {
		b.label = formGlyphs[form]
	}
	return b
}

// DrawMap lays rows of bars over the lanes, the first rows first. Each keeps to its own lane as far as
// there is room, so that a piece's form can be read. A bar with no room is left out, unless its row is the chosen one.
func DrawMap(c canvas.Canvas, rows []Row, chosen int) {
	if c.H == 0 || c.W == 0 {
		return
	}
	owners := make([][]int, c.H) // for each cell, 1 + the row that has it
	for y := range owners {
		owners[y] = make([]int, c.W)
	}
	for k, row := range rows {
		for i := 0; i < row.Count; {
			b, _ := row.Bar(i)
			i = max(i+1, row.After(max(-1, b.Left)))
			if b.Right < 0 || b.Left >= c.W {
				continue
			}
			left, right := max(0, b.Left), min(c.W-1, b.Right)
			// A bar may start where the one before it ends.
			isTaken := func(y int) bool {
				return owners[y][left] != 0 && owners[y][left] != k+1 || slices.Max(owners[y][min(left+1, right):right+1]) != 0 && left < right
			}
			y, tried := k%c.H, 0
			for ; tried < c.H && isTaken(y); tried++ {
				y = (y + 1) % c.H
			}
			if tried == c.H && k != chosen {
				continue
			}
			b.draw(c, y)
			for x := left; x <= right; x++ {
				owners[y][x] = k + 1
			}
		}
	}
}
