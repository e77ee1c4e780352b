package search

import (
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/similar/sung"
)

// sungNotes returns a form of a sung motif as it sounded.
func sungNotes(m motif.Motif, form Form) (notes sung.Notes) {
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

// stepText writes the semitones between two notes of the motif, with their fraction if they were sung.
func (f *melodyMatcher) stepText(form Form, from, to int32) string {
	if f.Motif.IsSung() {
		notes := sungNotes(f.Motif, form)
		return fmt.Sprintf("a sung %+.1f", notes[to].Pitch-notes[from].Pitch)
	}
	return fmt.Sprintf("%+.0f", f.variants[form].values[to]-f.variants[form].values[from])
}

func (f *melodyMatcher) tempoText() string {
	if f.Motif.IsSung() {
		return "it is much faster or slower than it was sung"
	}
	return "it is much faster or slower than elsewhere in the piece"
}
