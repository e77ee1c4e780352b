// Package canvas is the grid of cells that every view draws on.
//
// Drawing through it is what keeps the screen sound: text is cleaned of control
// characters, nothing can run past an edge, and ASCII mode is one translation.
package canvas

import (
	"image"
	"strings"
)

// The zero cell is blank, so that a new screen needs no filling.
type cell struct {
	glyph        string
	style        Style
	isSecondHalf bool // of a wide character
}

func (c cell) text() string {
	if c.glyph == "" && !c.isSecondHalf {
		return " "
	}
	return c.glyph
}

type grid struct {
	cells []cell
	width int
	ascii bool
	plain bool // there are no colours
}

// A Canvas is a rectangle of the screen, with its own origin. What is drawn outside it is dropped.
type Canvas struct {
	grid *grid
	x, y int
	W, H int
}

// New makes a blank screen.
func New(width, height int, ascii bool) Canvas {
	width, height = max(0, width), max(0, height)
	return Canvas{grid: &grid{make([]cell, width*height), width, ascii, false}, W: width, H: height}
}

// WithoutColour tells what draws on the screen that only shapes will show.
func (c Canvas) WithoutColour() { c.grid.plain = true }

// HasColour reports whether styles can be told apart.
func (c Canvas) HasColour() bool { return !c.grid.plain }

// IsASCII reports whether other characters will be replaced.
func (c Canvas) IsASCII() bool { return c.grid.ascii }

// Sub returns the part of a rectangle that lies within c.
func (c Canvas) Sub(x, y, width, height int) Canvas {
	x, y = min(max(0, x), c.W), min(max(0, y), c.H)
	return Canvas{c.grid, c.x + x, c.y + y, min(max(0, width), c.W-x), min(max(0, height), c.H-y)}
}

// SplitRows cuts c below its first n rows.
func (c Canvas) SplitRows(n int) (top, rest Canvas) {
	return c.Sub(0, 0, c.W, n), c.Sub(0, n, c.W, c.H)
}

// SplitColumns cuts c after its first n columns.
func (c Canvas) SplitColumns(n int) (left, rest Canvas) {
	return c.Sub(0, 0, n, c.H), c.Sub(n, 0, c.W, c.H)
}

// Inset leaves a margin on either side.
func (c Canvas) Inset(columns int) Canvas { return c.Sub(columns, 0, c.W-2*columns, c.H) }

// Bounds returns where c is on the screen, for the mouse.
func (c Canvas) Bounds() image.Rectangle { return image.Rect(c.x, c.y, c.x+c.W, c.y+c.H) }

func (c Canvas) index(x, y int) (int, bool) {
	return (c.y+y)*c.grid.width + c.x + x, x >= 0 && x < c.W && y >= 0 && y < c.H
}

// Put draws a character of the program's own, which is one cell wide.
func (c Canvas) Put(x, y int, style Style, glyph string) {
	i, inside := c.index(x, y)
	if !inside {
		return
	}
	cells := c.grid.cells
	// Half of a wide character can't stay.
	if cells[i].isSecondHalf {
		cells[i-1].glyph = ""
	} else if i+1 < len(cells) {
		cells[i+1].isSecondHalf = false
	}
	cells[i] = cell{glyph: glyph, style: style}
}

// Fill draws a character from x up to but not at end.
func (c Canvas) Fill(x, end, y int, style Style, glyph string) {
	x, end = max(0, x), min(end, c.W)
	first, inside := c.index(x, y)
	if !inside || x >= end {
		return
	}
	// Only the two ends can cut a wide character.
	c.Put(x, y, style, glyph)
	c.Put(end-1, y, style, glyph)
	run := c.grid.cells[first:][:end-x]
	for i := range run {
		run[i] = cell{glyph: glyph, style: style}
	}
}

// At returns the character in a cell.
func (c Canvas) At(x, y int) string {
	if i, inside := c.index(x, y); inside {
		return c.grid.cells[i].text()
	}
	return ""
}

// Restyle gives every cell a style.
func (c Canvas) Restyle(style Style) {
	for y := range c.H {
		for x := range c.W {
			i, _ := c.index(x, y)
			c.grid.cells[i].style = style
		}
	}
}

// Render returns the whole screen.
func (c Canvas) Render(theme *Theme) string {
	var out strings.Builder
	out.Grow(4 * len(c.grid.cells))
	for y := range c.H {
		row := c.grid.cells[y*c.W:][:c.W]
		for len(row) > 0 && row[len(row)-1].text() == " " && row[len(row)-1].style == Plain {
			row = row[:len(row)-1]
		}
		if y > 0 {
			out.WriteByte('\n')
		}
		style := Plain
		for _, cell := range row {
			if cell.style != style {
				out.WriteString(theme[style].end)
				out.WriteString(theme[cell.style].begin)
				style = cell.style
			}
			if c.grid.ascii {
				cell.glyph = toASCII(cell.glyph)
			}
			out.WriteString(cell.text())
		}
		out.WriteString(theme[style].end)
	}
	return out.String()
}
