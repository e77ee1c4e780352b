package canvas

import (
	"strings"

	"github.com/charmbracelet/x/ansi"

	"github.com/ordgrep/ordgrep/internal/display"
)

func (c Canvas) prepare(text string) string {
	text = display.Clean(text)
	if c.grid.ascii {
		return spelledOut.Replace(text)
	}
	return text
}

// nextGlyph splits off one character as a reader sees it.
func (c Canvas) nextGlyph(text string) (glyph string, width int, rest string) {
	if text[0] < 0x80 && (len(text) == 1 || text[1] < 0x80) {
		return text[:1], 1, text[1:]
	}
	glyph, width = ansi.FirstGraphemeCluster(text, ansi.GraphemeWidth)
	rest = text[len(glyph):]
	// Terminals disagree on the width of joined emoji and stray marks, so those would shift the line.
	if width < 1 || width > 2 || width != ansi.StringWidthWc(glyph) || c.grid.ascii && width > 1 {
		return "\ufffd", 1, rest
	}
	return glyph, width, rest
}

// Width returns the cells that text would take.
func (c Canvas) Width(text string) (total int) {
	for text = c.prepare(text); text != ""; {
		var width int
		_, width, text = c.nextGlyph(text)
		total += width
	}
	return total
}

// Text draws any text, ending it with an ellipsis at the edge. It returns the column after it.
func (c Canvas) Text(x, y int, style Style, text string) int {
	for text = c.prepare(text); text != "" && x < c.W; {
		glyph, width, rest := c.nextGlyph(text)
		if x+width > c.W || x+width == c.W && rest != "" && rest != " " {
			c.Put(x, y, style, "…")
			return c.W
		}
		if i, inside := c.index(x, y); inside && width == 2 {
			c.Put(x+1, y, style, " ")
			c.Put(x, y, style, glyph)
			c.grid.cells[i+1] = cell{style: style, isSecondHalf: true}
		} else {
			c.Put(x, y, style, glyph)
		}
		x, text = x+width, rest
	}
	return x
}

// TextTo draws text so that it ends before the given column. It returns the column where it starts.
func (c Canvas) TextTo(end, y int, style Style, text string) int {
	x := max(0, end-c.Width(text))
	c.Sub(0, 0, end, c.H).Text(x, y, style, text)
	return x
}

// Shorten cuts the middle out of text that is too wide, since names often differ only at their ends.
func (c Canvas) Shorten(text string, width int) string {
	if c.Width(text) <= width {
		return text
	}
	text = c.prepare(text)
	head := (width - 1) * 2 / 5
	return ansi.Truncate(text, head, "") + ansi.TruncateLeft(text, ansi.StringWidth(text)-(width-1-head), "…")
}

// Truncate cuts the end off text that is too wide.
func (c Canvas) Truncate(text string, width int) string {
	if c.Width(text) <= width {
		return text
	}
	return strings.TrimRight(ansi.Truncate(c.prepare(text), width-1, ""), " ,-") + "…"
}

// Lines breaks text to the canvas's width.
func (c Canvas) Lines(text string) []string {
	return strings.Split(ansi.Wrap(c.prepare(text), max(1, c.W), ""), "\n")
}

// Paragraph draws text in lines, and returns the rest of the canvas.
func (c Canvas) Paragraph(style Style, text string) Canvas {
	lines := c.Lines(text)
	for y, line := range lines {
		c.Text(0, y, style, line)
	}
	return c.Below(len(lines))
}

// Below returns what lies below the first n rows.
func (c Canvas) Below(n int) Canvas { return c.Sub(0, n, c.W, c.H) }
