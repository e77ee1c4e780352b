package main

import (
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/assets"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/oppm"
)

// openSample searches a sample for its own motif.
func openSample(t *testing.T, sample assets.Sample, filter oppm.Filter) search.Result {
	t.Helper()
	collection, err := load.Loader{Options: load.DefaultOptions()}.All(t.Context(), []string{load.SamplePrefix + sample.Name})
	if err != nil || len(collection.Notices) > 0 {
		t.Fatal(err, collection.Notices)
	}
	query := search.Query{Options: oppm.Options{Filter: filter}}
	query.Similar = sample.Similar
	if sample.Motif != "" {
		query.Motif, err = motif.Parse(sample.Motif)
	} else {
		query.Motif, err = motif.Take(collection.Series[0], sample.Start, sample.Length)
	}
	if err != nil {
		t.Fatal(err)
	}
	plan, err := search.Compile(query)
	if err != nil {
		t.Fatal(err)
	}
	result, err := plan.Collect(t.Context(), collection.Series, search.ByPosition, func(search.Result) {})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEachSampleOpensOnItsMatches(t *testing.T) {
	// The fugue has three entries. The heart beats 36 times, two of them oddly.
	want := map[string]int{"invention-1": 18, "frere-jacques": 6, "paper": 1, "simulated": 10, "fugue": 3, "heartbeat": 34}
	for _, sample := range assets.Samples() {
		if sample.Length == 0 && sample.Motif == "" {
			continue // it opens on what is discovered
		}
		t.Run(sample.Name, func(t *testing.T) {
			if got := openSample(t, sample, oppm.AutoFilter).Matches; got != want[sample.Name] {
				t.Errorf("%d matches, want %d", got, want[sample.Name])
			}
		})
	}
}

func TestTheOpeningShowsWhatFiltersAreFor(t *testing.T) {
	opening := assets.Opening()
	var filter oppm.Filter
	if err := filter.UnmarshalText([]byte(opening.Filter)); err != nil {
		t.Fatal(err)
	}
	next := oppm.Filters()[slices.Index(oppm.Filters(), filter)+1]
	fct, first, second := openSample(t, opening, oppm.FCT), openSample(t, opening, filter), openSample(t, opening, next)
	if first.FalsePositives >= fct.FalsePositives || 2*second.FalsePositives > first.FalsePositives {
		t.Errorf("false positives: %d with fct, %d at first, then %d", fct.FalsePositives, first.FalsePositives, second.FalsePositives)
	}
	isInView := func(hit search.Hit) bool { return hit.Series() == 0 && hit.Start() < 20 }
	if !slices.ContainsFunc(first.FalseHits, isInView) || slices.ContainsFunc(second.FalseHits, isInView) {
		t.Error("no false positive is in view at first, and gone with the next filter")
	}
}
