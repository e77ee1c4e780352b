package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/oppm"
)

// takeMotifFile reads any --motif-file, and says what it heard there. A recording implies --similar, in a command that has that flag.
func (c *console) takeMotifFile(command *cobra.Command, s *settings.Settings, paths []string) error {
	if err := s.CheckStdin(paths); err != nil {
		return err
	}
	s.Reading.Stdin = c.stdin
	if err := s.TakeMotifFile(command.Context()); err != nil || s.Taken == nil || !s.Taken.Motif.IsSung() {
		return err
	}
	words := s.Taken.Motif.Words
	c.notice(fmt.Sprintf("heard %s: %s", display.Plural(len(words), "note"), strings.Join(words, " ")))
	if similar := command.Flags().Lookup("similar"); similar != nil && !similar.Changed {
		s.Similar = true
	}
	return nil
}

// chooseQuery needs series only for --at.
func chooseQuery(command *cobra.Command, s settings.Settings, set []*series.Series) (search.Query, error) {
	if err := cmp.Or(s.Validate(), checkMethod(command, s)); err != nil {
		return search.Query{}, err
	}
	var first *series.Series
	if len(set) > 0 {
		i, err := s.Origin(set)
		if err != nil {
			return search.Query{}, err
		}
		first = set[i]
	}
	m, err := s.MotifAt(first)
	if err == nil && m.Notation == motif.Parsons && command.Flags().Changed("verify") && s.Pipeline.Verifier != oppm.Contour {
		err = fmt.Errorf("a motif in Parsons code gives only the contour, so it can't be verified by %v", s.Pipeline.Verifier)
	}
	return s.Query(m), err
}

// checkMethod refuses flags that the kind of search would pass over.
func checkMethod(command *cobra.Command, s settings.Settings) error {
	switch given := command.Flags().Changed; {
	case s.Similar && (given("verify") || given("mismatches")):
		return search.ErrSimilarVerifier
	case s.Similar && given("scanner") && s.Pipeline.Scanner != oppm.AutoScanner:
		return errors.New("--scanner is for exact search, so it doesn't go with --similar")
	case !s.Similar && given("min-similarity"):
		return errors.New("--min-similarity needs --similar")
	case !s.Similar && given("max-chance"):
		return errors.New("--max-chance needs --similar")
	case s.MaxChance == 0 && given("max-chance"):
		return errors.New("--max-chance must be above 0, as no chance is under that")
	case !s.Similar && given("span"):
		return errors.New("--span needs --similar")
	}
	return nil
}
