package dialog

import (
	"context"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/place"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

type placeFinder struct {
	*session.Session
	field  *widget.Field
	worker *job.Slot
	arrive func(settings.Span)

	found    settings.Span // of no length, for one place
	doubt    string        // why it may not be what was meant
	problem  error
	isWanted bool // enter was pressed before the place was found
}

// GoTo asks for a date, a bar or a time, or a range of them, and looks it up in the slot as it is typed.
// It passes one place to arrive as a span of no length.
func GoTo(s *session.Session, worker *job.Slot, arrive func(settings.Span)) Dialog {
	shown := s.Cursor.Shown()
	example := naming.Place(shown, len(shown.Values)/2)
	return &placeFinder{Session: s, field: widget.NewField("", "such as "+example), worker: worker, arrive: arrive}
}

func (f *placeFinder) Update(msg tea.Msg) bool {
	switch {
	case widget.Pressed(msg, keys.Accept) && f.field.Text() == "":
		return true
	case widget.Pressed(msg, keys.Accept):
		f.isWanted = true
		f.leaveIfFound()
	case f.field.Edit(msg):
		f.look()
	}
	return false
}

func (f *placeFinder) look() {
	shown, place := f.Cursor.Shown(), naming.AsTyped(f.Cursor.Shown(), f.field.Text())
	f.isWanted = false
	f.worker.Start(func(context.Context, func(job.Update)) job.Update {
		found, doubt, err := locate(shown, place)
		return func() {
			f.found, f.doubt, f.problem = found, doubt, err
			f.leaveIfFound()
		}
	})
}

func locate(s *series.Series, text string) (found settings.Span, doubt string, err error) {
	if !strings.Contains(text, "..") {
		found.Start, err = place.Locate(s, text)
		return found, "", err
	}
	var stretch settings.Place
	if err := stretch.UnmarshalText([]byte(text)); err != nil {
		return found, "", err
	}
	found, err = stretch.In(s)
	return found, stretch.Doubt(s), err
}

func (f *placeFinder) leaveIfFound() {
	if f.isWanted && !f.worker.Busy() && f.problem == nil {
		f.arrive(f.found)
		if f.doubt != "" {
			f.Status.Say(f.doubt)
		}
	}
}

func (f *placeFinder) Hints() []keys.Hint {
	if strings.Contains(f.field.Text(), "..") {
		return []keys.Hint{keys.For("take it as the motif", keys.Accept)}
	}
	return []keys.Hint{keys.For("go there", keys.Accept)}
}

func (f *placeFinder) Draw(screen canvas.Canvas) {
	shown, kinds := f.Cursor.Shown(), "A date, a time or any label, or #120 for a position."
	if shown.IsPerformed() {
		kinds = "Minutes and seconds, or #120 for a note by its number."
	} else if shown.Melody != nil {
		kinds = "A bar, bar:beat, a time such as 1m30s, or #120 for a note by its number."
	}
	c := frame(screen, 56, 4, "Go to", "")
	drawPrompt(c, f.field)
	switch c = c.Below(1); {
	case f.field.Text() == "" || f.worker.Busy() || f.problem != nil && !f.isWanted:
		c.Paragraph(canvas.Muted, kinds).Text(0, 0, canvas.Muted, "FROM..TO takes that stretch as the motif.")
	case f.problem != nil:
		c.Paragraph(canvas.Problem, f.problem.Error())
	case f.found.Length > 0:
		first, last := naming.Place(shown, f.found.Start), naming.Place(shown, f.found.Start+f.found.Length-1)
		c.Inset(2).Paragraph(canvas.Plain, display.Plural(f.found.Length, shown.Unit())+", from "+first+" to "+last)
	default:
		c.Text(2, 0, canvas.Plain, naming.Value(shown, f.found.Start)+" at "+naming.Place(shown, f.found.Start))
	}
}
