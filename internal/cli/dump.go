package cli

import (
	"context"
	"math"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/report"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

func newDump(c *console) *cobra.Command {
	s, asJSON := settings.Default(), false
	command := &cobra.Command{
		Use:   "dump PATH",
		Short: "Print one series, with its labels",
		Long:  "Print a series as it was read: a label and a value on each line, and for music the note's name.",
		Example: `  ordgrep dump sample:invention-1 -s lower
  ordgrep dump sample:paper --json`,
		Args: cobra.MatchAll(needsPaths, cobra.ExactArgs(1)),
		RunE: func(command *cobra.Command, paths []string) error {
			one, err := c.loadOne(command.Context(), s, paths[0])
			switch {
			case one == nil:
				return err
			case asJSON:
				return dumpJSON(command.Context(), c, one)
			}
			return forEach(command.Context(), len(one.Values), func(i int) {
				c.printf("%s\t%s", one.Label(i), display.Number(one.Values[i]))
				if one.Melody != nil {
					c.printf("\t%s", one.Spell(i))
				}
				c.printf("\n")
			})
		},
	}
	bindJSON(command, &asJSON)
	s.Bind(command.Flags(), settings.ReadingFlags)
	return command
}

// forEach is a loop that an interrupt can end.
func forEach(ctx context.Context, count int, do func(i int)) error {
	for i := 0; i < count && ctx.Err() == nil; i++ {
		do(i)
	}
	return ctx.Err()
}

// dumpJSON streams, as a series may be too long to encode in memory.
func dumpJSON(ctx context.Context, c *console, s *series.Series) error {
	quoted := func(text string) string {
		data, _ := report.Marshal(text) // a string always encodes
		return string(data)
	}
	list := func(item func(i int) string) error {
		return forEach(ctx, len(s.Values), func(i int) { c.printf("%s%s", strings.Repeat(",", min(i, 1)), item(i)) })
	}
	c.printf(`{"file":%s,"series":%s,"values":[`, quoted(s.File), quoted(s.Name))
	err := list(func(i int) string {
		if math.IsNaN(s.Values[i]) {
			return "null"
		}
		return display.Number(s.Values[i])
	})
	if err != nil {
		return err
	}
	c.printf(`],"labels":[`)
	err = list(func(i int) string { return quoted(s.Label(i)) })
	if err == nil && s.HasTimes() {
		c.printf(`],"times":[`)
		err = list(func(i int) string {
			if t := s.Timestamp(i); t != "" {
				return `"` + t + `"`
			}
			return "null"
		})
	}
	c.printf("]}\n")
	return err
}
