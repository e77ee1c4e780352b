package search

import (
	"slices"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/similar/sung"
)

// sungNotes returns a form of a sung motif as it sounded, and nil for any other motif.
func sungNotes(m motif.Motif, form Form) (notes sung.Notes) {
	if !m.IsSung() {
		return nil
	}
	pitches, tones := slices.Clone(m.Values), slices.Clone(m.Rhythm)
	for i, cents := range m.Cents {
		pitches[i] += float64(cents) / 100
	}
	if form&Reversed != 0 {
		slices.Reverse(tones)
	}
	for i, pitch := range form.Apply(pitches) {
		notes = append(notes, sung.Note{Pitch: pitch, Seconds: tones[i].Duration.Seconds()})
	}
	return notes
}
