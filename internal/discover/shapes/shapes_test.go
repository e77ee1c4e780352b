package shapes

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
)

func generated(t testing.TB, name string, size int) *series.Series {
	t.Helper()
	values, err := synthetic.Generate(name, size, 1)
	if err != nil {
		t.Fatal(err)
	}
	return series.New("", name, values)
}

func loaded(t *testing.T, path string) []*series.Series {
	t.Helper()
	loader := load.Loader{Options: load.DefaultOptions()}
	collection, err := loader.All(t.Context(), []string{path})
	if err != nil {
		t.Fatal(err)
	}
	return collection.Series
}

type place struct{ series, position int }

type plainShape struct {
	Shape
	covers map[place]bool
}

// spell writes how every pair of values compares, or nothing for a window that is left out.
func spell(window []float64) string {
	descending := func(a, b float64) int { return cmp.Compare(b, a) }
	if slices.ContainsFunc(window, math.IsNaN) || slices.IsSorted(window) || slices.IsSortedFunc(window, descending) {
		return ""
	}
	var pairs []byte
	for i, value := range window {
		for _, earlier := range window[:i] {
			pairs = append(pairs, "<=>"[1+cmp.Compare(earlier, value)])
		}
	}
	return string(pairs)
}

// plainRanking keeps every shape of every length.
func plainRanking(set []*series.Series, lengths Lengths) (ranked []*plainShape) {
	known := map[string]*plainShape{}
	for index, s := range set {
		for length := lengths.Min; length <= lengths.Max; length++ {
			for start := 0; start+length <= len(s.Values); start++ {
				key := spell(s.Values[start : start+length])
				if key == "" || s.Repeats(set[:index], start, length) {
					continue
				}
				if known[key] == nil {
					known[key] = &plainShape{Shape{index, start, length, 0}, map[place]bool{}}
					ranked = append(ranked, known[key])
				}
				if shape := known[key]; !shape.covers[place{index, start}] {
					shape.Occurrences++
					for i := range length {
						shape.covers[place{index, start + i}] = true
					}
				}
			}
		}
	}
	slices.SortStableFunc(ranked, func(a, b *plainShape) int { return cmp.Or(b.Covered()-a.Covered(), b.Length-a.Length) })
	return slices.DeleteFunc(ranked, func(s *plainShape) bool { return s.Occurrences < 2 })
}

func plainShapes(set []*series.Series, lengths Lengths) (shapes []Shape) {
	var listed []*plainShape
	for _, shape := range plainRanking(set, lengths) {
		holdsHalf := func(better *plainShape) bool {
			inside := 0
			for p := range shape.covers {
				if better.covers[p] {
					inside++
				}
			}
			return 2*inside >= shape.Covered()
		}
		if !lengths.IsRange() || !slices.ContainsFunc(listed, holdsHalf) {
			listed, shapes = append(listed, shape), append(shapes, shape.Shape)
		}
	}
	return shapes
}

func TestShapesAgreeWithTheDefinition(t *testing.T) {
	gapped, tune := generated(t, "rand-1", 400), generated(t, "rand-9", 30).Values
	gapped.Values[50], gapped.Values[53] = math.NaN(), math.NaN()
	for name, set := range map[string][]*series.Series{
		"gaps":     {gapped},
		"several":  {generated(t, "period-30", 150), series.New("", "empty", nil), generated(t, "rand-2", 2), generated(t, "rand-2", 200)},
		"periodic": {generated(t, "period-0", 200)},
		"copies":   {series.New("", "", slices.Concat(tune, tune, gapped.Values[:70], tune))},
		"music":    loaded(t, "sample:invention-1"),
	} {
		for _, lengths := range []Lengths{{3, 3}, {4, 4}, {9, 9}, {3, 5}, {5, 24}} {
			all := plainShapes(set, lengths)
			if len(all) == 0 && lengths.IsRange() {
				t.Errorf("%s, %v: nothing to compare", name, lengths)
			}
			for _, limit := range []int{1, 2, 10, math.MaxInt} {
				got, err := Find(t.Context(), set, Request{Lengths: lengths, Limit: limit})
				if want := all[:min(limit, len(all))]; err != nil || !slices.Equal(got, want) {
					t.Errorf("%s, %v, limit %d: %v\ngot  %v\nwant %v", name, lengths, limit, err, got, want)
				}
			}
		}
	}
}

