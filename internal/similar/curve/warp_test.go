package curve

import (
	"context"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func checkWarp(t *rapid.T, p *Pattern, values []float64, m Match) {
	w := p.Align(values, m.Place)
	if w.Match != m || !(math.Abs(w.Costs.Total()-float64(m.Cost)) < 1e-6) {
		t.Fatalf("%v aligns as %v, with %+v", m, w.Match, w.Costs)
	}
	if w.Path[0] != (Step{}) || w.Path[len(w.Path)-1] != (Step{float64(len(p.forms[0]) - 1), float64(m.Length - 1)}) {
		t.Fatalf("%v has the path %v", m, w.Path)
	}
	for i, step := range w.Path[1:] {
		if step.Motif < w.Path[i].Motif || step.Stretch < w.Path[i].Stretch {
			t.Fatalf("the path goes back: %v", w.Path)
		}
	}
	numbers := []float64{w.OverMotif(values[m.Start]), w.OverStretch(p.forms[m.Form][0]), w.Stretch.Mean, w.Stretch.Spread}
	if gapless(numbers) < len(numbers) {
		t.Fatalf("%v scales by %v", m, numbers)
	}
}

func TestAlignmentFollowsAChangeOfSpeed(t *testing.T) {
	motif := drawn(200, heartbeat)
	late := func(x float64) float64 { return x + 0.06*math.Sin(math.Pi*x) }
	values := drawn(200, func(x float64) float64 { return 50 + 8*heartbeat(late(x)) })
	w, hasRoom := compile(motif, Options{}).Best(t.Context(), values, 0)
	if !hasRoom || w.Costs.Warping == 0 || w.Similarity() < 80 {
		t.Fatalf("aligned as %+v", w)
	}
	for _, step := range w.Path {
		if want := 199 * late(step.Stretch/199); step.Motif > 20 && step.Motif < 160 && math.Abs(step.Motif-want) > 5 {
			t.Errorf("%v of the stretch is paired with %v, want %.0f", step.Stretch, step.Motif, want)
		}
	}
	if peak := w.OverStretch(slices.Max(motif)); math.Abs(peak-58) > 0.3 || math.Abs(w.OverMotif(peak)-slices.Max(motif)) > 1e-9 {
		t.Errorf("the peak is laid at %v", peak)
	}
}

func TestBestEndsOnceItIsCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p, values := compile(headAndShoulders, Options{Shortest: 7, Longest: 900}), walk(1000, 1)
	if _, isFound := p.Best(ctx, values, 0); !isFound {
		t.Fatal("nothing fits")
	}
	cancel()
	if w, isFound := p.Best(ctx, values, 0); isFound {
		t.Errorf("it went on to find %v", w.Match)
	}
}
