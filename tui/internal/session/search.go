package session

import (
	"context"
	"errors"
	"time"

	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/tui/internal/job"
)

// progressDelay keeps progress from flickering for work that ends at once.
const progressDelay = 200 * time.Millisecond

// A Run is the search on screen, as far as it has come.
type Run struct {
	Query        search.Query // as it runs, which may not be as Settings ask
	IsAdjusted   bool         // its pipeline is not
	IsFallback   bool         // it is similar, because an exact one found nothing worth showing
	Outcome      Outcome      // of the exact one
	ExactMatches int
	Refusal      error // why it can't run
	Result       search.Result
	Rows         Rows
	Order        search.Sort // of its list
	Longest      int         // the most positions that one of its hits covers
	IsSlow       bool        // it has run long enough to show progress
	IsStopped    bool        // by the user
}

// A Search runs the query that follows from the motif and the settings.
type Search struct {
	Run
	Revision int // changes whenever the series or the query do

	staysExact  bool // the user has turned the fallback down, for this motif
	isTeaching  bool // Learn or Compare is shown
	zigzag      Zigzag
	explanation *explain.Motif
	explained   explanationKey
	graphs      *search.Graphs

	searcher, stopwatch, ranker *job.Slot
	settings                    *Settings
	files                       *Files
	cursor                      *Cursor
	choice                      *Chooser
	advanced                    func() // is called when there are more results
}

// Length returns the motif's length, or 0.
func (s *Search) Length() int { return s.Query.Length() }

// IsBusy reports whether more results may come.
func (s *Search) IsBusy() bool { return s.searcher.Busy() }

// Start drops the results, and starts again from the present settings.
func (s *Search) Start() {
	s.Revision++
	s.halt()
	s.Run, s.cursor.jumpWhenFound, s.cursor.isVisitingFalse = Run{}, false, false
	isSimilar := s.settings.Similar && !s.isTeaching
	if !s.choice.IsSet() {
		s.Query = s.settings.Query(s.choice.Motif)
		s.Query.Similar = isSimilar
		if isSimilar {
			s.Query.Swings = swing.Size{}
		}
		return
	}
	if isSimilar {
		s.Query = s.similarQuery()
	} else {
		s.Query, s.Refusal = s.exactQuery()
		nearest := search.Nearest(s.Query.Options, s.Length())
		s.Query.Options, s.IsAdjusted = nearest, nearest != s.Query.Options
	}
	if s.Length() < 2 && s.Refusal == nil {
		s.choice.Set(Choice{Problem: errors.New("with repeats merged, the motif is a single note")})
		return
	}
	if s.Refusal != nil {
		return
	}
	s.stopwatch.Start(job.After(progressDelay, func() { s.IsSlow = true }))
	s.start(s.Query, s.accept, func(err error) {
		s.Refusal = err
		if err != nil || isSimilar {
			return
		}
		s.Outcome, s.ExactMatches = s.judge(), s.Result.Matches
		if s.wantsFallback() {
			s.fallBack()
		}
	})
}

// start runs a query, and passes on each state of its result, the last one too, before it calls done.
func (s *Search) start(query search.Query, use func(Run), done func(error)) {
	set, order := s.files.Series, s.orderFor(query)
	s.searcher.Start(func(ctx context.Context, post func(job.Update)) job.Update {
		run, measured := Run{Query: query, Longest: len(query.Motif.Values), Order: order}, 0
		ranked := 0
		report := func(result search.Result) job.Update {
			for run.Result = result; measured < len(result.Extents); measured++ {
				run.Longest = max(run.Longest, result.Extents[measured].Length)
			}
			if result.Done || len(result.Ranked) != ranked {
				run.Rows, ranked = fold(result), len(result.Ranked)
			}
			soFar := run
			return func() { use(soFar) }
		}
		plan, err := search.Compile(query)
		var result search.Result
		if err == nil {
			result, err = plan.Collect(ctx, set, order, func(part search.Result) { post(report(part)) })
		}
		last := report(result)
		return func() {
			last()
			done(err)
			if !s.IsBusy() {
				s.halt()
			}
			s.advanced()
		}
	})
}

func (s *Search) accept(run Run) {
	s.show(run)
	if !s.Result.Done {
		s.advanced()
	}
}

func (s *Search) show(run Run) {
	s.Result, s.Rows, s.Longest, s.Order = run.Result, run.Rows, run.Longest, run.Order
}

func (s *Search) halt() {
	s.searcher.Stop()
	s.stopwatch.Stop()
	s.ranker.Stop()
	s.IsSlow = false
}

// Stop cancels the search, and keeps what it has found.
func (s *Search) Stop() {
	s.halt()
	s.IsStopped, s.cursor.jumpWhenFound = !s.Result.Done, false
}

// Explain returns the motif in a form, as the running pipeline sees it.
func (s *Search) Explain(form search.Form) (*explain.Motif, error) {
	if key := (explanationKey{s.Revision, form}); s.explanation == nil || s.explained != key {
		explanation, err := explain.NewMotif(form.Of(s.Query.Motif), s.Query.Options)
		if err != nil {
			return nil, err
		}
		s.explanation, s.explained = explanation, key
	}
	return s.explanation, nil
}

type explanationKey struct {
	revision int
	form     search.Form
}
