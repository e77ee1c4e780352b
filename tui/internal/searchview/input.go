package searchview

import (
	"image"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// Update takes a key or a mouse event, and reports whether it had a use for it.
func (v *View) Update(msg tea.Msg) bool {
	if v.field != nil {
		v.typeMotif(msg)
		return true
	}
	switch msg := msg.(type) {
	case tea.KeyPressMsg:
		return v.move(msg) || v.selectByKey(msg) || v.browse(msg)
	case tea.MouseMsg:
		v.point(msg)
	}
	return false
}

func (v *View) move(press tea.KeyPressMsg) bool {
	ch := v.chart
	switch {
	case key.Matches(press, keys.Left):
		v.MoveTo(v.Cursor - ch.Step())
	case key.Matches(press, keys.Right):
		v.MoveTo(v.Cursor + ch.Step())
	case key.Matches(press, keys.PanLeft):
		v.pan(-ch.Width() / 2)
	case key.Matches(press, keys.PanRight):
		v.pan(ch.Width() / 2)
	case key.Matches(press, keys.Start):
		v.MoveTo(0)
	case key.Matches(press, keys.End):
		v.MoveTo(len(v.Shown().Values))
	case key.Matches(press, keys.ZoomIn, keys.ZoomOut):
		ch.Zoom(key.Matches(press, keys.ZoomIn), v.Cursor)
		return true
	case key.Matches(press, keys.Fit):
		ch.Fit()
		return true
	default:
		return false
	}
	if ch.Follow(v.Cursor); v.selection != nil && v.selection.isSticky {
		v.extendSelection()
	} else {
		v.selection = nil
	}
	return true
}

// pan takes the cursor along.
func (v *View) pan(columns int) {
	target := v.chart.Position(v.chart.Column(v.Cursor) + columns)
	v.chart.Pan(columns)
	v.MoveTo(target)
}

func (v *View) browse(press tea.KeyPressMsg) bool {
	hit, _, onMatch := v.CurrentMatch()
	switch {
	case key.Matches(press, keys.NextMatch, keys.Down):
		v.StepMatch(+1)
	case key.Matches(press, keys.PreviousMatch, keys.Up):
		v.StepMatch(-1)
	case key.Matches(press, keys.NextFile):
		v.StepFile(+1)
	case key.Matches(press, keys.PreviousFile):
		v.StepFile(-1)
	case key.Matches(press, keys.NextFalse):
		v.StepFalsePositive(+1)
	case key.Matches(press, keys.PreviousFalse):
		v.StepFalsePositive(-1)
	case key.Matches(press, keys.Play, keys.PlayMotif) && v.Playback != nil:
		v.StopPlaying()
	case key.Matches(press, keys.Play) && onMatch:
		v.play(session.Playback{Tones: v.Shown().Tones(hit.Start(), v.Length()), Series: v.Current, Start: hit.Start()})
	case key.Matches(press, keys.Play, keys.PlayMotif):
		v.playMotif()
	case key.Matches(press, keys.Accept) && onMatch:
		v.Select(hit.Start(), v.Length())
	case key.Matches(press, keys.Overlay) && (onMatch || v.overlaid), key.Matches(press, keys.Back) && v.overlaid:
		v.overlaid = !v.overlaid
	case key.Matches(press, keys.Accept, keys.Overlay):
		v.Say("the cursor is on no match; n goes to one")
	default:
		return false
	}
	v.selection = nil
	return true
}

func (v *View) playMotif() {
	if !v.Choice.IsSet() {
		v.Say("there is no motif to play yet")
		return
	}
	playback := session.Playback{Tones: v.Query.Motif.Tones(), Series: -1}
	if v.Choice.At.Length > 0 {
		playback.Series, playback.Start = v.Choice.Series, v.Choice.At.Start
	}
	v.play(playback)
}

func (v *View) play(p session.Playback) { v.Play(p, func(err error) { v.OfferSound(p.Tones, err) }) }

func (v *View) point(msg tea.MouseMsg) {
	mouse := msg.Mouse()
	at := image.Pt(mouse.X, mouse.Y)
	column := mouse.X - v.plotArea.Min.X
	switch msg.(type) {
	case tea.MouseWheelMsg:
		v.wheel(msg, at.In(v.listArea), column)
	case tea.MouseClickMsg:
		if mouse.Button == tea.MouseLeft {
			v.click(at)
		}
	case tea.MouseMotionMsg:
		if v.selection != nil && v.selection.isDragged {
			// Dragging past an edge scrolls.
			v.chart.Pan(min(0, column) + max(0, column-v.chart.Width()+2))
			if position := v.chart.Position(max(0, min(column, v.chart.Width()-1))); position != v.Cursor {
				v.MoveTo(position)
				v.extendSelection()
			}
		}
	case tea.MouseReleaseMsg:
		if v.selection != nil && v.selection.isDragged {
			v.endSelection()
		}
	}
}

func (v *View) wheel(msg tea.MouseMsg, onList bool, column int) {
	const sideways = 4 // columns
	switch button, rows := msg.Mouse().Button, widget.Scroll(msg, 0, false); {
	case button == tea.MouseWheelLeft:
		v.pan(-sideways)
	case button == tea.MouseWheelRight:
		v.pan(sideways)
	case onList:
		v.StepMatch(rows)
	default:
		v.chart.Zoom(rows < 0, v.chart.Position(max(0, min(column, v.chart.Width()-1))))
		from, to := v.chart.Visible()
		v.MoveTo(max(from, min(v.Cursor, to-1)))
	}
}

func (v *View) click(at image.Point) {
	v.endSelection()
	switch {
	case at.In(v.plotArea):
		v.MoveTo(v.chart.Position(at.X - v.plotArea.Min.X))
		v.beginSelection(selection{isDragged: true})
	case at.In(v.overviewArea):
		v.MoveTo(v.chart.OverviewPosition(at.X - v.overviewArea.Min.X))
		v.chart.Pan(v.chart.Column(v.Cursor) - v.chart.Width()/2)
	case at.In(v.listArea) && at.Y-v.listArea.Min.Y < len(v.listRows):
		if index := v.listRows[at.Y-v.listArea.Min.Y]; index >= 0 {
			v.ShowMatch(index)
		}
	}
}
