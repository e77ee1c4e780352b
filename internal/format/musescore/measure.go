package musescore

import (
	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

// A cursor is how far a staff has got in a measure.
type cursor struct {
	*staff
	measure       int
	start, end    float64 // of the measure
	now           float64
	voice         uint8
	hasRepeatSign bool

	tuplets    []float64          // those that are open, each with its factor times that of those around it
	tupletByID map[string]float64 // likewise, in version 2
}

func (r *reader) readMeasure(s *staff, t markup.Tree) error {
	index := len(s.repeats)
	if index == len(r.measures) {
		if err := r.addMeasure(t); err != nil {
			return err
		}
	}
	s.firstNotes = append(s.firstNotes, len(s.notes))
	m := r.measures[index]
	c := cursor{staff: s, measure: index, start: m.Start, end: m.End, now: m.Start}
	if !t.Has("voice") {
		r.readVoice(&c, t)
	}
	for voice := range t.All("voice") {
		r.readVoice(&c, voice)
		c.now, c.voice, c.tuplets = c.start, min(c.voice+1, voicesInStaff-1), nil
	}
	s.repeats = append(s.repeats, t.Integer("measureRepeatCount"))
	if c.hasRepeatSign {
		s.repeats[index] = max(1, s.repeats[index])
	}
	if r.notes > notation.MaxNotes {
		return notation.ErrTooManyNotes
	}
	return nil
}

func (r *reader) readVoice(c *cursor, voice markup.Tree) {
	for t := range voice.Children() {
		switch t[0].Name {
		case "Chord":
			r.readChord(c, t)
		case "Rest":
			c.moveTo(c.now + c.length(t))
		case "RepeatMeasure", "MeasureRepeat":
			c.hasRepeatSign = true
		case "location":
			c.moveTo(c.now + fraction(t.Child("fractions").Text()))
		case "move":
			c.moveTo(c.start + fraction(t.Text()))
		case "tick":
			c.moveTo(notation.Decimal(t.Text()) / r.division)
		case "Tuplet":
			c.openTuplet(t)
		case "endTuplet":
			c.tuplets = c.tuplets[:max(0, len(c.tuplets)-1)]
		case "TimeSig":
			c.readStretch(t)
		case "KeySig":
			c.readKey(t)
		case "Tempo":
			quartersASecond, _ := t.Number("tempo")
			if tempo, ok := notation.Tempo(c.now, 60*quartersASecond); ok {
				r.tempi = append(r.tempi, tempo)
			}
		case "Spanner", "Ottava", "Volta", "endSpanner":
			c.readLine(t)
		}
	}
}

func (c *cursor) moveTo(at float64) { c.now = min(max(0, at), notation.MaxLength) }

func (c *cursor) readStretch(signature markup.Tree) {
	above, below := signature.Integer("stretchN"), signature.Integer("stretchD")
	switch {
	case c.now > c.start:
	case above > 0 && below > 0:
		c.stretch = float64(above) / float64(below)
	default:
		c.stretch = 1
	}
}

// readKey takes the key as it sounds. Before version 4.1, only the written one is given.
func (c *cursor) readKey(t markup.Tree) {
	const most = 14
	sharps := t.Integer("accidental") + c.part.fifths
	if t.Has("concertKey") {
		sharps = t.Integer("concertKey")
	}
	if c.staff == c.part.staves[0] && c.now == c.start {
		key := music.Key{Sharps: min(max(-most, sharps), most), Minor: t.Child("mode").Text() == "minor"}
		c.part.keys = append(c.part.keys, music.KeyChange{At: notation.Tick(c.now), Key: key})
	}
}

// repeatMeasures fills each measure that has the sign % with the notes that it stands for.
func (r *reader) repeatMeasures(s *staff) error {
	s.firstNotes = append(s.firstNotes, len(s.notes))
	sources := make([]int, len(s.repeats)) // the measure that has each one's notes
	for i := range sources {
		sources[i] = i
		if s.repeats[i] <= 0 {
			continue
		}
		const largestGroup = 4
		last := i // of the group, whose place in it is the group's size
		for last+1 < len(sources) && s.repeats[last] < largestGroup && s.repeats[last+1] == s.repeats[last]+1 {
			last++
		}
		if s.repeats[last] > i {
			continue
		}
		source := sources[i-s.repeats[last]]
		sources[i] = source
		notes, shift := s.notes[s.firstNotes[source]:s.firstNotes[source+1]], r.measures[i].Start-r.measures[source].Start
		r.notes += len(notes)
		if r.notes > notation.MaxNotes {
			return notation.ErrTooManyNotes
		}
		for _, note := range notes {
			note.Start, note.End = note.Start+shift, note.End+shift
			s.notes = append(s.notes, note)
		}
	}
	return nil
}
