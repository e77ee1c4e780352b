package curve

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMain(m *testing.M) {
	// So that a failure can be had again.
	if err := errors.Join(flag.Set("rapid.seed", "1978"), flag.Set("rapid.nofailfile", "true")); err != nil {
		panic(err)
	}
	m.Run()
}

var headAndShoulders = []float64{1, 3, 2, 5, 2, 3, 1}

func noise(length int, seed uint64) []float64 { return noisy(make([]float64, length), 1, seed) }

func noisy(values []float64, size float64, seed uint64) []float64 {
	source := rand.New(rand.NewPCG(seed, 2))
	return mapped(values, func(v float64) float64 { return v + size*source.NormFloat64() })
}

func walk(length int, seed uint64) []float64 {
	values := noise(length, seed)
	for i := 1; i < length; i++ {
		values[i] += values[i-1]
	}
	return values
}

func mapped(values []float64, f func(float64) float64) []float64 {
	out := make([]float64, len(values))
	for i, v := range values {
		out[i] = f(v)
	}
	return out
}

// drawn samples a function from 0 to 1.
func drawn(length int, f func(x float64) float64) []float64 {
	values := make([]float64, length)
	for i := range values {
		values[i] = f(float64(i) / float64(length-1))
	}
	return values
}

func sine(cycles float64) func(float64) float64 {
	return func(x float64) float64 { return math.Sin(2 * math.Pi * cycles * x) }
}

// heartbeat is a small wave, a spike and a broad wave.
func heartbeat(x float64) float64 {
	bump := func(middle, width float64) float64 { return math.Exp(-(x - middle) * (x - middle) / (width * width)) }
	return 0.15*bump(0.15, 0.04) + bump(0.35, 0.025) - 0.2*bump(0.4, 0.02) + 0.3*bump(0.7, 0.08)
}

// search scans all the values piece by piece, and adds up what it finds.
func search(p *Pattern, values []float64, bar float64) (all Found) {
	var pieces []Found
	for from, starts := 0, len(values)-p.Shortest()+1; from < starts; from += p.PieceSize() {
		pieces = append(pieces, p.Scan(context.Background(), Request{Values: values, From: from, To: min(starts, from+p.PieceSize()), Bar: bar}))
		if n := len(pieces); n > 1 {
			Reconcile(&pieces[n-2], &pieces[n-1])
		}
	}
	for _, f := range pieces {
		all.Matches, all.Windows = append(all.Matches, f.Matches...), all.Windows+f.Windows
		all.Candidates, all.FalsePositives = all.Candidates+f.Candidates, all.FalsePositives+f.FalsePositives
	}
	return all
}

func compile(motif []float64, options Options) *Pattern { return Compile([][]float64{motif}, options) }

func ranked(motif, values []float64, options Options, bar float64) []Match {
	matches := search(compile(motif, options), values, bar).Matches
	slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(a.Cost, b.Cost) })
	return matches
}

func shared(a, b Match) int { return min(a.Start+a.Length, b.Start+b.Length) - max(a.Start, b.Start) }
