package sung

import (
	"testing"

	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

var tune = []float64{60, 64, 67, 72, 71, 67, 69, 65, 62, 60}

const beat = 0.4

// similarity is that of some singing to the tune, as it comes in the middle of a piece.
func similarity(t *testing.T, singing Notes) float64 {
	t.Helper()
	var piece []melody.Note
	for i, pitch := range tune {
		piece = append(piece, melody.Note{Onset: beat * float64(i), Release: beat * float64(i+1), Pitch: uint8(pitch), Velocity: 80})
	}
	motif, options := melody.Motif{Prices: singing}, melody.Options{Costs: Costs}
	for _, note := range singing {
		// Pitches that are all alike keep any from being taken for a quotation.
		motif.Pitches, options.Rhythm = append(motif.Pitches, 60), append(options.Rhythm, note.Seconds)
	}
	pattern, err := melody.Compile([]melody.Motif{motif}, options)
	if err != nil {
		t.Fatal(err)
	}
	var graph melody.Graph
	graph.Read(piece, melody.Hearing{Costs: Costs})
	return pattern.Search(t.Context(), melody.Section{Graph: &graph, To: len(piece)}, 0, 1).Best
}

// sing gives the tune, with whatever notes the function makes of each.
func sing(as func(i int, pitch float64) Notes) (singing Notes) {
	for i, pitch := range tune {
		singing = append(singing, as(i, pitch)...)
	}
	return singing
}

// with gives the tune with other notes for its seventh, whose pitches count from it.
func with(notes ...Note) Notes {
	return sing(func(i int, pitch float64) (own Notes) {
		if i != 6 {
			return Notes{{pitch, beat}}
		}
		for _, note := range notes {
			own = append(own, Note{pitch + note.Pitch, note.Seconds})
		}
		return own
	})
}

// atTempo gives the tune with every other note sharp by some semitones.
func atTempo(slower, sharp float64) Notes {
	return sing(func(i int, pitch float64) Notes { return Notes{{pitch + sharp*float64(i%2), beat * slower}} })
}

func TestWhatGoodSingersDoIsFree(t *testing.T) {
	for name, singing := range map[string]Notes{
		"sinking by a tone": sing(func(i int, pitch float64) Notes { return Notes{{pitch - 0.25*float64(i), beat}} }),
		"slow, but in tune": atTempo(3, 0),
		"lingering":         with(Note{0, 1.42 * beat}),
	} {
		if got := similarity(t, singing); got != 100 {
			t.Errorf("%s: similarity %v", name, got)
		}
	}
}

func TestTheLikelierSlipCostsLess(t *testing.T) {
	for name, c := range map[string]struct{ likelier, other Notes }{
		"nearly hit":        {with(Note{0.6, beat}), with(Note{1.2, beat})},
		"an octave off":     {with(Note{-12, beat}), with(Note{-9, beat})},
		"a scoop":           {with(Note{-3, 0.06}, Note{0, 0.34}), with(Note{-3, 0.2}, Note{0, 0.2})},
		"a note cut in two": {with(Note{0, 0.2}, Note{0.2, 0.2}), with(Note{0, 0.2}, Note{3, 0.2})},
		"near the tempo":    {atTempo(1.6, 0.6), atTempo(2.5, 0.6)},
	} {
		if likelier, other := similarity(t, c.likelier), similarity(t, c.other); likelier <= other || likelier < 80 {
			t.Errorf("%s: similarity %v, against %v", name, likelier, other)
		}
	}
}

func TestALeapMayBeFurtherOffThanAStep(t *testing.T) {
	singing := Notes{{60, beat}, {61, beat}, {72, beat}}
	if step, leap := singing.Interval(0, 1, 3), singing.Interval(1, 2, 13); leap >= step {
		t.Errorf("a tone off costs %d in a step, and %d in a leap", step, leap)
	}
}

func TestAWrongNoteIsNotCheaplyDropped(t *testing.T) {
	if got := similarity(t, with(Note{6, beat})); got > 80 {
		t.Errorf("similarity %v", got)
	}
}
