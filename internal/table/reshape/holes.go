package reshape

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
)

// holesIn tells of the places where times that are otherwise regular leave some out.
func holesIn(seconds []float64, groups []group, times *timeline.Times, axis Axis) notice.List {
	count, after, largest, usualThere, name := 0, 0, 0.0, 0.0, ""
	for _, g := range groups {
		rows, usual := holeRows(seconds[g.from:g.to], times)
		for _, i := range rows {
			count++
			if math.Abs(seconds[g.from+i]-seconds[g.from+i-1]) > largest {
				after, largest, usualThere, name = g.from+i, math.Abs(seconds[g.from+i]-seconds[g.from+i-1]), math.Abs(usual), g.name
			}
		}
	}
	if count == 0 {
		return nil
	}
	caption := axis.Label
	if axis.IsEpoch {
		caption = func(row int) string {
			at, _ := axis.Time(row) // both rows have times, or there would be no step
			return at.Format(time.DateTime)
		}
	}
	where := fmt.Sprintf("from %s to %s", caption(after-1), caption(after))
	if name != "" {
		where += " in " + name
	}
	if count > 1 {
		where = "the largest " + where
	}
	return notice.Holes.With(display.Plural(count, "hole"), where, stepBetween(usualThere, largest).String())
}

// holeRows returns the rows that follow holes, and the usual step.
func holeRows(seconds []float64, times *timeline.Times) (rows []int, usual float64) {
	const long = 1.6 // times the usual step, so that one is left out
	usual = stats.UsualStep(seconds)
	regular, others, repeats := 0, 0, 0
	for i := 1; i < len(seconds) && usual != 0; i++ {
		switch step := seconds[i] - seconds[i-1]; {
		case stats.IsUsual(step, usual):
			regular++
		case step/usual > long:
			rows = append(rows, i)
		case step == 0:
			repeats++
		case !math.IsNaN(step):
			others++
		}
	}
	if rows != nil && times.IsCalendar && usual > 0 && usual < 1.1*cell.DayLength {
		rows = withoutClosings(rows, seconds, times.Origin, usual)
	}
	if regular < 3*(others+len(rows)) || regular < 2*repeats { // events that often share a date are missing on no day
		return nil, usual
	}
	return rows, usual
}

// withoutClosings drops the steps across which a market or an office is closed: one that comes on most days, as a night does,
// and in a table that has no Saturdays, one of up to a week from one day to another.
func withoutClosings(rows []int, seconds []float64, origin time.Time, usual float64) []int {
	_, zone := origin.Zone()
	start := float64(origin.Unix() + int64(zone))
	if usual > 0.9*cell.DayLength {
		start += 2 * cell.HourLength // so that a change of the clocks can't move midnight to the day before
	}
	dayOf := func(row int) int { return int(math.Floor((start + seconds[row]) / cell.DayLength)) }
	lengthOf := func(row int) float64 { return math.Round((seconds[row] - seconds[row-1]) / usual) }
	days, saturdays := 0, 0
	for row := range seconds {
		if day := dayOf(row); row == 0 || day != dayOf(row-1) {
			days++
			if (day%7+7)%7 == int(time.Saturday-time.Thursday) { // 1970 began on a Thursday
				saturdays++
			}
		}
	}
	counts := map[float64]int{}
	for _, row := range rows {
		counts[lengthOf(row)]++
	}
	hasWeekends := 100*saturdays <= days && dayOf(len(seconds)-1)-dayOf(0) >= 3 // a market may open on the odd Saturday
	return slices.DeleteFunc(rows, func(row int) bool {
		passed := dayOf(row) - dayOf(row-1)
		return counts[lengthOf(row)] >= max(2, days/2) || hasWeekends && passed > 0 && passed <= 7
	})
}

// stepBetween suggests a round limit that lets the usual step pass, and a weekend if it can, but not the hole.
func stepBetween(usual, hole float64) option.Step {
	limit := 1.5 * usual
	if usual == cell.DayLength && hole > 7*cell.DayLength {
		limit = 5 * cell.DayLength
	}
	for _, unit := range []float64{cell.DayLength, cell.HourLength, cell.MinuteLength, 1, 1e-3, 1e-6} {
		if round := math.Floor(limit/unit) * unit; round >= 1.1*usual || round == usual && unit == cell.DayLength {
			limit = round
			break
		}
	}
	return option.Step(max(1, math.Round(min(limit, 250*cell.YearLength)*float64(time.Second))))
}
