// Package series is the model that everything else works on: melody lines in their pieces, and columns on their axes.
// It knows no file format. Package load fills it in.
package series

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
)

// A Series is a melody line or a column of a table. It doesn't change once loaded.
type Series struct {
	File    string    // the path as given, which may hold any bytes
	Name    string    // unique in the file, and safe to show
	Number  int       // among all series loaded, from 1; 0 for a time column that was asked for by name
	Values  []float64 // NaN at gaps
	Missing int
	Notices []string
	Melody  *Melody // nil for a table
	Axis    Axis
	Column  Column // zero for music

	Aliases      []string // other names that --series takes
	IsSingledOut bool     // --series named it alone

	text *oppm.Text[float64]
}

// An Axis says where a series' values are. The zero value labels them by position.
type Axis struct {
	Label      func(i int) string
	Time       func(i int) (time.Time, bool) // nil without dates
	TimeLayout string                        // of ISO 8601, as exact as the table's times are
	IsEpoch    bool                          // the labels count time since 1970
	// HasGapsClosed says that rows were left out on purpose, so that those on either side are neighbours.
	HasGapsClosed bool
}

// A Column is what a series of a table has besides its values.
type Column struct {
	PlainName     string  // without the words that tell it from others of that name
	Sheet         string  // of a workbook
	Monthly       *Series // through all the months, if this is a column of a grid of years by months
	Decimals      int     // that its cells are written with
	LeftOutBefore int     // series that were not read, but keep their numbers
	TellsTime     bool
	IsAncillary   bool // it identifies or describes rows, and measures nothing
}

// Default returns the index of the series to use when the user has named none: the first that measures something.
// It passes over identifiers, constants, a table's bookkeeping and columns that are nearly all gaps.
func Default(all []*Series) int {
	measures := func(s *Series) bool { return !s.Column.IsAncillary }
	isFull := func(s *Series) bool { return measures(s) && (s.Melody != nil || 10*s.Missing < 9*len(s.Values)) }
	if i := slices.IndexFunc(all, isFull); i >= 0 {
		return i
	}
	return max(0, slices.IndexFunc(all, measures))
}

// IsBookkeeping reports whether a series measures nothing, and was not asked for by its own name or number.
func (s *Series) IsBookkeeping() bool { return s.Column.IsAncillary && !s.IsSingledOut }

// New makes a series that is labelled by position.
func New(file, name string, values []float64) *Series {
	return &Series{File: file, Name: name, Values: values, text: oppm.NewText(values)}
}

// Text returns the values, with the index that searches build on them.
func (s *Series) Text() *oppm.Text[float64] { return s.text }

// Label names a position: by bar and beat, by the table's date, or else by number.
func (s *Series) Label(i int) string {
	if s.Axis.Label == nil {
		return strconv.Itoa(i)
	}
	return s.Axis.Label(i)
}

// Time returns when a table's row is, if that is known.
func (s *Series) Time(i int) (t time.Time, isKnown bool) {
	if s.Axis.Time == nil {
		return t, false
	}
	return s.Axis.Time(i)
}

// HasTimes reports whether the series' table has dates. [Series.Time] may still not know some.
func (s *Series) HasTimes() bool { return s.Axis.Time != nil }

// Timestamp returns [Series.Time] in ISO 8601, or "" if it isn't known. It has
// a time of day only if the table has, and a zone only if the table gives one.
func (s *Series) Timestamp(i int) string {
	if t, isKnown := s.Time(i); isKnown {
		return t.Format(s.Axis.TimeLayout)
	}
	return ""
}

// Caption is how a position is best shown to a reader: its label, but a date in place of a number such as 1710115200.
func (s *Series) Caption(i int) string {
	if s.Axis.IsEpoch {
		if t, isKnown := s.Time(i); isKnown {
			return t.Format("2006-01-02 15:04:05.999999999")
		}
	}
	return s.Label(i)
}

// Spell writes the value at a position, as a note's name if it is one.
func (s *Series) Spell(i int) string {
	if s.Melody == nil || math.IsNaN(s.Values[i]) {
		return display.Number(s.Values[i])
	}
	return s.Melody.Spell(s.Melody.notes[i])
}

// Written is [Series.Spell], but with the trailing zeros of a column that has a fixed number of decimals: 99.80.
func (s *Series) Written(i int) string {
	text := s.Spell(i)
	if _, fraction, _ := strings.Cut(text, "."); len(fraction) < s.Column.Decimals && !strings.ContainsAny(text, "eN") {
		return strconv.FormatFloat(s.Values[i], 'f', s.Column.Decimals, 64)
	}
	return text
}

// SpellRange writes a stretch of values, up to limit of them.
func (s *Series) SpellRange(start, length, limit int) []string {
	words := make([]string, 0, min(length, limit+1))
	for i := range min(length, limit) {
		words = append(words, s.Spell(start+i))
	}
	if length > limit {
		words = append(words, "…")
	}
	return words
}

// HasMissingCells reports whether the series has gaps that [SkipGaps] would close.
func (s *Series) HasMissingCells() bool { return s.Melody == nil && s.Missing > 0 }

// Unit is what the series is counted in.
func (s *Series) Unit() string {
	if s.Melody != nil {
		return "note"
	}
	return "value"
}
