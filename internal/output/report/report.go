// Package report writes a search's results: as text, JSON, CSV, MIDI or WAV.
package report

import (
	"fmt"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
)

// A Writer takes the matches one at a time, and then the totals.
type Writer interface {
	Add(search.Match) error
	Finish(*search.Plan, search.Tally) error
}

// Pipeline names the stages that ran: "no3 → sbndm2 → order".
func Pipeline(plan *search.Plan, tally search.Tally) string {
	filter, scanner, verifier := plan.Stages(tally)
	if plan.Similar {
		return fmt.Sprintf("%s → %s, from %s", filter, verifier, search.Score(plan.LeastSimilarity()))
	}
	if tally.ChangedToKMP {
		scanner += ", then kmp"
	}
	if k := plan.Options.Mismatches; k > 0 {
		verifier += ", " + display.Plural(k, "mismatch")
	}
	if plan.Swings.IsSet() {
		filter = "swings of " + plan.Swings.String() + " → " + filter
	}
	return fmt.Sprintf("%s → %s → %s", filter, scanner, verifier)
}

// place names a match in a few words.
func place(m search.Match) string {
	return display.Clean(fmt.Sprintf("%s, %s, %s", m.Series.File, m.Series.Name, m.Label()))
}
