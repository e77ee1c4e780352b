package stretches

import (
	"math"
	"slices"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/dev/planted"
	"github.com/ordgrep/ordgrep/internal/discover/recurring"
	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/series"
)

const day = 144 // steps

// logOf has a daily cycle, and a row for each step that is kept. It also returns each row's step.
func logOf(steps int, isLost func(step int) bool) (*series.Series, []int) {
	var values []float64
	var kept []int
	for step, noise := range planted.Noise(1, steps) {
		if !isLost(step) {
			values, kept = append(values, 0.05*noise+math.Sin(2*math.Pi*float64(step)/day)), append(kept, step)
		}
	}
	s := series.New("log.csv", "temp", values)
	s.Axis.Time = func(row int) (time.Time, bool) { return time.Unix(int64(600*kept[row]), 0), true }
	return s, kept
}

func outage(step int) bool { return step >= 2200 && step < 2300 }

func TestACycleStaysInStepAfterAHole(t *testing.T) {
	s, steps := logOf(40*day, outage)
	found, err := Recurring(t.Context(), []*series.Series{s}, [][]int{{0}}, recurring.Options{Limit: 3})
	if err != nil || len(found) != 1 || !found[0].IsCycle || len(found[0].Occurrences) != 39 {
		t.Fatalf("got %+v, %v", found, err)
	}
	for _, o := range append(found[0].Occurrences, found[0].Typical) {
		if first, last := steps[o.Start], steps[o.Start+o.Length-1]; first%day != 0 || last != first+day-1 {
			t.Errorf("a day runs from step %d to %d", first, last)
		}
	}
}

func TestAHoleIsNoFault(t *testing.T) {
	s, _ := logOf(40*day, outage)
	s.Values[4000] += 3
	var partial []unusual.Stretch
	found, err := Unusual(t.Context(), []*series.Series{s}, unusual.Options{Limit: 2, Partial: func(p []unusual.Stretch) { partial = p }})
	if err != nil || !found[0].StandsOut || found[1].StandsOut {
		t.Fatalf("got %+v, %v", found, err)
	}
	for _, first := range []unusual.Stretch{found[0], partial[0]} {
		if first.Start > 4000 || first.Start+first.Length <= 4000 {
			t.Errorf("%+v misses the spike", first)
		}
	}
}

func TestAHoleThatHasAGapAlreadyIsFilledUp(t *testing.T) {
	s, _ := logOf(3000, func(step int) bool { return outage(step) && step != 2200 })
	timeOf := s.Axis.Time
	s.Values[2200], s.Axis.Time = math.NaN(), func(row int) (time.Time, bool) {
		at, _ := timeOf(row)
		return at, row != 2200
	}
	if got := layoutOf(t.Context(), s); len(got.values) != 3000 {
		t.Errorf("it has %d values, and the holes %v", len(got.values), got.holes)
	}
}

func TestWhatCountsAsAHole(t *testing.T) {
	for name, c := range map[string]struct {
		isLost   func(step int) bool
		isClosed bool
		want     []hole
	}{
		"an outage":         {isLost: outage, want: []hole{{2200, 100}}},
		"two":               {isLost: func(i int) bool { return i/10 == 3 || outage(i) }, want: []hole{{30, 10}, {2190, 100}}},
		"most of the time":  {isLost: func(i int) bool { return i >= 100 && i < 2900 }, want: []hole{{100, 1}}},
		"lost samples":      {isLost: func(i int) bool { return i%500 == 7 }},
		"nights":            {isLost: func(i int) bool { return i%day < 50 }},
		"events":            {isLost: func(i int) bool { return outage(i) || i%6 == 1 || i%6 == 3 || i%6 == 4 }},
		"closed on purpose": {isLost: outage, isClosed: true},
	} {
		s, _ := logOf(3000, c.isLost)
		s.Axis.HasGapsClosed = c.isClosed
		if got := layoutOf(t.Context(), s).holes; !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
