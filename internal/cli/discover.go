package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/discover/shapes"
	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/output/depict"
	"github.com/ordgrep/ordgrep/internal/output/picture"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
)

type discovery struct {
	Values      []float64 `json:"values"`
	Occurrences int       `json:"occurrences"`
	File        string    `json:"file"`
	Series      string    `json:"series"`
	Start       int       `json:"start"`
	Label       string    `json:"label"`
	// These two are for a range of lengths.
	Length  int `json:"length,omitzero"`
	Covered int `json:"covered,omitzero"`
}

// discoverOptions are the flags of discover.
type discoverOptions struct {
	settings.Settings
	lengths shapes.Lengths // zero if none was given
	limit   int
	asJSON  bool
	unusual bool
	output  string
	force   bool

	album *depict.Album // gathers what is found, if --output asks for a picture
}

func newDiscover(c *console) *cobra.Command {
	o := discoverOptions{Settings: settings.Default()}
	command := &cobra.Command{
		Use:   "discover PATH...",
		Short: "Print the themes of a piece, or what recurs or is unusual in a series",
		Long: `With --similar, print the themes of each piece, the most telling first, with every
place where they return and the search that finds them. For tables, print the
shapes that recur, such as a heartbeat or a day. With --unusual, print the
stretches of a table's series that are least like any other, and what is odd about
each. Neither needs a length.

Without either, print the exact shapes that recur most, by their first occurrences.
Occurrences are counted without overlap. Flat and one-way runs are left out. With
a range of lengths, shapes are ranked by how much they cover, and one that lies
mostly inside a better one is left out.`,
		Example: `  ordgrep discover sample:fugue --similar
  ordgrep discover sample:invention-1 --similar --forms inverted --limit 1
  ordgrep discover sample:pump --similar
  ordgrep discover sample:pump --unusual --limit 3
  ordgrep discover sample:invention-1 --length 5:24
  ordgrep discover sample:simulated --length 5 --limit 3 --json`,
		Args: needsPaths,
		RunE: func(command *cobra.Command, paths []string) error {
			switch given := command.Flags().Changed; {
			case o.limit < 1:
				return errors.New("--limit must be at least 1")
			case !o.Similar && given("forms"):
				return errors.New("--forms needs --similar")
			case o.Similar && o.unusual:
				return errors.New("give --similar or --unusual, not both")
			case !o.Similar && !o.unusual:
				return c.drawing(command.Context(), o, paths, c.discoverShapes)
			case !given("length"):
				o.lengths = shapes.Lengths{}
			case o.lengths.Min < 1:
				return o.lengths.Validate()
			}
			if o.unusual {
				return c.drawing(command.Context(), o, paths, c.discoverUnusual)
			}
			return c.drawing(command.Context(), o, paths, c.discoverSimilar)
		},
	}
	flags := command.Flags()
	flags.BoolVar(&o.Similar, "similar", false, "list themes or recurring stretches, which may return changed, and not exact shapes")
	flags.BoolVar(&o.unusual, "unusual", false, "list the stretches of a series that are least like any other")
	flags.TextVar(&o.lengths, "length", shapes.Lengths{Min: 7, Max: 7},
		"look for `M` values, or any number in MIN:MAX; --similar and --unusual need none")
	flags.IntVar(&o.limit, "limit", 10, "list at most `N` shapes or stretches, or themes of each piece")
	bindJSON(command, &o.asJSON)
	flags.StringVarP(&o.output, "output", "o", "", "also write a picture of what is found to `FILE`: .svg or .png")
	flags.BoolVar(&o.force, "force", false, "overwrite the output file")
	o.Bind(flags, settings.FormsFlag|settings.ReadingFlags)
	return command
}

