package searchview

import (
	"cmp"
	"strings"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A selection runs from its anchor to the cursor.
type selection struct {
	anchor    int
	isSticky  bool // begun with v, so that plain arrows extend it
	isDragged bool
}

func (v *View) beginSelection(s selection) {
	s.anchor, v.previous, v.overlaid = v.Cursor, v.Choice, false
	v.selection = &s
	// Keys select value by value, so they need to see each one.
	if column := v.chart.Column(v.Cursor); !s.isDragged && v.chart.Step() > 1 {
		v.chart.Magnify(2)
		v.chart.Pan(v.chart.Column(v.Cursor) - column)
	}
}

func (v *View) extendSelection() {
	start, end := min(v.selection.anchor, v.Cursor), max(v.selection.anchor, v.Cursor)
	v.Select(start, end-start+1)
}

// endSelection keeps the motif from before if only one value was selected.
func (v *View) endSelection() {
	if v.selection != nil && v.Choice.At.Length == 1 {
		v.Choose(v.previous)
	}
	v.selection = nil
}

func (v *View) selectByKey(press tea.KeyPressMsg) bool {
	isSticky := v.selection != nil && v.selection.isSticky
	switch {
	case key.Matches(press, keys.SelectLeft, keys.SelectRight):
		if v.selection == nil {
			v.beginSelection(selection{})
		}
		step := v.chart.Step()
		if key.Matches(press, keys.SelectLeft) {
			step = -step
		}
		v.MoveTo(v.Cursor + step)
		v.chart.Follow(v.Cursor)
		v.extendSelection()
	case key.Matches(press, keys.Select, keys.Accept) && isSticky:
		v.endSelection()
	case key.Matches(press, keys.Select):
		v.beginSelection(selection{isSticky: true})
		v.extendSelection()
	case key.Matches(press, keys.Back) && v.selection != nil:
		v.selection = nil
		v.Choose(v.previous)
	default:
		return false
	}
	return true
}

// StartTyping opens the motif's field.
func (v *View) StartTyping() {
	v.endSelection()
	example := "6 5 8 4 7"
	if v.Shown().Melody != nil {
		example = "C4 E G F#"
	}
	v.field, v.previous, v.overlaid = widget.NewField("", example+" or *UDUD"), v.Choice, false
}

// IsTyping reports whether every key is text just now.
func (v *View) IsTyping() bool { return v.field != nil }

func (v *View) typeMotif(msg tea.Msg) {
	isEmpty := v.field.Text() == ""
	switch {
	case widget.Pressed(msg, keys.Back), widget.Pressed(msg, keys.Accept) && isEmpty:
		v.field = nil
		v.Choose(v.previous)
	case widget.Pressed(msg, keys.Accept):
		if v.Choice.IsSet() {
			v.field = nil
			v.JumpToFirstMatch()
		}
	case widget.Pressed(msg, keys.ListUp) && isEmpty:
		v.field.Set(cmp.Or(v.previous.Text, strings.Join(v.previous.Motif.Words, " ")))
		v.Type(v.field.Text())
	case v.field.Edit(msg):
		v.Type(v.field.Text())
	}
}
