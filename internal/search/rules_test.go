package search

import (
	"math"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
)

func TestACurveAcrossTheBorderOfTwoTasksIsFoundOnce(t *testing.T) {
	shape := make([]float64, 60)
	for i := range shape {
		shape[i] = math.Sin(float64(i)/5) * math.Sin(math.Pi*float64(i)/59)
	}
	query := Query{Motif: motif.Motif{Values: shape}, Resemblance: Resemblance{Similar: true}}
	border := newCurveMatcher(query).pattern.PieceSize()
	for _, start := range []int{border - 1, border} {
		values := make([]float64, border+1000)
		copy(values[start:], shape)
		if hits := collect(t, of(values...), query, ByPosition).MatchHits; len(hits) != 1 || hits[0].Start() != start {
			t.Errorf("one curve at %d gives %d matches", start, len(hits))
		}
	}
}

func TestALongRestEndsASimilarMelodyWhenAskedTo(t *testing.T) {
	set, query := loadABC(t, "X:1\nL:1/4\nK:C\nC E G A | z2 c B | d F z2|\n"), similarTo(typed(t, "C4 E4 G4 A4 C5 B4 D5 F4"))
	for maxRest, want := range map[float64]int{0: 1, 3: 1, 1: 0} {
		query.Music.MaxRest = maxRest
		if got := collect(t, set, query, DefaultSort).Matches; got != want {
			t.Errorf("with rests of up to %v beats, %d matches, want %d", maxRest, got, want)
		}
	}
}

func TestTheNotesInAnyOctaveStayThoseWhenTheMotifIsReversed(t *testing.T) {
	m := typed(t, "C4 E4 G4 F4 D4 A4 B4 G4")
	m.AnyOctave = []bool{false, false, false, false, false, false, true, true}
	query := similarTo(m)
	query.Forms, query.Bar = FormsOf(Reversed), Bar{0, true}
	best := func(notes string) Match {
		result := collect(t, loadABC(t, "X:1\nL:1/4\nK:C\n"+notes+"|\n"), query, ByCloseness)
		return result.Describe(result.Listed()[0])
	}
	free, fixed := best("G b A D F G E C"), best("G B A D F G e C")
	if free.Similarity <= fixed.Similarity {
		t.Errorf("a free note in another octave scores %v, and a fixed one %v", free.Similarity, fixed.Similarity)
	}
	free.Explain(Explainer{Melody: func(a Alignment) {
		if a.Summary() != "other octaves" || a.IsTransposition() {
			t.Errorf("with another contour it is %q", a.Summary())
		}
	}})
}
