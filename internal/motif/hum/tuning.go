package hum

import (
	"math"
	"math/cmplx"
)

// tuningMemory is the seconds over which a note's say in the tuning falls to 1/e. Unaccompanied singers drift from phrase to phrase.
const tuningMemory = 1.5

// name gives each note the semitone that it stands for. The tuning at a note is the mean of the fractions of the pitches
// around it, taken round a circle. It is followed from note to note, so a singer who sinks by a semitone stays in one key.
func name(notes []Note) {
	tuning := 0.0
	for i, note := range notes {
		var sum complex128
		for _, other := range notes {
			weight := (other.End - other.Start).Seconds() * math.Exp(-(other.Start-note.Start).Abs().Seconds()/tuningMemory)
			sum += cmplx.Rect(weight, 2*math.Pi*(other.Pitch-tuning))
		}
		tuning += cmplx.Phase(sum) / (2 * math.Pi)
		notes[i].Meant = int(math.Round(note.Pitch - tuning))
	}
}
