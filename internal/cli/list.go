package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/output/report"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

type listing struct {
	Number  int    `json:"number"`
	File    string `json:"file"`
	Series  string `json:"series"`
	Length  int    `json:"length"`
	Missing int    `json:"missing"`
	*report.Voice
	Notes int `json:"notes,omitempty"`

	origin string
}

func newList(c *console) *cobra.Command {
	s, asJSON, showsDecisions := settings.Default(), false, false
	command := &cobra.Command{
		Use:   "list PATH...",
		Short: "Print the series found",
		Example: `  ordgrep list sample:invention-1 sample:simulated
  ordgrep list sample:frere-jacques --json`,
		Args: needsPaths,
		RunE: func(command *cobra.Command, paths []string) error {
			if showsDecisions {
				return listDecisions(command.Context(), c, s, paths, asJSON)
			}
			var listings []listing
			err := c.eachSoundFile(command.Context(), s, paths, func(file load.File) error {
				c.notice(display.Each(file.Unlisted, func(text string) string { return display.Clean(file.Path + ": " + text) })...)
				for _, one := range file.Series {
					l := listing{one.Number, one.File, one.Name, len(one.Values), one.Missing, report.VoiceOf(one), 0, ""}
					if one.Melody != nil {
						l.Notes, l.origin = one.Melody.VoiceNotes, originOf(one.Melody)
					}
					listings = append(listings, l)
				}
				return nil
			})
			switch {
			case err != nil || len(listings) == 0:
				return err
			case asJSON:
				return printJSONList(c, listings)
			}
			printListings(c, listings)
			return nil
		},
	}
	bindJSON(command, &asJSON)
	command.Flags().BoolVar(&showsDecisions, "decisions", false, "print what was decided about each table, and the flag that overrules it")
	s.Bind(command.Flags(), settings.ReadingFlags)
	return command
}

// originOf is empty for a score, whose names say as much.
func originOf(m *series.Melody) string {
	switch {
	case m.IsWritten():
		return ""
	case m.Channel == 0:
		return fmt.Sprintf("track %d, channels joined, ", m.Track)
	}
	return fmt.Sprintf("track %d, channel %d, ", m.Track, m.Channel)
}

// credit has the title, unless the series is named by it, and the composer.
func (l listing) credit() (text string) {
	if !strings.HasPrefix(l.Series, l.Title) {
		text = "; " + l.Title
	}
	if l.Composer != "" {
		text += "; " + l.Composer
	}
	return text
}

func printListings(c *console, listings []listing) {
	rows := [][]string{{"#", "file", "series", "length", "missing"}}
	for _, l := range listings {
		row := []string{fmt.Sprint(l.Number), display.Clean(l.File), l.Series, display.Count(l.Length), display.Count(l.Missing)}
		if l.Voice != nil {
			row = append(row, fmt.Sprintf("%s%s line of %s%s", l.origin, l.Line, display.Plural(l.Notes, "note"), l.credit()))
		}
		rows = append(rows, row)
	}
	c.printTable("rllrrl", rows)
}
