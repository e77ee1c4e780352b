// Package timeline finds which columns of a table tell the time, and how to read and label a row's.
//
// Only a column that is nearly full and of one form is taken for the time, and a name counts only as far as the values bear it out.
package timeline

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A Timeline is what labels a table's rows.
type Timeline struct {
	Label     func(cells []string) string // nil if nothing does
	Times     *Times                      // nil unless the rows have times
	Taken     map[*column.Column]bool     // the columns that tell the time or count the rows, and so are no series
	Durations []*column.Column            // written as clocks are, but no part of the time
	Notices   notice.List
}

// Times tell when each row is.
type Times struct {
	Columns   []*column.Column          // that are read for it, the chief one first
	Layout    string                    // for ISO 8601; "" if the times are good only for comparing
	Origin    time.Time                 // of a sampled row, which keeps seconds small and so exact
	Order     cell.DateOrder            // 0 where the dates leave it open
	Tick      float64                   // if not 0, seconds are the plain number in the one column times this
	Cycle     float64                   // after so many seconds, times without a date or a year come round
	IsSummary func(cells []string) bool // nil, or true of a row that sums up others

	IsCalendar     bool // they are whole dates
	HasSteps       bool // the time between two rows is known, and not only their order
	IsEpoch        bool // the labels are numbers that nobody can read as dates
	IsFaint        bool // the columns may not be times at all, so they can only show that a table is long
	IsYearly       bool // they are mere years
	IsDivided      bool // some column that can't be read, such as "season", may tell equal ones apart
	IsPlain        bool // the first column has them, under a name that says nothing else
	IsAlphabetical bool // they were sorted as text

	label   func(cells []string) string
	at      rowTime                      // nil where time is only counted
	count   func(cells []string) float64 // the seconds of such a time
	zones   *column.Column               // nil, or names the zone of each row
	readers sync.Pool
}

type rowTime func(r *cell.TimeReader, cells []string) (t time.Time, ok bool)

// LocalLayout is ISO 8601 for a time with no zone.
const LocalLayout = "2006-01-02T15:04:05.999999999"

// Find takes a table's columns and its sampled rows.
func Find(columns []*column.Column, sample [][]string, o option.Options) (Timeline, error) {
	c, err := castOf(columns, o)
	if err != nil {
		return Timeline{}, err
	}
	line, err := c.timeline(sample, o)
	if err != nil {
		return Timeline{}, err
	}
	numbers := column.Where(columns, func(one *column.Column) bool { return one.Kind == cell.Number })
	if len(numbers) > 0 && !line.LeavesMeasures(columns) && line.Durations == nil { // something must be left to search
		return c.without(numbers[len(numbers)-1]).timeline(sample, o)
	}
	return line, nil
}

// LeavesMeasures reports whether any column of numbers is not taken.
func (l Timeline) LeavesMeasures(columns []*column.Column) bool {
	return slices.ContainsFunc(columns, func(c *column.Column) bool { return c.Kind == cell.Number && !l.Taken[c] })
}

func (c cast) timeline(sample [][]string, o option.Options) (Timeline, error) {
	times, notices, err := c.times(sample, o)
	if err != nil {
		return Timeline{}, err
	}
	line := Timeline{Times: times, Taken: map[*column.Column]bool{}, Notices: notices}
	first := c.columns[0]
	switch counter := c.first(counterRole); {
	case times != nil:
		line.Label = times.label
		c.complete(times)
	case counter != nil:
		line.Label = counter.In
	case first.Kind > cell.Number && (c.roles[0] != clockRole || len(c.columns) > 1):
		line.Label = first.In
	}
	if times == nil && first.Kind == cell.Word && first.Words.IsTime() && cell.HasDigit(first.Cells[0]) && !o.IgnoresTime() {
		line.Notices.Add(notice.DatesUnread.With(strconv.Quote(display.Excerpt(first.Cells[0], 40))))
	}
	for i, one := range c.columns {
		isRead := times != nil && slices.Contains(times.Columns, one)
		switch role := c.roles[i]; {
		case isRead, role == counterRole, role != noRole && isCounter(one), role == instantRole &&
			isOrderly(one.Values, one.Adjacent), times.spellsOut(one, role, sample):
			line.Taken[one] = true
		case role == clockRole && (i > 0 || len(c.columns) == 1) && !one.Stamps[0].IsOfDay():
			line.Durations = append(line.Durations, one)
		}
	}
	return line, nil
}

