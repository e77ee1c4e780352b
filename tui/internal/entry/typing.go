package entry

import (
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// typing is a line of text, which the view draws where the motif stands.
type typing struct {
	*Prompt
	field *widget.Field
}

// Field returns the text that is being typed, or nil.
func (p *Prompt) Field() *widget.Field {
	if p.way != &p.typing {
		return nil
	}
	return p.typing.field
}

func (t *typing) clear() {
	example := "6 5 8 4 7"
	if t.Cursor.Shown().Melody != nil {
		example = "C4 E G F#"
	}
	t.field = widget.NewField("", example+" or *UDUD")
}

// begin offers for editing what has been played or sung since the prompt opened. The motif stays as it is until the text changes.
func (t *typing) begin() {
	t.clear()
	if t.Choice.Text != t.before.choice.Text {
		t.field.Set(editable(t.Choice.Choice))
	}
}

// editable gives a motif as text. Of what was sung, it keeps the names and the time from each note to the next.
func editable(choice session.Choice) string {
	switch m := choice.Motif; {
	case m.IsSung():
		return m.Plain().Text()
	case choice.Text == "":
		return strings.Join(m.Words, " ")
	}
	return choice.Text
}

func (t *typing) update(msg tea.Msg) {
	switch isEmpty := t.field.Text() == ""; {
	case widget.Pressed(msg, keys.Accept) && isEmpty:
		t.cancel()
	case widget.Pressed(msg, keys.Accept):
		t.accept()
	case widget.Pressed(msg, keys.ListUp) && isEmpty:
		t.field.Set(editable(t.before.choice))
		t.try()
	case t.field.Edit(msg):
		t.try()
	}
}

// try follows the motif through a collection, where the file on the chart is unlikely to have it.
func (t *typing) try() {
	typed := t.Choice.Read(t.field.Text())
	if typed.Motif.Notation == motif.Parsons { // ups and downs have no sizes for a similar search to compare
		t.Settings.Similar = false
	}
	t.Choice.Set(typed)
	if t.Files.AreMany() && t.Choice.IsSet() {
		t.Hits.JumpToBestMatch()
	}
}

func (t *typing) hints() []keys.Hint {
	if t.field.Text() == "" {
		return []keys.Hint{
			keys.For("play or sing it", keys.NextWay), keys.For("edit the last motif", keys.ListUp), keys.For("cancel", keys.Back),
		}
	}
	return []keys.Hint{keys.For("go to the best match", keys.Accept), keys.For("cancel", keys.Back)}
}
