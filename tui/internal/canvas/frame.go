package canvas

// Box draws a frame with a title on its left and a note on its right, and returns the inside.
func (c Canvas) Box(border Style, title, note string) Canvas {
	for y := range c.H {
		c.Fill(0, c.W, y, Plain, " ")
		c.Put(0, y, border, "│")
		c.Put(c.W-1, y, border, "│")
	}
	c.Fill(0, c.W, c.H-1, border, "─")
	c.Put(0, c.H-1, border, "╰")
	c.Put(c.W-1, c.H-1, border, "╯")
	c.heading(border, title, note)
	c.Put(0, 0, border, "╭")
	c.Put(c.W-1, 0, border, "╮")
	return c.Sub(2, 1, c.W-4, c.H-2)
}

// Panel is a box if boxed is set, and otherwise, to save rows, only a rule with the title.
func (c Canvas) Panel(boxed bool, title, note string) Canvas {
	if boxed {
		return c.Box(Border, title, note)
	}
	c.heading(Border, title, note)
	return c.Below(1).Inset(1)
}

func (c Canvas) heading(border Style, title, note string) {
	c.Fill(0, c.W, 0, border, "─")
	line := c.Sub(1, 0, c.W-2, 1)
	end := 0
	if title != "" {
		end = line.Text(0, 0, Strong, " "+title+" ")
	}
	// Some of the rule stays between them, or they would read as one.
	if note != "" && end+line.Width("─ "+note+" ") <= line.W {
		line.TextTo(line.W, 0, Muted, " "+note+" ")
	}
}