// discoverSimilar takes each piece in turn, and then all the tables together.
func (c *console) discoverSimilar(ctx context.Context, o discoverOptions, paths []string) error {
	set, err := c.loadAll(ctx, o.Settings, paths)
	if len(set) == 0 {
		return err
	}
	var all []recurrence
	tables := slices.DeleteFunc(slices.Clone(set), isMusic)
	set = slices.DeleteFunc(set, func(s *series.Series) bool { return !isMusic(s) })
	for from, to := 0, 0; from < len(set); from = to {
		_, to = series.PieceAt(set, from)
		progress := func(fraction float64) { c.progress((float64(from) + fraction*float64(to-from)) / float64(len(set))) }
		found, err := c.discoverThemes(ctx, o, set[from:to], progress)
		err = cmp.Or(err, c.flushResults())
		if err != nil {
			return err
		}
		all = append(all, found...)
	}
	if len(tables) > 0 {
		found, err := c.discoverRecurring(ctx, o, tables)
		if err != nil {
			return err
		}
		all = append(all, found...)
	}
	if o.asJSON {
		return printJSONList(c, all)
	}
	return nil
}

func (c *console) discoverShapes(ctx context.Context, o discoverOptions, paths []string) error {
	if err := o.lengths.Validate(); err != nil {
		return err
	}
	set, err := c.loadAll(ctx, o.Settings, paths)
	if len(set) == 0 {
		return err
	}
	searched := shapes.Searched(set, o.lengths)
	c.noticePassedOver(len(set) - len(searched))
	set = searched
	found, err := shapes.Find(ctx, set, shapes.Request{Lengths: o.lengths, Limit: o.limit, Progress: c.progress})
	if err == nil && o.album != nil {
		var p picture.Picture
		p, err = depict.Shapes(ctx, set, found)
		o.album.Add(p)
	}
	switch {
	case err != nil:
		return err
	case o.asJSON:
		return printJSONList(c, describeShapes(set, found, o.lengths))
	case len(found) == 0:
		c.notice(noShapes(o.lengths))
	default:
		printShapes(c, set, found, o.lengths)
	}
	return nil
}

func (c *console) noticePassedOver(count int) {
	if count > 0 {
		passed := display.Plural(count, "series")
		c.notice(fmt.Sprintf("passed over %s of identifiers, constants or flags; --series names any that is wanted", passed))
	}
}

func noShapes(lengths shapes.Lengths) string {
	message := fmt.Sprintf("no shape of %s occurs twice", lengths.Describe("value"))
	if lengths.Min == shapes.MinLength {
		return message + ", apart from flat and one-way runs"
	}
	return message + "; try a shorter --length"
}

func describeShapes(set []*series.Series, found []shapes.Shape, lengths shapes.Lengths) []discovery {
	discoveries := make([]discovery, len(found))
	for i, shape := range found {
		s, start := set[shape.Series], shape.Start
		d := discovery{
			Values: s.Values[start:][:shape.Length], Occurrences: shape.Occurrences,
			File: s.File, Series: s.Name, Start: start, Label: s.Label(start),
		}
		if lengths.IsRange() {
			d.Length, d.Covered = shape.Length, shape.Covered()
		}
		discoveries[i] = d
	}
	return discoveries
}

func printShapes(c *console, set []*series.Series, found []shapes.Shape, lengths shapes.Lengths) {
	align, table := "rrrlllllr", [][]string{{"covers", "length", "times", "shape", "values", "file", "series", "label", "start"}}
	shownValues := 16
	if lengths.IsRange() {
		shownValues = 8 // the longest shape sets the width of every row
	}
	for i, d := range describeShapes(set, found, lengths) {
		table = append(table, []string{
			found[i].Share(set), fmt.Sprint(d.Length), display.Count(d.Occurrences), display.Sparkline(d.Values, 24),
			strings.Join(found[i].Words(set, shownValues), " "), display.Clean(d.File), d.Series, d.Label, fmt.Sprint(d.Start),
		})
	}
	if !lengths.IsRange() {
		align = align[2:]
		for i, row := range table {
			table[i] = slices.Delete(row, 0, 2)
		}
	}
	c.printTable(align, table)
}