// times chooses among dates, a date in parts, a time in one number, and times that have no year.
func (c cast) times(sample [][]string, o option.Options) (times *Times, notices notice.List, err error) {
	year, instant := c.first(yearRole), c.first(instantRole)
	date, doubts := c.bestDates(o)
	isInOrder := func(one *column.Column) bool { return one != nil && isOrderly(one.Values, one.Adjacent) }
	switch {
	case date == nil, date.isOrderly, cmp.Or(year, instant) == nil, !date.Varies() && c.first(clockRole) != nil:
	case !date.Varies(), isInOrder(year), isInOrder(instant):
		date = nil // it tells something else, such as when a row was last changed
	}
	if date != nil {
		times, notices, err = c.fromDates(*date, sample, o)
		if err != nil || instant == nil || times.Layout != time.DateOnly || !repeatsAtOnce(date.Column) || epochTicks(instant.Values) == 0 {
			return times, notices, err
		}
		year = nil // the instant is the finer of the two
	}
	switch {
	case year != nil && (cmp.Or(c.first(monthRole), c.first(dayRole), c.first(periodRole)) != nil || instant == nil):
		return c.fromParts(sample), nil, nil
	case instant != nil:
		return c.fromNumber(instant, sample), nil, nil
	case cmp.Or(c.first(monthRole), c.first(dayRole), c.first(periodRole)) != nil:
		return c.fromParts(sample), doubts, nil
	}
	return c.fromClock(sample), doubts, nil
}

// complete adds what the other columns say about the times.
func (c cast) complete(t *Times) {
	isFiner := func(one *column.Column) bool {
		return !slices.Contains(t.Columns, one) && IsPartOfTime(one) && one.Varies()
	}
	t.IsYearly, t.IsDivided = len(t.Columns) == 1 && t.Columns[0] == c.first(yearRole), slices.ContainsFunc(c.columns, isFiner)
	if t.IsDivided && t.IsYearly && repeatsAtOnce(t.Columns[0]) {
		t.Layout = "" // New Year's Day is not when each season was
	}
	if i := slices.IndexFunc(c.columns, namesZones); i >= 0 && t.Layout == LocalLayout {
		t.zones, t.Columns = c.columns[i], append(t.Columns, c.columns[i])
	}
}

// spellsOut reports whether a column only repeats a part of the time, as "year" does beside a date.
func (t *Times) spellsOut(c *column.Column, r role, sample [][]string) bool {
	if t == nil || t.at == nil || c.Kind != cell.Number || r < yearRole || r > minuteRole {
		return false
	}
	sample = sample[:min(len(sample), 100)]
	return 10*stats.Count(sample, func(cells []string) bool {
		at, _ := t.At(cells)
		_, week := at.ISOWeek()
		parts := map[role][]int{
			yearRole: {at.Year(), at.Year() % 100}, monthRole: {int(at.Month())}, hourRole: {at.Hour()}, minuteRole: {at.Minute()},
			dayRole: {at.Day(), at.YearDay(), int(at.Weekday())}, periodRole: {(int(at.Month()) + 2) / 3, week - 1, week, week + 1},
		}
		return slices.Contains(parts[r], calendarNumber(cells, c))
	}) >= 9*len(sample)
}

