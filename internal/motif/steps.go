package motif

import (
	"strconv"
	"strings"
)

// parseSteps reads semitones up and down. They start from C4, or as near to it as keeps them in MIDI's range.
func parseSteps(words []word) (Motif, *Error) {
	heights, lowest, highest := []int{0}, 0, 0
	for _, w := range words {
		step, err := strconv.ParseInt(strings.Replace(w.text, "\u2212", "-", 1), 10, 32)
		if err != nil {
			return Motif{}, w.mistake("%q is not a step: write whole semitones, as in steps: +2 0 -4")
		}
		height := heights[len(heights)-1] + int(step)
		heights, lowest, highest = append(heights, height), min(lowest, height), max(highest, height)
		if highest-lowest > highestPitch {
			return Motif{}, w.mistake("%q takes the steps beyond MIDI's range, C-1 to G9")
		}
	}
	first := min(max(12*(middleOctave+1), -lowest), highestPitch-highest)
	pitches := make([]float64, len(heights))
	for i, height := range heights {
		pitches[i] = float64(first + height)
	}
	return Motif{Notation: Notes}.With(pitches), nil
}
