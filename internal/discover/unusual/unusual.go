// Package unusual finds the stretches of a series that are least like any other, with no length given.
//
//  1. At widths that double, each of several views gives every window a height: how far it is from its nearest
//     neighbours (profile.go), or how extreme one of its traits is (traits.go).
//  2. Each view votes for its highest peaks, by their lead over the rest. A view in which nothing leads has no say,
//     so no width or view has to be chosen (votes.go).
//  3. The place with the most votes is the most unusual. It is then held against the others to say why (reason.go).
//
// Time and memory are linear in the series. The result does not depend on the number of cores.
package unusual

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
)

// MinLength is the least that a stretch can have.
const MinLength = 4

// Options say what to look for.
type Options struct {
	Shortest, Longest int // bounds on a stretch's length; zero leaves one open
	Limit             int
	// Progress and Partial may be nil, and are called on the goroutine of Find.
	Progress func(fraction float64)
	// Partial is given the list so far whenever it may have changed. Its stretches have no Nearest yet.
	Partial func([]Stretch)
}

// A Stretch is unlike the rest of its series. It has no gap.
type Stretch struct {
	Series        int // an index into those given
	Start, Length int
	Score         float64 // its votes, which rank it
	StandsOut     bool    // it is more unusual than anything that noise or a random walk would have
	Reason        Reason
	Nearest       int // where the most similar stretch of the same series starts, or -1 if there is none
}

// Find returns the most unusual stretches first. Each series is compared only with itself, and its gaps are NaN.
func Find(ctx context.Context, set [][]float64, options Options) ([]Stretch, error) {
	if err := options.Validate(); err != nil {
		return nil, err
	}
	var list []Stretch
	total, done := 0, 0
	for _, values := range set {
		total += len(values)
	}
	for i, values := range set {
		with := func(found []Stretch) []Stretch {
			for k := range found {
				found[k].Series = i
			}
			all := slices.Concat(list, found)
			slices.SortStableFunc(all, func(a, b Stretch) int { return cmp.Compare(b.Score, a.Score) })
			return all[:min(len(all), options.Limit)]
		}
		own := options
		if options.Progress != nil {
			own.Progress = func(share float64) { options.Progress((float64(done) + share*float64(len(values))) / float64(total)) }
		}
		if options.Partial != nil {
			own.Partial = func(found []Stretch) { options.Partial(with(found)) }
		}
		found, err := findIn(ctx, values, own)
		if err != nil {
			return nil, err
		}
		list, done = with(found), done+len(values)
	}
	return list, nil
}

// StandingOut returns those of some stretches that do.
func StandingOut(all []Stretch) []Stretch {
	return slices.DeleteFunc(slices.Clone(all), func(s Stretch) bool { return !s.StandsOut })
}

// Validate reports why the options can't be used.
func (o Options) Validate() error {
	if o.Limit < 1 {
		return errors.New("the limit must be at least 1")
	}
	return windows.CheckLengths(o.Shortest, o.Longest, MinLength)
}

func findIn(ctx context.Context, values []float64, options Options) ([]Stretch, error) {
	s, err := newSignal(ctx, values)
	if err != nil {
		return nil, err
	}
	var votes []vote
	widths := scales(len(values), options)
	bar := standingOut(len(widths))
	err = s.survey(ctx, widths, func(curves []curve, fraction float64) {
		for _, c := range curves {
			votes = append(votes, c.votes()...)
		}
		if options.Progress != nil {
			options.Progress(fraction)
		}
		if options.Partial != nil {
			options.Partial(s.explain(elect(votes, bar, options.Limit)))
		}
	})
	if err != nil {
		return nil, err
	}
	shortest, longest := max(options.Shortest, MinLength), min(cmp.Or(options.Longest, len(values)), len(values)/3)
	found := s.explain(withWholeRuns(values, elect(votes, bar, options.Limit), shortest, longest))
	return found, s.findNearest(ctx, found)
}

// survey hands over the curves of every view at every width, the widest and so the cheapest first.
func (s *signal) survey(ctx context.Context, scales []scale, use func(curves []curve, fraction float64)) error {
	type task struct {
		scale
		view func(context.Context, scale) ([]curve, error)
	}
	type outcome struct {
		curves []curve
		points int
		err    error
	}
	var tasks []task
	total, done := 0, 0
	for _, sc := range scales {
		tasks = append(tasks, task{sc, s.traitCurves})
		for _, v := range s.views(sc) {
			tasks = append(tasks, task{sc, v.curves})
		}
	}
	for _, t := range tasks {
		total += t.trackLen
	}
	return parallel.Ordered(ctx, len(tasks), windows.SetsAtOnce(len(s.values.Values())), func(ctx context.Context, i int) outcome {
		curves, err := tasks[i].view(ctx, tasks[i].scale)
		return outcome{curves, tasks[i].trackLen, err}
	}, func(o outcome) error {
		done += o.points
		if o.err == nil {
			use(o.curves, float64(done)/float64(total))
		}
		return o.err
	})
}
