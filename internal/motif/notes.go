package motif

import (
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
)

const (
	letters      = "CDEFGAB"
	middleOctave = 4
	highestPitch = 127
)

// A name is a note as it was written.
type name struct {
	letter, alteration int    // from C, and in semitones
	octave             string // empty if none was given
}

func (n name) class() int { return [...]int{0, 2, 4, 5, 7, 9, 11}[n.letter] + n.alteration }

// pitch puts a note that has no octave nearest to the one before.
func (n name) pitch(before []float64, last name) int {
	if octave, err := strconv.Atoi(n.octave); err == nil {
		return n.class() + 12*(octave+1)
	}
	if len(before) == 0 {
		return n.class() + 12*(middleOctave+1)
	}
	from := int(before[len(before)-1])
	return from + nearestStep(n.class()-from, n.letter-last.letter)
}

var restPattern = lazy.Regexp(`(?i)^(?:rest|[rz]\d*)$`)

func parseNotes(words []word) (Motif, *Error) {
	parts := noteWords(words)
	reader := newNameReader(parts)
	m, mistake := readNotes(parts, func(text string) ([]name, string) {
		names, ok := reader.read(text)
		switch {
		case ok:
			return names, ""
		case numberPattern().MatchString(text):
			return nil, "%q is a number, but the motif began with notes"
		case strings.ContainsAny(text, "'’^_="):
			return nil, "%q looks like ABC: begin the motif with abc:, or write octaves and sharps as in F#5"
		}
		return nil, "%q is not a note: write a letter from A to G, then # or b, then an octave, as in F#4; or do, re, mi"
	})
	m.Notices = reader.notices()
	return m, mistake
}

// readNotes gives words their pitches and their times. The function reads a word without its length:
// it returns no names for a rest, and for a mistake a complaint that takes the word.
func readNotes(words []noteWord, read func(text string) (names []name, complaint string)) (Motif, *Error) {
	m := Motif{Notation: Notes}
	var last name
	var beat pulse
	for _, w := range words {
		text, length, hasLength := strings.Cut(w.plain, ":")
		names, complaint := read(text)
		switch {
		case complaint != "":
			return m, w.mistake(complaint)
		case hasLength && len(beat.tones) < len(m.Values):
			return m, w.mistake("%q has a length, so the first note needs one too")
		case hasLength && !beat.setLength(length):
			return m, w.mistake("%q has no length that can be read: write seconds after the colon, as in C4:0.5")
		case len(names) == 0:
			beat.rest()
		}
		for _, n := range names {
			pitch := n.pitch(m.Values, last)
			if pitch < 0 || pitch > highestPitch {
				return m, w.mistake("%q falls outside MIDI's range, C-1 to G9")
			}
			m.Values, m.Words = append(m.Values, float64(pitch)), append(m.Words, spell(n.letter, n.alteration, pitch))
			m.AnyOctave, last = append(m.AnyOctave, n.octave == ""), n
			beat.play(pitch)
		}
		if beat.now > longestRhythm {
			return m, w.mistake("%q makes the motif last too long")
		}
	}
	if !slices.Contains(m.AnyOctave, true) {
		m.AnyOctave = nil
	}
	m.Rhythm = beat.tones
	return m, nil
}

// spell writes a note as it was typed, in the standard form and with its octave.
func spell(letter, alteration, pitch int) string {
	accidentals := strings.Repeat("#", max(0, alteration)) + strings.Repeat("b", max(0, -alteration))
	return letters[letter:letter+1] + accidentals + strconv.Itoa((pitch-alteration+12)/12-2)
}

func alteration(accidentals string) (semitones int) {
	for _, r := range accidentals {
		semitones += map[rune]int{'#': 1, '♯': 1, 'b': -1, 'B': -1, '♭': -1}[r]
	}
	return semitones
}

// nearestStep takes the shorter way round the octave. A tritone goes the way that makes it a fourth.
func nearestStep(semitones, degrees int) int {
	up := (semitones%12 + 12) % 12
	if up < 6 || up == 6 && (degrees+7)%7 <= 3 {
		return up
	}
	return up - 12
}
