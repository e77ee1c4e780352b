package lab

import (
	"cmp"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// plainCauses checks every window of every form, and every pair of each false positive.
func plainCauses(t *testing.T, plan *search.Plan, values []float64) Causes {
	m := plan.Length()
	var causes Causes
	for d := 1; d <= min(8, m-1); d++ {
		causes.ByDistance = append(causes.ByDistance, Distance{Distance: d})
		if plan.Options.Mismatches == 0 && plan.Options.Verifier != oppm.Contour {
			causes.ByDistance[d-1].Left = new(0)
		}
	}
	for _, form := range plan.SearchedForms() {
		x := form.Apply(plan.Motif.Values)
		pattern, err := oppm.Compile(x, plan.Options)
		if err != nil {
			t.Fatal(err)
		}
		for start := 0; start+m <= len(values); start++ {
			y := values[start : start+m]
			if verdict, err := pattern.Check(y); err == nil && verdict.Candidate && !verdict.Match {
				countPlainly(&causes, x, y)
			}
		}
	}
	return causes
}

func countPlainly(causes *Causes, x, y []float64) {
	fails, shows := math.MaxInt, math.MaxInt
	for b := range x {
		for a := range b {
			if cmp.Compare(x[a], x[b]) != cmp.Compare(y[a], y[b]) {
				fails = min(fails, b-a)
			}
			if (x[a] >= x[b]) != (y[a] >= y[b]) {
				shows = min(shows, b-a)
			}
		}
	}
	for _, d := range causes.ByDistance {
		if d.Left != nil && shows > d.Distance {
			*d.Left++
		}
	}
	switch {
	case fails == math.MaxInt:
		causes.InOrder++
	case fails > len(causes.ByDistance):
		causes.Farther++
	default:
		causes.ByDistance[fails-1].FalsePositives++
		if shows > fails {
			causes.ByDistance[fails-1].Hidden++
		}
	}
}

func causesOf(t *testing.T, query search.Query, values []float64) (*search.Plan, Causes) {
	plan, err := search.Compile(query)
	if err != nil {
		t.Fatal(err)
	}
	causes, err := findCauses(t.Context(), plan, []*series.Series{series.New("", "", values)})
	if err != nil {
		t.Fatal(err)
	}
	return plan, causes
}

func noise(seed uint64, length, levels int) []float64 {
	random, values := rand.New(rand.NewPCG(seed, 0)), make([]float64, length)
	for i := range values {
		values[i] = float64(random.IntN(levels))
	}
	return values
}

func TestCausesAgainstBruteForce(t *testing.T) {
	var hidden, inOrder int
	for seed := range uint64(24) {
		values := noise(seed, 600, 3+int(seed%4)*3)
		pattern := motif.Motif{Values: slices.Clone(values[:3+seed%9])}
		values[300] = math.NaN()
		for _, options := range []oppm.Options{{}, {Verifier: oppm.Interval}, {Verifier: oppm.Exact}, {Verifier: oppm.Contour}, {Mismatches: 1}} {
			for _, options.Filter = range []oppm.Filter{oppm.NoFilter, oppm.FCT, oppm.NR2, oppm.NR4, oppm.NO3} {
				if options.Validate(len(pattern.Values)) != nil {
					continue
				}
				plan, got := causesOf(t, search.Query{Motif: pattern, Options: options, Forms: search.AllForms * search.Forms(seed%2)}, values)
				if want := plainCauses(t, plan, values); !reflect.DeepEqual(got, want) {
					t.Fatalf("seed %d, %+v: got %+v, want %+v", seed, options, got, want)
				}
				hidden, inOrder = hidden+got.ByDistance[0].Hidden, inOrder+got.InOrder
			}
		}
	}
	if hidden == 0 || inOrder == 0 {
		t.Errorf("the cases have %d hidden ties, and %d false positives in order", hidden, inOrder)
	}
}

func TestCausesOfSwingsAreThoseOfTheTurningPoints(t *testing.T) {
	values, size := noise(1, 2000, 30), swing.Size{Amount: 8}
	var turns []float64
	for _, at := range swing.Points(values, size) {
		turns = append(turns, values[at])
	}
	query := search.Query{Motif: motif.Motif{Values: []float64{1, 6, 3, 7, 2}}, Options: oppm.Options{Filter: oppm.FCT}, Swings: size}
	plan, got := causesOf(t, query, values)
	if want := plainCauses(t, plan, turns); !reflect.DeepEqual(got, want) || got.ByDistance[1].FalsePositives == 0 {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestAPairBeyondEveryFilterIsFarther(t *testing.T) {
	query := search.Query{Motif: motif.Motif{Values: []float64{1, 3, 4, 5, 6, 7, 8, 9, 10, 2}}, Options: oppm.Options{Filter: oppm.NO5}}
	_, got := causesOf(t, query, []float64{2, 3, 4, 5, 6, 7, 8, 9, 10, 1})
	if bins := got.Bins([]Row{{Causes: got}}); got.Farther != 1 || *got.ByDistance[7].Left != 1 || bins[8] != (Bin{Name: "more", Count: 1}) {
		t.Errorf("got %+v", got)
	}
}

func TestLeftIsWhatNOLetsThrough(t *testing.T) {
	values := noise(2, 20_000, 9)
	query := search.Query{Motif: motif.Motif{Values: values[:6]}, Options: oppm.Options{Filter: oppm.FCT}}
	_, causes := causesOf(t, query, values)
	for i, filter := range []oppm.Filter{oppm.FCT, oppm.NO2, oppm.NO3, oppm.NO4, oppm.NO5} {
		query.Options.Filter = filter
		plan, _ := causesOf(t, query, nil)
		tally, err := plan.Count(t.Context(), []*series.Series{series.New("", "", values)})
		if left := *causes.ByDistance[i].Left; err != nil || left != tally.FalsePositives {
			t.Errorf("%v has %d false positives, but %d were foretold (%v)", filter, tally.FalsePositives, left, err)
		}
	}
}

func TestAFirstSearchFindsNothingBuilt(t *testing.T) {
	set := []*series.Series{series.New("", "", noise(3, 5000, 20))}
	plan, _ := causesOf(t, search.Query{Motif: motif.Motif{Values: set[0].Values[:6]}}, nil)
	if _, err := plan.Count(t.Context(), set); err != nil || set[0].Text().IndexSize() == 0 {
		t.Fatalf("the search left no planes: %v", err)
	}
	if fresh := unsearched(set)[0]; fresh.Text().IndexSize() != 0 || !slices.Equal(fresh.Values, set[0].Values) {
		t.Errorf("a first search would find %d bytes of planes", fresh.Text().IndexSize())
	}
}

func TestAdviceCountsAutoAmongTheFastest(t *testing.T) {
	row := func(filter oppm.Filter, falsePositives, first, later float64) Row {
		measure := Measure{Filter: filter, Scanner: oppm.SBNDM2, FalsePositives: falsePositives, Microseconds: later}
		return Row{Measure: measure, Windows: MinWindowsToTime, FirstMicroseconds: first}
	}
	got := Advice([]Row{row(oppm.NR2, 9, 800, 700), row(oppm.NO4, 1, 1000, 950), row(oppm.AutoFilter, 1, 900, 30)})
	if want := "fastest first search: nr2; later: auto; fewest false positives: no4"; got != want {
		t.Errorf("got %q", got)
	}
}
