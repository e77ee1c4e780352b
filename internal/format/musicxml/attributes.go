package musicxml

import (
	"cmp"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

func (r *reader) readAttributes(c *cursor, t markup.Tree) {
	const finest = 1e-3
	if divisions, _ := t.Number("divisions"); divisions >= finest {
		c.divisions = divisions
	} else if t.Has("divisions") {
		r.skip("<divisions> is not a positive number")
	}
	if time := t.Child("time"); time != nil {
		r.readMetre(c, time)
	}
	for transpose := range t.All("transpose") {
		only, _ := notation.Digits(transpose.Attribute("number"))
		for staff := range c.transposed {
			if only == 0 || only == staff+1 {
				c.transposed[staff] = readInterval(transpose)
			}
		}
	}
	for clef := range t.All("clef") {
		if clef.Child("sign").Text() == "TAB" {
			number, _ := notation.Digits(clef.Attribute("number"))
			c.isTablature[min(max(1, number), maxStaves)-1] = true
		}
	}
	if key := t.Child("key"); key.Has("fifths") {
		const most = 14
		sharps := min(max(-most, key.Integer("fifths")+c.transposed[0].Fifths), most)
		c.keys = append(c.keys, keyChange{c.place, music.Key{Sharps: sharps, Minor: key.Child("mode").Text() == "minor"}})
	}
}

// readMetre adds up a signature such as 3/8 + 2/4, in its smallest unit.
func (r *reader) readMetre(c *cursor, time markup.Tree) {
	var sum notation.Metre
	length, above := 0.0, ""
	for _, e := range time[:len(time)-len(time.Child("interchangeable"))] {
		switch e.Name {
		case "beats":
			above = e.Text
		case "beat-type":
			metre, ok := notation.ReadMetre(above, e.Text)
			if !ok {
				r.skip("a time signature can't be read")
				return
			}
			length, sum.Unit = length+metre.Length(), max(sum.Unit, metre.Unit)
		}
	}
	sum.Beats = int(length*float64(sum.Unit)/4 + 0.5)
	c.metre = sum
}

// readInterval returns the interval from what an instrument reads to what it sounds.
func readInterval(transpose markup.Tree) notation.Pitch {
	semitones := transpose.Integer("chromatic")
	interval := notation.Semitones(semitones)
	// Some programs write 0 letters for any interval.
	if letters := transpose.Integer("diatonic"); letters != 0 {
		interval = notation.Interval(letters, semitones)
	}
	interval.Semitones += 12 * transpose.Integer("octave-change")
	return interval
}

// readDirection takes the tempo that is to be played, or else the one that is printed.
func (r *reader) readDirection(c *cursor, t markup.Tree) {
	offset := 0.0
	if t.Child("offset").Attribute("sound") == "yes" {
		offset, _ = t.Number("offset")
	}
	if r.readSound(c, t.Child("sound"), offset) {
		return
	}
	for kind := range t.All("direction-type") {
		mark := kind.Child("metronome")
		if rate := notation.Decimal(mark.Child("per-minute").Text()); rate > 0 {
			r.addTempo(c, offset, rate*beatOf(mark))
		}
	}
}

// beatOf returns the quarter notes in a metronome mark's beat, which may be notes tied together.
func beatOf(mark markup.Tree) (quarters float64) {
	added := 0.0
	for _, e := range mark {
		switch e.Name {
		case "beat-unit":
			added = typeLengths[e.Text]
		case "beat-unit-dot":
			added /= 2
		default:
			continue
		}
		quarters += added
	}
	return quarters
}

// readSound reports whether there is a tempo.
func (r *reader) readSound(c *cursor, sound markup.Tree, offset float64) bool {
	rate := notation.Decimal(sound.Attribute("tempo"))
	if rate > 0 { // 0 asks the player for one
		own, _ := sound.Number("offset")
		r.addTempo(c, cmp.Or(own, offset), rate)
	}
	return rate > 0
}

// addTempo takes an offset from the cursor, in divisions.
func (r *reader) addTempo(c *cursor, offset, quartersAMinute float64) {
	if _, ok := notation.Tempo(0, quartersAMinute); !ok {
		r.skip("a tempo is out of range")
		return
	}
	r.tempi = append(r.tempi, tempo{place{c.measure, c.offset + offset/c.divisions}, quartersAMinute})
}
