package stretches

import (
	"context"
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A layout is a series with gaps put in for the rows that it lacks.
type layout struct {
	values []float64
	holes  []hole
}

// A hole is some rows that are missing before a row.
type hole struct{ row, missing int }

const (
	// leastMissing leaves alone a lost sample or a long weekend, which would cost a whole round of a cycle and hardly show.
	leastMissing = 5
	// mostHoles are accidents. More are a habit, such as nights in market data, and the rows are meant to be read on.
	mostHoles = 10
)

func layoutOf(ctx context.Context, s *series.Series) layout {
	holes := holesIn(ctx, s)
	if len(holes) == 0 {
		return layout{values: s.Values}
	}
	total := 0
	for _, h := range holes {
		total += h.missing
	}
	l, from := layout{holes: holes}, 0
	for i, h := range holes {
		if total > len(s.Values)/2 { // keeping a cycle in step is not worth the room
			holes[i].missing = 1
		}
		l.values = append(append(l.values, s.Values[from:h.row]...), slices.Repeat([]float64{math.NaN()}, holes[i].missing)...)
		from = h.row
	}
	l.values = append(l.values, s.Values[from:]...)
	return l
}

// row returns that of a value of the layout.
func (l layout) row(position int) int {
	for _, h := range l.holes {
		if position >= h.row {
			position -= h.missing
		}
	}
	return position
}

func holesIn(ctx context.Context, s *series.Series) (holes []hole) {
	if !s.HasTimes() || s.Axis.HasGapsClosed {
		return nil
	}
	step := regularStep(s)
	if step <= 0 {
		return nil
	}
	// Halving passes over whatever has all its rows, so a regular series costs two look-ups.
	var visit func(from, to int)
	visit = func(from, to int) {
		start, hasStart := timeOf(s, from, step)
		end, hasEnd := timeOf(s, to, step)
		missing := int(math.Round(float64(end.Sub(start))/float64(step))) - (to - from)
		switch areKnown := hasStart && hasEnd; {
		case areKnown && missing < leastMissing || len(holes) > mostHoles || ctx.Err() != nil:
		case to > from+1:
			visit(from, (from+to)/2)
			visit((from+to)/2, to)
		case areKnown:
			holes = append(holes, hole{to, missing})
		}
	}
	visit(0, len(s.Values)-1)
	if len(holes) > mostHoles {
		return nil
	}
	return holes
}

// timeOf takes a row with no time, such as the gap that --max-step puts in, for the step after the one before.
func timeOf(s *series.Series, row int, step time.Duration) (at time.Time, isKnown bool) {
	at, isKnown = s.Time(row)
	if isKnown || row == 0 {
		return at, isKnown
	}
	at, isKnown = s.Time(row - 1)
	return at.Add(step), isKnown
}

// regularStep returns the time from one row to the next, or 0 if that varies, as it does between events.
func regularStep(s *series.Series) time.Duration {
	const samples = 101
	var steps []time.Duration
	for i := range min(samples, len(s.Values)-1) {
		row := i * (len(s.Values) - 1) / min(samples, len(s.Values)-1)
		from, hasFrom := s.Time(row)
		to, hasTo := s.Time(row + 1)
		if hasFrom && hasTo {
			steps = append(steps, to.Sub(from))
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	low, usual, high := steps[len(steps)/4], steps[len(steps)/2], steps[3*len(steps)/4]
	if high-low > usual/5 {
		return 0
	}
	return usual
}
