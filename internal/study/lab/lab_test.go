package lab

import (
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
	"github.com/ordgrep/ordgrep/oppm"
)

func TestGainsOnRand40(t *testing.T) {
	const share = 16 // of the paper's text, which leaves time for more patterns
	values, _ := synthetic.Generate("rand-40", synthetic.DefaultSize/share, 1)
	want := map[oppm.Filter][2]float64{ // the gain, and how far sampling may move it
		oppm.NR2: {86, 2}, oppm.NR3: {93, 1.5}, oppm.NR4: {95, 1}, oppm.NO3: {98, 0.5}, oppm.NO4: {99.3, 0.2},
	}
	experiment := Experiment{Lengths: []int{8}, Filters: slices.Sorted(maps.Keys(want)), Scanner: oppm.SBNDM2, Patterns: 400, Seed: 1}
	err := experiment.Run(t.Context(), "rand-40", values, func(trial Trial) {
		if expected := want[trial.Filter]; math.Abs(*trial.Gain-expected[0]) > expected[1] {
			t.Errorf("%v: gain %.2f, want near %v", trial.Filter, *trial.Gain, expected[0])
		}
		if count := share * trial.Reference.FalsePositives; math.Abs(count-15_000) > 1500 {
			t.Errorf("FCT has %.0f false positives, want near 15,000", count)
		}
		delete(want, trial.Filter)
	})
	if err != nil || len(want) > 0 {
		t.Errorf("left out %v, %v", want, err)
	}
}

func TestDisagreementIsAnError(t *testing.T) {
	values := []float64{1, 2, 1, 0, 0, 5}
	rising, _ := runTrial(t.Context(), values, Reference, 2, []int{0})
	falling, _ := runTrial(t.Context(), values, Reference, 2, []int{1})
	if rising.Matches != falling.Matches || rising.agreeWith(falling) == nil || rising.agreeWith(rising) != nil {
		t.Errorf("two matches each, in different places, should disagree: %+v, %+v", rising, falling)
	}
}

func TestDraw(t *testing.T) {
	values := make([]float64, 104)
	values[26] = math.NaN()
	if got, err := (Experiment{Patterns: 4, Spread: true}).draw(values, 4); err != nil || !slices.Equal(got, []int{0, 27, 50, 75}) {
		t.Errorf("got %v, %v", got, err)
	}
	if _, err := (Experiment{Patterns: 1}).draw(values, 90); err == nil {
		t.Error("drew a pattern across a gap")
	}
}

func TestComparisonOnThePapersExample(t *testing.T) {
	text := series.New("", "", []float64{8, 11, 10, 16, 15, 20, 13, 17, 14, 18, 20, 18, 25, 17, 20, 25, 26})
	query := search.Query{Motif: motif.Motif{Values: []float64{6, 5, 8, 4, 7}}, Options: oppm.Options{Scanner: oppm.KMP}}
	var rows []Row
	var got []string
	err := Comparison{[]*series.Series{text}, query}.Run(t.Context(), func(row Row) {
		rows, got = append(rows, row), append(got, row.Name()+" "+row.GainText())
	})
	want := []string{
		"kmp 100.0%", "none -300.0%", "fct 0.0%", "nr2 66.7%", "nr3 66.7%", "nr4 100.0%",
		"no2 66.7%", "no3 66.7%", "no4 100.0%", "auto (no4, sbndm2) 100.0%",
	}
	if err != nil || !slices.Equal(got, want) || !strings.Contains(Caveat(rows), "too few to time") ||
		!strings.HasSuffix(Advice(rows), ": nr4") {
		t.Errorf("got %q, %q, %v", got, Caveat(rows), err)
	}
}
