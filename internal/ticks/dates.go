package ticks

import (
	"math"
	"strconv"
	"time"
)

const (
	day   = 24 * 60 * 60.0 // seconds
	month = year / 12
	year  = 365.25 * day
)

// A calendarStep is a round length of time, in seconds. Months and years stand for their mean length.
type calendarStep float64

var calendarSteps = [...]calendarStep{
	0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 2 * 60, 5 * 60, 10 * 60, 15 * 60, 30 * 60,
	3600, 2 * 3600, 3 * 3600, 6 * 3600, 12 * 3600, day, 2 * day, 7 * day, 14 * day, month, 2 * month, 3 * month, 6 * month,
	year, 2 * year, 5 * year, 10 * year, 20 * year, 50 * year, 100 * year, 200 * year, 500 * year, 1000 * year, 2000 * year,
}

// period numbers the step that holds a time, by the clock on its wall. Days are counted afresh in each month.
func (s calendarStep) period(t time.Time) float64 {
	months, step := float64(12*t.Year()+int(t.Month())-1), float64(s)
	switch {
	case s >= month:
		return math.Floor(months / math.Round(step/month))
	case s > day:
		days := step / day
		// A month's odd days join its last step, so that no tick crowds the 1st.
		return 31*months + min(math.Floor(float64(t.Day()-1)/days), math.Floor(30/days)-1)
	}
	_, offset := t.Zone()
	return math.Floor(float64(t.UnixMilli()+1000*int64(offset)) / math.Round(1000*step))
}

// tick names a time as finely as the step. The first tick in a year or a day names that instead.
func (s calendarStep) tick(t, before time.Time) Tick {
	const date = "Jan 2, 2006"
	itsYear := strconv.Itoa(t.Year())
	switch isNewDay := t.YearDay() != before.YearDay() || t.Year() != before.Year(); {
	case s >= year || s >= month && t.Month() == time.January:
		return Tick{Label: itsYear}
	case s >= month:
		return Tick{Label: t.Format("Jan"), Context: itsYear}
	case s >= day || isNewDay && s >= 60:
		return Tick{Label: t.Format("Jan 2"), Context: itsYear}
	case s >= 60:
		return Tick{Label: t.Format("15:04"), Context: t.Format(date)}
	case s >= 1:
		return Tick{Label: t.Format("15:04:05"), Context: t.Format(date)}
	}
	return Tick{Label: t.Format("15:04:05.000"[:len("15:04:05.")+decimalsOf(float64(s))]), Context: t.Format(date)}
}

// dates puts a tick on the first row of each year, month, day or hour, whichever has room.
func (v view) dates() (axis Axis, ok bool) {
	seconds := func(i int) float64 {
		if t, isKnown := v.Time(i); isKnown {
			return float64(t.UnixMilli()) / 1000
		}
		return math.NaN()
	}
	if !v.HasTimes() || !v.runsOneWay(seconds) {
		return axis, false
	}
	first, last, stretch := v.ends()
	span := math.Abs(seconds(last) - seconds(first))
	spacing := span / float64(last-first)
	late := time.Date(2000, 12, 28, 12, 0, 0, 0, time.UTC) // whose labels are as wide as any
	for _, step := range calendarSteps {
		// A month may be a little shorter than the mean distance between monthly rows.
		if float64(step) >= max(0.9*spacing, span*stretch*v.share(step.tick(late, late).Label)) {
			axis.Ticks = v.datesBy(step, spacing)
			break
		}
	}
	return axis, len(axis.Ticks) > 0
}

func (v view) datesBy(step calendarStep, spacing float64) (all []Tick) {
	timeOf := func(i int) time.Time {
		t, _ := v.Time(i)
		return t
	}
	beforeAll := timeOf(0).Add(-time.Duration(min(spacing, 200*year) * float64(time.Second)))
	changes := v.changes(func(i int) float64 { return step.period(timeOf(i)) })
	for _, i := range v.withOpening(changes, step.period(beforeAll) != step.period(timeOf(0))) {
		t, isKnown := v.Time(i)
		before := beforeAll
		if i > 0 {
			before = timeOf(i - 1)
		}
		if isKnown && !before.IsZero() {
			tick := step.tick(t, before)
			tick.At = float64(i)
			all = append(all, tick)
		}
	}
	return all
}
