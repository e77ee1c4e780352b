package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "charm.land/bubbletea/v2"

	"github.com/charmbracelet/colorprofile"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/naming"
)

func (a *app) View() tea.View {
	screen := canvas.New(a.width, a.height, a.options.ASCII)
	if a.profile <= colorprofile.ASCII {
		screen.WithoutColour()
	}
	footerRows := 1
	if a.tour != nil {
		footerRows = a.tour.Rows(screen)
	}
	top, footer := screen.SplitRows(screen.H - footerRows)
	header, body := top.SplitRows(1)
	if screen.W > 0 && screen.H > 0 {
		a.drawHeader(header)
		if len(a.Files.Series) > 0 {
			a.shown.Draw(body)
		}
		if a.dialog != nil {
			top.Restyle(canvas.Border)
			a.dialog.Draw(top)
		}
		if a.tour != nil && a.dialog == nil {
			a.tour.Draw(footer)
		} else {
			a.drawFooter(footer.Inset(1))
		}
	}
	frame := tea.NewView(screen.Render(a.theme))
	frame.AltScreen = true
	if !a.options.NoMouse {
		frame.MouseMode = tea.MouseModeCellMotion
	}
	return frame
}

func (a *app) drawHeader(c canvas.Canvas) {
	x := 0
	if c.W >= 70 {
		x = c.Text(1, 0, canvas.Motif, "ordgrep") + 1
	}
	names := make([]string, len(viewNames))
	for i, name := range viewNames {
		names[i] = fmt.Sprint(i+1, " ", name)
	}
	x = a.tabs.Draw(c, x, slices.Index(a.views(), a.shown), names...)
	if len(a.Files.Series) == 0 {
		return
	}
	a.drawNames(c.Sub(x+1, 0, c.W-x-2, 1))
}

// drawNames says what is on the chart. Where room is short, the count and the notices go first.
func (a *app) drawNames(c canvas.Canvas) {
	const dot = " · "
	s := a.Cursor.Shown()
	file, name, extras := naming.File(s), naming.Line(s), []string{display.Plural(len(s.Values), s.Unit())}
	if a.shown == a.search && a.search.IsOnRoll() {
		name, extras[0] = s.VoiceInPiece(), display.Plural(len(a.Cursor.Score().Notes), "note")
	}
	if composer := s.Heading().Composer; composer != "" {
		extras = append(extras, composer)
	}
	if len(a.Files.Notices) > 0 {
		extras = append(extras, display.Plural(len(a.Files.Notices), "notice")+" (i)")
	}
	if name == file || name == "" {
		name, file = "", naming.Shorten(c, s, file, c.W)
	} else {
		file = naming.Shorten(c, s, file, max(c.W/2, c.W-c.Width(dot+name)))
		name = dot + naming.Shorten(c, s, name, c.W-c.Width(file+dot))
	}
	parts := append([]string{file + name}, extras...)
	for len(parts) > 1 && c.Width(strings.Join(parts, dot)) > c.W {
		parts = slices.Delete(parts, 1, 2)
	}
	c.TextTo(c.W, 0, canvas.Plain, strings.Join(parts, dot))
}

func (a *app) drawFooter(c canvas.Canvas) {
	switch {
	case a.Status.IsProblem:
		c.Text(0, 0, canvas.Problem, a.Status.Text)
	case a.Status.Text != "":
		c.Text(0, 0, canvas.Strong, a.Status.Text)
	case a.Files.Loading != nil && a.dialog == nil:
		a.drawLoading(c)
	case a.dialog != nil:
		drawHints(c, a.dialog.Hints(), keys.For("close", keys.Back))
	case a.search.Prompt.Field() != nil && len(a.Choice.Motif.Notices) > 0:
		c.Text(0, 0, canvas.Strong, strings.Join(a.Choice.Motif.Notices, "; "))
	case a.search.Prompt.IsOpen():
		end := drawHints(c, a.search.Hints())
		if aside := a.search.Aside(); end+c.Width(aside) <= c.W {
			c.TextTo(c.W, 0, canvas.Muted, aside)
		}
	case len(a.Files.Series) > 0:
		drawHints(c, a.shown.Hints(), keys.For("help", keys.Help), keys.For("quit", keys.Quit))
	}
}

func (a *app) drawLoading(c canvas.Canvas) {
	width := c.W / 4
	c.Fill(0, width, 0, canvas.Border, "─")
	c.Fill(0, int(a.Files.Loading.Fraction*float64(width)), 0, canvas.Accent, "━")
	end := c.TextTo(c.W, 0, canvas.Muted, " esc cancels")
	if a.Files.AwaitsInput() {
		c.Sub(0, 0, end, 1).Fill(0, end, 0, canvas.Plain, " ")
		c.Sub(0, 0, end, 1).Text(0, 0, canvas.Plain, "waiting for standard input to end")
		return
	}
	c.Sub(0, 0, end, 1).Text(width+1, 0, canvas.Plain,
		fmt.Sprintf("%.0f%% of %s", 100*a.Files.Loading.Fraction, strings.Join(a.Files.Loading.Paths, " ")))
}

// drawHints drops the last of the hints until they fit, but keeps those that always show. It returns the column after them.
func drawHints(c canvas.Canvas, hints []keys.Hint, always ...keys.Hint) int {
	const gap = 2
	width := func(hints []keys.Hint) (total int) {
		for _, hint := range hints {
			total += c.Width(hint.Keys) + 1 + len(hint.Action) + gap
		}
		return total
	}
	for len(hints) > 0 && width(hints)+width(always)-gap > c.W {
		hints = hints[:len(hints)-1]
	}
	x := 0
	for _, hint := range slices.Concat(hints, always) {
		x = c.Text(c.Text(x, 0, canvas.Accent, hint.Keys)+1, 0, canvas.Muted, hint.Action) + gap
	}
	return x
}
