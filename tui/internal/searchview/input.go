package searchview

import (
	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// Update takes a key or a mouse event, and reports whether it had a use for it.
func (v *View) Update(msg tea.Msg) bool {
	if v.Prompt.IsOpen() {
		v.Prompt.Update(msg)
		return true
	}
	if v.ShowsFindings() && v.useFindings(msg) {
		return true
	}
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		return v.move(msg) || v.selectByKey(msg) || v.browse(msg) || v.adjust(msg) || v.listen(msg)
	case tea.MouseMsg:
		v.point(msg)
	}
	return false
}

// sign is -1 if a key is the first of a pair, and otherwise +1.
func sign(press tea.KeyPressMsg, first key.Binding) int {
	if key.Matches(press, first) {
		return -1
	}
	return +1
}

func (v *View) move(press tea.KeyPressMsg) bool {
	p := v.picture
	if v.selection != nil && !v.selection.isSticky &&
		key.Matches(press, keys.Left, keys.Right, keys.PanLeft, keys.PanRight, keys.Start, keys.End) {
		v.endSelection()
	}
	switch {
	case key.Matches(press, keys.Left, keys.Right) && v.overlaid && !v.isTogether && !v.ShowsFindings() && v.overlay.melody != nil:
		v.overlay.melody.Step(sign(press, keys.Left))
		return true
	case key.Matches(press, keys.Left, keys.Right):
		p.step(sign(press, keys.Left))
		p.follow()
		return true
	case key.Matches(press, keys.Down, keys.Up) && v.selection != nil && v.IsOnRoll():
		v.roll.climb(sign(press, keys.Down))
		p.follow()
		return true
	case key.Matches(press, keys.PanLeft, keys.PanRight):
		p.pan(sign(press, keys.PanLeft) * p.Width() / 2)
	case key.Matches(press, keys.Start, keys.End):
		p.jump(sign(press, keys.Start))
	case key.Matches(press, keys.ZoomIn, keys.ZoomOut):
		p.zoom(key.Matches(press, keys.ZoomIn), p.cursorColumn())
		return true
	case key.Matches(press, keys.Fit):
		p.Fit()
		return true
	default:
		return false
	}
	p.follow()
	if v.selection != nil {
		p.extend()
	}
	return true
}

func (v *View) browse(press tea.KeyPressMsg) bool {
	if !key.Matches(press, keys.NextMatch, keys.Down, keys.PreviousMatch, keys.Up, keys.NextFile,
		keys.PreviousFile, keys.NextFalse, keys.PreviousFalse, keys.Accept) {
		return false
	}
	v.endSelection()
	switch hit, _, onMatch := v.Hits.CurrentMatch(); {
	case key.Matches(press, keys.NextMatch, keys.Down):
		v.Hits.StepMatch(+1)
	case key.Matches(press, keys.PreviousMatch, keys.Up):
		v.Hits.StepMatch(-1)
	case key.Matches(press, keys.PreviousFile, keys.NextFile):
		v.Hits.StepFile(sign(press, keys.PreviousFile))
	case key.Matches(press, keys.PreviousFalse, keys.NextFalse):
		v.Hits.StepFalsePositive(sign(press, keys.PreviousFalse))
	case onMatch:
		v.Hits.SelectMatch(hit)
	default:
		v.Status.Say(offMatch)
	}
	return true
}

const offMatch = "the cursor is on no match; n goes to one"

// adjust takes the keys that change what is sought, or how it is shown.
func (v *View) adjust(press tea.KeyPressMsg) bool {
	switch {
	case key.Matches(press, keys.Similar):
		v.endSelection()
		v.Method.UseSimilar(!v.Search.Query.Similar)
		v.preference = noPreference
		if v.Choice.Text != "" {
			v.Hits.JumpToBestMatch()
		}
	case key.Matches(press, keys.LowerBar, keys.RaiseBar):
		v.manner().stepBar(sign(press, keys.LowerBar))
	case key.Matches(press, keys.Roll) && v.Cursor.Shown().Melody == nil:
		v.Status.Say("the piano roll is for music")
	case key.Matches(press, keys.Roll):
		v.endSelection()
		v.preference, v.overlaid = map[bool]preference{true: prefersLine, false: prefersRoll}[v.IsOnRoll()], false
	case key.Matches(press, keys.Why) && v.manner().scoresPlaces(), key.Matches(press, keys.Overlay):
		v.endSelection()
		v.overlaid, v.isTogether = !v.overlaid || v.isTogether, false
		if v.overlaid && !v.canOverlay() {
			v.overlaid = false
			v.Status.Say(offMatch)
		}
	case key.Matches(press, keys.Together):
		v.endSelection()
		v.overlaid, v.isTogether = !v.overlaid || !v.isTogether, true
	case key.Matches(press, keys.Fold) && v.Search.Rows.Hits == nil:
		v.Status.Say("every match has its own row")
	case key.Matches(press, keys.Fold):
		v.Settings.IsUnfolded = !v.Settings.IsUnfolded
	case key.Matches(press, keys.Back) && v.Search.IsSlow:
		v.Search.Stop()
	case key.Matches(press, keys.Back) && v.overlaid:
		v.overlaid = false
	case key.Matches(press, keys.Back) && v.Choice.IsFinding && !v.ShowsFindings():
		v.Findings.Ask()
	default:
		return false
	}
	return true
}

func (v *View) listen(press tea.KeyPressMsg) bool {
	if !key.Matches(press, keys.Play, keys.PlayMotif) {
		return false
	}
	v.endSelection()
	switch hit, _, onMatch := v.Hits.CurrentMatch(); {
	case v.Player.Playback != nil:
		v.Player.Stop()
	case key.Matches(press, keys.Play) && onMatch:
		playback := session.Playback{Tones: v.Search.Result.Describe(hit).Tones(), Series: hit.Series(), Start: hit.Start()}
		if v.Cursor.Shown().Melody != nil {
			playback.Notes = v.Hits.Notes(hit)
		}
		v.play(playback)
	case !v.Choice.IsSet():
		v.Status.Say("there is no motif to play yet")
	case v.Choice.Notes != nil:
		v.play(session.Playback{Tones: series.TonesOf(v.Choice.Notes), Series: v.Choice.Series, Notes: v.Choice.Notes})
	case v.Choice.At.Length > 0:
		v.play(session.Playback{Tones: v.Choice.Motif.Tones(), Series: v.Choice.Series, Start: v.Choice.At.Start})
	default:
		v.play(session.Playback{Tones: v.Search.Query.Motif.Tones(), Series: -1})
	}
	return true
}

func (v *View) play(p session.Playback) {
	v.Player.Play(p, func(err error) { v.Prompt.OfferSound(p.Tones, err) })
}
