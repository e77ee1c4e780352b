package curve

import (
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
)

var _ = flag.Bool("update", false, "rewrite the golden files in testdata")

func startsOf(matches []Match) (starts []float64) {
	for _, m := range matches {
		starts = append(starts, float64(m.Start))
	}
	return starts
}

func TestPlantedClassesAreFound(t *testing.T) {
	const each = 8
	for _, c := range []struct {
		length                     int
		noise                      float64
		nearest, recall, precision float64 // floors: of the best so many as its class has, and of those at the default bar
	}{
		{48, 0.03, 93, 98, 45},
		{150, 0.03, 92, 99, 41},
		{150, 0.1, 84, 96, 55},
		{700, 0.1, 90, 98, 39},
	} {
		curves := planted.NewCurves(1, each, c.length, c.noise)
		var nearest, usual planted.Score
		for i, class := range curves.Classes[:24] {
			matches, within := ranked(curves.Curve(i), curves.Values, Options{}, 0), float64(c.length)/2
			nearest.Add(planted.Compare(startsOf(matches[:each]), curves.Starts(class), within))
			matches = slices.DeleteFunc(matches, func(m Match) bool { return m.Similarity() < DefaultBar })
			usual.Add(planted.Compare(startsOf(matches), curves.Starts(class), within))
		}
		t.Logf("%v: nearest %.1f, recall %.1f, precision %.1f", c, nearest.Recall(), usual.Recall(), usual.Precision())
		if nearest.Recall() < c.nearest || usual.Recall() < c.recall || usual.Precision() < c.precision {
			t.Errorf("%v: a figure is under its floor", c)
		}
	}
}

// A match past the sixteenth is climbed to as well, unless its seed is hopeless.
func TestEachOfManyRepeatsIsPlacedAsWellAsWithNoFilter(t *testing.T) {
	curves := planted.NewCurves(3, 40, 100, 0.03)
	filtered := ranked(curves.Curve(0), curves.Values, Options{}, DefaultBar)
	every := ranked(curves.Curve(0), curves.Values, Options{Unfiltered: true}, DefaultBar)
	if score := planted.Compare(startsOf(filtered), startsOf(every), 0); score.Planted < 2*plenty || score.Recall() < 70 {
		t.Errorf("got %+v", score)
	}
}

// Each ranking has the best places in order, how many reach the default bar, and how many were scored.
// Similarities are whole numbers, as processors differ in the last bit of a sum of products.
func TestGoldenRankings(t *testing.T) {
	var text strings.Builder
	rank := func(name string, motif, values []float64, options Options) {
		found := search(compile(motif, options), values, DefaultBar)
		fmt.Fprintf(&text, "%s: %d of %d\n ", name, len(found.Matches), found.Candidates)
		matches := ranked(motif, values, options, 0)
		for _, m := range matches[:min(8, len(matches))] {
			fmt.Fprintf(&text, " %d+%d≈%.0f", m.Start, m.Length, m.Similarity())
		}
		text.WriteString("\n")
	}
	for _, length := range []int{24, 150, 700} {
		curves := planted.NewCurves(2, 4, length, 0.06)
		for class := range planted.CurveClasses {
			rank(fmt.Sprintf("class %d in %d values", class, length), curves.Curve(slices.Index(curves.Classes, class)), curves.Values, Options{})
		}
		rank(fmt.Sprintf("a span about %d", length), curves.Curve(0), curves.Values, Options{Shortest: length / 2, Longest: 2 * length})
	}
	wander, spike := walk(6000, 1), make([]float64, 64)
	spike[30] = 1
	years := noisy(slices.Repeat(drawn(365, sine(1)), 8), 1, 4)
	rank("a walk", wander[1000:1200], wander, Options{})
	rank("a sketch", headAndShoulders, wander, Options{Shortest: 20, Longest: 120})
	rank("a sketch, too narrow", headAndShoulders, wander, Options{Shortest: 4, Longest: 6})
	rank("a sketch of 12", drawn(12, heartbeat), wander, Options{Shortest: 10, Longest: 80})
	rank("a lone spike", spike, slices.Concat(spike, spike[12:], noisy(spike, 0.02, 1), noisy(spike, 0.1, 2)), Options{})
	rank("noisy years", years[:365], years, Options{})
	rank("noise", noise(40, 1), noise(3000, 2), Options{})
	planted.Golden(t, "rankings.txt", text.String())
}

func TestProbesFindANearCopy(t *testing.T) {
	motif := walk(3000, 5)
	near := noisy(motif, (slices.Max(motif)-slices.Min(motif))/500, 6)
	values := slices.Concat(walk(1234, 7), near, walk(500, 8))
	if got := newProbes(motif).find(nil, values, len(values)-len(motif)+1); !slices.Equal(got, []int{1234}) {
		t.Errorf("got %v", got)
	}
}
