package motif

import (
	"math"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/abc"
	"github.com/ordgrep/ordgrep/music"
)

// parseABC reads a fragment of a tune, with its octaves and its rhythm. Of a chord it takes the top note.
func parseABC(fragment word) (Motif, *Error) {
	voice, err := abc.Fragment(fragment.text)
	if err != nil {
		return Motif{}, &Error{fragment.from, fragment.from + len(fragment.text), display.Clean("the ABC can't be read: " + err.Error())}
	}
	notes, _ := voice.Lines(0)
	at := func(tick music.Tick) time.Duration {
		seconds := voice.Timeline.Seconds(tick) - voice.Timeline.Seconds(notes[0].Start)
		return time.Duration(math.Round(min(seconds, longestRhythm.Seconds()) * float64(time.Second)))
	}
	m := Motif{Notation: Notes}
	for _, note := range notes {
		m.add(music.Tone{Pitch: note.Pitch, Start: at(note.Start), Duration: at(note.End) - at(note.Start)}, voice.Spell(note))
	}
	if len(notes) < len(voice.Notes) {
		m.Notices = []string{"took the top note of each chord"}
	}
	return m, nil
}
