package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/discover/shapes"
	"github.com/ordgrep/ordgrep/internal/display"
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

func newDiscover(c *console) *cobra.Command {
	s, asJSON, request := settings.Default(), false, shapes.Request{Progress: c.progress}
	command := &cobra.Command{
		Use:   "discover PATH...",
		Short: "Print the shapes that recur most",
		Long: `Print the shapes that recur most, each by its first occurrence. Occurrences are
counted without overlap. Flat and one-way runs are left out. With a range of
lengths, shapes are ranked by how much they cover, and one that lies mostly
inside a better one is left out.`,
		Example: `  ordgrep discover sample:invention-1 --length 5:24
  ordgrep discover sample:simulated --length 5 --limit 3 --json`,
		Args: needsPaths,
		RunE: func(command *cobra.Command, paths []string) error {
			if request.Limit < 1 {
				return errors.New("--limit must be at least 1")
			}
			if err := request.Lengths.Validate(); err != nil {
				return err
			}
			set, err := c.loadAll(command.Context(), s, paths)
			if len(set) == 0 {
				return err
			}
			if searched := shapes.Searched(set, request.Lengths); len(searched) < len(set) {
				c.notice(fmt.Sprintf("passed over %s of identifiers, constants or flags; --series names any that is wanted", display.Plural(len(set)-len(searched), "series")))
				set = searched
			}
			found, err := shapes.Find(command.Context(), set, request)
			switch {
			case err != nil:
				return err
			case asJSON:
				return printJSONList(c, describeShapes(set, found, request.Lengths))
			case len(found) == 0:
				c.notice(noShapes(request.Lengths))
			default:
				printShapes(c, set, found, request.Lengths)
			}
			return nil
		},
	}
	command.Flags().TextVar(&request.Lengths, "length", shapes.Lengths{Min: 7, Max: 7}, "look for shapes of `M` values, or of any length in MIN:MAX")
	command.Flags().IntVar(&request.Limit, "limit", 10, "list at most `N` shapes")
	bindJSON(command, &asJSON)
	s.Bind(command.Flags(), settings.ReadingFlags)
	return command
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
		d := discovery{Values: s.Values[start:][:shape.Length], Occurrences: shape.Occurrences, File: s.File, Series: s.Name, Start: start, Label: s.Label(start)}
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
