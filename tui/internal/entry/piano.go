package entry

import (
	"context"
	"slices"
	"strings"
	"time"

	"charm.land/bubbles/v2/key"
	tea "charm.land/bubbletea/v2"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/internal/output/audio"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
	"github.com/ordgrep/ordgrep/tui/internal/job"
	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// The piano's lowest key is a C.
const (
	middleC  = 60
	lowestC  = 24
	highestC = 96
)

// A piano makes notes of the letter keys.
type piano struct {
	*Prompt
	lowest int
	played performance

	speakers []*job.Slot // taken in turn, so that a note rings on under the next
	isMute   bool
}

func newPiano(p *Prompt) piano {
	return piano{Prompt: p, lowest: middleC, speakers: []*job.Slot{p.Jobs.NewSlot(), p.Jobs.NewSlot(), p.Jobs.NewSlot()}}
}

// begin forgets the notes if another way has replaced them.
func (p *piano) begin() {
	if p.played.choice().Text != p.Choice.Text {
		p.played = nil
	}
}

func (p *piano) update(msg tea.Msg) {
	press, _ := msg.(tea.KeyPressMsg)
	switch semitone := slices.Index(keys.Piano.Keys(), strings.ToLower(press.String())); {
	case semitone >= 0:
		pitch := uint8(p.lowest + semitone)
		p.played = append(p.played, keystroke{pitch: pitch, at: time.Now()})
		p.sound(pitch)
		p.perform(p.played.choice())
	case key.Matches(press, keys.TakeBack) && len(p.played) > 0:
		p.played = p.played.withoutLast()
		p.perform(p.played.choice())
	case key.Matches(press, keys.OctaveDown):
		p.lowest = max(lowestC, p.lowest-octave)
	case key.Matches(press, keys.OctaveUp):
		p.lowest = min(highestC, p.lowest+octave)
	case key.Matches(press, keys.Accept) && len(p.played) == 0:
		p.cancel()
	case key.Matches(press, keys.Accept):
		p.accept()
	}
}

func (p *piano) sound(pitch uint8) {
	p.speakers = append(p.speakers[1:], p.speakers[0])
	p.speakers[0].Start(func(ctx context.Context, _ func(job.Update)) job.Update {
		err := audio.Play(ctx, []music.Tone{{Pitch: pitch, Duration: usualLength}}, func() {})
		return func() { p.isMute = err != nil }
	})
}

func (p *piano) hints() []keys.Hint {
	if len(p.played) == 0 {
		return []keys.Hint{
			keys.For("sing it", keys.NextWay), keys.For("octave", keys.OctaveDown, keys.OctaveUp), keys.For("cancel", keys.Back),
		}
	}
	return []keys.Hint{
		keys.For("done", keys.Accept), keys.For("take back", keys.TakeBack), keys.For("octave", keys.OctaveDown, keys.OctaveUp),
		keys.For("hear it", keys.PlayMotif), keys.For("cancel", keys.Back), keys.For("edit", keys.PreviousWay),
	}
}

func (p *piano) note() string {
	switch {
	case len(p.played) == 0:
		return ""
	case p.isMute:
		return display.Plural(len(p.played), "note") + " · silent, as no player works"
	}
	return display.Plural(len(p.played), "note")
}

func (p *piano) draw(c canvas.Canvas) {
	above, keyboard := c.SplitRows(c.H - keyboardRows)
	if len(p.played) == 0 {
		above.Below(above.H/3).Paragraph(canvas.Muted, "Play the tune on the letter keys, in any key and in its rhythm.")
		drawKeyboard(keyboard, p.lowest, -1)
		return
	}
	tones := p.played.tones()
	picture := plot{names: p.Choice.Motif.Words, sounding: p.sounding(), isGrowing: true}
	for _, tone := range tones {
		picture.Notes = append(picture.Notes, hum.Note{Start: tone.Start, End: tone.Start + tone.Duration, Pitch: float64(tone.Pitch)})
	}
	picture.draw(above)
	marked := len(tones) - 1
	if picture.sounding >= 0 {
		marked = min(marked, picture.sounding)
	}
	drawKeyboard(keyboard, p.lowest, int(tones[marked].Pitch))
}
