package dialog

import (
	"unicode"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

type optionsPanel struct {
	*session.Session
	list   widget.List
	chosen string        // the row's name, which outlasts rows coming and going
	field  *widget.Field // while a value is typed
}

type optionRow struct {
	option
	section
}

// Options gathers the settings that apply in one panel. A change takes effect at once.
func Options(s *session.Session) Dialog {
	// Under the panel, a search that turned similar by itself would take away the row that is being changed.
	s.Method.Hold()
	return &optionsPanel{Session: s}
}

func (p *optionsPanel) rows() (rows []optionRow) {
	for _, s := range sectionsOf(p.Session) {
		for _, o := range s.options {
			if o.name == p.chosen {
				p.list.Index = len(rows)
			}
			rows = append(rows, optionRow{o, s})
		}
	}
	p.list.SetCount(len(rows))
	return rows
}

func (p *optionsPanel) Update(msg tea.Msg) bool {
	rows := p.rows()
	if p.field != nil {
		p.edit(msg, rows[p.list.Index])
		return false
	}
	moved := p.list.Update(msg, true)
	row := rows[p.list.Index]
	press, _ := msg.(tea.KeyPressMsg)
	switch p.chosen = row.name; {
	case widget.Pressed(msg, keys.Right, keys.Play), moved && isClick(msg):
		row.step(+1)
		row.apply()
	case widget.Pressed(msg, keys.Left):
		row.step(-1)
		row.apply()
	case row.typed != nil && press.Text != "" && unicode.IsDigit(press.Code):
		p.field = widget.NewField(press.Text, "")
	case row.typed != nil && widget.Pressed(msg, keys.Type):
		p.field = widget.NewField("", "")
	}
	return widget.Pressed(msg, keys.Accept, keys.Options, keys.Quit)
}

func (p *optionsPanel) edit(msg tea.Msg, row optionRow) {
	switch {
	case !widget.Pressed(msg, keys.Accept):
		p.field.Edit(msg)
	case row.typed == nil || p.field.Text() == "":
		p.field = nil
	default:
		if err := row.typed(p.field.Text()); err != nil {
			p.Status.Complain(err)
			return
		}
		p.field = nil
		row.apply()
	}
}

func (p *optionsPanel) Hints() []keys.Hint {
	hints := []keys.Hint{keys.For("choose", keys.Up, keys.Down), keys.For("change", keys.Left, keys.Right)}
	if p.field != nil {
		return []keys.Hint{keys.For("set", keys.Accept)}
	} else if rows := p.rows(); rows[p.list.Index].typed != nil {
		return append(hints, keys.For("type a value", keys.Type))
	}
	return hints
}

func (p *optionsPanel) Draw(screen canvas.Canvas) {
	const aboutRows, valueColumn = 3, 19
	options, note := p.rows(), ""
	if p.Search.Result.Done {
		note = display.Plural(p.Search.Result.Matches, "match") + ", " + display.Plural(p.Search.Result.FalsePositives, "false positive")
	}
	c := frame(screen, 62, len(options)+1+aboutRows, "Options", note)
	rows, about := c.SplitRows(c.H - 1 - aboutRows)
	p.list.Draw(rows, func(row canvas.Canvas, i int, isChosen bool) {
		o := options[i]
		row.Text(0, 0, widget.Emphasis(isChosen), o.name)
		switch {
		case isChosen && p.field != nil:
			p.field.Draw(row.Sub(valueColumn, 0, 20, 1), canvas.Strong, 0, 0)
		case isChosen:
			row.Text(valueColumn-2, 0, canvas.Cursor, "< "+o.value+" >")
		default:
			row.Text(valueColumn, 0, canvas.Strong, o.value)
		}
		if i == 0 || options[i-1].title != o.title {
			row.TextTo(row.W, 0, canvas.Muted, o.title)
		}
	})
	about.Fill(0, about.W, 0, canvas.Border, "─")
	chosen := options[p.list.Index]
	text, style := chosen.about, canvas.Plain
	switch isSearch := chosen.title == "matching" || chosen.title == "pipeline"; {
	case isSearch && p.Search.Refusal != nil:
		text, style = p.Search.Refusal.Error(), canvas.Problem
	case isSearch && p.Search.IsAdjusted:
		if adjusted := text + " (" + p.Method.AdjustmentText() + ".)"; len(about.Lines(adjusted)) <= aboutRows {
			text = adjusted
		}
	}
	about.Below(1).Paragraph(style, text)
}
