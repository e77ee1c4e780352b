package table

import (
	"cmp"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

// A timeAxis tells when a row is, from the columns that have a part in that.
type timeAxis struct {
	columns []*column
	// seconds counts from origin. It is NaN for a row whose time can't be read.
	seconds   func(*cell.TimeReader, []string) float64
	time      rowTime                   // nil where time is only counted
	isSummary func(cells []string) bool // nil, or true of a row that sums up others
	origin    time.Time                 // of a sampled row, which keeps seconds small and so exact
	layout    string                    // for ISO 8601; "" if times are good only for comparing
	tick      float64                   // if not 0, seconds is the plain number in the one column times this

	isCalendar bool    // the times are whole dates
	hasSteps   bool    // the time between two rows is known, and not only their order
	isEpoch    bool    // the labels are numbers that nobody can read as dates
	isFaint    bool    // the columns may not be times at all, so they can only show that a table is long
	isPartial  bool    // some column that it can't read may tell equal times apart
	cycle      float64 // after so many seconds, times without a date or a year come round
}

type rowTime func(r *cell.TimeReader, cells []string) (t time.Time, ok bool)

// timeReaders lends readers to goroutines, so that what one has learnt of the dates is used again.
type timeReaders struct {
	order cell.DateOrder
	pool  sync.Pool
}

func (t *timeReaders) get() *cell.TimeReader {
	if r, ok := t.pool.Get().(*cell.TimeReader); ok {
		return r
	}
	return &cell.TimeReader{Order: t.order}
}

func (t *timeReaders) put(r *cell.TimeReader) { t.pool.Put(r) }

func secondsBetween(from, to time.Time) float64 {
	return float64(to.Unix()-from.Unix()) + float64(to.Nanosecond()-from.Nanosecond())/1e9
}

// findTimeAxis chooses among the columns as the labels do.
func (p *parser) findTimeAxis() (err error) {
	date, year, month, day := p.withRole(dateRole), p.withRole(yearRole), p.withRole(monthRole), p.withRole(dayRole)
	switch instant := p.withRole(instantRole); {
	case date != nil:
		p.axis, err = p.dateAxis(date)
		if err == nil && instant != nil && p.axis.layout == time.DateOnly && p.repeatsAtOnce(date) && epochTicks(p.sampleValues(instant, instant.decimal)) > 0 {
			p.axis = p.instantAxis(instant) // it is the finer of the two
		}
	case year != nil && (cmp.Or(month, day, p.withRole(periodRole)) != nil || instant == nil):
		p.axis = p.yearAxis(year)
	case instant != nil:
		if p.axis = p.instantAxis(instant); p.holdsDays(instant) {
			p.axis = p.withTimeOfDay(p.axis.time, instant)
		}
	default:
		p.axis = p.datelessAxis()
	}
	if first := p.columns[0]; p.axis == nil && first.kind == cell.Word && isTimeName(first.name) && cell.HasDigit(p.sample[0][0]) {
		p.notice("dates such as %q are not understood, so the rows are taken to run oldest first", display.Excerpt(p.sample[0][0], 40))
	}
	if p.axis == nil {
		return err
	}
	p.allowForSummerTime()
	for _, c := range p.axis.columns {
		c.isTimed = true
	}
	p.axis.isPartial = slices.ContainsFunc(p.columns, func(c *column) bool { return !c.isTimed && p.isFinerTime(c) && p.varies(c) })
	if p.axis.isPartial && len(p.axis.columns) == 1 && p.axis.columns[0] == year && p.repeatsAtOnce(year) {
		p.axis.layout = "" // New Year's Day is not when each season was
	}
	return nil
}

// repeatsAtOnce reports whether most of the first rows have the same cell in a column as the row before.
func (p *parser) repeatsAtOnce(c *column) bool {
	same := 0
	for i := 1; i < p.adjacent; i++ {
		if grid.At(p.sample[i], c.index) == grid.At(p.sample[i-1], c.index) {
			same++
		}
	}
	return 3*same >= p.adjacent
}

// calendarAxis makes an axis of whole dates.
func (p *parser) calendarAxis(timeOf rowTime, columns ...*column) *timeAxis {
	axis := &timeAxis{time: timeOf, layout: time.DateOnly, isCalendar: true, hasSteps: true}
	axis.columns = slices.DeleteFunc(columns, func(c *column) bool { return c == nil })
	reader, hasOrigin := &cell.TimeReader{Order: p.timeReaders.order}, false
	for _, cells := range p.sample {
		t, ok := timeOf(reader, cells)
		if ok && !hasOrigin {
			axis.origin, hasOrigin = t, true
		}
		if hour, minute, second := t.Clock(); ok && hour+minute+second+t.Nanosecond() > 0 {
			axis.layout = localTimeLayout
			break
		}
	}
	origin := axis.origin
	axis.seconds = func(r *cell.TimeReader, cells []string) float64 {
		if t, ok := timeOf(r, cells); ok {
			return secondsBetween(origin, t)
		}
		return math.NaN()
	}
	return axis
}

const localTimeLayout = "2006-01-02T15:04:05.999999999"

// withoutCalendar keeps of an axis only that its times can be compared, and come round after a cycle.
func (a *timeAxis) withoutCalendar(cycle float64) *timeAxis {
	a.layout, a.isCalendar, a.hasSteps, a.cycle = "", false, cycle == dayLength, cycle
	return a
}

func (p *parser) dateAxis(date *column) (*timeAxis, error) {
	stamps := p.sampleStamps(date)
	if _, err := p.dateTrend(date, stamps); err != nil {
		return nil, err
	}
	p.timeReaders.order = cmp.Or(date.order, likelyOrder(stamps))
	hasYear := slices.ContainsFunc(stamps, func(s cell.Stamp) bool { return s.Year > 0 })
	yearOne := time.Time{}.Unix()
	timeOf := func(r *cell.TimeReader, cells []string) (time.Time, bool) {
		t, ok := r.Read(grid.At(cells, date.index))
		return t, ok && hasYear == (t.Unix() >= yearOne)
	}
	var axis *timeAxis
	if slices.ContainsFunc(stamps, func(s cell.Stamp) bool { return s.Clock != "" }) && (p.withRole(clockRole) == nil || !p.repeatsAtOnce(date)) {
		axis = p.calendarAxis(timeOf, date)
	} else {
		axis = p.withTimeOfDay(timeOf, date)
	}
	switch {
	case !hasYear:
		return axis.withoutCalendar(366 * dayLength), nil
	case p.timeReaders.order == 0:
		// Within one day the steps are the same either way.
		oneDay := !slices.ContainsFunc(stamps, func(s cell.Stamp) bool { return s.Day != stamps[0].Day || s.Month != stamps[0].Month })
		axis.withoutCalendar(0).hasSteps = oneDay
	case stamps[0].IsZoned:
		axis.layout = time.RFC3339Nano
	}
	return axis, nil
}
