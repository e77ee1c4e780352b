package report

import (
	"fmt"
	"io"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
)

// Text writes a line of tab-separated fields for each match, and the counters last.
type Text struct {
	Out io.Writer
}

// Add writes file, series, label, start, values and relation.
func (t Text) Add(m search.Match) error {
	const mostValues = 24
	summary := strings.Join(append([]string{m.Summary()}, m.Reach()...), ", ")
	_, err := fmt.Fprintf(t.Out, "%s\t%s\t%s\t%d\t%s\t%s\n", display.Clean(m.Series.File), m.Series.Name, m.Label(),
		m.Start, strings.Join(m.Words(mostValues), " "), summary)
	return err
}

// Finish writes the counters.
func (t Text) Finish(plan *search.Plan, tally search.Tally) error {
	counters := []string{
		display.Plural(tally.Windows, "window"), display.Plural(tally.Candidates, "candidate"),
		display.Plural(tally.FalsePositives, "false positive"), display.Plural(tally.Matches, "match"),
	}
	if tally.Duplicates > 0 {
		counters = append(counters, display.Plural(tally.Duplicates, "duplicate"))
	}
	pipeline := plan.Pipeline(tally).String()
	if tally.IndexTime > 0 {
		pipeline += ", index built in " + display.Duration(tally.IndexTime)
	}
	_, err := fmt.Fprintf(t.Out, "%s (%s)\n", strings.Join(counters, ", "), pipeline)
	return err
}
