package dialog

import (
	"fmt"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// An entry is a paragraph, after an optional term.
type entry struct {
	term, text string
	style      canvas.Style
}

// A reader is text to scroll through.
type reader struct {
	title   string
	entries []entry
	width   int
	indent  int // of text after a term

	lines      []entry // as they were last wrapped
	wrappedFor int
	top, page  int
}

func (r *reader) Update(msg tea.Msg) bool {
	r.top += widget.Scroll(msg, r.page, true)
	return widget.Pressed(msg, keys.Accept, keys.Quit, keys.Help, keys.Notices)
}

func (r *reader) Hints() []keys.Hint {
	if len(r.lines) > r.page {
		return []keys.Hint{keys.For("scroll", keys.Up, keys.Down), keys.For("page", keys.ListPageUp, keys.ListPageDown)}
	}
	return nil
}

func (r *reader) wrap(c canvas.Canvas) {
	r.lines, r.wrappedFor = nil, c.W
	for _, e := range r.entries {
		room := c
		if e.term != "" {
			_, room = c.SplitColumns(r.indent)
		}
		for _, line := range room.Lines(e.text) {
			r.lines = append(r.lines, entry{e.term, line, e.style})
			if e.term != "" {
				e.term = " "
			}
		}
	}
}

func (r *reader) Draw(screen canvas.Canvas) {
	if measure := screen.Sub(0, 0, min(r.width, screen.W-4), 1); r.lines == nil || measure.W != r.wrappedFor {
		r.wrap(measure)
	}
	r.page = max(1, min(len(r.lines), screen.H-2))
	r.top = max(0, min(r.top, len(r.lines)-r.page))
	note := ""
	if r.page < len(r.lines) {
		note = fmt.Sprintf("%d%%", 100*(r.top+r.page)/len(r.lines))
	}
	c := frame(screen, r.width, r.page, r.title, note)
	for y, line := range r.lines[r.top:][:min(r.page, len(r.lines))] {
		x := 0
		if line.term != "" {
			c.Text(0, y, line.style, line.term)
			x, line.style = r.indent, canvas.Plain
		}
		c.Text(x, y, line.style, line.text)
	}
}

// Notices shows what was decided or skipped in reading.
func Notices(notices []string) Dialog {
	r := &reader{title: "Notices", width: 90, indent: 2}
	for _, notice := range notices {
		r.entries = append(r.entries, entry{"•", notice, canvas.Accent})
	}
	if len(notices) == 0 {
		r.entries, r.width = []entry{{text: "Everything was read as it stands."}}, 40
	}
	return r
}

// Problem shows an error that is too long for the bottom line.
func Problem(title string, err error) Dialog {
	entries := []entry{{text: err.Error(), style: canvas.Problem}, {}, {text: "Nothing has changed.", style: canvas.Muted}}
	return &reader{title: title, width: 70, entries: entries}
}
