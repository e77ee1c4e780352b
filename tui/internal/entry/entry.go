// Package entry is the motif's prompt, with its three ways in: typing, playing and singing.
package entry

import (
	"slices"

	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
	"github.com/ordgrep/ordgrep/tui/internal/session"
	"github.com/ordgrep/ordgrep/tui/internal/widget"
)

// A way is one way to give a motif.
type way interface {
	// begin is called each time that the way is turned to.
	begin()
	update(msg tea.Msg)
	hints() []keys.Hint
}

// A panel is a way that needs room of its own.
type panel interface {
	way
	// note is for the right of its heading.
	note() string
	draw(c canvas.Canvas)
}

var wayNames = []string{"type", "play", "sing"}

// Dialogs are what a prompt needs shown over it.
type Dialogs struct {
	// OfferSound is called when tones can't be played.
	OfferSound func(tones []music.Tone, reason error)
	// AskForRecording lets the user choose a file. The reason is nil if they asked to.
	AskForRecording func(reason error, open func(path string))
}

// A Prompt takes all input while it is open. The search follows each change of the motif.
type Prompt struct {
	*session.Session
	Dialogs

	typing  typing
	piano   piano
	singing singing
	way     way // nil while the prompt is closed
	tabs    widget.Tabs

	before before
}

// before is what cancelling brings back.
type before struct {
	choice    session.Choice
	place     session.Place
	isSimilar bool
}

// New returns a prompt that is closed.
func New(s *session.Session) *Prompt {
	p := &Prompt{Session: s, tabs: widget.Tabs{Minor: true}}
	p.typing, p.piano, p.singing = typing{Prompt: p}, newPiano(p), singing{Prompt: p, work: s.Jobs.NewSlot()}
	return p
}

func (p *Prompt) ways() []way { return []way{&p.typing, &p.piano, &p.singing} }

// Open begins with typing.
func (p *Prompt) Open() {
	p.KeepOnCancel()
	p.typing.clear()
	p.piano.played = nil
	p.way = &p.typing
}

// KeepOnCancel makes the motif and the place as they are now what cancelling brings back.
func (p *Prompt) KeepOnCancel() {
	p.before = before{p.Choice.Choice, p.Cursor.Place, p.Settings.Similar}
}

// IsOpen reports whether every key is the prompt's just now.
func (p *Prompt) IsOpen() bool { return p.way != nil }

// Update takes a key, a paste or a click.
func (p *Prompt) Update(msg tea.Msg) {
	ways := p.ways()
	_, hasTabs := p.way.(panel)
	switch clicked, isClicked := p.tabs.Clicked(msg); {
	case p.singing.isBusy():
		p.singing.interrupt(msg)
	case widget.Pressed(msg, keys.NextWay):
		p.turnTo(ways[(slices.Index(ways, p.way)+1)%len(ways)])
	case widget.Pressed(msg, keys.PreviousWay):
		p.turnTo(ways[(slices.Index(ways, p.way)+len(ways)-1)%len(ways)])
	case isClicked && hasTabs:
		p.turnTo(ways[clicked])
	case widget.Pressed(msg, keys.Back):
		p.cancel()
	case hasTabs && widget.Pressed(msg, keys.PlayMotif):
		p.playBack()
	default:
		p.way.update(msg)
	}
}

func (p *Prompt) turnTo(w way) {
	p.way = w
	w.begin()
}

func (p *Prompt) cancel() {
	p.way, p.Settings.Similar = nil, p.before.isSimilar
	p.Choice.Set(p.before.choice)
	p.Cursor.Return(p.before.place)
}

// accept closes the prompt, if there is a motif.
func (p *Prompt) accept() {
	if p.Choice.IsSet() {
		p.way = nil
		p.Hits.JumpToBestMatch()
	}
}

// perform searches for a motif that was played or sung. It has a rhythm, and likely a wrong note, so the search is a similar one.
func (p *Prompt) perform(choice session.Choice) {
	p.Player.Stop()
	p.Settings.Similar = true
	p.Choice.Set(choice)
	if p.Choice.IsSet() {
		p.Hits.JumpToBestMatch()
	}
}

func (p *Prompt) playBack() {
	switch {
	case p.Player.Playback != nil:
		p.Player.Stop()
	case !p.Choice.IsSet():
		p.Status.Say("there is no motif to play yet")
	default:
		tones := p.Choice.Motif.Tones()
		p.Player.Play(session.Playback{Tones: tones, Series: -1}, func(err error) { p.OfferSound(tones, err) })
	}
}

// sounding returns the note of the motif that is being played back, or -1.
func (p *Prompt) sounding() int {
	if playback := p.Player.Playback; playback != nil && playback.Series < 0 {
		return playback.Sounding
	}
	return -1
}

// Hints lists the keys most worth knowing now.
func (p *Prompt) Hints() []keys.Hint { return p.way.hints() }

// DrawPanel draws the piano or the singing at the foot of the canvas, and returns what is left above, which may be nothing.
func (p *Prompt) DrawPanel(c canvas.Canvas, boxed bool) (rest canvas.Canvas) {
	const usualRows, leastRest = 15, 9
	shown, hasPanel := p.way.(panel)
	if !hasPanel {
		return c
	}
	rest = c.Sub(0, 0, c.W, 0)
	if c.H >= usualRows+leastRest {
		rest, c = c.SplitRows(c.H - usualRows)
	}
	inside := c.Panel(boxed, "", shown.note())
	p.tabs.Draw(c, 2, slices.Index(p.ways(), p.way), wayNames...)
	shown.draw(inside)
	return rest
}
