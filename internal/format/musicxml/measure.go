package musicxml

import (
	"cmp"
	"encoding/xml"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
)

// A place is a time within a measure. Where measures start is known only once every part is read.
type place struct {
	measure int
	offset  float64
}

type tempo struct {
	place
	quartersAMinute float64
}

// A cursor is how far a part has got in a measure.
type cursor struct {
	*part
	place
	chordStart float64 // of the last note
	isInRun    bool

	startsEnding, startsStrain, endsStrain bool // by the measure's bar lines
}

func (r *reader) readMeasure(p *part, e xml.StartElement, index int) error {
	for len(r.lengths) <= index {
		r.lengths = append(r.lengths, 0)
	}
	m := measure{index: index}
	label := markup.Attribute(e.Attr, "number")
	if number, rest := notation.Digits(label); rest != label {
		m.Number, m.IsNumbered = number, true
	}
	c := cursor{part: p, place: place{measure: index}}
	err := r.EachChild(func(child xml.StartElement) error {
		read, isKnown := measureContents[child.Name.Local]
		if !isKnown {
			r.skipUnknown(child)
		}
		if read == nil {
			return nil
		}
		t, err := r.Whole(child)
		if err == nil {
			read(r, &c, t)
			r.lengths[index] = max(r.lengths[index], c.offset)
		}
		return err
	})
	m.Metre, m.StartsEnding, m.IsNewStrain = p.metre, c.startsEnding, p.hasEndedStrain || c.startsStrain
	p.hasEndedStrain = c.endsStrain
	p.measures = append(p.measures, m)
	return err
}

// measureContents has nil for what bears on neither pitch nor time.
var measureContents = map[string]func(*reader, *cursor, markup.Tree){
	"note":       (*reader).readNote,
	"backup":     (*reader).readBackup,
	"forward":    func(r *reader, c *cursor, t markup.Tree) { c.offset += r.duration(c, t) },
	"attributes": (*reader).readAttributes,
	"direction":  (*reader).readDirection,
	"sound":      func(r *reader, c *cursor, t markup.Tree) { r.readSound(c, t, 0) },

	"barline": (*reader).readBarLine,

	"print": nil, "harmony": nil, "figured-bass": nil, "listening": nil, "grouping": nil, "link": nil, "bookmark": nil,
}

var typeLengths = map[string]float64{
	"maxima": 32, "long": 16, "breve": 8, "whole": 4, "half": 2, "quarter": 1, "eighth": 1. / 2,
	"16th": 1. / 4, "32nd": 1. / 8, "64th": 1. / 16, "128th": 1. / 32, "256th": 1. / 64, "512th": 1. / 128, "1024th": 1. / 256,
}

func (r *reader) readBackup(c *cursor, t markup.Tree) {
	c.offset, c.isInRun = max(0, c.offset-r.duration(c, t)), false
}

// duration returns an element's length in quarter notes. A note that doesn't give one has that of its shape.
func (r *reader) duration(c *cursor, t markup.Tree) float64 {
	if divisions, ok := t.Number("duration"); ok && divisions >= 0 {
		return min(notation.MaxLength, divisions/c.divisions)
	}
	length := typeLengths[t.Child("type").Text()] * notation.Dotted(t.Count("dot"))
	if tuplet := t.Child("time-modification"); tuplet.Integer("actual-notes") > 0 && tuplet.Integer("normal-notes") > 0 {
		length *= float64(tuplet.Integer("normal-notes")) / float64(tuplet.Integer("actual-notes"))
	}
	if length == 0 {
		r.skip("a <" + t[0].Name + "> has no duration")
	}
	return min(notation.MaxLength, length)
}

func (r *reader) readNote(c *cursor, t markup.Tree) {
	if t.Has("grace") {
		return
	}
	length := r.duration(c, t)
	if !t.Has("chord") {
		c.chordStart, c.offset = c.offset, c.offset+length
	}
	staff := min(max(1, t.Integer("staff")), maxStaves) - 1
	isCue := t.Has("cue") && !t.Has("rest") && !r.playsCues
	if isCue {
		r.cues++
	}
	if t.Has("rest") || isCue || length == 0 {
		if !t.Has("chord") {
			c.joinRun(t.Child("voice").Text(), staff)
		}
		return
	}
	pitch, ok := readPitch(t)
	isDrums := t.Has("unpitched")
	if !isDrums {
		pitch = pitch.Plus(c.transposed[staff])
	}
	if !ok || !pitch.IsPlayable() {
		r.skip("a note has no pitch in range")
		return
	}
	if !t.Has("chord") || !c.isInRun {
		c.joinRun(t.Child("voice").Text(), staff)
	}
	run := &c.runs[len(c.runs)-1]
	run.notes++
	if isDrums {
		run.drums++
	}
	note := c.notes.Add(pitch, c.chordStart, c.chordStart+length)
	note.Ties, note.Strand = readTies(t), int32(len(c.runs)-1)
}

// readPitch cuts a microtone to whole semitones. A drum has the pitch of the line that it is written on.
func readPitch(note markup.Tree) (pitch notation.Pitch, ok bool) {
	t := note.Child("pitch")
	step, octave := t.Child("step").Text(), t.Child("octave").Text()
	if drum := note.Child("unpitched"); drum != nil {
		step, octave = cmp.Or(drum.Child("display-step").Text(), "B"), cmp.Or(drum.Child("display-octave").Text(), "4")
	}
	number, err := strconv.ParseInt(octave, 10, 8)
	if len(step) != 1 || err != nil {
		return pitch, false
	}
	letter, ok := notation.LetterOf(step[0])
	return notation.NewPitch(letter, t.Integer("alter"), int(number)), ok
}

// readTies reads both the ties that sound and those that are drawn, since some programs write only one kind.
func readTies(note markup.Tree) (ties notation.Ties) {
	for _, e := range note {
		if e.Name != "tie" && e.Name != "tied" {
			continue
		}
		switch markup.Attribute(e.Attributes, "type") {
		case "start":
			ties |= notation.TiedForward
		case "stop":
			ties |= notation.TiedBack
		}
	}
	return ties
}
