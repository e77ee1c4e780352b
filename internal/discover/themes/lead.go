package themes

import (
	"math"
	"math/bits"
	"slices"
)

// A part is what one voice plays in the whole piece.
type part struct {
	notes, alone float64 // how many, and how many of them are in no chord of its own
	presence     float64 // the seconds for which it is heard in the upper half of the music, weighed by loudness
	chord        int32   // its latest, plus 1
	isChordal    bool    // at that chord
}

func (v part) isSingleLine() bool {
	const least = 0.7 // a tune may have the odd chord
	return v.alone > least*v.notes
}

// leadVoice returns the bit of the voice that carries the tune, as a singer does over a piano, or 0 if there is none.
// It is the single line that is heard most. Among equals, as in a fugue, no voice leads.
func (p *piece) leadVoice() uint64 {
	const longestNote = 1 // seconds: a held chord tone is no more of a tune for being held longer
	if len(p.notes) == 0 {
		return 0
	}
	pitches := make([]uint8, len(p.notes))
	for j, n := range p.notes {
		pitches[j] = n.Pitch
	}
	slices.Sort(pitches)
	middle := pitches[len(pitches)/2]
	var parts [64]part
	for j, n := range p.notes {
		v := &parts[bits.TrailingZeros64(n.Voices)]
		from, to := p.chordOf(id(j))
		isInChord := slices.ContainsFunc(p.notes[from:to], func(o note) bool { return o.Voices&n.Voices != 0 && o.Pitch != n.Pitch })
		v.notes, v.alone = v.notes+1, v.alone+oneIf(!isInChord)
		v.presence += oneIf(n.Pitch >= middle) * min(longestNote, max(n.Release-n.Onset, 0.3)) * math.Pow(float64(n.Velocity), 2)
	}
	lead, accompanying := -1, 0.0
	for i, v := range parts {
		if !v.isSingleLine() {
			accompanying += v.notes
		} else if lead < 0 || v.presence > parts[lead].presence {
			lead = i
		}
	}
	if lead < 0 || 3*accompanying < float64(len(p.notes)) || parts[lead].presence == 0 {
		return 0
	}
	return 1 << lead
}
