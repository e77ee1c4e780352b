package themes

import (
	"math/bits"
	"slices"
)

// A part is what one voice plays in the whole piece.
type part struct {
	notes, inChords int     // in chords of its own
	presence        float64 // the time for which it is heard above the bass, weighed by its loudness
}

func (v part) isSingleLine() bool { return 4*v.inChords < v.notes } // a tune may have the odd chord

// leadVoice returns the bit of the voice that carries the tune, as a singer does over a piano: the single line that is heard most.
// It returns 0 where less than a third of the notes are in voices with chords, as among the equals of a fugue,
// and where that line is a small part of what is heard, as a pianist's odd inner voice is.
func (p *piece) leadVoice() uint64 {
	lead, accompanying, heard := part{}, 0, 0.0
	var bit uint64
	for i, v := range p.parts() {
		heard += v.presence
		if !v.isSingleLine() {
			accompanying += v.notes
		} else if v.presence > lead.presence {
			lead, bit = v, 1<<i
		}
	}
	if 3*accompanying < len(p.notes) || 8*lead.presence < heard {
		return 0
	}
	return bit
}

func (p *piece) parts() (parts [64]part) {
	const briefest, longest = 0.3, 1 // seconds: a short note stays in the ear, and a held one is no more of a tune for being held longer
	pitches := make([]uint8, len(p.notes))
	for j, n := range p.notes {
		pitches[j] = n.Pitch
	}
	slices.Sort(pitches)
	for j, n := range p.notes {
		voice := bits.TrailingZeros64(n.Voices) // one that doubles it comes later
		isOther := func(other note) bool { return other.Voices&(1<<voice) != 0 && other.Pitch != n.Pitch }
		v := &parts[voice]
		v.notes++
		if from, to := p.chordOf(id(j)); slices.ContainsFunc(p.notes[from:to], isOther) {
			v.inChords++
		}
		if bass := pitches[len(pitches)/3]; n.Pitch > bass {
			v.presence += clamp(n.Release-n.Onset, briefest, longest) * float64(n.Velocity) * float64(n.Velocity)
		}
	}
	return parts
}
