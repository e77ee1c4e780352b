// Package search runs a query over many series. The explorer and the commands both go through it.
//
// [Compile] chooses one of four matchers: exact.go, swings.go, curves.go or melodies.go.
// The first and the last can be wrapped to follow a score's repeats (repeats.go).
// Running, ranking and wording know only the interface that they share.
package search

import (
	"cmp"
	"context"
	"errors"
	"iter"

	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// A matcher is one method of search, compiled for a query.
type matcher interface {
	// find passes the parts to use in order of position.
	find(ctx context.Context, in scope, detail Detail, use func(Part) error) error
	// positions returns about what [Tally.Positions] will come to.
	positions(in scope) int
	// matchAt returns the best that starts at a position of set[index], however poor it is.
	matchAt(ctx context.Context, set []*series.Series, index, position int) (found, error)
	// measure gives up as soon as the distance can't be less than the bound.
	measure(f found, bound rank.Distance) (d rank.Distance, isCloser bool)

	// relate fills in how a match is like the motif.
	relate(m *Match)
	// differences and reach word how a match departs from the motif, and what its first place doesn't tell of where it lies.
	differences(m Match) string
	reach(m Match) []string
	explain(m Match, to Explainer)

	searchedForms() []Form
	pipeline(t Tally) Pipeline
	advice() string
}

// A Plan is a compiled query. It is safe for concurrent use.
type Plan struct {
	Query
	// Batch is how many values are worth gathering from small files before a search, so that it uses every core.
	Batch int

	matcher matcher
	tables  matcher // the same, unless it needs notes
}

// Compile checks a query, and chooses its matcher.
func Compile(query Query) (*Plan, error) {
	query.Options.StepsOnly = query.Motif.Notation == motif.Parsons && query.Options.Verifier == oppm.Contour
	if query.Similar {
		return compileSimilar(query)
	}
	exact, err := newExactMatcher(query)
	if err != nil {
		return nil, err
	}
	var chosen matcher = exact
	switch {
	case query.Swings.IsSet() && query.Repeats:
		return nil, errors.New("--swings searches turning points as they are written, so it doesn't go with --repeats")
	case query.Swings.IsSet():
		chosen, err = newSwingMatcher(exact)
	case query.Repeats:
		chosen = exact.acrossRepeats()
	}
	return &Plan{Query: exact.Query, matcher: chosen, tables: chosen}, err
}

func compileSimilar(query Query) (*Plan, error) {
	switch options := query.Options; {
	case options.Mismatches > 0 || options.Verifier != oppm.Order && query.Motif.Notation != motif.Parsons:
		return nil, ErrSimilarVerifier
	case query.Swings.IsSet():
		return nil, errors.New("--swings is an exact search of turning points, so it doesn't go with --similar")
	}
	if query.MaxChance > 0 && !query.IsMelodic() {
		return nil, errors.New("--max-chance is for melodies: a curve has no chance, so use --min-similarity")
	}
	err := oppm.Options{}.Validate(query.Length())
	if err != nil {
		return nil, err
	}
	curves := newCurveMatcher(query)
	plan := &Plan{Query: query, Batch: 1 << 15, matcher: curves, tables: curves}
	if query.IsMelodic() {
		plan.matcher, err = newMelodyMatcher(query)
	}
	return plan, err
}

// NeedsMusic reports whether the plan aligns a melody, and so has only a makeshift for tables.
func (p *Plan) NeedsMusic() bool { return p.matcher != p.tables }

func (p *Plan) matcherFor(s *series.Series) matcher {
	if s.Melody == nil {
		return p.tables
	}
	return p.matcher
}

// runs yields each run of series that one matcher searches.
func (p *Plan) runs(set []*series.Series) iter.Seq2[matcher, scope] {
	return func(yield func(matcher, scope) bool) {
		first, end := p.Within.bounds(len(set))
		for from, to := first, first; from < end; from = to {
			m := p.matcherFor(set[from])
			for to < end && p.matcherFor(set[to]) == m {
				to++
			}
			if isPassedOver := p.MusicOnly && set[from].Melody == nil; !isPassedOver && !yield(m, scope{set, from, to}) {
				return
			}
		}
	}
}

// Run searches on every core, and passes the parts to use in order of position.
func (p *Plan) Run(ctx context.Context, set []*series.Series, detail Detail, use func(Part) error) error {
	for m, in := range p.runs(set) {
		if err := m.find(ctx, in, detail, use); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// Count runs the search for its tally alone.
func (p *Plan) Count(ctx context.Context, set []*series.Series) (total Tally, err error) {
	err = p.Run(ctx, set, CountOnly, func(part Part) error { total.Add(part.Tally); return nil })
	return total, err
}

// Positions returns about what [Tally.Positions] will come to once set has been searched.
func (p *Plan) Positions(set []*series.Series) (total int) {
	for m, in := range p.runs(set) {
		total += m.positions(in)
	}
	return total
}

// MatchAt returns the best that starts at a position of set[index], or in an inner voice there, whatever the bar.
func (p *Plan) MatchAt(ctx context.Context, set []*series.Series, index, position int) (Match, error) {
	f, err := p.matcherFor(set[index]).matchAt(ctx, set, index, position)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return Match{}, err
	}
	return p.describe(f), nil
}

// SearchedForms lists the forms that were asked for, less those with an earlier one's shape.
func (p *Plan) SearchedForms() []Form { return p.matcher.searchedForms() }

// Pipeline names the stages that did a tally's work.
func (p *Plan) Pipeline(t Tally) Pipeline { return p.matcher.pipeline(t) }

// LeastSimilarity returns the bar that a similar search runs with.
func (p *Plan) LeastSimilarity() float64 { return p.Pipeline(Tally{}).Bar.Least }

// Advice says which flags to try when nothing is found.
func (p *Plan) Advice() string { return p.matcher.advice() }
