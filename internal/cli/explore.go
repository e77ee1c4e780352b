package cli

import (
	"errors"
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/tui"
)

func newExplore(c *console) *cobra.Command {
	s := settings.Default()
	var options tui.Options
	command := &cobra.Command{
		Use:   "ordgrep [PATH...]",
		Short: "Find a shape in melodies and numeric series",
		Long: `ordgrep finds where a melody or a series of numbers has the shape of a motif:
exactly, or with --similar as a listener or a chart reader would see it.
With no command it opens the explorer; with no PATH, on a sample.

A PATH is a MIDI, MusicXML, MuseScore, kern or ABC file, a table in CSV, xlsx,
JSON or Parquet, a folder or a zip archive of them, - for standard input, or
sample:NAME.`,
		Example: `  ordgrep
  ordgrep sample:fugue
  ordgrep sample:paper -m "6 5 8 4 7" -f no3
  ordgrep ~/tunes -m "G A B D B"
  cat prices.csv | ordgrep -`,
		Args:                       cobra.ArbitraryArgs,
		SuggestionsMinimumDistance: 2,
		RunE: func(command *cobra.Command, paths []string) error {
			if len(paths) > 0 {
				if _, err := os.Stat(paths[0]); err != nil && len(paths[0]) > 1 && len(command.SuggestionsFor(paths[0])) > 0 {
					return fmt.Errorf("%s: no such file or command; did you mean %s?", paths[0], command.SuggestionsFor(paths[0])[0])
				}
			}
			if !c.isInteractive {
				return errors.New("the explorer needs a terminal; in a script or a pipe, use ordgrep search")
			}
			options.Paths, options.Flags = paths, s.Args(command.Flags().Changed)
			return tui.Run(command.Context(), options)
		},
	}
	s.Bind(command.Flags(), settings.AllFlags)
	command.Flags().BoolVar(&options.ASCII, "ascii", false, "draw with ASCII characters alone")
	command.Flags().BoolVar(&options.NoMouse, "no-mouse", false, "leave the mouse to the terminal")
	// The explorer starts on the paper's pipeline, and turns to auto for very long series.
	command.Flags().Lookup("filter").DefValue, command.Flags().Lookup("scanner").DefValue = "no3", "sbndm2"
	return command
}
