package report

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
)

// Text writes a line of tab-separated fields for each match, and the counters last.
type Text struct {
	Out io.Writer
	// DrawsLine puts a line under the matches that stand out, for a reader and not a script.
	DrawsLine bool

	isAboveLine bool
}

// Add writes file, series, label, start, values and relation. Among a collection's melodies, the chance and the title follow.
func (t *Text) Add(m search.Match) error {
	const mostValues = 24
	summary := strings.Join(append([]string{m.Summary()}, m.Reach()...), ", ")
	fields := []string{
		display.Clean(m.Series.File), m.Series.Name, m.Label(), strconv.Itoa(m.Start), strings.Join(m.Words(mostValues), " "), summary,
	}
	if m.Chance.IsKnown {
		fields = append(fields, "chance "+m.Chance.String(), m.Series.Heading().Title)
	}
	line := strings.Join(fields, "\t")
	if t.DrawsLine && t.isAboveLine && !m.Chance.StandsOut() {
		line = "── the rest may be chance ──\n" + line
	}
	t.isAboveLine = m.Chance.StandsOut()
	_, err := fmt.Fprintln(t.Out, line)
	return err
}

// Finish writes the counters.
func (t *Text) Finish(plan *search.Plan, tally search.Tally) error {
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
