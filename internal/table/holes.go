package table

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
)

// holes counts the places where times that are otherwise regular leave some out.
type holes struct {
	count int
	// The largest:
	row         int // the one after it
	step, usual float64
	group       string
}

// find looks at the times of one group.
func (h *holes) find(seconds []float64, axis *timeAxis, g group) {
	usual := usualStep(seconds)
	if usual == 0 {
		return
	}
	var long []int
	regular, others, repeats := 0, 0, 0
	for i := 1; i < len(seconds); i++ {
		switch ratio := (seconds[i] - seconds[i-1]) / usual; {
		case ratio >= 0.75 && ratio <= 1.25: // as months are, and a logger's jitter
			regular++
		case ratio > 1.6:
			long = append(long, i)
		case ratio == 0:
			repeats++
		case !math.IsNaN(ratio):
			others++
		}
	}
	if len(long) > 0 && axis.isCalendar && usual > 0 {
		long = slices.DeleteFunc(long, newSchedule(seconds, axis.origin, usual, long).closesBefore)
	}
	// Events that often share a date are missing on no day.
	if regular < 3*(others+len(long)) || regular < 2*repeats {
		return
	}
	for _, i := range long {
		if h.count++; math.Abs(seconds[i]-seconds[i-1]) > h.step {
			h.row, h.step, h.usual, h.group = g.from+i, math.Abs(seconds[i]-seconds[i-1]), math.Abs(usual), g.name
		}
	}
}

// usualStep returns the median of steps from all through the times, leaving out those of 0.
func usualStep(seconds []float64) float64 {
	const stretches, stretchLength = 20, 25
	steps := make([]float64, 0, min(len(seconds), 2*stretches*stretchLength))
	for from := 1; from < len(seconds); from += max(stretchLength, len(seconds)/stretches) {
		for i := from; i < min(from+stretchLength, len(seconds)); i++ {
			if step := seconds[i] - seconds[i-1]; step != 0 && !math.IsNaN(step) {
				steps = append(steps, step)
			}
		}
	}
	if len(steps) == 0 {
		return 0
	}
	slices.Sort(steps)
	return steps[(len(steps)-1)/2]
}

func (p *parser) reportHoles(h holes, axis Axis) {
	if h.count == 0 {
		return
	}
	caption := func(row int) string {
		if axis.IsEpoch {
			t, _ := axis.Time(row) // both rows have times, or there would be no step
			return t.Format(time.DateTime)
		}
		return axis.Label(row)
	}
	where := fmt.Sprintf("from %s to %s", caption(h.row-1), caption(h.row))
	if h.group != "" {
		where += " in " + h.group
	}
	if h.count > 1 {
		where = "the largest " + where
	}
	p.notice("the times have %s, %s; --max-step %v puts a gap there", display.Plural(h.count, "hole"), where, stepBetween(h.usual, h.step))
}

// stepBetween suggests a round limit that lets the usual step pass, and a weekend if it can, but not the hole.
func stepBetween(usual, hole float64) Step {
	limit := 1.5 * usual
	if usual == dayLength && hole > 7*dayLength {
		limit = 5 * dayLength
	}
	for _, unit := range []float64{dayLength, hourLength, minuteLength, 1, 1e-3, 1e-6} {
		if round := math.Floor(limit/unit) * unit; round >= 1.1*usual || round == usual && unit == dayLength {
			limit = round
			break
		}
	}
	return Step(max(1, math.Round(min(limit, 250*yearLength)*float64(time.Second))))
}
