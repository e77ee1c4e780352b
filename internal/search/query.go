package search

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Query is everything that decides a search's results.
type Query struct {
	Motif   motif.Motif
	Options oppm.Options
	Forms   Forms
	Resemblance
	Swings    swing.Size
	Repeats   bool              // an exact match may run across a repeat sign or into a later ending, as a similar melody always may
	Music     load.MusicOptions // as the series were read, since a similar search goes back to their notes
	Within    Within
	MusicOnly bool    // tables are passed over
	PerFile   int     // the most matches listed of a file, or of one tune among several; 0 for all
	Threads   int     // 0 for every core
	Graphs    *Graphs // where a similar search keeps its pieces linked for the next; nil to keep none
}

// A Within keeps a search to the series in [From, To). The zero value is all of them.
type Within struct{ From, To int }

func (w Within) bounds(count int) (from, to int) {
	if w == (Within{}) {
		return 0, count
	}
	return w.From, min(w.To, count)
}

// IsMelodic reports whether a similar search aligns the motif as a melody, wherever there are notes.
func (q Query) IsMelodic() bool { return q.Motif.Notation == motif.Notes }

// Length returns the number of values in the motif.
func (q Query) Length() int { return len(q.Motif.Values) }

// ErrSimilarVerifier is the error of a similar search that is given an exact one's verifier.
var ErrSimilarVerifier = errors.New("--similar has its own measure of what may differ, so it takes neither -k nor --verify")

// Resemblance is the settings of a similar search.
type Resemblance struct {
	Similar bool
	Bar     Bar
	Span    Span
	// MaxChance, unless it is 0, leaves out of the list each melody whose [rank.Chance] is not under it.
	MaxChance float64
}

// A Bar is the least similarity of a match, from 0 to 100. The zero value leaves it to the method.
type Bar struct {
	Least float64
	IsSet bool
}

// Or returns the bar if it is set, and otherwise the usual one.
func (b Bar) Or(usual float64) float64 {
	if b.IsSet {
		return b.Least
	}
	return usual
}

// MarshalText returns the number, if it is set.
func (b Bar) MarshalText() ([]byte, error) {
	if !b.IsSet {
		return nil, nil
	}
	return []byte(display.Number(b.Least)), nil
}

// UnmarshalText is the inverse of MarshalText.
func (b *Bar) UnmarshalText(text []byte) error {
	least, err := strconv.ParseFloat(string(text), 64)
	if err != nil || !(least >= 0 && least <= 100) {
		return errors.New("give a number from 0 to 100")
	}
	*b = Bar{least, true}
	return nil
}

// A Span is how many values a similar curve may cover. The zero value is about as many as the motif has.
type Span struct{ Min, Max int }

// MarshalText returns "MIN:MAX".
func (s Span) MarshalText() ([]byte, error) {
	if s == (Span{}) {
		return nil, nil
	}
	return fmt.Appendf(nil, "%d:%d", s.Min, s.Max), nil
}

// UnmarshalText is the inverse of MarshalText. One number stands for both.
func (s *Span) UnmarshalText(text []byte) error {
	first, second, isRange := strings.Cut(string(text), ":")
	if !isRange {
		second = first
	}
	least, leastErr := strconv.Atoi(first)
	most, mostErr := strconv.Atoi(second)
	if leastErr != nil || mostErr != nil || least < 2 || most < least {
		return errors.New("write MIN:MAX, such as 20:60, with MIN at least 2")
	}
	*s = Span{least, most}
	return nil
}

// Nearest returns the options that are closest to those given and can search
// for a motif of the given length.
func Nearest(options oppm.Options, length int) oppm.Options {
	if !options.Scanner.TakesFilter() && options.Mismatches > 0 {
		options.Scanner = oppm.AutoScanner
	}
	for options.Filter > oppm.NoFilter && options.Validate(length) != nil {
		if options.Filter == oppm.NO2 {
			options.Filter = oppm.FCT
		} else {
			options.Filter--
		}
	}
	return options
}
