// Package shapes finds the shapes that recur in a set of series, at one length or at any in a range.
package shapes

import (
	"context"
	"errors"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/suffixes"
)

// A Request says what to look for.
type Request struct {
	Lengths  Lengths
	Limit    int
	Progress func(fraction float64) // may be nil; it is called on the goroutine of Shapes
}

// The work's progress when the suffixes are sorted, and when the shapes are ranked.
const (
	sortedAt = 0.6
	rankedAt = 0.9
)

// Find returns those that occur more than once, on every core. The shape that covers most comes
// first, then the longer, then the earlier. Flat and one-way runs are left out. So is, in
// a range of lengths, a shape that has half or more of its values inside one that is listed.
func Find(ctx context.Context, set []*series.Series, request Request) ([]Shape, error) {
	if err := request.Lengths.Validate(); err != nil {
		return nil, err
	}
	if request.Limit < 1 {
		return nil, errors.New("the limit must be at least 1")
	}
	reached := 0.0
	progress := func(from, to float64) func(float64) {
		return func(fraction float64) {
			reached = max(reached, from+fraction*(to-from))
			if request.Progress != nil {
				request.Progress(reached)
			}
		}
	}
	searched := Searched(set, request.Lengths)
	joined := join(searched)
	array, err := suffixes.Sort(ctx, joined.values, suffixes.Options{Depth: request.Lengths.Max, Progress: progress(0, sortedAt)})
	if err != nil {
		return nil, err
	}
	s := survey{joined, array, request.Lengths}
	list := listing{counter: counter{survey: s}}
	for ranked, err := range s.ranking(ctx, request.Limit, progress(sortedAt, rankedAt)) {
		if err != nil {
			return nil, err
		}
		list.offer(ranked)
		if len(list.shapes) == request.Limit {
			break
		}
		progress(rankedAt, 1)(float64(len(list.shapes)) / float64(request.Limit))
	}
	for i, shape := range list.shapes {
		list.shapes[i].Series = slices.Index(set, searched[shape.Series])
	}
	return list.shapes, nil
}

// Searched returns the series that [Find] looks in. A range of lengths ranks by cover, which flags
// and counts of readings would win, so it leaves out a table's bookkeeping unless there is nothing else.
func Searched(set []*series.Series, lengths Lengths) []*series.Series {
	if measures := slices.DeleteFunc(slices.Clone(set), (*series.Series).IsBookkeeping); lengths.IsRange() && len(measures) > 0 {
		return measures
	}
	return set
}
