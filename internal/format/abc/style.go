package abc

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

// A style is what fields have said about how to read a voice's notes.
type style struct {
	unit      float64 // in quarter notes; 0 until it is known
	metre     notation.Metre
	key       music.Key
	signature [7]int8 // the sharps of each letter
	reach     reach
	symbols   uint32 // a bit for each small letter that U: has made a decoration
	barNumber int    // that the bar under way is given, or 0
	isDrums   bool

	// Each of these moves the sound from what is written, and is set apart from the others.
	clefOctaves, octaves int
	transposed, played   notation.Pitch
}

// A reach says which later notes of its bar an accidental holds for.
type reach uint8

const (
	everyOctave reach = iota
	ownOctave
	ownNote
)

func (s *style) sounding(written notation.Pitch) notation.Pitch {
	written.Semitones += 12 * (s.clefOctaves + s.octaves)
	return written.Plus(s.transposed).Plus(s.played)
}

// isDecoration takes a letter that is no note or rest.
func (s *style) isDecoration(c byte) bool {
	return c < 'a' || c == 'u' || c == 'v' || s.symbols&(1<<(c-'a')) != 0
}

// set reads a field that a file's header may hold too, and reports whether it made sense.
func (s *style) set(name byte, value string) bool {
	switch name {
	case 'L':
		unit := 4 * readFraction(strings.ReplaceAll(value, " ", ""))
		if unit == 0 {
			return false
		}
		s.unit = unit
	case 'M':
		return s.setMetre(value)
	case 'U':
		if value != "" && value[0] >= 'h' && value[0] <= 'w' {
			s.symbols |= 1 << (value[0] - 'a')
		}
	case 'I':
		s.direct(value)
	}
	return true
}

// setMetre reads "6/8", "(2+3)/8", "C", "C|" and "none". Of several, as in "3/4 2/4", the first counts.
func (s *style) setMetre(value string) bool {
	var metre notation.Metre
	switch value {
	case "", "none", "None", "free":
	case "C", "c":
		metre = notation.Metre{Beats: 4, Unit: 4}
	case "C|", "c|":
		metre = notation.Metre{Beats: 2, Unit: 2}
	default:
		above, below, _ := strings.Cut(value, "/")
		var ok bool
		metre, ok = notation.ReadMetre(above, below)
		if !ok {
			return false
		}
	}
	s.metre = metre
	return true
}

// direct follows the few directives that bear on pitches and bar numbers.
func (s *style) direct(directive string) {
	name, value := nextWord(directive)
	switch name {
	case "propagate-accidentals":
		s.reach = map[string]reach{"octave": ownOctave, "not": ownNote}[value]
	case "setbarnb", "measurefirst":
		s.barNumber, _ = notation.Digits(value)
	case "MIDI":
		switch name, value = nextWord(value); name {
		case "transpose":
			s.played = notation.Semitones(smallNumber(value))
		case "rtranspose":
			s.played = notation.Semitones(s.played.Semitones + smallNumber(value))
		}
	default:
		if strings.HasPrefix(name, "octave=") {
			s.setClef(name)
		}
	}
}

// smallNumber returns 0 for what is no number.
func smallNumber(text string) int {
	number, _ := strconv.ParseInt(strings.TrimSpace(text), 10, 8)
	return int(number)
}

// setClef reads a word that K: and V: fields both take, and reports whether it is one.
func (s *style) setClef(word string) bool {
	name, value, hasValue := strings.Cut(word, "=")
	if !hasValue {
		name, value = "clef", word
	}
	switch value = strings.TrimSpace(value); name {
	case "clef":
		clef := strings.ToLower(strings.TrimRight(value, "+-^_0123456789"))
		switch clef {
		case "treble", "alto", "tenor", "bass", "baritone", "soprano", "mezzosoprano", "perc", "none":
		default:
			if !hasValue {
				return false
			}
		}
		s.isDrums, s.clefOctaves = clef == "perc", 0
		if strings.HasSuffix(value, "+8") {
			s.clefOctaves = 1
		} else if strings.HasSuffix(value, "-8") {
			s.clefOctaves = -1
		}
	case "octave":
		s.octaves = smallNumber(value)
	case "transpose", "t":
		s.transposed = notation.Semitones(smallNumber(value))
	case "sound", "shift":
		s.transposed = readInterval(value)
	case "instrument": // "_B" sounds a tone lower than it is written, and "_B/c" is written as it sounds
		sounds, written, _ := strings.Cut(value, "/")
		s.transposed = readInterval(cmp.Or(written, "c") + sounds)
		if written == "c" {
			s.transposed = notation.Pitch{}
		}
	}
	return name != ""
}

// readInterval reads two notes, of which the second is c if it is left out.
func readInterval(text string) notation.Pitch {
	from, rest, ok := readHead(text)
	to, _, _ := readHead(rest + "c")
	if !ok {
		return notation.Pitch{}
	}
	return notation.NewPitch(to.letter, to.sharps, to.octave).Minus(notation.NewPitch(from.letter, from.sharps, from.octave))
}
