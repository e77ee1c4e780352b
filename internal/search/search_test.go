package search

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/dev/corpus"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
	"github.com/ordgrep/ordgrep/oppm"
)

func loaded(t *testing.T, path string) []*series.Series {
	t.Helper()
	collection, err := load.Loader{Options: load.DefaultOptions()}.All(t.Context(), []string{path})
	if err != nil {
		t.Fatal(err)
	}
	return collection.Series
}

func of(values ...float64) []*series.Series { return []*series.Series{series.New("", "", values)} }

func typed(t *testing.T, text string) motif.Motif {
	t.Helper()
	m, err := motif.Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func collect(t *testing.T, set []*series.Series, query Query, order Sort) Result {
	t.Helper()
	plan, err := Compile(query)
	if err != nil {
		t.Fatal(err)
	}
	result, err := plan.Collect(t.Context(), set, order, func(Result) {})
	if err != nil || !result.Done || result.Candidates != result.FalsePositives+result.Matches+result.Duplicates {
		t.Fatalf("got %+v, %v", result.Counters, err)
	}
	return result
}

func summaries(r Result) string {
	return display.Join(r.Listed(), func(hit Hit) string { return "[" + r.Describe(hit).Summary() + "]" })
}

func checkInvention(t *testing.T, set []*series.Series) {
	t.Helper()
	query := Query{Motif: typed(t, "C4 D4 E4 F4 D4 E4 C4"), Options: oppm.Options{Filter: oppm.NR3}}
	if got, want := collect(t, set, query, ByPosition).Counters, (Counters{443, 27, 9, 18, 0}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	query.Forms = FormsOf(Inverted)
	if got := collect(t, set, query, ByPosition).Matches; got != 16 {
		t.Errorf("%d inverted matches, want 16", got)
	}
}

func TestSampleInvention(t *testing.T) { checkInvention(t, loaded(t, "sample:invention-1")) }

func TestCorpusInvention(t *testing.T) {
	checkInvention(t, loaded(t, corpus.Path(t, "midi/bach/bwv772-invention01.mid")))
}

func TestCorpusFugueEntries(t *testing.T) {
	set := loaded(t, corpus.Path(t, "midi/bach/bwv847-fugue2.mid"))
	subject := typed(t, "C5 B4 C5 G4 Ab4 C5 B4 C5 D5 G4 C5 B4 C5 D5 F4 G4 Ab4 G4 F4 Eb4")
	for k, want := range [][]int{{1, 7, 11, 20, 26, 29}, {1, 3, 7, 11, 15, 20, 26, 29}} {
		var bars []int
		for _, hit := range collect(t, set, Query{Motif: subject, Options: oppm.Options{Mismatches: k}}, ByPosition).MatchHits {
			bar, _, _ := set[hit.Series()].Melody.Place(hit.Start())
			bars = append(bars, bar)
		}
		slices.Sort(bars)
		if !slices.Equal(bars, want) {
			t.Errorf("k=%d: bars %v, want %v", k, bars, want)
		}
	}
}

func TestRelationsAndCloseness(t *testing.T) {
	gap := math.NaN()
	set := of(0, 9, 1, 30, gap, 0.1, 0.4, 0.2, 0.6, gap, 1.1, 1.3, 1.2, 1.5, gap, 0.1, 0.3, 0.2, 0.5, gap, 0.1, 0.3, 0, 0.5)
	for _, c := range []struct {
		options oppm.Options
		want    string
	}{
		{oppm.Options{}, "[identical] [transposed +1] [shape] [shape]"},
		{oppm.Options{Verifier: oppm.Interval}, "[identical] [transposed +1]"},
		{oppm.Options{Verifier: oppm.Contour}, "[identical] [transposed +1] [shape] [contour] [shape]"},
		{oppm.Options{Verifier: oppm.Exact, Mismatches: 1}, "[identical] [near (value 3)]"},
	} {
		r := collect(t, set, Query{Motif: typed(t, "0.1 0.3 0.2 0.5"), Options: c.options}, ByCloseness)
		if got := summaries(r); got != c.want {
			t.Errorf("%+v: got %s, want %s", c.options, got, c.want)
		}
	}
}

func TestRhythmBreaksTies(t *testing.T) {
	set := loaded(t, "sample:invention-1")
	m, err := motif.Take(set[0], 25, 3) // G5 F5 E5, in semiquavers
	if err != nil {
		t.Fatal(err)
	}
	r := collect(t, set, Query{Motif: m, Options: oppm.Options{Verifier: oppm.Interval}}, ByCloseness)
	isEven := func(hit Hit) bool {
		tones := set[hit.Series()].Tones(hit.Start(), 3)
		return tones[2].Start == 2*tones[1].Start
	}
	transposed := slices.DeleteFunc(slices.Clone(r.Ranked), func(hit Hit) bool { return r.Describe(hit).Relation != Transposed })
	uneven := slices.IndexFunc(transposed, func(hit Hit) bool { return !isEven(hit) })
	if uneven < 1 || slices.ContainsFunc(transposed[uneven:], isEven) || slices.IsSorted(transposed) {
		t.Errorf("even rhythms should come first, whatever their place: %s",
			display.Join(transposed, func(hit Hit) string { return fmt.Sprint(hit.Start(), isEven(hit)) }))
	}
}

func TestForms(t *testing.T) {
	gap := math.NaN()
	set := of(100.1, 100.3, 100.8, 100.2, gap, 100.1, 99.9, 99.4, 100, gap, 100.2, 100.8, 100.3, 100.1, gap, 100.2, 99.6, 100.1, 100.3)
	r := collect(t, set, Query{Motif: typed(t, "100.1 100.3 100.8 100.2"), Forms: AllForms, Options: oppm.Options{Verifier: oppm.Exact}},
		ByPosition)
	if got, want := summaries(r), "[identical] [inverted, identical] [reversed, identical] [reversed-inverted, identical]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	for text, want := range map[string]int{"1 2 1": 2, "1 2 4": 2, "5 5": 1, "1 3 2": 4} {
		if got := collect(t, set, Query{Motif: typed(t, text), Forms: AllForms}, ByPosition).Plan.SearchedForms(); len(got) != want {
			t.Errorf("%s: searched %v, want %d forms", text, got, want)
		}
	}
}

func TestThreadsAndScannersChangeNothing(t *testing.T) {
	values, _ := synthetic.Generate("rand-4", 600_000, 1)
	set := slices.Concat(of(values...), of(1), of(values[:5000]...))
	query := Query{Motif: typed(t, "1 4 2 5 3"), Forms: FormsOf(Original, Reversed), Options: oppm.Options{Filter: oppm.NO2}, Threads: 1}
	want := collect(t, set, query, ByPosition)
	starts, _ := oppm.Find(query.Motif.Values, values)
	original := slices.DeleteFunc(slices.Clone(want.MatchHits.In(0)), func(hit Hit) bool { return hit.Form() != Original })
	if !slices.IsSorted(want.MatchHits) || !slices.EqualFunc(original, starts, func(hit Hit, start int) bool { return hit.Start() == start }) {
		t.Fatal("the hits differ from oppm's")
	}
	query.Threads, query.Options.Scanner = 4, oppm.Horspool
	if got := collect(t, set, query, ByPosition); got.Counters != want.Counters ||
		!slices.Equal(got.MatchHits, want.MatchHits) || !slices.Equal(got.FalseHits, want.FalseHits) {
		t.Errorf("got %+v, want %+v", got.Counters, want.Counters)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if partial, err := want.Plan.Collect(ctx, set, ByPosition, func(Result) { cancel() }); !errors.Is(err, context.Canceled) ||
		partial.Done || partial.Matches == 0 {
		t.Errorf("after cancelling: %+v, %v", partial.Counters, err)
	}
}

func TestNearest(t *testing.T) {
	for _, c := range []struct {
		wanted oppm.Options
		length int
		want   string
	}{
		{oppm.Options{Filter: oppm.NO3}, 4, "no3 auto"},
		{oppm.Options{Filter: oppm.NO5}, 3, "no2 auto"},
		{oppm.Options{Filter: oppm.NO3}, 2, "fct auto"},
		{oppm.Options{Filter: oppm.NR8, Mismatches: 1}, 8, "nr3 auto"},
		{oppm.Options{Filter: oppm.NO3, Mismatches: 3}, 5, "none auto"},
		{oppm.Options{Filter: oppm.NO3, Verifier: oppm.Contour}, 9, "fct auto"},
		{oppm.Options{Filter: oppm.NO3, Scanner: oppm.KMP}, 9, "none kmp"},
		{oppm.Options{Filter: oppm.NO3, Scanner: oppm.KMP, Mismatches: 1}, 9, "no3 auto"},
	} {
		got := Nearest(c.wanted, c.length)
		if name := strings.Join([]string{got.Filter.String(), got.Scanner.String()}, " "); name != c.want {
			t.Errorf("%+v: got %s", c, name)
		}
	}
}
