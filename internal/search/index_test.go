package search

import (
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/study/synthetic"
	"github.com/ordgrep/ordgrep/oppm"
)

func TestIndexesAreBuiltOnceAndFindWhatAutoDoes(t *testing.T) {
	values, _ := synthetic.Generate("rand-3", 300_000, 1) // long enough to be cut into stretches
	set := []*series.Series{series.New("", "short", values[:900]), series.New("", "long", values)}
	var hits []Hits
	for _, scanner := range []oppm.Scanner{oppm.AutoScanner, oppm.IndexScanner} {
		plan, err := Compile(Query{Motif: motif.Motif{Values: values[:5]}, Options: oppm.Options{Scanner: scanner}, Forms: AllForms})
		if err != nil {
			t.Fatal(err)
		}
		var fractions []float64
		took, err := plan.BuildIndexes(t.Context(), set, func(fraction float64) { fractions = append(fractions, fraction) })
		again, _ := plan.BuildIndexes(t.Context(), set, nil)
		isBuilt := len(fractions) > 2 && slices.IsSorted(fractions) && fractions[len(fractions)-1] == 1
		if err != nil || again != took || isBuilt != (scanner == oppm.IndexScanner) {
			t.Errorf("%v: took %v, then %v, by %v, %v", scanner, took, again, fractions, err)
		}
		var found Hits
		keep := func(part Part) error { found = append(found, part.MatchHits...); return nil }
		if err := plan.Run(t.Context(), set, KeepMatches, keep); err != nil {
			t.Fatal(err)
		}
		hits = append(hits, found)
	}
	if len(hits[0]) == 0 || !slices.Equal(hits[0], hits[1]) {
		t.Errorf("auto found %d, and the index %d", len(hits[0]), len(hits[1]))
	}
}
