package search

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// An exactMatcher finds the windows that pass a filter and a verifier of [oppm].
type exactMatcher struct {
	sought
	rhythm []float64 // the motif's proportions, if it has a rhythm
}

// newExactMatcher prepares each form that has a shape of its own.
func newExactMatcher(query Query) (*exactMatcher, error) {
	err := query.Options.Validate(query.Length())
	if err != nil {
		return nil, err
	}
	e := &exactMatcher{sought: sought{Query: query}}
	if query.Motif.Rhythm != nil {
		e.rhythm = proportions(query.Motif.Rhythm)
	}
	for _, form := range query.Forms.List() {
		v := newVariant(query, form)
		v.pattern, err = oppm.Compile(v.sought, query.Options)
		if err != nil {
			return nil, err
		}
		if !slices.ContainsFunc(e.variants[:], func(earlier *variant) bool { return earlier.standsFor(v) }) {
			e.variants[form], e.Options = v, v.pattern.Options()
		}
	}
	return e, nil
}

// standsFor reports whether the variant finds just what another would.
func (v *variant) standsFor(other *variant) bool {
	if v == nil {
		return false
	}
	pattern := v.pattern
	// Leaving a value out makes neighbours of those around it, so contours agree only if the orders do.
	if options := pattern.Options(); options.Verifier == oppm.Contour && options.Mismatches > 0 && !options.StepsOnly {
		pattern = v.order()
	}
	return check(pattern, other.sought).Conflict == nil
}

func (e *exactMatcher) find(ctx context.Context, in scope, detail Detail, use func(Part) error) error {
	tasks := e.divide(in)
	work := func(ctx context.Context, i int) (part Part) {
		for _, s := range tasks[i] {
			e.scan(ctx, in.set, s, detail, &part)
		}
		return part
	}
	if len(tasks) > 1 && e.Threads != 1 {
		return parallel.Ordered(ctx, len(tasks), e.Threads, work, use)
	}
	for i := range tasks {
		part := work(ctx, i)
		if ctx.Err() != nil {
			break
		}
		if err := use(part); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// divide cuts long series and bundles short ones, into tasks of about a millisecond.
func (e *exactMatcher) divide(in scope) [][]stretch {
	size := 1 << 18
	if e.Options.Scanner != oppm.AutoScanner && e.Options.Scanner.TakesFilter() || e.Options.Mismatches > 0 {
		size = min(size, 1<<26/e.Length()) // each window may cost the motif's length
	}
	return in.cut(size, func(i int) int { return len(in.set[i].Values) - e.Length() + 1 })
}

func (e *exactMatcher) scan(ctx context.Context, set []*series.Series, at stretch, detail Detail, part *Part) {
	s, length := set[at.series], e.Length()
	canRepeat := s.CanRepeat()
	matches, falsePositives, forms := len(part.MatchHits), len(part.FalseHits), 0
	for form, v := range e.variants {
		if v == nil {
			continue
		}
		forms++
		search := v.pattern.SearchRange(ctx, s.Text(), at.from, at.to)
		duplicates := 0
		match := func(start int) {
			switch {
			case canRepeat && s.Repeats(set[:at.series], start, length):
				duplicates++
			case detail >= KeepMatches:
				part.MatchHits = append(part.MatchHits, NewHit(at.series, start, Form(form)))
			}
		}
		switch {
		case detail == KeepCandidates:
			for c := range search.Candidates() {
				if c.Match {
					match(c.Start)
				} else {
					part.FalseHits = append(part.FalseHits, NewHit(at.series, c.Start, Form(form)))
				}
			}
		case detail == CountOnly && !canRepeat:
			_, _ = search.Count() // it can only have been cancelled, which the caller sees
		default:
			search.Matches()(func(start int) bool { match(start); return true })
		}
		stats := search.Stats()
		tally := Tally{
			Counters:  Counters{stats.Windows, stats.Candidates, stats.FalsePositives, stats.Matches - duplicates, duplicates},
			Positions: at.to - at.from, ChangedToKMP: search.ChangedToKMP(),
		}
		tally.scanned[search.Scanner()] = tally.Positions
		part.Add(tally)
	}
	if forms > 1 {
		slices.Sort(part.MatchHits[matches:])
		slices.Sort(part.FalseHits[falsePositives:])
	}
}

func (e *exactMatcher) matchAt(context.Context, []*series.Series, int, int) (found, error) {
	return found{}, errors.New("only a similar search scores a place that is no match")
}

func (e *exactMatcher) relate(m *Match) {
	v := e.variants[m.Form]
	if e.Options.Mismatches > 0 {
		m.Mismatched = check(v.pattern, m.Values).Mismatched
	}
	switch relation, shift := e.likeness(m.Values, m.Form); {
	case len(m.Mismatched) > 0: // as a transposition may have, under --verify exact
		m.Relation = Near
	case relation != "":
		m.Relation, m.Shift = relation, shift
	case e.Motif.Notation == motif.Parsons, e.Options.Verifier == oppm.Contour && !check(v.order(), m.Values).Match:
		m.Relation = Contour
	default:
		m.Relation = Shape
	}
}

func (e *exactMatcher) differences(m Match) string {
	if m.Relation != Near {
		return ""
	}
	return m.Series.Unit() + " " + strings.Join(display.Each(m.Mismatched, func(offset int) string { return fmt.Sprint(offset + 1) }), ", ")
}

func (e *exactMatcher) reach(Match) []string          { return nil }
func (e *exactMatcher) explain(_ Match, to Explainer) { to.Window() }

func (e *exactMatcher) pipeline(t Tally) Pipeline {
	p := Pipeline{Filter: e.Options.Filter.String(), Scanner: t.Scanner(e.Options.Scanner).String(), Verifier: e.Options.Verifier.String()}
	p.text = p.Filter + " → " + p.Scanner
	if t.ChangedToKMP {
		p.text += ", then kmp"
	}
	p.text += " → " + p.Verifier
	if k := e.Options.Mismatches; k > 0 {
		p.text += ", " + display.Plural(k, "mismatch")
	}
	return p
}

func (e *exactMatcher) advice() string {
	if e.Motif.Notation == motif.Parsons {
		return "no stretch has this contour; -k 1 allows a wrong note, and --similar finds what resembles a motif of notes or numbers"
	}
	text := "no exact match for the motif, read as " + e.asRead() + "; --similar finds what resembles it"
	if e.Motif.AnyOctave != nil {
		text += ", and lets a note typed without an octave be in any"
	}
	return text
}
