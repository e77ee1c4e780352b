package curve

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestWhatHoldsOfEverySearch(t *testing.T) {
	finite := rapid.OneOf(rapid.Float64Range(-3, 3), rapid.SampledFrom([]float64{0, 1, 1e9, math.MaxFloat64, -math.MaxFloat64, 5e-324}))
	rapid.Check(t, func(t *rapid.T) {
		motif := rapid.SliceOfN(finite, 2, 80).Draw(t, "motif")
		values := slices.Concat(walk(150, rapid.Uint64().Draw(t, "seed")), motif, rapid.SliceOfN(finite, 0, 100).Draw(t, "values"))
		for _, gap := range rapid.SliceOfN(rapid.IntRange(0, len(values)-1), 0, 3).Draw(t, "gaps") {
			values[gap] = math.NaN()
		}
		options := Options{Unfiltered: rapid.Bool().Draw(t, "unfiltered")}
		if rapid.Bool().Draw(t, "span") {
			options.Shortest = rapid.IntRange(2, 70).Draw(t, "shortest")
			options.Longest = options.Shortest + rapid.IntRange(0, 4).Draw(t, "more")
		}
		p := Compile([][]float64{motif, mapped(motif, func(v float64) float64 { return -v })}, options)
		bar := rapid.Float64Range(0, 100).Draw(t, "bar")
		all, some := search(p, values, 0), search(p, values, bar)
		if all.FalsePositives != 0 || some.Duplicates() < 0 || some.Candidates != all.Candidates || all.Candidates > all.Windows {
			t.Fatalf("counters %+v and %+v", all, some)
		}
		want := slices.DeleteFunc(slices.Clone(all.Matches), func(m Match) bool { return m.Similarity() < bar })
		if !slices.Equal(some.Matches, want) {
			t.Fatalf("over %v: %v, want %v", bar, some.Matches, want)
		}
		for i, m := range all.Matches {
			if gapless(values[m.Start:]) < m.Length || !(m.Similarity() >= 0 && m.Similarity() <= 100) {
				t.Fatalf("%v has a gap or no similarity", m)
			}
			if before := all.Matches[max(0, i-1)]; i > 0 && (before.Start >= m.Start || 2*shared(before, m) >= min(before.Length, m.Length)) {
				t.Fatalf("%v follows %v", m, before)
			}
			if i < 3 {
				checkWarp(t, p, values, m)
			}
		}
	})
}

// A countdown is a context that is cancelled once it has been asked a few times.
type countdown struct {
	context.Context
	left int
}

func (c *countdown) Err() error {
	c.left--
	if c.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAScanStopsSoonAfterItIsCancelled(t *testing.T) {
	values := noise(30_000, 1)
	for _, unfiltered := range []bool{false, true} {
		p := compile(headAndShoulders, Options{7, 300, unfiltered})
		found := p.Scan(&countdown{t.Context(), 4}, Request{Values: values, To: 29_000})
		if found.Candidates == 0 || found.Candidates > 10_000 {
			t.Errorf("%d places were scored", found.Candidates)
		}
	}
}

func BenchmarkScan(b *testing.B) {
	values := walk(1<<20, 1)
	for _, c := range []struct {
		motif   []float64
		options Options
	}{
		{headAndShoulders, Options{}},
		{values[5000:][:64], Options{}},
		{values[5000:][:200], Options{}},
		{values[5000:][:200], Options{Unfiltered: true}},
		{values[5000:][:1<<16], Options{}},
		{headAndShoulders, Options{Shortest: 20, Longest: 120}},
	} {
		name := fmt.Sprintf("motif=%d/span=%d:%d/unfiltered=%t", len(c.motif), c.options.Shortest, c.options.Longest, c.options.Unfiltered)
		b.Run(name, func(b *testing.B) {
			var found Found
			for b.Loop() {
				found = search(compile(c.motif, c.options), values, DefaultBar)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(b.N*len(values)), "ns/value")
			b.ReportMetric(float64(len(found.Matches)), "matches")
		})
	}
}
