package abc

import (
	"math"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

const (
	mostHeads   = 32 // in a chord
	mostTuplets = 8  // one within another
)

// A voice gathers the notes of one V: field, and keeps its own time.
type voice struct {
	id, name string
	style    style
	notes    notation.Part
	measures []notation.Measure
	keys     []music.KeyChange
	signs    []notation.Sign

	now         float64
	bar         notation.Measure // under way
	accidentals accidentals
	isAtLineEnd bool

	// The last note, chord or rest, which a tie or a broken rhythm after it changes.
	lastFrom   int // in notes
	lastStart  float64
	heads      []head
	tied       []head // the heads that are tied to the next
	nextFactor float64
	tuplets    []tuplet

	// An overlay goes back to add another voice to the bar, or to the bars since "(&".
	layer         uint8
	isOverlayLong bool
	overlayStart  float64
	overlayEnd    float64 // where the first layer got to
}

type tuplet struct {
	factor float64
	left   int
}

// begin starts a note, a chord or a rest.
func (v *voice) begin() {
	// Collections that give each phrase a line leave out the bar line at its end.
	// Accidentals last until one that is written, as in abc2midi.
	if v.isAtLineEnd {
		v.isAtLineEnd = false
		if v.layer == 0 && math.Abs(v.now-v.bar.Start-v.bar.Metre.Length()) < notation.Slack {
			v.cutBar(false)
		}
	}
	v.lastFrom, v.lastStart, v.heads = len(v.notes), v.now, v.heads[:0]
	if v.now == v.bar.Start && v.layer == 0 {
		v.bar.Metre = v.style.metre
	}
}

// add puts a note into what has begun, with a length in units for now.
func (v *voice) add(pitch notation.Pitch, units float64) {
	v.notes.Add(pitch, v.now, units).Voice = v.layer
}

// end gives what has begun its length. The factor is that of a whole chord.
func (v *voice) end(units, factor float64) {
	factor *= v.style.unit
	if v.nextFactor != 0 {
		factor, v.nextFactor = factor*v.nextFactor, 0
	}
	for i := len(v.tuplets) - 1; i >= 0; i-- {
		factor *= v.tuplets[i].factor
		v.tuplets[i].left--
		if v.tuplets[i].left == 0 {
			v.tuplets = append(v.tuplets[:i], v.tuplets[i+1:]...)
		}
	}
	for i := v.lastFrom; i < len(v.notes); i++ {
		v.notes[i].End = v.now + v.notes[i].End*factor
	}
	v.now += units * factor
	v.tied = v.tied[:0]
}

// tie ties the last note or chord to the next.
func (v *voice) tie() {
	for i := max(v.lastFrom, len(v.notes)-mostHeads); i < len(v.notes); i++ {
		v.notes[i].Ties |= notation.TiedForward
	}
	v.tied = append(v.tied[:0], v.heads...)
}

// breakRhythm multiplies the last note's length, and gives the next one what is left of two.
// It reports whether the bar has a note for that.
func (v *voice) breakRhythm(factor float64) bool {
	if v.now <= v.lastStart || v.lastStart < v.bar.Start || v.nextFactor != 0 {
		return false
	}
	for i := v.lastFrom; i < len(v.notes); i++ {
		v.notes[i].End = v.lastStart + (v.notes[i].End-v.lastStart)*factor
	}
	v.now, v.nextFactor = v.lastStart+(v.now-v.lastStart)*factor, 2-factor
	return true
}

// overlay goes back for another layer, and reports whether there is room for one.
func (v *voice) overlay() bool {
	if v.layer+1 == notation.MaxVoices {
		return false
	}
	if v.layer == 0 {
		v.overlayEnd = v.now
	}
	v.now = v.bar.Start
	if v.isOverlayLong {
		v.now = v.overlayStart
	}
	v.layer, v.tied, v.lastStart = v.layer+1, v.tied[:0], v.now
	v.forgetAccidentals()
	return true
}

func (v *voice) endOverlay() {
	if v.layer > 0 {
		v.now, v.layer, v.lastStart = v.overlayEnd, 0, v.overlayEnd
	}
	v.isOverlayLong = false
}

// barLine ends the bar, unless it is one that an overlay is going through again.
func (v *voice) barLine(text string) {
	v.forgetAccidentals()
	if v.isOverlayLong && v.layer > 0 {
		return
	}
	v.cutBar(len(text) > 1)
	if len(text) > 1 {
		v.readSigns(text)
	}
}

// readSigns reads a bar line such as ":|", "::", "|:" or "||".
func (v *voice) readSigns(text string) {
	if dots := len(text) - len(strings.TrimLeft(text, ":")); dots == len(text) {
		v.sign(notation.RepeatEnd, 0)
	} else if dots > 0 {
		v.sign(notation.RepeatEnd, notation.Pass(dots+1))
	} else if strings.Contains(text, ":|") {
		v.sign(notation.RepeatEnd, 0)
	}
	if text[len(text)-1] == ':' {
		v.sign(notation.RepeatStart, 0)
	} else {
		v.sign(notation.SectionEnd, 0)
	}
}

func (v *voice) sign(kind notation.SignKind, passes notation.Passes) {
	v.signs = append(v.signs, notation.Sign{At: notation.Tick(min(v.now, notation.MaxLength)), Kind: kind, Passes: passes})
}

func (v *voice) cutBar(endsStrain bool) {
	isLong := v.isOverlayLong
	v.endBar()
	v.isOverlayLong, v.bar.IsNewStrain = isLong, v.bar.IsNewStrain || endsStrain
}

func (v *voice) endBar() {
	v.endOverlay()
	if v.now <= v.bar.Start {
		return
	}
	key := v.style.key
	key.Sharps += v.style.sounding(notation.Pitch{}).Fifths
	if len(v.keys) == 0 || v.keys[len(v.keys)-1].Key != key {
		v.keys = append(v.keys, music.KeyChange{At: notation.Tick(min(v.bar.Start, notation.MaxLength)), Key: key})
	}
	v.bar.End, v.bar.Number, v.bar.IsNumbered = v.now, v.style.barNumber, v.style.barNumber > 0
	v.measures = append(v.measures, v.bar)
	v.bar, v.style.barNumber = notation.Measure{Start: v.now}, 0
}

// isTooLong looks at each note, since one in a chord or an overlay may outlast the voice.
func (v *voice) isTooLong() bool {
	for i := range v.notes {
		if v.notes[i].End > notation.MaxLength {
			return true
		}
	}
	return v.now > notation.MaxLength
}

// restBars rests for whole bars. They take one measure, so that a short text can't ask for much memory.
func (v *voice) restBars(count int) {
	length := v.style.metre.Length()
	if length == 0 {
		length = 4
	}
	v.begin()
	v.now, v.tied = v.now+float64(count)*length, v.tied[:0]
	v.bar.Extra += count - 1
}
