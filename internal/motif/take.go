package motif

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
	"github.com/ordgrep/ordgrep/oppm"
)

// Take makes a motif of a stretch of a series.
func Take(s *series.Series, start, length int) (Motif, error) {
	if err := (oppm.Options{}).Validate(length); err != nil {
		return Motif{}, err
	}
	if start > len(s.Values)-length {
		size := display.Plural(len(s.Values), s.Unit())
		return Motif{}, fmt.Errorf("%d:%d runs past the end of %s, which has %s", start, length, s.Name, size)
	}
	m := Motif{Values: slices.Clone(s.Values[start : start+length]), Words: s.SpellRange(start, length, length)}
	if gap := slices.IndexFunc(m.Values, math.IsNaN); gap >= 0 {
		remedy := ""
		if s.HasMissingCells() {
			remedy = "; --gaps skip closes it"
		}
		return Motif{}, fmt.Errorf("a motif can't span a gap, and there is one at %s%s", s.Label(start+gap), remedy)
	}
	if s.Melody != nil {
		m.Notation, m.Rhythm = Notes, s.Tones(start, length)
	}
	return m, nil
}

// OfTones makes a motif of any notes, in the order of their starts. Each has its spelling, such as "F#4".
// Those that have none are spelled in the key that fits them best.
func OfTones(tones []music.Tone, spellings []string) (Motif, error) {
	if err := (oppm.Options{}).Validate(len(tones)); err != nil {
		return Motif{}, err
	}
	order := make([]int, len(tones))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(tones[a].Start, tones[b].Start) })
	m, key := Motif{Notation: Notes}, plainestKey(tones)
	for _, i := range order {
		tone, spelling := tones[i], plainSpelling(key, int(tones[i].Pitch))
		tone.Start -= tones[order[0]].Start
		if i < len(spellings) {
			spelling = spellings[i]
		}
		m.add(tone, spelling)
	}
	return m, nil
}

// plainSpelling gives a white key its own name, since E# is no help where the key is only a guess.
func plainSpelling(key music.Key, pitch int) string {
	if natural := (music.Key{}).Spell(pitch); !strings.ContainsAny(natural, "#b") {
		return natural
	}
	return key.Spell(pitch)
}

// plainestKey returns the key that writes the most tones with no accidental, and of such keys the one with the shortest signature.
func plainestKey(tones []music.Tone) (key music.Key) {
	most := 0
	for _, sharps := range []int{0, 1, -1, 2, -2, 3, -3, 4, -4, 5, -5, 6} {
		count := 0
		for _, tone := range tones {
			// A major scale is seven fifths in a row, from its fourth degree.
			if fifths := (7*int(tone.Pitch) - sharps + 1 + 12) % 12; fifths < len(letters) {
				count++
			}
		}
		if count > most {
			key, most = music.Key{Sharps: sharps}, count
		}
	}
	return key
}

func (m *Motif) add(tone music.Tone, spelling string) {
	m.Values, m.Words, m.Rhythm = append(m.Values, float64(tone.Pitch)), append(m.Words, spelling), append(m.Rhythm, tone)
}

// Tones returns the motif as something to play.
func (m Motif) Tones() []music.Tone {
	switch {
	case m.Rhythm != nil:
		return m.Rhythm
	case m.Notation == Notes:
		return series.EvenTones(m.Values)
	}
	return series.EvenTones(series.AsPitches(m.Values))
}

// With returns a motif of other values in the same notation, such as this one's inversion.
func (m Motif) With(values []float64) Motif {
	words := make([]string, len(values))
	for i, value := range values {
		words[i] = display.Number(value)
		if m.Notation == Notes {
			words[i] = music.Key{}.Spell(int(value))
		}
	}
	return Motif{Values: values, Notation: m.Notation, Words: words}
}

// WithoutRepeats merges each repeated note into the one before, as reading does when it
// merges repeats. Numbers are left alone, as they may be meant for a table.
func (m Motif) WithoutRepeats() Motif {
	if m.Notation == Numbers {
		return m
	}
	merged := Motif{Notation: m.Notation, Notices: m.Notices}
	for i, value := range m.Values {
		if i > 0 && value == m.Values[i-1] {
			continue
		}
		merged.Values, merged.Words = append(merged.Values, value), append(merged.Words, m.Words[i])
		if m.AnyOctave != nil {
			merged.AnyOctave = append(merged.AnyOctave, m.AnyOctave[i])
		}
		if m.IsSung() {
			merged.Cents = append(merged.Cents, m.Cents[i])
		}
		if m.Rhythm != nil {
			merged.Rhythm = append(merged.Rhythm, m.Rhythm[i])
		}
	}
	return merged
}
