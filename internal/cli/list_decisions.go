package cli

import (
	"context"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/settings"
)

type decision struct {
	File   string `json:"file"`
	Table  string `json:"table,omitempty"`
	Matter string `json:"matter"`
	Choice string `json:"decision"`
	Flag   string `json:"flag"`
}

// listDecisions prints what was decided about each table, and the flag that overrules it.
func listDecisions(ctx context.Context, c *console, s settings.Settings, paths []string, asJSON bool) error {
	var all []decision
	isAnyRead := false
	err := c.eachSoundFile(ctx, s, paths, func(file load.File) error {
		isAnyRead = true
		for _, d := range file.Decisions {
			all = append(all, decision{file.Path, d.Table, d.Matter, d.Choice, d.Flag})
		}
		return nil
	})
	switch {
	case err != nil || !isAnyRead:
		return err
	case asJSON:
		return printJSONList(c, all)
	case all == nil:
		c.notice("nothing was decided, as there is no table")
		return nil
	}
	rows := [][]string{{"file", "matter", "decision", "flag"}}
	for _, d := range all {
		rows = append(rows, []string{display.Clean(strings.TrimSpace(d.File + " " + d.Table)), d.Matter, display.Clean(d.Choice), d.Flag})
	}
	c.printTable("llll", rows)
	return nil
}
