package abc

import (
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// A head is a note as it is written, without its length.
type head struct {
	letter        notation.Letter
	octave        int
	sharps        int
	hasAccidental bool
}

// readHead reads such as "^c'". A microtone, as in "^/c" or "_3/2B", is cut to whole semitones.
func readHead(text string) (h head, rest string, ok bool) {
	i := 0
	for ; i < len(text) && i < 2 && (text[i] == '^' || text[i] == '_' || text[i] == '='); i++ {
		h.hasAccidental = true
		switch text[i] {
		case '^':
			h.sharps++
		case '_':
			h.sharps--
		}
	}
	if h.hasAccidental {
		factor, after := readLength(text[i:])
		h.sharps, i = h.sharps*int(min(2, factor)), len(text)-len(after)
	}
	if i == len(text) {
		return head{}, text, false
	}
	h.letter, ok = notation.LetterOf(text[i])
	if !ok {
		return head{}, text, false
	}
	h.octave = 4
	if text[i] >= 'a' {
		h.octave++
	}
	for i++; i < len(text) && (text[i] == ',' || text[i] == '\''); i++ {
		if text[i] == ',' {
			h.octave--
		} else {
			h.octave++
		}
	}
	return h, text[i:], true
}

// readLength reads what multiplies the unit: nothing, "3", "/", "//", "/4" or "3/2". It is 0 if either number is.
func readLength(text string) (factor float64, rest string) {
	factor = 1
	if text != "" && notation.IsDigit(text[0]) {
		var above int
		above, text = notation.Digits(text)
		factor = float64(above)
	}
	for text != "" && text[0] == '/' {
		below := 2
		text = text[1:]
		if text != "" && notation.IsDigit(text[0]) {
			below, text = notation.Digits(text)
		}
		if below == 0 {
			return 0, text
		}
		factor /= float64(below)
	}
	return factor, text
}

const octaves = 11 // that a note can be played in

// accidentals are those written so far in a bar.
type accidentals struct {
	written [7]uint16 // for each letter, a bit for each octave
	sharps  [7][octaves]int8
}

func (v *voice) forgetAccidentals() { v.accidentals.written = [7]uint16{} }

// pitchOf applies the key and the bar's accidentals to a note, and adds the note's own to those.
func (v *voice) pitchOf(h head) notation.Pitch {
	a, octave := &v.accidentals, 0
	if v.style.reach == ownOctave {
		octave = min(max(0, h.octave), octaves-1)
	}
	switch {
	case h.hasAccidental && v.style.reach != ownNote:
		a.written[h.letter] |= 1 << octave
		a.sharps[h.letter][octave] = int8(h.sharps)
	case h.hasAccidental:
	case a.written[h.letter]&(1<<octave) != 0:
		h.sharps = int(a.sharps[h.letter][octave])
	default:
		h.sharps = int(v.style.signature[h.letter])
	}
	// A tie carries its note's accidental over a bar line.
	for _, tied := range v.tied {
		if tied.letter == h.letter && tied.octave == h.octave && !h.hasAccidental {
			h.sharps = tied.sharps
		}
	}
	if len(v.heads) < mostHeads {
		v.heads = append(v.heads, h)
	}
	return v.style.sounding(notation.NewPitch(h.letter, h.sharps, h.octave))
}
