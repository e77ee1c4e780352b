package entry

import (
	"cmp"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/tui/internal/session"
)

// A performance is the keys that were pressed. A terminal doesn't tell when they were let go.
type performance []keystroke

type keystroke struct {
	pitch  uint8
	at     time.Time
	length time.Duration // if it was settled by a note that has been taken back
}

const (
	usualLength = 400 * time.Millisecond
	longestNote = 2 * time.Second       // after more, the player was looking for the key
	quickest    = 40 * time.Millisecond // and after less, the keys were pasted or held up on their way
)

// length returns the time from a note to the next, or 0 if that says nothing of the rhythm.
func (p performance) length(i int) time.Duration {
	if p[i].length > 0 || i+1 == len(p) {
		return p[i].length
	}
	if length := p[i+1].at.Sub(p[i].at); length >= quickest && length <= longestNote {
		return length.Round(10 * time.Millisecond)
	}
	return 0
}

// withoutLast keeps the time of the note that it takes back, for the one that will stand in its place.
func (p performance) withoutLast() performance {
	if last := len(p) - 1; last > 0 {
		p[last-1].length = p.tones()[last-1].Duration
	}
	return p[:len(p)-1]
}

// tones gives the median length to each note whose own is not known.
func (p performance) tones() []music.Tone {
	var known []time.Duration
	for i := range p {
		if length := p.length(i); length > 0 {
			known = append(known, length)
		}
	}
	usual, now := usualLength, time.Duration(0)
	if len(known) > 0 {
		slices.Sort(known)
		usual = known[len(known)/2]
	}
	tones := make([]music.Tone, len(p))
	for i, stroke := range p {
		tones[i] = music.Tone{Pitch: stroke.pitch, Start: now, Duration: cmp.Or(p.length(i), usual)}
		now += tones[i].Duration
	}
	return tones
}

func (p performance) choice() session.Choice {
	if len(p) < 2 {
		return session.Choice{Problem: &motif.Error{Message: "a motif needs at least 2 notes"}}
	}
	m, err := motif.OfTones(p.tones(), nil)
	return session.Choice{Motif: m, Text: m.Text(), Problem: err}
}
