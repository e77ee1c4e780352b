package searchview

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// A selection is under way. Its picture knows where it runs.
type selection struct {
	isSticky  bool // begun with v, so that plain arrows extend it
	isDragged bool
}

// prepareSelection makes a first one on the roll a similar search. Among voices, an exact search sees only
// the top and the bottom line, and would miss most of what the list has just shown.
func (v *View) prepareSelection() {
	if v.ShowsFindings() && v.IsOnRoll() && !v.Choice.IsSet() && !v.Settings.PipelineChosen {
		v.Settings.Similar = true
	}
}

func (v *View) beginSelection(s selection) {
	v.prepareSelection()
	v.previous, v.overlaid, v.selection = v.Choice.Choice, false, &s
	v.picture.anchor(!s.isDragged)
}

// endSelection keeps the motif from before if only one value was selected.
func (v *View) endSelection() {
	if v.selection != nil && v.Choice.IsSingle() {
		v.Choice.Set(v.previous)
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
		v.picture.step(sign(press, keys.SelectLeft))
		v.picture.follow()
	case key.Matches(press, keys.Select, keys.Accept) && isSticky:
		v.endSelection()
	case key.Matches(press, keys.Select):
		v.beginSelection(selection{isSticky: true})
		v.picture.extend()
	case key.Matches(press, keys.Back) && v.selection != nil:
		v.selection = nil
		v.Choice.Set(v.previous)
	default:
		return false
	}
	return true
}

// GoTo moves the cursor, and with it the end of a selection that was begun with v.
func (v *View) GoTo(position int) {
	if v.selection != nil && !v.selection.isSticky {
		v.endSelection()
	}
	v.Cursor.MoveTo(position)
	if v.selection != nil {
		v.picture.extend()
	}
	v.Cursor.Reveal = true
}

// SelectStretch takes a stretch of the series on the chart as the motif, and shows it.
func (v *View) SelectStretch(at settings.Span) {
	v.prepareSelection()
	v.selection, v.overlaid = nil, false
	v.Choice.Select(at.Start, at.Length)
	v.Cursor.MoveTo(at.Start)
	v.Cursor.Reveal = true
}

// OpenPrompt asks for a motif.
func (v *View) OpenPrompt() {
	v.endSelection()
	v.overlaid = false
	v.Prompt.Open()
}
