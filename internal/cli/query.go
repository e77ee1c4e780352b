package cli

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/oppm"
)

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
	m, err := s.ChooseMotif(first)
	if err == nil && s.At.IsSet() && s.Swings.IsSet() && !s.Similar {
		at, _ := s.At.In(first) // the motif has just been taken from there
		m, err = search.AtTurns(m, first, at.Start, s.Swings)
	}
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
	case !s.Similar && given("span"):
		return errors.New("--span needs --similar")
	}
	return nil
}
