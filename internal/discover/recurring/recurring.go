// Package recurring finds the shapes that recur in series, with no length given.
//
//  1. At lengths a fifth apart, some windows are taken as seeds (seeds.go) and matched against every other.
//     A seed's matches are cut where they stop beating chance, or where their distance jumps (cut.go).
//  2. The best seeds of each length are replaced by the mean of their matches, which is matched again,
//     also a little slower and faster (refine.go).
//  3. Each of these candidates is weighed (merit.go), and dropped if noise could have made it (evidence.go).
//  4. The best is listed, then the best of what it leaves, and so on (choose.go).
//  5. Strict cycles, such as the seasons, are found apart (cycles.go, kinds.go), since they may be far weaker than their noise
//     and lie inside one another.
//
// Time and memory are linear in the series. The result does not depend on the number of cores.
package recurring

import (
	"context"
	"errors"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
)

// MinLength is the least that a shape can have.
const MinLength = 4

// Options say what to look for.
type Options struct {
	Shortest, Longest int // bounds on a shape's length; zero leaves one open
	Limit             int
	// Progress and Partial may be nil, and are called on the goroutine of Find.
	Progress func(fraction float64)
	// Partial is given the list so far, a few times while the work goes on.
	Partial func([]Shape)
}

// A Shape is something that recurs.
type Shape struct {
	Length      int          // that of the typical occurrence
	Typical     Occurrence   // the one that is most like the others
	Occurrences []Occurrence // two or more, in order. They don't overlap, and have no gap
	IsCycle     bool         // it comes round every Length values, as the seasons do
}

// An Occurrence is one place where a shape is. Its length may be a little off the shape's.
type Occurrence struct {
	Series        int // an index into those given
	Start, Length int
	Similarity    float64 // its correlation with the mean of them all, from 0 to 100
}

// Covered counts the values in a shape's occurrences.
func (s Shape) Covered() int {
	covered := 0
	for _, o := range s.Occurrences {
		covered += o.Length
	}
	return covered
}

// Validate reports why the options can't be used.
func (o Options) Validate() error {
	if o.Limit < 1 {
		return errors.New("the limit must be at least 1")
	}
	return windows.CheckLengths(o.Shortest, o.Longest, MinLength)
}

// Find returns the shapes that recur in some series, the best first. Gaps are NaN. A shape may occur in several of the series.
func Find(ctx context.Context, set [][]float64, options Options) ([]Shape, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	values, err := windows.NewPyramid(ctx, set...)
	if err != nil {
		return nil, err
	}
	longest := 0
	for _, series := range set {
		longest = max(longest, len(series))
	}
	rhythms, err := findRhythms(ctx, values, len(set), options)
	if err != nil {
		return nil, err
	}
	var pool []candidate
	list := func() []Shape { return describe(arrange(len(values.Values()), pool, rhythms, options.Limit)) }
	listedAt := 0.0
	err = survey(ctx, values, scales(values, longest, options), func(found []candidate, fraction float64) {
		pool = append(pool, found...)
		if options.Progress != nil {
			options.Progress(fraction)
		}
		// Choosing is not free, so the steps between lists grow.
		if options.Partial != nil && fraction >= min(2*listedAt, listedAt+0.2) && fraction < 1 {
			listedAt = fraction
			options.Partial(list())
		}
	})
	if err != nil {
		return nil, err
	}
	return list(), ctx.Err()
}

// survey hands over the candidates of each scale, the longest and so the cheapest first.
func survey(ctx context.Context, values *windows.Pyramid, scales []scale, use func(found []candidate, fraction float64)) error {
	type outcome struct {
		found  []candidate
		points int
		err    error
	}
	total, done := 0, 0
	for _, sc := range scales {
		total += sc.trackLen
	}
	slices.Reverse(scales)
	entropy := stepEntropy(values.Values())
	return parallel.Ordered(ctx, len(scales), windows.SetsAtOnce(len(values.Values())), func(ctx context.Context, i int) outcome {
		found, err := scales[i].candidates(ctx, entropy)
		return outcome{found, scales[i].trackLen, err}
	}, func(o outcome) error {
		done += o.points
		if o.err == nil {
			use(o.found, float64(done)/float64(total))
		}
		return o.err
	})
}
