package cli

import (
	"fmt"
	"slices"
	"strings"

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
false positives that a filter saves, and speed-up is against FCT on SBNDM2.
A first search is timed apart from later ones, which reuse its work. A second
table shows how far a filter would have to look to catch the false positives.`,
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
	table := [][]string{{"filter", "candidates", "false positives", "matches", "gain", "later", "speed-up", "first", "speed-up"}}
	for _, r := range rows {
		table = append(table, []string{
			r.Name(), display.Count(int(r.Candidates)), display.Count(int(r.FalsePositives)), display.Count(int(r.Matches)),
			r.GainText(), r.TimeText(), fmt.Sprintf("%.2f", r.Speedup), r.FirstTimeText(), fmt.Sprintf("%.2f", r.FirstSpeedup),
		})
	}
	c.printTable("lrrrrrrrr", table)
	c.printf("\n%s\n%s\n", lab.Advice(rows), lab.TimesNote)
	if note := lab.IndexNote(rows); note != "" {
		c.printf("%s\n", note)
	}
	printCauses(c, rows)
}

// printCauses has a line for each filter that lets a false positive through.
func printCauses(c *console, rows []lab.Row) {
	bins := rows[0].Causes.Bins(rows)
	table := [][]string{slices.Concat([]string{"filter"}, display.Each(bins, func(b lab.Bin) string { return b.Name }), []string{""})}
	for _, r := range rows {
		if r.FalsePositives > 0 {
			counts := display.Each(r.Causes.Bins(rows), func(b lab.Bin) string { return display.Count(b.Count) })
			table = append(table, slices.Concat([]string{r.Method().Name()}, counts, []string{r.Remedy()}))
		}
	}
	if len(table) > 1 {
		c.printf("\nfalse positives, by how far apart their nearest failing pair is:\n")
		c.printTable("l"+strings.Repeat("r", len(bins))+"l", table)
	}
}
