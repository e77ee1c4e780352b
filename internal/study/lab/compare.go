package lab

import (
	"context"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/oppm"
)

// MinWindowsToTime is the size below which a time is mostly that of compiling the motif.
const MinWindowsToTime = 20_000

// A Comparison runs every filter on one query.
type Comparison struct {
	Series []*series.Series
	Query  search.Query
}

// A Row is one filter's part in a [Comparison]. Its [Measure] is that of a later search,
// which finds the planes or the index that earlier ones have left with the series.
type Row struct {
	Measure
	Windows    int  `json:"windows"`
	Duplicates int  `json:"duplicates"`
	Steady     bool `json:"steady"` // repeated timings agreed
	// IndexMicroseconds is what the index took to build, which is no part of the search's time.
	IndexMicroseconds float64 `json:"index_microseconds,omitzero"`

	// A first search starts from the bare values, as a command's does. The index's includes building it.
	FirstMicroseconds float64 `json:"first_microseconds"`
	FirstSpeedup      float64 `json:"first_speedup"`
	FirstSteady       bool    `json:"first_steady"`

	Causes Causes `json:"failing_pairs"`
}

// Methods lists what can run the query: each filter on the query's scanner, and last auto.
// A scanner that takes no filter gets one row, and the filters run on SBNDM2.
func (c Comparison) Methods() []Method {
	var methods []Method
	scanner := c.Query.Options.Scanner
	if !scanner.TakesFilter() {
		methods, scanner = append(methods, Method{oppm.NoFilter, scanner}), oppm.SBNDM2
	}
	for _, filter := range append(oppm.Filters()[oppm.NoFilter:], oppm.AutoFilter) {
		methods = append(methods, methodFor(filter, scanner))
	}
	return slices.DeleteFunc(methods, func(m Method) bool { return c.query(m).Options.Validate(len(c.Query.Motif.Values)) != nil })
}

func (c Comparison) query(m Method) search.Query {
	query := c.Query
	query.Options.Filter, query.Options.Scanner, query.Threads = m.Filter, m.Scanner, 1
	return query
}

// Run measures each of [Comparison.Methods] in turn, on one core, and passes on its row.
func (c Comparison) Run(ctx context.Context, use func(Row)) error {
	baseline := Reference
	if c.query(baseline).Options.Validate(len(c.Query.Motif.Values)) != nil {
		baseline.Filter = oppm.NoFilter // mismatches leave pieces too short even for FCT
	}
	reference, err := c.measure(ctx, baseline)
	if err != nil {
		return err
	}
	for _, method := range c.Methods() {
		row := reference
		if method != baseline {
			row, err = c.measure(ctx, method)
			if err != nil {
				return err
			}
		}
		row.relateTo(reference.Measure)
		if row.FirstMicroseconds > 0 {
			row.FirstSpeedup = reference.FirstMicroseconds / row.FirstMicroseconds
		}
		use(row)
	}
	return nil
}

func (c Comparison) measure(ctx context.Context, method Method) (Row, error) {
	plan, err := search.Compile(c.query(method))
	if err != nil {
		return Row{}, err
	}
	indexTime, err := plan.BuildIndexes(ctx, c.Series, nil)
	if err != nil {
		return Row{}, err
	}
	causes, err := findCauses(ctx, plan, c.Series)
	if err != nil {
		return Row{}, err
	}
	var tally search.Tally
	count := func(set []*series.Series) (err error) {
		plan, err = search.Compile(c.query(method))
		if err == nil {
			tally, err = plan.Count(ctx, set)
		}
		return err
	}
	later, steady, err := timeSteadily(func() error { return count(c.Series) })
	if err != nil {
		return Row{}, err
	}
	row := Row{
		Measure: Measure{
			Filter: method.Filter, ChosenFilter: plan.Options.Filter, Scanner: tally.Scanner(plan.Options.Scanner),
			Candidates: float64(tally.Candidates), FalsePositives: float64(tally.FalsePositives), Matches: float64(tally.Matches),
			Microseconds: microseconds(later),
		},
		Windows: tally.Windows, Duplicates: tally.Duplicates, Steady: steady, IndexMicroseconds: microseconds(indexTime), Causes: causes,
	}
	first := indexTime + later // an index takes too long to build it again and again
	if indexTime == 0 {
		first, steady, err = timeSteadily(func() error { return count(unsearched(c.Series)) })
	}
	row.FirstMicroseconds, row.FirstSteady = microseconds(first), steady
	return row, err
}

// unsearched returns the same values, without what searches have built on them.
func unsearched(set []*series.Series) []*series.Series {
	fresh := make([]*series.Series, len(set))
	for i, s := range set {
		fresh[i] = series.New(s.File, s.Name, s.Values)
		fresh[i].Melody = s.Melody
	}
	return fresh
}

func microseconds(d time.Duration) float64 { return float64(d.Nanoseconds()) / 1e3 }

// timeSteadily repeats work until its three best timings agree, or patience runs out.
// Noise only ever adds time, so the best is the one returned.
func timeSteadily(work func() error) (best time.Duration, steady bool, err error) {
	const (
		shortest  = time.Millisecond // for one timing, which repeats quicker work
		patience  = 200 * time.Millisecond
		tolerance = 1.05
	)
	var timings []time.Duration
	for began := time.Now(); len(timings) < 2 || !steady && time.Since(began) < patience; {
		start, runs := time.Now(), 0
		for ; runs == 0 || time.Since(start) < shortest; runs++ {
			if err := work(); err != nil {
				return 0, false, err
			}
		}
		timings = append(timings, time.Since(start)/time.Duration(runs))
		slices.Sort(timings)
		steady = len(timings) >= 3 && float64(timings[2]) <= tolerance*float64(timings[0])
	}
	return timings[0], steady, nil
}
