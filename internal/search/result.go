package search

import (
	"context"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/internal/series"
)

// A Result is a search as far as it has come. Its lists are only ever
// appended to or replaced, so a copy stays valid while the search goes on.
type Result struct {
	Part
	Plan   *Plan
	Series []*series.Series
	// Ranked is the listed matches, unless they are all the matches in order of position.
	// An exact search has it once it is done. A similar one has the best so far.
	Ranked   []Hit
	Fraction float64
	Elapsed  time.Duration
	Done     bool
}

// Listed returns the matches in the order asked for.
func (r Result) Listed() []Hit {
	if r.Ranked != nil {
		return r.Ranked
	}
	return r.MatchHits
}

// Extent returns what one of the result's hits covers. A false positive counts as a window.
func (r Result) Extent(hit Hit) Extent {
	if f := r.lookUp(hit); f.extent != nil {
		return *f.extent
	}
	return Extent{Length: r.Plan.Length()}
}

// Describe spells out one of the result's matches.
func (r Result) Describe(hit Hit) Match {
	m := r.Plan.describe(r.lookUp(hit))
	m.Chance = r.Chance(hit)
	return m
}

// Chance returns that of one of the result's matches, once the search is done.
func (r Result) Chance(hit Hit) rank.Chance {
	if !r.Done {
		return rank.Chance{}
	}
	return r.lookUp(hit).chanceIn(&r.Field)
}

func (r Result) lookUp(hit Hit) found {
	if r.Extents != nil {
		if i, isMatch := slices.BinarySearch(r.MatchHits, hit); isMatch {
			return r.found(r.Series, i)
		}
	}
	return found{series: r.Series[hit.Series()], hit: hit}
}

// Collect runs the search and keeps every candidate. It calls progress with what it has so far.
func (p *Plan) Collect(ctx context.Context, set []*series.Series, order Sort, progress func(Result)) (Result, error) {
	result, total := Result{Plan: p, Series: set}, p.Positions(set)
	var err error
	result.IndexTime, err = p.BuildIndexes(ctx, set, func(done float64) { progress(Result{Plan: p, Series: set, Fraction: done}) })
	if err != nil {
		return result, err
	}
	started := time.Now()
	order = order.For(p.Query)
	hasMusic := slices.ContainsFunc(set, func(s *series.Series) bool { return s.Melody != nil })
	isRanked := order == ByCloseness || order == ByTime && hasMusic || p.PerFile > 0 || p.MaxChance > 0
	ranksEarly := p.Pipeline(Tally{}).Bar.IsSet // a similarity is known, where closeness has to be worked out
	var nextRanking time.Duration
	err = p.Run(ctx, set, KeepCandidates, func(part Part) (err error) {
		result.Add(part.Tally)
		result.MatchHits = append(result.MatchHits, part.MatchHits...)
		result.FalseHits = append(result.FalseHits, part.FalseHits...)
		result.Extents = append(result.Extents, part.Extents...)
		result.Fraction, result.Elapsed = min(1, float64(result.Positions)/float64(max(1, total))), time.Since(started)
		if ranksEarly && isRanked && result.Elapsed >= nextRanking {
			result.Ranked, err = result.ranked(ctx, order)
			// However many matches there are, ranking them again takes a small share of the time.
			nextRanking = result.Elapsed + 8*(time.Since(started)-result.Elapsed)
		}
		if result.Positions < total || isRanked {
			progress(result)
		}
		return err
	})
	if err == nil && isRanked {
		result.Ranked, err = result.ranked(ctx, order)
	}
	result.Done = err == nil
	if result.Done {
		result.Fraction = 1
	}
	return result, err
}

func (r Result) ranked(ctx context.Context, order Sort) ([]Hit, error) {
	hits := []Hit{}
	lister := r.Plan.newLister(order, NoLimit, func(f found, _ rank.Chance) error {
		hits = append(hits, f.hit)
		return nil
	})
	if err := lister.Add(ctx, r.Series, r.Part); err != nil {
		return nil, err
	}
	err := lister.Finish(ctx)
	return hits, err
}