// IsPartOfTime recognises a part of a year or of a day. It tells rows apart, but is no key.
func IsPartOfTime(c *column.Column) bool {
	const parts = vocabulary.Month | vocabulary.Day | vocabulary.Week | vocabulary.Quarter |
		vocabulary.Hour | vocabulary.Period | vocabulary.Season
	isNamedSo := (c.Words.Has(parts) && c.Words.Length <= 2 || c.Words.Is(vocabulary.Minute)) && !c.Words.Has(vocabulary.Source) &&
		c.Name != "mm"
	if c.Kind == cell.Word {
		return isNamedSo || c.Words.Is(vocabulary.Clock) || stats.All(c.Cells, cell.IsWeekday) || holdsMonths(c)
	}
	return isNamedSo && c.IsWhole() && stats.ExtentOf(c.Values).IsWithin(0, 999)
}

// NewReader returns what [Times.Seconds] needs, for one goroutine. It learns the dates that it meets, so Release it for the next.
func (t *Times) NewReader() *cell.TimeReader {
	if r, ok := t.readers.Get().(*cell.TimeReader); ok {
		return r
	}
	return &cell.TimeReader{Order: t.Order}
}

// Release takes back a reader.
func (t *Times) Release(r *cell.TimeReader) { t.readers.Put(r) }

// Seconds counts from the origin. It is NaN for a row whose time can't be read.
func (t *Times) Seconds(r *cell.TimeReader, cells []string) float64 {
	if t.at == nil {
		return t.count(cells)
	}
	at, ok := t.at(r, cells)
	if t.zones != nil && isSummerZone(lastWord(t.zones.In(cells))) {
		at = at.Add(-time.Hour)
	}
	return t.Since(at, ok)
}

// Since returns the seconds from the origin to a time, or NaN if that is not known.
func (t *Times) Since(at time.Time, isKnown bool) float64 {
	if !isKnown {
		return math.NaN()
	}
	return secondsBetween(t.Origin, at)
}

// At returns a row's time, if Layout is set.
func (t *Times) At(cells []string) (time.Time, bool) {
	r := t.NewReader()
	defer t.Release(r)
	return t.at(r, cells)
}

func secondsBetween(from, to time.Time) float64 {
	return float64(to.Unix()-from.Unix()) + float64(to.Nanosecond()-from.Nanosecond())/1e9
}

// onCalendar completes times that are whole dates.
func (t *Times) onCalendar(sample [][]string) *Times {
	t.Columns = slices.DeleteFunc(t.Columns, func(c *column.Column) bool { return c == nil })
	t.Layout, t.IsCalendar, t.HasSteps = time.DateOnly, true, true
	hasOrigin := false
	for _, cells := range sample {
		at, ok := t.At(cells)
		if ok && !hasOrigin {
			t.Origin, hasOrigin = at, true
		}
		if hour, minute, second := at.Clock(); ok && hour+minute+second+at.Nanosecond() > 0 {
			t.Layout = LocalLayout
			break
		}
	}
	return t
}

// offCalendar keeps of times only that they can be compared, and come round after a cycle.
func (t *Times) offCalendar(cycle float64) *Times {
	t.Layout, t.IsCalendar, t.HasSteps, t.Cycle = "", false, cycle == cell.DayLength, cycle
	return t
}

// A zone's abbreviation doesn't give its offset: CST is Chicago's and China's. But a summer zone
// is an hour ahead of its winter one, which is enough to tell the steps between rows.
var zoneName = lazy.Regexp(`^(?:[A-Z]{1,2}[SD]T|[CEW]ET|GMT|MES?Z)$`)

func isSummerZone(name string) bool {
	return strings.HasSuffix(name, "DT") || slices.Contains([]string{"BST", "CEST", "EEST", "WEST", "MESZ"}, name)
}

func lastWord(text string) string { return text[strings.LastIndexByte(text, ' ')+1:] }

func namesZones(c *column.Column) bool {
	summers := stats.Count(c.Cells, func(text string) bool { return c.Kind > cell.Number && isSummerZone(lastWord(text)) })
	return summers > 0 && summers < len(c.Cells) &&
		stats.All(c.Cells, func(text string) bool { return zoneName().MatchString(lastWord(text)) })
}
