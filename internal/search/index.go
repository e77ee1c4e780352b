package search

import (
	"context"
	"time"

	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// BuildIndexes readies the set for the scanner index, so that the wait has progress and
// the search can be timed apart. It returns what the indexes took to build, now or earlier,
// added up over the series. For a plan that reads no index it does nothing, and returns 0.
// Progress may be nil, and is only called on the caller's goroutine.
func (p *Plan) BuildIndexes(ctx context.Context, set []*series.Series, progress func(fraction float64)) (total time.Duration, err error) {
	if p.Options.Scanner != oppm.IndexScanner || p.Options.Verifier == oppm.Contour {
		return 0, nil
	}
	from, to := p.Within.bounds(len(set))
	set = set[from:to]
	const long = 1 << 17 // values: enough for one series to keep several cores busy
	var short []*series.Series
	values, done := 0, 0
	for _, s := range set {
		values += len(s.Values)
	}
	report := func(part float64) {
		if progress != nil {
			progress((float64(done) + part) / float64(max(1, values)))
		}
	}
	for _, s := range set {
		if len(s.Values) < long {
			short = append(short, s)
			continue
		}
		index, err := s.Text().BuildIndex(ctx, p.Threads, func(fraction float64) { report(fraction * float64(len(s.Values))) })
		if err != nil {
			return 0, err
		}
		total, done = total+index.BuildTime(), done+len(s.Values)
	}
	type outcome struct {
		index  *oppm.Index[float64]
		values int
		err    error
	}
	build := func(ctx context.Context, i int) outcome {
		index, err := short[i].Text().BuildIndex(ctx, 1, nil)
		return outcome{index, len(short[i].Values), err}
	}
	err = parallel.Ordered(ctx, len(short), p.Threads, build, func(o outcome) error {
		if o.err == nil {
			total, done = total+o.index.BuildTime(), done+o.values
			report(0)
		}
		return o.err
	})
	return total, err
}
