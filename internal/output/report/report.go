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

// place names a match in a few words.
func place(m search.Match) string {
	return display.Clean(fmt.Sprintf("%s, %s, %s", m.Series.File, m.Series.Name, m.Label()))
}
