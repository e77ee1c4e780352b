package search

import (
	"context"
	"time"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A Result is a search as far as it has come. Its lists are only ever
// appended to, so a copy stays valid while the search goes on.
type Result struct {
	Part
	Plan     *Plan
	Series   []*series.Series
	Ranked   []Hit // the matches by closeness, if that was asked for and the search is done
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

// Describe spells out one of the result's hits.
func (r Result) Describe(hit Hit) Match { return r.Plan.Describe(r.Series, hit) }

// Collect runs the search and keeps every candidate. It calls progress with what it has so far.
func (p *Plan) Collect(ctx context.Context, set []*series.Series, order Sort, progress func(Result)) (Result, error) {
	started, result, total := time.Now(), Result{Plan: p, Series: set}, 0
	for _, s := range set {
		total += max(0, len(s.Values)-p.Length()+1)
	}
	total *= len(p.SearchedForms())
	err := p.Run(ctx, set, KeepCandidates, func(part Part) error {
		result.Add(part.Tally)
		result.MatchHits = append(result.MatchHits, part.MatchHits...)
		result.FalseHits = append(result.FalseHits, part.FalseHits...)
		result.Fraction, result.Elapsed = float64(result.Positions)/float64(total), time.Since(started)
		if result.Positions < total || order == ByCloseness {
			progress(result)
		}
		return nil
	})
	if err == nil && order == ByCloseness {
		result.Ranked, err = p.rank(ctx, set, result.MatchHits)
	}
	result.Done = err == nil
	return result, err
}
