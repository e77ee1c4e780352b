package session

import (
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/search"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
	"github.com/ordgrep/ordgrep/internal/study/explain"
	"github.com/ordgrep/ordgrep/oppm"
)

// UseSimilar chooses the kind of search. An exact one that is asked for stays exact, whatever it finds.
func (s *Session) UseSimilar(similar bool) {
	s.Settings.Similar, s.staysExact = similar, !similar
	s.Search()
}

// Bar returns the least similarity of a match. It is known only while a similar search is on screen.
func (s *Session) Bar() (least float64, isKnown bool) {
	if plan := s.Result.Plan; s.Query.Similar && plan != nil {
		return s.Query.Bar.Or(plan.LeastSimilarity()), true
	}
	return s.Query.Bar.Least, s.Query.Similar && s.Query.Bar.IsSet
}

// StepBar raises the bar for +1 and lowers it for -1, by less where matches are close.
func (s *Session) StepBar(step int) {
	least, isKnown := s.Bar()
	if !isKnown {
		return
	}
	size := 5.0
	if least+float64(step) > 70 {
		size = 2
	}
	notches := math.Floor(least/size) + 1
	if step < 0 {
		notches = math.Ceil(least/size) - 1
	}
	s.Settings.Bar = search.Bar{Least: min(100, max(0, notches*size)), IsSet: true}
	// The old list stays until the new one comes, so that it seems to grow or shrink.
	old := s.Run
	s.UseSimilar(true)
	s.Result, s.Longest, s.Order = old.Result, old.Longest, old.Order
	s.Result.Done, s.jumpWhenFound = false, old.Result.Matches == 0
}

// Teach tells whether Learn or Compare is shown. They are about the exact pipeline, so a similar search waits meanwhile.
func (s *Session) Teach(isTeaching bool) {
	if s.isTeaching == isTeaching {
		return
	}
	switch s.isTeaching = isTeaching; {
	case isTeaching && s.Query.Similar:
		place := s.Place
		s.Search()
		s.interrupted = &interruption{place, s.Series[0]}
		s.Say("this view shows the exact search for the motif; 1 goes back to the similar one")
	case isTeaching && s.Result.Done:
		s.halt() // a fallback may be on its way
	case isTeaching:
	case s.Settings.Similar || s.Result.Done && s.wantsFallback():
		if s.Search(); s.interrupted != nil && s.interrupted.first == s.Series[0] {
			s.Return(s.interrupted.place)
		}
		fallthrough
	default:
		s.interrupted = nil
	}
}

// An interruption is where the cursor was in a similar search. It holds for as long as the same series are open.
type interruption struct {
	place Place
	first *series.Series
}

// HoldMethod keeps the search to the kind that is on screen, for this motif.
func (s *Session) HoldMethod() {
	if s.Settings.Similar = s.Settings.Similar || s.IsFallback; s.Result.Done && !s.IsFallback {
		s.halt()
	}
	s.staysExact = true
}

// SimilarFilters are the choices in a similar search. The paper's filters serve only melodies.
func (s *Session) SimilarFilters() []oppm.Filter {
	return slices.DeleteFunc(oppm.Filters(), func(f oppm.Filter) bool { return f.Q() > 0 && (!s.Query.IsMelodic() || f.Q() >= s.Length()) })
}

// SwingSizes offers sizes that suit the series on the chart: shares of a price, or else parts of its range.
func (s *Session) SwingSizes() []swing.Size {
	sizes, all := []swing.Size{{}}, s.extremesOf(s.Shown()).Between(0, len(s.Shown().Values))
	for _, percent := range []float64{1, 2, 3, 5, 10, 20} {
		size := swing.Size{Amount: percent, IsPercent: true}
		if all.Low <= 0 || all.High < 1.25*all.Low {
			size = swing.Size{Amount: display.Round((all.High/2-all.Low/2)/25*percent, 1)}
		}
		if size.IsSet() && !slices.Contains(sizes, size) {
			sizes = append(sizes, size)
		}
	}
	return sizes
}

// StepFilter goes through the filters in their order, wrapping round.
func (s *Session) StepFilter(step int) {
	next := func(filters []oppm.Filter, filter oppm.Filter) oppm.Filter {
		return filters[(slices.Index(filters, filter)+step+len(filters))%len(filters)]
	}
	if s.Query.Similar {
		s.SimilarFilter = next(s.SimilarFilters(), s.SimilarFilter)
		s.Search()
		return
	}
	s.UsePipeline(next(oppm.Filters(), s.Settings.Pipeline.Filter), s.Settings.Pipeline.Scanner)
}

// UsePipeline sets the filter and the scanner, and searches.
func (s *Session) UsePipeline(filter oppm.Filter, scanner oppm.Scanner) {
	s.Settings.Pipeline.Filter, s.Settings.Pipeline.Scanner, s.PipelineChosen = filter, scanner, true
	if s.Search(); s.IsAdjusted {
		s.Say(s.AdjustmentText())
	}
}

// AdjustmentText says what runs in place of the pipeline that was asked for, and why.
func (s *Session) AdjustmentText() string {
	asked, running := s.Settings.Pipeline, s.Query.Options
	wanted, used := explain.Name(asked.Filter), explain.Name(running.Filter)
	switch {
	case asked.Scanner != running.Scanner:
		return fmt.Sprintf("%v allows no mismatches, so auto scans", asked.Scanner)
	case !running.Scanner.TakesFilter():
		return fmt.Sprintf("%v takes no filter, so %s is off", running.Scanner, wanted)
	case running.Verifier == oppm.Contour && asked.Filter.Q() > 1:
		return wanted + " loses contours, so " + used + " runs"
	}
	return fmt.Sprintf("%s needs %d values, so %s runs", wanted, (asked.Filter.Q()+1)*(running.Mismatches+1), used)
}
