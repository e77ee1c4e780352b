package search

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

func curveQuery(t *testing.T, motif string) Query {
	t.Helper()
	return Query{Motif: typed(t, motif), Resemblance: Resemblance{Similar: true}}
}

// longWalk has several pieces' worth of values, with a gap among them.
func longWalk() []*series.Series {
	source, values := rand.New(rand.NewPCG(1, 1)), make([]float64, 140_000)
	for i := 1; i < len(values); i++ {
		values[i] = values[i-1] + source.NormFloat64()
	}
	values[70_000] = math.NaN()
	return of(values...)
}

func TestSimilarCurvesAreTheSameOnAnyNumberOfThreads(t *testing.T) {
	set := slices.Concat(of(1, 2), longWalk(), of(1, 3, 2, 5, 2, 3, 1))
	query := curveQuery(t, "1 3 2 5 2 3 1")
	query.Bar, query.Threads = Bar{40, true}, 1
	want := collect(t, set, query, ByCloseness)
	query.Threads = 3
	got := collect(t, set, query, ByCloseness)
	if !reflect.DeepEqual(got.Part, want.Part) || !slices.Equal(got.Ranked, want.Ranked) {
		t.Errorf("%+v on three threads, and %+v on one", got.Counters, want.Counters)
	}
	if got.Windows != 140_000-6-7+1 || got.Positions != got.Plan.Positions(set) ||
		len(got.FalseHits) != got.FalsePositives || len(got.MatchHits) != got.Matches {
		t.Errorf("%+v with %d hits and %d false ones", got.Tally, len(got.MatchHits), len(got.FalseHits))
	}
	if !slices.IsSorted(got.MatchHits) || !slices.IsSorted(got.FalseHits) || got.Ranked[0] != NewHit(2, 0, Original) {
		t.Errorf("the hits are out of order; the best is %+v", got.Describe(got.Ranked[0]))
	}
}

func TestSimilarCurvesStreamInAndCanBeCancelled(t *testing.T) {
	query := curveQuery(t, "1 3 2 5 2 3 1")
	plan, err := Compile(query)
	if err != nil {
		t.Fatal(err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	result, err := plan.Collect(ctx, longWalk(), ByCloseness, func(r Result) {
		if r.Matches > 0 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || result.Matches == 0 || result.Fraction >= 1 {
		t.Errorf("%d matches at %v: %v", result.Matches, result.Fraction, err)
	}
}

func TestEachFormOfACurveIsFoundAndAligned(t *testing.T) {
	query := curveQuery(t, "0 9 7 8 2 3 1 5")
	query.Forms = AllForms
	var values []float64
	for _, form := range AllForms.List() {
		values = append(append(values, form.Apply([]float64{0, 90, 70, 80, 20, 30, 10, 50})...), math.NaN())
	}
	for _, filter := range []oppm.Filter{oppm.AutoFilter, oppm.NoFilter, oppm.NO5} {
		query.Options.Filter = filter
		result := collect(t, of(values...), query, ByCloseness)
		if result.Matches != 4 || result.Windows != 16 {
			t.Fatalf("%v: %+v", filter, result.Counters)
		}
		for i, hit := range result.MatchHits {
			m := result.Describe(hit)
			there, err := result.Plan.MatchAt(t.Context(), result.Series, 0, m.Start)
			if err != nil {
				t.Fatal(err)
			}
			var w, at Warp
			m.Explain(Explainer{Curve: func(warp Warp) { w = warp }})
			there.Explain(Explainer{Curve: func(warp Warp) { at = warp }})
			if m.Form != Form(i) || m.Similarity != 100 || !reflect.DeepEqual(w, at) || math.Abs(w.OverStretch(w.Shape[1])-m.Values[1]) > 1e-9 {
				t.Errorf("%v: %+v aligns as %+v, and at its start as %+v", filter, m, w, at)
			}
		}
		for start, want := range map[int]string{3: "spans a gap", 30: "no stretch of 8 values starts at 30", -1: "no stretch"} {
			if _, err := result.Plan.MatchAt(t.Context(), result.Series, 0, start); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("at %d: %v", start, err)
			}
		}
	}
}

func TestASpanReachesSeriesShorterThanTheMotif(t *testing.T) {
	query := curveQuery(t, "1 2 3 4 5 4 3 2 1")
	query.Span = Span{4, 5}
	result := collect(t, of(0, 10, 20, 10, 0), query, ByCloseness)
	if result.Matches != 1 || result.Extents[0].Length != 5 || result.FalseHits != nil {
		t.Errorf("found %+v", result.Part)
	}
}
