// Package settings is the flags that the commands and the explorer share:
// how they are read, what query they make, and how they are written back.
package settings

import (
	"errors"
	"fmt"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// Settings are the values of the shared flags.
type Settings struct {
	MotifSource
	Pipeline oppm.Options
	Forms    search.Forms
	search.Resemblance
	Swings  swing.Size
	Repeats bool
	Sort    search.Sort
	PerFile int
	Reading load.Options
}

// Default returns the settings in force when no flag is given.
func Default() Settings { return Settings{Reading: load.DefaultOptions()} }

// Validate checks the ranges that the flags' types don't.
func (s Settings) Validate() error {
	switch {
	case s.Motif != "" && s.At.IsSet():
		return errors.New("give the motif with --motif or with --at, not both")
	case s.Motif != "" && s.MotifFile != "":
		return errors.New("give the motif with --motif or with --motif-file, not both")
	case s.From != "" && !s.At.IsSet() && s.MotifFile == "":
		return errors.New("--from needs --at or --motif-file")
	case !(s.MaxChance >= 0):
		return errors.New("--max-chance must be a number above 0, such as 0.05")
	case s.PerFile < 0:
		return errors.New("--per-file can't be negative")
	case s.Pipeline.Mismatches < 0 || s.Pipeline.Mismatches > oppm.MaxMismatches:
		return fmt.Errorf("--mismatches must be from 0 to %d", oppm.MaxMismatches)
	}
	return s.Reading.Validate()
}

// Query joins the settings and a motif. Parsons code knows only the contour, so it implies that verifier.
func (s Settings) Query(m motif.Motif) search.Query {
	if s.Reading.MergeRepeats {
		m = m.WithoutRepeats()
	}
	query := search.Query{
		Motif: m, Options: s.Pipeline, Forms: s.Forms, Resemblance: s.Resemblance, Swings: s.Swings, Repeats: s.Repeats,
		PerFile: s.PerFile, Music: s.Reading.MusicOptions, Threads: s.Reading.Threads,
	}
	if m.Notation == motif.Parsons {
		query.Options.Verifier, query.Options.StepsOnly = oppm.Contour, true
	}
	return query
}
