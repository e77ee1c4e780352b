// Package learnview is the Learn view: the pipeline in four steps and then practice, on the user's own series and motif.
package learnview

import (
	"fmt"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/chart"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

type step int

const (
	orderStep step = iota
	encodeStep
	scanStep
	verifyStep
	practiceStep
	stepCount
)

// A View keeps the step, and the place within it.
type View struct {
	Files  *session.Files
	Cursor *session.Cursor
	Choice *session.Chooser
	Search *session.Search
	Hits   *session.Hits

	step    step
	opening opening
	offset  int // in the window: the code that is taken apart, and the first to stay on screen
	chart   *chart.Chart
	tabs    widget.Tabs
	scanner scanner
	drill   drill
}

// New returns the view of a session.
func New(s *session.Session) *View {
	return &View{
		Files: s.Files, Cursor: s.Cursor, Choice: s.Choice, Search: s.Search, Hits: s.Hits,
		scanner: newScanner(s.Jobs), tabs: widget.Tabs{Minor: true},
	}
}

// Sync catches up with changes made elsewhere.
func (v *View) Sync(isShown bool) {
	if !isShown || v.step != scanStep {
		v.scanner.pause()
	}
	if !isShown {
		return
	}
	v.open()
	if v.chart == nil || v.chart.Series != v.Search.Zigzag().Series {
		v.chart = v.Files.NewChart(v.Search.Zigzag().Series)
	}
	if v.step == scanStep {
		v.scanner.follow(v.Search, v.Cursor.Current)
	}
	if v.step == practiceStep && v.Choice.IsSet() {
		v.drill.follow(v.Search, v.Cursor.Current)
	}
	v.offset = max(0, min(v.offset, v.Search.Length()-1))
}

// start is the window's: at the cursor, or as near as the series allows. With swings it counts turning points.
func (v *View) start() int { return max(0, min(v.Search.Zigzag().Index(v.Cursor.At), v.lastStart())) }

func (v *View) lastStart() int { return len(v.Search.Zigzag().Values) - v.Search.Length() }

func (v *View) moveWindow(start int) {
	v.Cursor.MoveTo(v.Search.Zigzag().Position(min(start, v.lastStart())))
}

// Update takes a key or a mouse event, and reports whether it had a use for it.
func (v *View) Update(msg tea.Msg) bool {
	if index, ok := v.tabs.Clicked(msg); ok {
		v.step = step(index)
		return true
	}
	press, ok := msg.(tea.KeyPressMsg)
	switch {
	case !ok:
		return false
	case v.isPractising() && v.drill.update(press):
	case key.Matches(press, keys.NextStep):
		v.step = (v.step + 1) % stepCount
	case key.Matches(press, keys.PreviousStep):
		v.step = (v.step + stepCount - 1) % stepCount
	case v.step == scanStep:
		return v.scanner.update(press)
	case v.step == practiceStep:
		return false
	default:
		return v.move(press)
	}
	return true
}

func (v *View) isPractising() bool {
	return v.step == practiceStep && v.Choice.IsSet() && v.Search.Refusal == nil && v.drill.quiz != nil
}

func (v *View) move(press tea.KeyPressMsg) bool {
	switch {
	case key.Matches(press, keys.Left):
		v.moveWindow(v.start() - 1)
	case key.Matches(press, keys.Right):
		v.moveWindow(v.start() + 1)
	case key.Matches(press, keys.Start):
		v.Cursor.MoveTo(0)
	case key.Matches(press, keys.End):
		v.moveWindow(v.lastStart())
	case key.Matches(press, keys.Down):
		v.offset++
	case key.Matches(press, keys.Up):
		v.offset--
	case key.Matches(press, keys.NextMatch):
		v.Hits.StepMatch(+1)
	case key.Matches(press, keys.PreviousMatch):
		v.Hits.StepMatch(-1)
	case key.Matches(press, keys.NextFalse):
		v.Hits.StepFalsePositive(+1)
	case key.Matches(press, keys.PreviousFalse):
		v.Hits.StepFalsePositive(-1)
	default:
		return false
	}
	return true
}

// A lesson is what every step is about: the motif, and the window under the cursor.
type lesson struct {
	motif  *explain.Motif
	window explain.Window
}

func (l lesson) sides() (motif, window side) {
	return side{Sequence: l.motif.Sequence, title: "Motif", style: canvas.Motif},
		side{Sequence: l.window.Sequence, title: "Window", note: l.window.Outcome(), style: outcomeStyle(l.window)}
}

// Draw lays the view out for the canvas's size.
func (v *View) Draw(c canvas.Canvas) {
	c.Fill(0, c.W, 0, canvas.Border, "─")
	c = c.Inset(1)
	x := v.tabs.Draw(c, 0, int(v.step), "Order", "Encode", "Scan", "Verify", "Practice")
	body := c.Below(1 + min(1, c.H/26))
	if !v.Choice.IsSet() {
		body.Paragraph(canvas.Plain, "There is no motif yet. Type one after /, or select one in Search. t has a lesson on the filters.")
		return
	}
	if v.Search.Refusal != nil {
		body.Paragraph(canvas.Problem, v.Search.Refusal.Error())
		return
	}
	_, corner := c.SplitColumns(x + 1)
	if v.step == practiceStep {
		corner.TextTo(corner.W, 0, canvas.Strong, " "+v.drill.score()+" ")
		v.drill.draw(body)
		return
	}
	form := v.Hits.FormAtCursor()
	m, err := v.Search.Explain(form)
	if err != nil {
		body.Paragraph(canvas.Problem, err.Error())
		return
	}
	title := explain.Name(m.Options.Filter)
	if form != search.Original && v.step != scanStep {
		title += ", " + form.String()
	}
	if v.Search.Query.Swings.IsSet() {
		title += " on swings"
	}
	if v.step != scanStep {
		title += fmt.Sprintf(" · window %d", v.start())
	}
	corner.TextTo(corner.W, 0, canvas.Strong, " "+title+" ")

	if (v.step == encodeStep || v.step == scanStep) && m.Options.Filter.Q() == 0 {
		body.Paragraph(canvas.Plain, "With no filter there are no codes, and nothing to scan for: every window goes to the verifier. "+
			"Press f to choose a filter.")
		return
	}
	if v.step == scanStep {
		v.drawScan(body, m)
		return
	}
	w, err := m.Window(v.Search.Zigzag().Series, v.start())
	if err != nil {
		v.drawContext(body.Paragraph(canvas.Problem, "Nothing to show here: "+err.Error()+"."), nil)
		return
	}
	l := lesson{m, w}
	draw := map[step]func(canvas.Canvas, lesson) canvas.Canvas{orderStep: v.drawOrder, encodeStep: v.drawEncode, verifyStep: v.drawVerify}
	v.drawContext(draw[v.step](body, l), &l)
}

// introduce writes a step's explanation, if the step's own rows leave room for it.
func introduce(c canvas.Canvas, rowsNeeded int, text string) canvas.Canvas {
	if len(c.Lines(text))+rowsNeeded > c.H {
		return c
	}
	c = c.Paragraph(canvas.Muted, text)
	if c.H > rowsNeeded+4 {
		return c.Below(1)
	}
	return c
}

func outcomeStyle(w explain.Window) canvas.Style {
	switch {
	case w.Match:
		return canvas.Match
	case w.Candidate:
		return canvas.FalsePositive
	}
	return canvas.Strong
}
