package search

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// ErrSimilarVerifier is the error of a similar search that is given an exact one's verifier.
var ErrSimilarVerifier = errors.New("--similar has its own measure of what may differ, so it takes neither -k nor --verify")

// Resemblance is the settings of a similar search.
type Resemblance struct {
	Similar bool
	Bar     Bar
	Span    Span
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

// A finder is a method of similar search, compiled for one query.
type finder interface {
	// find searches set[from:to] for every form. It passes the parts to use in order of position,
	// with hits that count series from the start of set.
	find(ctx context.Context, set []*series.Series, from, to int, detail Detail, use func(Part) error) error
	// bar is the least similarity of a match.
	bar() float64
	// stages names the filter and the verifier that run.
	stages() (filter, verifier string)
}

// IsMelodic reports whether a similar search aligns the motif as a melody, wherever there are notes.
func (q Query) IsMelodic() bool { return q.Motif.Notation == motif.Notes }

func (p *Plan) compileSimilar() (err error) {
	switch options := p.Options; {
	case options.Mismatches > 0 || options.Verifier != oppm.Order && p.Motif.Notation != motif.Parsons:
		return ErrSimilarVerifier
	case p.Swings.IsSet():
		return errors.New("--swings is an exact search of turning points, so it doesn't go with --similar")
	case p.IsMelodic() && p.Span != Span{}:
		return errors.New("--span is for curves: a similar melody is found at any tempo, with notes added or dropped")
	}
	if err := (oppm.Options{}).Validate(p.Length()); err != nil {
		return err
	}
	for _, form := range p.Forms.List() {
		v := newVariant(p.Query, form)
		isSame := func(earlier *variant) bool { return earlier != nil && check(earlier.interval(), v.sought).Match }
		// Even where its pitches are the same, a melody played backward has another rhythm.
		if !p.IsMelodic() || p.Motif.Rhythm != nil && form&Reversed != 0 || !slices.ContainsFunc(p.variants[:], isSame) {
			p.variants[form] = v
		}
	}
	if p.curves = compileCurves(p.Query); p.IsMelodic() {
		p.melodies, err = compileMelodies(p.Query, p.SearchedForms())
	}
	return err
}

func (p *Plan) mainFinder() finder {
	if p.melodies != nil {
		return p.melodies
	}
	return p.curves
}

// finderFor compares a motif of notes with a table as a curve, since a table has no notes.
func (p *Plan) finderFor(s *series.Series) finder {
	if s.Melody == nil {
		return p.curves
	}
	return p.mainFinder()
}

// LeastSimilarity returns the bar that a similar search runs with.
func (p *Plan) LeastSimilarity() float64 { return p.mainFinder().bar() }

func (p *Plan) runSimilar(ctx context.Context, set []*series.Series, detail Detail, use func(Part) error) error {
	for from, to := 0, 0; from < len(set); from = to {
		method := p.finderFor(set[from])
		for to < len(set) && p.finderFor(set[to]) == method {
			to++
		}
		if err := method.find(ctx, set, from, to, detail, use); err != nil {
			return err
		}
	}
	return ctx.Err()
}