func TestALongSeriesIsRankedInPartsAndRounds(t *testing.T) {
	set, lengths := []*series.Series{generated(t, "rand-20", 40_000)}, Lengths{7, 7}
	got, err := Find(t.Context(), set, Request{Lengths: lengths, Limit: math.MaxInt})
	if want := plainShapes(set, lengths); err != nil || len(want) < 5000 || !slices.Equal(got, want) {
		t.Errorf("got %d shapes, %v; want %d", len(got), err, len(want))
	}
}

func TestTheInventionsSubjectIsFound(t *testing.T) {
	for _, lengths := range []Lengths{{7, 7}, {5, 24}} {
		got, err := Find(t.Context(), loaded(t, "sample:invention-1"), Request{Lengths: lengths, Limit: 10})
		if err != nil || len(got) != 10 || !slices.Contains(got[:2], Shape{Length: 7, Occurrences: 18}) {
			t.Errorf("%v: got %v, %v", lengths, got, err)
		}
	}
}

func TestProgressRisesAndCancellingStopsEachStage(t *testing.T) {
	set := []*series.Series{generated(t, "rand-20", 70_000)}
	for _, stopAt := range []float64{0, sortedAt, rankedAt} {
		ctx, cancel := context.WithCancel(t.Context())
		var fractions []float64
		_, err := Find(ctx, set, Request{Lengths{4, 12}, 10, func(fraction float64) {
			fractions = append(fractions, fraction)
			if fraction > stopAt {
				cancel()
			}
		}})
		cancel()
		last := len(fractions) - 1
		if !errors.Is(err, context.Canceled) || !slices.IsSorted(fractions) || last > 0 && fractions[last-1] > stopAt {
			t.Errorf("cancelled after %v: %v, %v", stopAt, fractions, err)
		}
	}
}

func BenchmarkShapes(b *testing.B) {
	for _, name := range []string{"rand-20", "period-20", "period-0"} {
		set := []*series.Series{generated(b, name, 5_000_000)}
		for _, lengths := range []Lengths{{16, 16}, {4, 32}} {
			b.Run(fmt.Sprintf("text=%s/lengths=%d:%d", name, lengths.Min, lengths.Max), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if shapes, err := Find(b.Context(), set, Request{Lengths: lengths, Limit: 10}); err != nil {
						b.Fatal(shapes, err)
					}
				}
			})
		}
	}
}

func TestARangePassesOverBookkeeping(t *testing.T) {
	text := "v_flag,v\n" + strings.Repeat("1,1.5\n2,7\n1,3\n2,9\n1,4\n2,2\n", 4) + strings.Repeat("1,0\n2,0\n", 20)
	for _, c := range []struct {
		lengths Lengths
		only    []string
		want    string
	}{{Lengths{4, 6}, nil, "v"}, {Lengths{4, 4}, nil, "v_flag"}, {Lengths{4, 6}, []string{"v_flag", "v"}, "v_flag"}} {
		loader := load.Loader{Options: load.DefaultOptions()}
		loader.Stdin, loader.Only = strings.NewReader(text), c.only
		all, err := loader.All(t.Context(), []string{"-"})
		if err != nil {
			t.Fatal(err)
		}
		shapes, err := Find(t.Context(), all.Series, Request{Lengths: c.lengths, Limit: 1})
		if err != nil || len(shapes) != 1 || all.Series[shapes[0].Series].Name != c.want {
			t.Errorf("%v of %q: got %v, %v, want a shape of %s", c.lengths, c.only, shapes, err, c.want)
		}
	}
}
