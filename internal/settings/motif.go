package settings

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/place"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A MotifSource is the flags that give the motif.
type MotifSource struct {
	Motif     string
	MotifFile string
	At        Place
	From      string // the series that At is in; "" for the default one

	Taken *TakenMotif // once MotifFile has been read
}

func (s *MotifSource) bindMotif(flags *pflag.FlagSet) {
	flags.StringVarP(&s.Motif, "motif", "m", s.Motif,
		"the motif as `TEXT`: numbers, note names, sol-fa, abc:, degrees: or steps: notes, or Parsons code")
	flags.StringVar(&s.MotifFile, "motif-file", s.MotifFile,
		"take the motif from this `PATH`, which is not searched: a recording of one voice, which implies --similar, music or a table")
	flags.TextVar(&s.At, "at", s.At, "take the motif from the first series, or from --motif-file, at this `PLACE`: "+
		"START:LENGTH, from 0 or back from the end, or FROM..TO in dates, times or bar:beat")
	flags.StringVar(&s.From, "from", s.From,
		"take it from the series of this `NAME` or number instead: one of --motif-file's, or of the first file's that are searched")
}

// Origin returns the index of the series that --at takes the motif from.
func (s MotifSource) Origin(set []*series.Series) (int, error) {
	if s.From == "" {
		return series.Default(set), nil
	}
	others := slices.IndexFunc(set, func(one *series.Series) bool { return one.File != set[0].File })
	if others >= 0 {
		set = set[:others]
	}
	if i := series.Named(set, s.From); i >= 0 {
		return i, nil
	}
	return 0, fmt.Errorf("--from %q is none of the series that are searched in %s; `ordgrep list` shows them", s.From, set[0].File)
}

// A Span is a stretch of a series. The zero value is none.
type Span struct{ Start, Length int }

// A Place is a stretch as --at names it: by position, or by the labels of its ends. The zero value is none.
type Place struct {
	span   Span   // a negative Start counts from the end
	labels string // FROM..TO, or one date for all of it
}

// PlaceOf names a stretch by its positions.
func PlaceOf(span Span) Place { return Place{span: span} }

// IsSet reports whether a place was given.
func (p Place) IsSet() bool { return p.span.Length > 0 || p.labels != "" }

func (p Place) ends() (from, to string) {
	if from, to, isRange := strings.Cut(p.labels, ".."); isRange {
		return from, to
	}
	return p.labels, p.labels
}

// In finds the place in a series.
func (p Place) In(s *series.Series) (span Span, err error) {
	if p.labels != "" {
		from, to := p.ends()
		span.Start, span.Length, err = place.Between(s, from, to)
		if span.Length == 1 {
			err = fmt.Errorf("%s holds only the %s at %s, and a motif needs at least 2", display.Clean(p.labels), s.Unit(), s.Label(span.Start))
			if !strings.Contains(p.labels, "..") {
				err = fmt.Errorf("%w: write a longer period, or FROM..TO", err)
			}
		}
		if finer := p.Doubt(s); err != nil && finer != "" {
			err = fmt.Errorf("%w; %s", err, finer)
		}
		return span, err
	}
	span = p.span
	if span.Start >= 0 {
		return span, nil
	}
	side := "starts before the start"
	span.Start += len(s.Values)
	if span.Start >= 0 {
		if span.Length <= -p.span.Start {
			return span, nil
		}
		side = "runs past the end"
	}
	return Span{}, fmt.Errorf("%d:%d %s of %s, which has %s", p.span.Start, span.Length, side, s.Name, display.Plural(len(s.Values), s.Unit()))
}

// Doubt says why the place may not be what was meant in a series, or is "".
func (p Place) Doubt(s *series.Series) string {
	from, to := p.ends()
	return place.FinerThanLabels(s, from, to)
}

// MarshalText returns "START:LENGTH" or "FROM..TO".
func (p Place) MarshalText() ([]byte, error) {
	if p.span.Length == 0 {
		return []byte(p.labels), nil
	}
	return fmt.Appendf(nil, "%d:%d", p.span.Start, p.span.Length), nil
}

// UnmarshalText is the inverse of MarshalText.
func (p *Place) UnmarshalText(text []byte) error {
	if strings.Contains(string(text), "..") || place.IsDate(string(text)) {
		*p = Place{labels: string(text)}
		return nil
	}
	first, second, _ := strings.Cut(string(text), ":")
	start, startErr := strconv.Atoi(first)
	length, lengthErr := strconv.Atoi(second)
	if startErr != nil || lengthErr != nil || length < 1 {
		return errors.New("write START:LENGTH, such as 0:7, a date such as 2020-02, or FROM..TO, such as 3:1..4:4 or 2020-02-19..2020-03-23")
	}
	*p = PlaceOf(Span{start, length})
	return nil
}

// START:LENGTH looks like bar:beat up to this length, and a motif is seldom meant to be so short.
const mostBeats = 4

// ChooseMotif returns the motif that the flags give. Only --at needs the first series.
func (s MotifSource) ChooseMotif(first *series.Series) (motif.Motif, error) {
	switch {
	case s.Taken != nil:
		return s.Taken.Motif, nil
	case s.At.IsSet() && first == nil:
		return motif.Motif{}, errors.New("--at needs a PATH to take the motif from")
	case s.At.IsSet():
		span, err := s.At.In(first)
		if err != nil {
			return motif.Motif{}, err
		}
		m, err := motif.Take(first, span.Start, span.Length)
		if doubt := s.At.Doubt(first); doubt != "" {
			m.Notices = append(m.Notices, fmt.Sprintf("the motif is the %s from %s to %s, as %s",
				display.Plural(span.Length, "value"), first.Label(span.Start), first.Label(span.Start+span.Length-1), doubt))
		}
		if at := s.At.span; err == nil && first.Melody != nil && at.Start > 0 && at.Length <= mostBeats {
			m.Notices = append(m.Notices, fmt.Sprintf("%[1]d:%[2]d is read as %[2]d notes from note %[1]d, at %[3]s; "+
				"for a bar and a beat, write a range such as %[1]d:%[2]d..%[4]d",
				at.Start, at.Length, first.Label(at.Start), at.Start+2))
		}
		return m, err
	case s.Motif == "":
		return motif.Motif{}, errors.New(`no motif: give one with -m "6 5 8 4 7", -m "C4 E4 D4", --at START:LENGTH or --motif-file PATH`)
	}
	typed, err := motif.Parse(s.Motif)
	if err != nil && isFile(s.Motif) {
		err = fmt.Errorf("%q is a file, and -m takes notes or numbers: give it with --motif-file", s.Motif)
	}
	return typed, err
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && !info.IsDir()
}
