package melody

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

var _ = flag.Bool("update", false, "rewrite the golden files in testdata")

// A style is a kind of planted piece, with the least recall and precision that a search must have in it.
type style struct {
	name              string
	traits            planted.Trait
	recall, precision float64
}

var styles = []style{
	{"written", 0, 99, 99},
	{"rubato", planted.Rubato | planted.OneTrack, 99, 99},
	{"dropped and added notes", planted.Dropped | planted.Added, 95, 99},
	{"performed", planted.Performed, 95, 99},
	{"a softer accompaniment", planted.Rubato | planted.OneTrack | planted.Accompaniment, 99, 98},
	{"pedal", planted.Rubato | planted.OneTrack | planted.Pedal, 91, 99},
	{"voices that cross", planted.Crossing, 99, 99},
	{"voices that cross on one track", planted.Rubato | planted.OneTrack | planted.Crossing, 99, 98},
	{"block chords", planted.Chords | planted.Dropped, 95, 99},
}

func passageOf(piece planted.Piece) passage {
	var notes []Note
	for _, n := range piece.Notes {
		notes = append(notes, Note{Onset: n.Onset, Release: n.Release, Voice: n.Voice, Pitch: n.Pitch, Velocity: n.Velocity})
	}
	return passage{notes, usualHearing, true}
}

// A trial is a search of some notes.
type trial struct {
	name string
	passage
	motif  Motif
	rhythm []float64
}

func (tr trial) search(tb testing.TB, below float64) []Match {
	tb.Helper()
	p := compile(tb, tr.motif, Options{Rhythm: tr.rhythm, Costs: tr.hearing.Costs})
	return p.Search(tb.Context(), tr.linked(), p.UsualBar()-below, math.MaxInt).Matches
}

func (tr trial) onset(m Match) float64 { return tr.notes[m.Steps[0].Note].Onset }

// trialsOf seeks a piece's theme in each way that it can be given.
func trialsOf(name string, piece planted.Piece) []trial {
	notes, typed := passageOf(piece), Motif{Pitches: piece.Theme}
	anyOctave := Motif{Pitches: piece.Theme, AnyOctave: slices.Repeat([]bool{true}, len(piece.Theme))}
	return []trial{
		{name + ", typed", notes, typed, nil},
		{name + ", with its rhythm", notes, typed, piece.Rhythm},
		{name + ", with no octaves", notes, anyOctave, nil},
		{name + ", its first seven notes", notes, Motif{Pitches: piece.Theme[:7]}, nil},
	}
}

func TestPlantedThemesAreFound(t *testing.T) {
	for _, style := range styles {
		var score planted.Score
		for seed := range uint64(6) {
			piece := planted.NewPiece(seed, 8, style.traits)
			for _, tr := range trialsOf(style.name, piece) {
				var found []float64
				for _, m := range tr.search(t, 0) {
					found = append(found, tr.onset(m))
				}
				score.Add(planted.Compare(found, piece.Entries, 0.7))
			}
		}
		t.Logf("%s: recall %.1f, precision %.1f", style.name, score.Recall(), score.Precision())
		if score.Recall() < style.recall || score.Precision() < style.precision {
			t.Errorf("%s: want a recall of %v and a precision of %v", style.name, style.recall, style.precision)
		}
	}
}

// rankedTrials has a piece of each style, searched for its own theme and for one that it lacks.
func rankedTrials() (trials []trial) {
	for i, style := range styles {
		piece := planted.NewPiece(uint64(100+i), 5, style.traits)
		stranger := Motif{Pitches: planted.NewPiece(uint64(200+i), 1, 0).Theme[:8]}
		trials = append(trials, trialsOf(style.name, piece)...)
		trials = append(trials, trial{style.name + ", another theme", passageOf(piece), stranger, nil})
	}
	return trials
}

// ranking lists the best matches, however poor.
func ranking(matches []Match) []Match {
	const most = 10
	slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(b.Similarity, a.Similarity) })
	return matches[:min(most, len(matches))]
}

func TestGoldenRankings(t *testing.T) {
	var text strings.Builder
	for _, tr := range rankedTrials() {
		fmt.Fprintf(&text, "%s\n ", tr.name)
		for _, m := range ranking(tr.search(t, 100)) {
			fmt.Fprintf(&text, " %.1f≈%.1f", tr.onset(m), m.Similarity)
		}
		text.WriteString("\n")
	}
	planted.Golden(t, "rankings.txt", text.String())
}
