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

// A Method changes how the motif is searched for, and searches again.
type Method struct {
	interrupted *interruption
	family      explain.Family // that q was last stepped in

	settings *Settings
	status   *Status
	files    *Files
	cursor   *Cursor
	search   *Search
}

// UseSimilar chooses the kind of search. An exact one that is asked for stays exact, whatever it finds.
func (m *Method) UseSimilar(similar bool) {
	m.settings.Similar, m.search.staysExact = similar, !similar
	m.search.Start()
}

// Bar returns the least similarity of a match. It is known only while a similar search is on screen.
func (m *Method) Bar() (least float64, isKnown bool) {
	bar := m.search.Query.Bar
	if plan := m.search.Result.Plan; !bar.IsSet && plan != nil {
		bar = plan.Pipeline(m.search.Result.Tally).Bar
	}
	return bar.Least, bar.IsSet
}

// StepBar raises the bar for +1 and lowers it for -1, by less where matches are close.
func (m *Method) StepBar(step int) {
	least, isKnown := m.Bar()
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
	m.settings.Bar = search.Bar{Least: min(100, max(0, notches*size)), IsSet: true}
	// The old list stays until the new one comes, so that it seems to grow or shrink.
	old := m.search.Run
	m.UseSimilar(true)
	m.search.show(old)
	m.search.Result.Done, m.cursor.jumpWhenFound = false, old.Result.Matches == 0
}

// Teach tells whether Learn or Compare is shown. They are about the exact pipeline, so a similar search waits meanwhile.
func (m *Method) Teach(isTeaching bool) {
	if m.search.isTeaching == isTeaching {
		return
	}
	m.search.isTeaching = isTeaching
	switch {
	case isTeaching && m.search.Query.Similar:
		place := m.cursor.Place
		m.search.Start()
		m.interrupted = &interruption{place, m.files.Series[0]}
		m.status.Say("this view shows the exact search for the motif; 1 goes back to the similar one")
	case isTeaching && m.search.Result.Done:
		m.search.halt() // a fallback may be on its way
	case isTeaching:
	case m.settings.Similar || m.search.Result.Done && m.search.wantsFallback():
		m.search.Start()
		if m.interrupted != nil && m.interrupted.first == m.files.Series[0] {
			m.cursor.Return(m.interrupted.place)
		}
		fallthrough
	default:
		m.interrupted = nil
	}
}

// An interruption is where the cursor was in a similar search. It holds for as long as the same series are open.
type interruption struct {
	place Place
	first *series.Series
}

// Hold keeps the search to the kind that is on screen, for this motif.
func (m *Method) Hold() {
	m.settings.Similar = m.settings.Similar || m.search.IsFallback
	if m.search.Result.Done && !m.search.IsFallback {
		m.search.halt()
	}
	m.search.staysExact = true
}

// SimilarFilters are the choices in a similar search. The paper's filters serve only melodies.
func (m *Method) SimilarFilters() []oppm.Filter {
	return slices.DeleteFunc(oppm.Filters(), func(f oppm.Filter) bool { return !suitsSimilar(f, m.search.Query) })
}

// SwingSizes offers sizes that suit the series on the chart: shares of a price, or else parts of its range.
func (m *Method) SwingSizes() []swing.Size {
	sizes, all := []swing.Size{{}}, m.files.extremesOf(m.cursor.Shown()).Between(0, len(m.cursor.Shown().Values))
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
func (m *Method) StepFilter(step int) {
	next := func(filters []oppm.Filter, filter oppm.Filter) oppm.Filter {
		return filters[(slices.Index(filters, filter)+step+len(filters))%len(filters)]
	}
	if m.search.Query.Similar {
		m.settings.SimilarFilter = next(m.SimilarFilters(), m.settings.SimilarFilter)
		m.search.Start()
		return
	}
	m.UsePipeline(next(oppm.Filters(), m.settings.Pipeline.Filter), m.settings.Pipeline.Scanner)
}

// UsePipeline sets the filter and the scanner, and searches.
func (m *Method) UsePipeline(filter oppm.Filter, scanner oppm.Scanner) {
	m.settings.Pipeline.Filter, m.settings.Pipeline.Scanner, m.settings.PipelineChosen = filter, scanner, true
	m.search.Start()
	if m.search.IsAdjusted {
		m.status.Say(m.AdjustmentText())
	}
}

// AdjustmentText says what runs in place of the pipeline that was asked for, and why.
func (m *Method) AdjustmentText() string {
	asked, running := m.settings.Pipeline, m.search.Query.Options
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
