package oppm

import (
	"slices"
	"testing"

	"pgregory.net/rapid"
)

func TestTraceFindsWhatTheSpecialisedScannerFinds(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		filter := rapid.SampledFrom(codedFilters()).Draw(t, "filter")
		motif, text := drawCase(t, filter.Q()+rapid.SampledFrom([]int{1, 2, 3, 8, 64, 65}).Draw(t, "codes"))
		pattern := mustCompile(t, motif, Options{Filter: filter, Scanner: SBNDM2})
		var traced, found []int
		for start := 0; start+len(motif) <= len(text); {
			attempt, err := pattern.Trace(text[start : start+len(motif)])
			if err != nil {
				t.Fatalf("%v", err)
			}
			if attempt.Candidate {
				traced = append(traced, start)
			}
			start += attempt.Shift
		}
		for candidate := range pattern.Search(t.Context(), NewText(text)).Candidates() {
			found = append(found, candidate.Start)
		}
		if !slices.Equal(traced, found) {
			t.Fatalf("traced %v, found %v", traced, found)
		}
	})
}

func TestSBNDM2SkipsMostOfTheText(t *testing.T) {
	text := noise(20_000, 100)
	pattern := mustCompile(t, text[:32], Options{Filter: NO3})
	reads := 0
	for start := 0; start+32 <= len(text); {
		attempt, _ := pattern.Trace(text[start : start+32])
		reads += len(attempt.Reads)
		start += attempt.Shift
	}
	if reads > len(text)/8 {
		t.Errorf("read %d of %d codes", reads, len(text))
	}
}

func TestComparesNamesTheComparisonsInTheCodes(t *testing.T) {
	const length = 11
	for _, filter := range Filters() {
		made := map[Pair]bool{}
		for i := range length - filter.Q() {
			for _, pair := range filter.Comparisons() {
				made[Pair{i + pair.A, i + pair.B}] = true
			}
		}
		for a := range length + 1 {
			for b := range length + 1 {
				if pair := (Pair{a, b}); filter.Compares(pair, length) != made[pair] {
					t.Errorf("%v: Compares(%v) should be %v", filter, pair, made[pair])
				}
			}
		}
	}
}
