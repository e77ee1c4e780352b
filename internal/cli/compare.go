package cli

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/internal/study/lab"
	"github.com/ordgrep/ordgrep/oppm"
)

func newCompare(c *console) *cobra.Command {
	s, asJSON := settings.Default(), false
	s.Pipeline.Scanner = oppm.SBNDM2
	command := &cobra.Command{
		Use:   "compare PATH...",
		Short: "Run every filter on one motif",
		Long: `Run every filter that suits the motif, on one core. Gain is the share of FCT's
false positives that a filter saves, and speed-up is against FCT on SBNDM2.`,
		Example: `  ordgrep compare sample:invention-1 --at 0:7
  ordgrep compare sample:simulated -m "1 3 2 5 4 6" --scanner horspool --json`,
		Args: needsPaths,
		RunE: func(command *cobra.Command, paths []string) error {
			if err := c.takeMotifFile(command, &s, paths); err != nil {
				return err
			}
			set, err := c.loadAll(command.Context(), s, paths)
			if len(set) == 0 {
				return err
			}
			query, err := chooseQuery(command, s, set)
			if err != nil {
				return err
			}
			c.notice(query.Motif.Notices...)
			comparison := lab.Comparison{Series: set, Query: query}
			total := len(comparison.Methods())
			var rows []lab.Row
			err = comparison.Run(command.Context(), func(row lab.Row) {
				rows = append(rows, row)
				c.progress(float64(len(rows)) / float64(total))
			})
			if err != nil {
				return err
			}
			c.notice(lab.Caveat(rows))
			if asJSON {
				return printJSONList(c, rows)
			}
			printComparison(c, rows)
			return nil
		},
	}
	s.Bind(command.Flags(), settings.MotifFlags|settings.ScannerFlag|settings.MatchingFlags|settings.FormsFlag)
	bindJSON(command, &asJSON)
	s.Bind(command.Flags(), settings.ReadingFlags)
	return command
}

func printComparison(c *console, rows []lab.Row) {
	table := [][]string{{"filter", "candidates", "false positives", "matches", "gain", "time", "speed-up"}}
	for _, r := range rows {
		table = append(table, []string{
			r.Name(), display.Count(int(r.Candidates)), display.Count(int(r.FalsePositives)), display.Count(int(r.Matches)),
			r.GainText(), r.TimeText(), fmt.Sprintf("%.2f", r.Speedup),
		})
	}
	c.printTable("lrrrrrr", table)
	c.printf("\n%s\n", lab.Advice(rows))
	if note := lab.IndexNote(rows); note != "" {
		c.printf("%s\n", note)
	}
}
