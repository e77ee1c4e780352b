package series

import (
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/music"
)

const evenStep = 250 * time.Millisecond

// Tones returns a window with no gaps as something to play: a melody in its own rhythm, a table as even pitches.
func (s *Series) Tones(start, length int) []music.Tone {
	if s.Melody == nil {
		return EvenTones(AsPitches(s.Values[start : start+length]))
	}
	return TonesOf(s.NotesIn(start, length))
}

// EvenTones gives pitches an even rhythm.
func EvenTones(pitches []float64) []music.Tone {
	tones := make([]music.Tone, len(pitches))
	for i, pitch := range pitches {
		tones[i] = music.Tone{Pitch: uint8(min(127, max(0, pitch))), Start: time.Duration(i) * evenStep, Duration: evenStep}
	}
	return tones
}

// AsPitches spreads values over the two octaves from G3. Values that differ get
// pitches that differ, so that the shape survives, unless there are too many of them.
func AsPitches(values []float64) []float64 {
	const lowest, span = 55, 24
	levels := slices.Compact(slices.Sorted(slices.Values(values)))
	scale := make([]float64, len(levels))
	for i, level := range levels {
		scale[i] = lowest + math.Round(span*display.Fraction(level, levels[0], levels[len(levels)-1]))
		if i > 0 && len(levels) <= span {
			scale[i] = max(scale[i], scale[i-1]+1)
		}
	}
	pitches := make([]float64, len(values))
	for i, value := range values {
		level, _ := slices.BinarySearch(levels, value)
		pitches[i] = scale[level]
	}
	return pitches
}
