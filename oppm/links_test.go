package oppm

import (
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestLinksAgreeWithTheDefinition(t *testing.T) {
	sifted := 0
	rapid.Check(t, func(t *rapid.T) {
		motif, values := drawCase(t, rapid.IntRange(2, maxLinkedMotif+1).Draw(t, "m"))
		values = slices.Concat(noise(segmentLength-30, 2), values) // so that the copies cross a segment's end
		options := Options{Filter: rapid.SampledFrom(Filters()).Draw(t, "filter"), Scanner: Sliced,
			Verifier: rapid.SampledFrom(Verifiers()).Draw(t, "verifier")}
		if options.Validate(len(motif)) != nil {
			options.Filter = FCT
		}
		pattern, text := mustCompile(t, motif, options), NewText(values)
		text.verified.Store(math.MaxInt32)
		want, stats := plainSearch(motif, values, pattern.Options())
		search := pattern.Search(t.Context(), text)
		if got := slices.Collect(search.Candidates()); !slices.Equal(got, want) || search.Stats() != stats {
			t.Fatalf("got %+v, want %+v", search.Stats(), stats)
		}
		sifted += int(bit(text.hasPlane(atMost, 1)))
	})
	if sifted < 20 {
		t.Errorf("only %d searches used the links", sifted)
	}
}

func TestPlanesForLinksWaitUntilTheyPay(t *testing.T) {
	values := noise(50_000, 30)
	rare, common := NewText(values), NewText(values)
	for range 30 {
		_, _ = mustCompile(t, values[:12], Options{}).Search(t.Context(), rare).Count()
		_, _ = mustCompile(t, values[:5], Options{}).Search(t.Context(), common).Count()
	}
	if rare.hasPlane(atMost, 1) || !common.hasPlane(atMost, 1) {
		t.Errorf("planes hold %d bytes for rare candidates, and %d for common ones", rare.IndexSize(), common.IndexSize())
	}
}

func TestCountersKeepLevelWithTheMatches(t *testing.T) {
	values := noise(40_000, 9)
	pattern := mustCompile(t, values[:6], Options{Filter: FCT})
	candidates, stats := plainSearch(values[:6], values, pattern.Options())
	search, seen := pattern.Search(t.Context(), NewText(values)), 0
	for start := range search.Matches() {
		seen++
		if got := search.Stats(); got.Matches != seen || candidates[got.Candidates-1] != (Candidate{start, true}) {
			t.Fatalf("at %d: %+v", start, got)
		}
	}
	afterLoop := search.Stats()
	if counted, _ := search.Count(); seen == 0 || afterLoop != stats || counted != stats {
		t.Errorf("got %+v and %+v, want %+v", afterLoop, counted, stats)
	}
}
