package searchview

import (
	"image"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// ShowsFindings reports whether the lower panel lists themes, or recurring and unusual stretches, in place of matches.
func (v *View) ShowsFindings() bool {
	return !v.Prompt.IsOpen() && v.selection == nil && v.Findings.AreWanted()
}

// ToggleFindings goes to the list of findings, or from it back to the matches.
func (v *View) ToggleFindings(isShown bool) {
	v.endSelection()
	v.overlaid = false
	if isShown && v.ShowsFindings() && !v.Findings.IsStopped && v.Findings.Leave() {
		v.Cursor.Reveal = true
		return
	}
	v.Findings.Ask()
}

// syncFindings lets the work go on under a first selection, which takes its scale from it.
func (v *View) syncFindings() {
	switch {
	case v.ShowsFindings():
		v.Findings.Follow()
	case v.selection == nil && !v.Prompt.IsOpen():
		v.Findings.Pause()
	}
}

// useFindings takes the input that means something else while the findings are listed.
func (v *View) useFindings(msg tea.Msg) bool {
	f := v.Findings
	if mouse, isMouse := msg.(tea.MouseMsg); isMouse && !image.Pt(mouse.Mouse().X, mouse.Mouse().Y).In(v.findingsArea) {
		return false
	}
	if widget.Pressed(msg, keys.PanLeft, keys.PanRight) {
		return false
	}
	if index, isMoved := v.findings.Update(msg); isMoved {
		look := session.LookClosely
		if v.Cursor.Shown().Melody != nil {
			look = session.LookAsBefore // the map of the piece stays
		}
		f.Choose(index, look)
		return true
	}
	press, _ := msg.(tea.KeyPressMsg)
	_, place, ok := f.Current()
	switch {
	case key.Matches(press, keys.Back):
		return v.backFromFindings()
	case key.Matches(press, keys.NextFile, keys.PreviousFile):
		v.Cursor.StepFile(sign(press, keys.PreviousFile))
	case !key.Matches(press, keys.NextMatch, keys.PreviousMatch, keys.Accept, keys.Play, keys.Overlay, keys.Together):
		return false
	case !ok:
		v.Status.Say("there is nothing in the list")
	case key.Matches(press, keys.NextMatch, keys.PreviousMatch):
		f.Step(sign(press, keys.PreviousMatch))
	case key.Matches(press, keys.Accept):
		v.overlaid = false
		f.Adopt()
	case key.Matches(press, keys.Overlay, keys.Together):
		v.overlaid = !v.overlaid
	case v.Player.Playback != nil:
		v.Player.Stop()
	default:
		v.play(session.Playback{Tones: place.Tones(v.Cursor.Shown()), Series: v.Cursor.Current, Start: place.Start, Notes: place.Notes})
	}
	return true
}

func (v *View) backFromFindings() bool {
	switch {
	case v.overlaid:
		v.overlaid = false
	case v.Findings.IsBusy():
		v.Findings.Stop()
	case v.Choice.IsFinding: // esc led here from its search
	default:
		return v.Findings.Leave()
	}
	return true
}

func (v *View) findingsHints() []keys.Hint {
	var hints []keys.Hint
	if v.Findings.IsBusy() {
		hints = append(hints, keys.For("stop", keys.Back))
	}
	adopt := keys.For("search", keys.Accept).Meaning("make it the motif, and search for it")
	choose := keys.For("choose", keys.Up, keys.Down).Meaning("choose a row of the list")
	next := keys.For("next", keys.NextMatch).Meaning("go to where it comes next")
	switch finding, _, ok := v.Findings.Current(); {
	case v.overlaid && ok:
		return append(hints, backBy(keys.Overlay), choose, keys.For("search for it", keys.Accept))
	case finding.Theme != nil:
		hints = append(hints, adopt, keys.For("play", keys.Play).Meaning("play it, or stop"), next)
	case finding.Shape != nil:
		hints = append(hints, adopt, keys.For("overlay", keys.Overlay).Meaning("lay all its occurrences together"), next)
	case finding.Unusual != nil:
		compare := keys.For("compare", keys.Overlay).Meaning("lay it over what is most like it")
		hints = append(hints, compare, adopt, keys.For("whole", keys.Fit))
	}
	hints = append(hints, keys.For("select", keys.Select), v.promptHint(), keys.For("export", keys.Export).Meaning("export a picture"), choose)
	if v.Files.AreMany() {
		hints = append(hints, keys.For("next file", keys.NextFile))
	}
	return append(hints, keys.For("exact shapes", keys.ExactShapes), keys.For("zoom", keys.ZoomIn, keys.ZoomOut),
		keys.For("series", keys.PickSeries), keys.For("open", keys.Open), keys.For("go to", keys.GoTo))
}

func (v *View) drawFindings(top, bottom canvas.Canvas, boxed bool) {
	v.listArea, v.findingsArea = image.Rectangle{}, bottom.Bounds()
	if finding, _, ok := v.Findings.Current(); ok && v.overlaid {
		v.comparison.Draw(top, boxed, v.Cursor.Shown(), finding)
	} else {
		v.drawPicture(top, boxed)
	}
	v.findings.Draw(bottom, boxed)
}
