package cli

import (
	"context"
	"fmt"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/discover/stretches"
	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/series"
)

// An oddity is an item of discover --unusual, in JSON.
type oddity struct {
	File      string         `json:"file"`
	Series    string         `json:"series"`
	Start     int            `json:"start"`
	Length    int            `json:"length"`
	Label     string         `json:"label"`
	Score     float64        `json:"score"`
	Reason    string         `json:"reason"`
	Aspect    unusual.Aspect `json:"aspect"`
	Nearest   *position      `json:"nearest"`
	StandsOut bool           `json:"stands_out"`
	Time      string         `json:"time,omitempty"`
}

type position struct {
	Start int    `json:"start"`
	Label string `json:"label"`
}

func isMusic(s *series.Series) bool { return s.Melody != nil }

func (c *console) discoverUnusual(ctx context.Context, o discoverOptions, paths []string) error {
	options := unusual.Options{Shortest: o.lengths.Min, Longest: o.lengths.Max, Limit: o.limit, Progress: c.progress}
	if err := options.Validate(); err != nil {
		return err
	}
	set, err := c.loadAll(ctx, o.Settings, paths)
	if len(set) == 0 {
		return err
	}
	if i := slices.IndexFunc(set, isMusic); i >= 0 {
		problem := fmt.Errorf("%s is music, and --unusual takes the series of tables; --similar finds a piece's themes", set[i].File)
		set = slices.DeleteFunc(set, isMusic)
		if len(set) == 0 {
			return problem
		}
		c.fail(problem)
	}
	set = c.measurements(set)
	found, err := stretches.Unusual(ctx, set, options)
	if err != nil {
		return err
	}
	if o.album != nil {
		o.album.Add(depict.Unusual(set, found))
	}
	if len(found) == 0 {
		c.notice("no stretch differs from the rest, or too few fit to compare" + adviceOnStretches(set, o))
	}
	if o.asJSON {
		return printJSONList(c, describeUnusual(set, found))
	}
	if len(found) > 0 {
		c.printUnusual(set, found)
	}
	return nil
}

func describeUnusual(set []*series.Series, found []unusual.Stretch) []oddity {
	items := make([]oddity, len(found))
	for i, stretch := range found {
		s := set[stretch.Series]
		items[i] = oddity{
			File: s.File, Series: s.Name, Start: stretch.Start, Length: stretch.Length, Label: s.Label(stretch.Start),
			Score: display.Round(stretch.Score, 3), Reason: stretch.Reason.String(), Aspect: stretch.Reason.Aspect,
			StandsOut: stretch.StandsOut, Time: s.Timestamp(stretch.Start),
		}
		if stretch.Nearest >= 0 {
			items[i].Nearest = &position{stretch.Nearest, s.Label(stretch.Nearest)}
		}
	}
	return items
}

func (c *console) printUnusual(set []*series.Series, found []unusual.Stretch) {
	align, table := "llrllllr", [][]string{{"stands out", "label", "length", "shape", "reason", "most like", "series", "start"}}
	for _, stretch := range found {
		s, standsOut, nearest, name := set[stretch.Series], "no", "", set[stretch.Series].Name
		if stretch.StandsOut {
			standsOut = "yes"
		}
		if stretch.Nearest >= 0 {
			nearest = s.Caption(stretch.Nearest)
		}
		if set[0].File != set[len(set)-1].File {
			name = display.Clean(s.File) + ", " + name
		}
		table = append(table, []string{
			standsOut, s.Caption(stretch.Start), strconv.Itoa(stretch.Length), display.Sparkline(s.Values[stretch.Start:][:stretch.Length], 16),
			stretch.Reason.String(), nearest, name, strconv.Itoa(stretch.Start),
		})
	}
	c.printTable(align, table)
	if !slices.ContainsFunc(found, func(s unusual.Stretch) bool { return s.StandsOut }) {
		c.notice("none of these stands out: noise would have stretches as unusual")
	}
}
