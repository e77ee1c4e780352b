package cli

import (
	"context"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/discover/recurring"
	"github.com/ordgrep/ordgrep/internal/discover/stretches"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/output/report"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

// discoverRecurring lists the shapes that recur in the series of tables. It prints them at once unless they are wanted as JSON.
func (c *console) discoverRecurring(ctx context.Context, o discoverOptions, tables []*series.Series) ([]recurrence, error) {
	if o.Forms != settings.Default().Forms {
		c.notice("--forms applies to themes, and not to the shapes of a table")
	}
	set := c.measurements(tables)
	options := recurring.Options{Shortest: o.lengths.Min, Longest: o.lengths.Max, Limit: o.limit, Progress: c.progress}
	found, err := stretches.Recurring(ctx, set, groupsOf(set, o.Reading.Table.Rows), options)
	if err != nil {
		return nil, err
	}
	if o.album != nil {
		o.album.Add(depict.Recurring(set, found))
	}
	if len(found) == 0 {
		c.notice("nothing recurs more closely than it would in noise" + adviceOnStretches(set, o))
	}
	var items []recurrence
	for i, shape := range found {
		if name := display.Letters(i); o.asJSON {
			items = append(items, describeRecurring(name, set, shape))
		} else {
			c.printRecurring(name, set, shape)
		}
	}
	return items, nil
}

// groupsOf gathers the series that measure one thing: a column in several files, or rows. A shape can recur among those.
// Two columns of one table are kept apart, as their moving together is no recurrence.
func groupsOf(set []*series.Series, areRows bool) (groups [][]int) {
	byName := map[string]int{}
	for i, s := range set {
		name := s.Name
		if areRows {
			name = ""
		}
		if _, isKnown := byName[name]; !isKnown {
			byName[name], groups = len(groups), append(groups, nil)
		}
		groups[byName[name]] = append(groups[byName[name]], i)
	}
	return groups
}

// measurements passes over a table's bookkeeping, unless there is nothing else.
func (c *console) measurements(set []*series.Series) []*series.Series {
	kept := slices.DeleteFunc(slices.Clone(set), (*series.Series).IsBookkeeping)
	if len(kept) == 0 {
		return set
	}
	c.noticePassedOver(len(set) - len(kept))
	return kept
}

// adviceOnStretches ends a message that nothing was found with what may be in the way.
func adviceOnStretches(set []*series.Series, o discoverOptions) string {
	switch {
	case slices.ContainsFunc(set, (*series.Series).HasMissingCells):
		return "; no stretch spans a gap, and --gaps skip closes them"
	case o.lengths.Max > 0:
		return "; try without --length"
	}
	return ""
}

func describeRecurring(name string, set []*series.Series, shape recurring.Shape) recurrence {
	s, start := set[shape.Typical.Series], shape.Typical.Start
	item := recurrence{Name: name, Cycle: shape.IsCycle, discovery: discovery{
		Values: s.Values[start:][:shape.Length], Occurrences: len(shape.Occurrences), Length: shape.Length, Covered: shape.Covered(),
		File: s.File, Series: s.Name, Start: start, Label: s.Label(start),
	}}
	for _, o := range shape.Occurrences {
		item.Results = append(item.Results, report.NewRecord(search.Match{
			Series: set[o.Series], Start: o.Start, Values: set[o.Series].Values[o.Start:][:o.Length],
			Extent: search.Extent{Length: o.Length, Similarity: o.Similarity}, IsScored: true, Relation: search.Similar,
		}))
	}
	return item
}

func (c *console) printRecurring(name string, set []*series.Series, shape recurring.Shape) {
	const shownPlaces = 5
	s, start := set[shape.Typical.Series], shape.Typical.Start
	length, indent := s.SpellLength(start, shape.Length), strings.Repeat(" ", len(name)+2)
	if shape.IsCycle {
		length = "a cycle of " + length
	}
	sparkline := display.Sparkline(s.Values[start:][:shape.Length], 24)
	c.printf("%s  %s  %s  %s\n", name, display.Plural(len(shape.Occurrences), "time"), sparkline, length)
	var places []string
	for i, o := range shape.Occurrences[:min(len(shape.Occurrences), shownPlaces)] {
		place := set[o.Series].Caption(o.Start)
		if len(set) > 1 && (i == 0 || o.Series != shape.Occurrences[i-1].Series) {
			place = nameAmong(set, set[o.Series]) + " " + place
		}
		places = append(places, place)
	}
	list := strings.Join(places, ", ")
	if rest := len(shape.Occurrences) - shownPlaces; rest > 0 {
		list += " and " + display.Count(rest) + " more"
	}
	c.printf("%sat %s\n", indent, list)
	c.printf("%smost typical at %s (--at %d:%d) in %s, %s\n\n", indent, s.Caption(start), start, shape.Length,
		display.Clean(s.File), s.Name)
}

// nameAmong names a series, with its file if others come from another.
func nameAmong(set []*series.Series, s *series.Series) string {
	if set[0].File == set[len(set)-1].File {
		return s.Name + ":"
	}
	return display.Clean(s.File) + ", " + s.Name + ":"
}
