package motif

import (
	"fmt"
	"math"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/music"
)

// OfHeard makes a motif of the notes in a recording.
func OfHeard(notes []hum.Note) (Motif, error) {
	tones, cents := make([]music.Tone, len(notes)), make([]int, len(notes))
	for i, note := range notes {
		tones[i] = music.Tone{Pitch: uint8(min(max(0, note.Meant), highestPitch)), Start: note.Start, Duration: note.End - note.Start}
		cents[i] = int(math.Round(100 * (note.Pitch - float64(tones[i].Pitch))))
	}
	m, err := OfTones(tones, nil)
	if err != nil {
		return Motif{}, err
	}
	m.Cents = cents
	return m, nil
}

// IsSung reports whether the motif was heard in a recording, and so is only near the notes that it names.
func (m Motif) IsSung() bool { return m.Cents != nil }

// Its groups are those of a note's name, and the cents.
var sungNote = lazy.Regexp(`^([A-G])(#{0,2}|b{1,2})(-1|\d)([-+]\d{1,5})?$`)

// parseSung reads notes as [Motif.Text] writes those of a recording.
func parseSung(words []word) (Motif, *Error) {
	notes := make([]noteWord, len(words))
	for i, w := range words {
		notes[i] = noteWord{w, w.text}
	}
	var cents []int
	m, mistake := readNotes(notes, func(text string) ([]name, string) {
		groups := sungNote().FindStringSubmatch(text)
		if groups == nil {
			return nil, "%q is not a sung note: write its name and octave, and any cents that it is off, as in F#4-20"
		}
		off, _ := strconv.Atoi(groups[4]) // 0 if there are none
		cents = append(cents, off)
		return []name{new(nameReader).letter(groups)}, ""
	})
	if mistake == nil && m.Rhythm == nil {
		return m, words[0].mistake("%q needs a length, as sung notes have a rhythm: write seconds after a colon, as in C4+10:0.5")
	}
	m.Cents = cents
	return m, mistake
}

// sungWord adds to a note's name the cents that it is off.
func sungWord(name string, cents int) string {
	if cents == 0 {
		return name
	}
	return fmt.Sprintf("%s%+d", name, cents)
}
