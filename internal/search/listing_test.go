package search

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// list runs a search as the command does.
func list(t *testing.T, set []*series.Series, query Query, order Sort, limit int) (matches []Match) {
	t.Helper()
	plan, err := Compile(query)
	if err != nil {
		t.Fatal(err)
	}
	lister := plan.NewLister(order, limit, func(m Match) error {
		matches = append(matches, m)
		return nil
	})
	if err := plan.Run(t.Context(), set, lister.Detail(), func(part Part) error { return lister.Add(t.Context(), set, part) }); err != nil {
		t.Fatal(err)
	}
	if err := lister.Finish(t.Context()); err != nil {
		t.Fatal(err)
	}
	return matches
}

func places(matches []Match) (words []string) {
	for _, m := range matches {
		words = append(words, fmt.Sprint(m.Series.File, m.Series.Name, " ", m.Start, " ", m.Form))
	}
	return words
}

func digits(random *rand.Rand, count int) []float64 {
	values := make([]float64, count)
	for i := range values {
		values[i] = float64(random.IntN(10))
	}
	return values
}

func TestLimitsListWhatSortingEverythingWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var set []*series.Series
	for i := range 6 {
		set = append(set, series.New(fmt.Sprint("file", i/2), fmt.Sprint("column", i), digits(random, 600)))
	}
	query := Query{Motif: typed(t, "2 5 3 4"), Forms: AllForms}
	all := list(t, set, query, ByPosition, NoLimit)
	steps := func(m Match) (sum float64) {
		x := m.Form.Apply(query.Motif.Values)
		for i := 1; i < len(x); i++ {
			sum += math.Abs(m.Values[i] - m.Values[i-1] - (x[i] - x[i-1]))
		}
		if slices.Equal(m.Values, x) {
			return -1
		}
		return sum
	}
	sorted := slices.Clone(all)
	slices.SortStableFunc(sorted, func(a, b Match) int { return 4*int(steps(a)-steps(b)) + int(a.Form) - int(b.Form) })
	for order, whole := range map[Sort][]Match{ByPosition: all, ByTime: all, ByCloseness: sorted} {
		for _, query.PerFile = range []int{0, 1, 7} {
			taken := map[string]int{}
			want := slices.DeleteFunc(slices.Clone(whole), func(m Match) bool {
				taken[m.Series.File]++
				return query.PerFile > 0 && taken[m.Series.File] > query.PerFile
			})
			for _, limit := range []int{0, 1, 2, 10, NoLimit} {
				if got := places(list(t, set, query, order, limit)); !slices.Equal(got, places(want[:min(limit, len(want))])) {
					t.Errorf("by %v, %d a file, %d in all: got %v", order, query.PerFile, limit, got)
				}
			}
		}
	}
}

func TestByTimeMergesVoices(t *testing.T) {
	set, query := loaded(t, "sample:invention-1"), Query{Motif: typed(t, "C4 D4 E4 F4 D4 E4 C4")}
	var got []string
	for _, m := range list(t, set, query, ByTime, 4) {
		got = append(got, m.Series.Name+" "+m.Label())
	}
	if want := []string{"upper 1:1.25", "lower 1:3.25", "upper 2:1.25", "lower 2:3.25"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAllFormsFindWhatEachDoes(t *testing.T) {
	set := of(digits(rand.New(rand.NewPCG(3, 4)), 2000)...)
	for _, text := range []string{"1 9 3 7 2", "1 3 1 3 1", "*UDUD"} {
		for _, verifier := range oppm.Verifiers() {
			for k := range 2 {
				query := Query{Motif: typed(t, text), Options: oppm.Options{Verifier: verifier, Mismatches: k}}
				starts := func(forms ...Forms) (all []int) {
					for _, query.Forms = range forms {
						for _, hit := range collect(t, set, query, ByPosition).MatchHits {
							all = append(all, hit.Start())
						}
					}
					slices.Sort(all)
					return slices.Compact(all)
				}
				got, want := starts(AllForms), starts(FormsOf(Original), FormsOf(Inverted), FormsOf(Reversed), FormsOf(ReversedInverted))
				if !slices.Equal(got, want) {
					t.Errorf("%s by %v with k=%d: %d windows, but %d one by one", text, verifier, k, len(got), len(want))
				}
			}
		}
	}
}

func TestAWrongNoteFreesBothItsStepsInParsonsCode(t *testing.T) {
	query := Query{Motif: typed(t, "*UDUDU"), Options: oppm.Options{Verifier: oppm.Contour, Mismatches: 1}}
	if got := summaries(collect(t, of(1, 5, 9, 7, 2, 6), query, ByPosition)); got != "[near (value 3)]" {
		t.Errorf("got %s", got)
	}
}

func TestSwings(t *testing.T) {
	gap := math.NaN()
	set := of(10, 11, 10.9, 13, 12, 12.1, 15, 14, 14.2, 12, 13, 12.9, 10, gap, 10, 13, 12, gap, 15, 12, 13, 10)
	for _, scanner := range oppm.Scanners() {
		query := Query{Motif: typed(t, "1 3 2 5 2 3 1"), Swings: swing.Size{Amount: 5, IsPercent: true}, Options: oppm.Options{Scanner: scanner}}
		got := list(t, set, query, ByCloseness, NoLimit)
		if len(got) != 1 || got[0].Length != 13 || !slices.Equal(got[0].Turns, []int{0, 3, 4, 6, 9, 10, 12}) ||
			strings.Join(got[0].Words(9), " ") != "10 13 12 15 12 13 10" {
			t.Errorf("%v: got %+v", scanner, got)
		}
	}
	if _, err := Compile(Query{Motif: typed(t, "1 2 3"), Swings: swing.Size{Amount: 1}}); err == nil {
		t.Error("a motif that doesn't zigzag was taken")
	}
	taken, _ := motif.Take(set[0], 2, 8)
	if m, err := AtTurns(taken, set[0], 2, swing.Size{Amount: 1}); err != nil || !slices.Equal(m.Values, []float64{13, 12, 15, 12}) {
		t.Errorf("the turning points of a stretch are %v, %v", m.Values, err)
	}
}

// BenchmarkCloseness ranks windows that all match, where the cost must not grow with the motif.
func BenchmarkCloseness(b *testing.B) {
	ramp := make([]float64, 1_000_000)
	for i := range ramp {
		ramp[i] = float64(i)
	}
	set := of(ramp...)
	for _, length := range []int{20, 2000} {
		b.Run(fmt.Sprint("m=", length), func(b *testing.B) {
			m, _ := motif.Take(set[0], 0, length)
			plan, _ := Compile(Query{Motif: m})
			for b.ReportAllocs(); b.Loop(); {
				lister := plan.NewLister(ByCloseness, 10, func(Match) error { return nil })
				if err := plan.Run(b.Context(), set, KeepMatches, func(part Part) error { return lister.Add(b.Context(), set, part) }); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
