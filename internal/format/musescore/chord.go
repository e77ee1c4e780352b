package musescore

import (
	"cmp"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

var lengths = map[string]float64{
	"long": 16, "breve": 8, "whole": 4, "half": 2, "quarter": 1, "eighth": 1. / 2,
	"16th": 1. / 4, "32nd": 1. / 8, "64th": 1. / 16, "128th": 1. / 32, "256th": 1. / 64, "512th": 1. / 128, "1024th": 1. / 256,
}

// length returns the quarter notes that a chord or a rest lasts. One that fills a measure, or is half of a tremolo, states it.
func (c *cursor) length(t markup.Tree) float64 {
	shape, stated := t.Child("durationType").Text(), t.Child("duration")
	length := max(0, fraction(cmp.Or(stated.Text(), stated.Attribute("z")+"/"+stated.Attribute("n"))))
	switch {
	case length > 0:
	case shape == "measure":
		return c.end - c.start
	default:
		length = lengths[shape] * notation.Dotted(max(0, t.Integer("dots")))
	}
	return min(notation.MaxLength, length*c.tupletFactor(t)/c.stretch)
}

// tupletFactor returns what the tuplets around a chord, a rest or another tuplet multiply its length by.
func (c *cursor) tupletFactor(t markup.Tree) float64 {
	if len(c.tuplets) > 0 {
		return c.tuplets[len(c.tuplets)-1]
	}
	return cmp.Or(c.tupletByID[t.Child("Tuplet").Text()], 1)
}

func (c *cursor) openTuplet(t markup.Tree) {
	factor := c.tupletFactor(t)
	if normal, actual := t.Integer("normalNotes"), t.Integer("actualNotes"); normal > 0 && actual > 0 {
		factor = min(notation.MaxLength, factor*float64(normal)/float64(actual))
	}
	id := t.Attribute("id")
	if id == "" {
		c.tuplets = append(c.tuplets, factor)
		return
	}
	if c.tupletByID == nil {
		c.tupletByID = map[string]float64{}
	}
	c.tupletByID[id] = factor
}

func isGrace(chord markup.Tree) bool {
	for t := range chord.Children() {
		if name := t[0].Name; name == "acciaccatura" || name == "appoggiatura" || strings.HasPrefix(name, "grace") {
			return true
		}
	}
	return false
}

func (r *reader) readChord(c *cursor, chord markup.Tree) {
	if isGrace(chord) {
		return
	}
	length, voice := c.length(chord), c.voice
	if length == 0 {
		r.skip("a chord has no duration")
		return
	}
	if chord.Has("track") {
		voice = uint8(max(0, chord.Integer("track")) % voicesInStaff)
	}
	for t := range chord.All("Note") {
		isSmall, isSilent := isSet(chord.Child("small")) || isSet(t.Child("small")), t.Child("play").Text() == "0"
		pitch, ok := readPitch(t)
		switch {
		case isSmall && isSilent:
			r.cues++
		case !ok:
			r.skip("a note has no pitch in range")
		default:
			note := c.notes.Add(pitch, c.now, c.now+length)
			note.Voice, note.Ties = voice, readTies(t)
			r.notes++
		}
	}
	c.moveTo(c.now + length)
}

// readPitch returns the pitch as it sounds, but for an octave line over it.
func readPitch(note markup.Tree) (pitch notation.Pitch, ok bool) {
	const c = 14 // among MuseScore's tonal pitch classes, which run along the line of fifths
	semitones, ok := note.Number("pitch")
	pitch = notation.Pitch{Semitones: int(semitones), Fifths: note.Integer("tpc") - c}
	if !note.Has("tpc") || (7*pitch.Fifths-pitch.Semitones)%12 != 0 {
		pitch = notation.Semitones(pitch.Semitones)
	}
	return pitch, ok && pitch.IsPlayable()
}

func readTies(note markup.Tree) (ties notation.Ties) {
	for t := range note.Children() {
		isTie := t[0].Name == "Spanner" && t.Attribute("type") == "Tie"
		switch {
		case t[0].Name == "Tie", isTie && t.Has("next"):
			ties |= notation.TiedForward
		case t[0].Name == "endSpanner", isTie && t.Has("prev"):
			ties |= notation.TiedBack
		}
	}
	return ties
}
