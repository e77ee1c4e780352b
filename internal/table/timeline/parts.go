package timeline

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// calendarNumber reads a year, a month or a day. It is 0 if the column or the value is absent.
func calendarNumber(cells []string, c *column.Column) int {
	if c == nil {
		return 0
	}
	if value, ok := cell.ParseNumber(c.In(cells), c.Decimal); ok {
		return int(value)
	}
	return cell.MonthNamed(c.In(cells))
}

func splitPeriod(code string) (letter byte, number int) {
	if code == "" {
		return 0, 0
	}
	return code[0] &^ ('a' - 'A'), cell.Int(strings.TrimLeftFunc(code, func(r rune) bool { return r < '0' || r > '9' }))
}

// periodIn returns the letter of a row's period, such as Q for a quarter, and its number.
func periodIn(cells []string, c *column.Column) (letter byte, number int) {
	switch {
	case c.Kind != cell.Number:
		return splitPeriod(c.In(cells))
	case c.Words.Is(vocabulary.Week):
		return 'W', calendarNumber(cells, c)
	}
	return 'Q', calendarNumber(cells, c)
}

var monthsInPeriod = [256]int{'M': 1, 'Q': 3, 'S': 6, 'H': 6, 'A': 12}

// dateParts are the columns of a date. Any may be nil.
type dateParts struct{ year, month, day, period *column.Column }

func (p dateParts) at(_ *cell.TimeReader, cells []string) (time.Time, bool) {
	year, month, day := calendarNumber(cells, p.year), calendarNumber(cells, p.month), 1
	ok := (p.year == nil || cell.HasDigit(p.year.In(cells))) && (p.month == nil || month > 0)
	if p.day != nil {
		day = calendarNumber(cells, p.day)
	} else if p.period != nil {
		if letter, number := periodIn(cells, p.period); letter == 'W' {
			day = 1 + 7*(number-1)
		} else {
			month = 1 + monthsInPeriod[letter]*(number-1)
		}
	}
	return time.Date(year, time.Month(max(month, 1)), day, 0, 0, 0, 0, time.UTC), ok
}

func (p dateParts) label(cells []string) string {
	s := cell.Stamp{Year: calendarNumber(cells, p.year), Month: calendarNumber(cells, p.month), Day: calendarNumber(cells, p.day)}
	switch {
	case p.year != nil && p.month != nil:
		return s.String()
	case p.year == nil || p.period == nil || p.period.Kind == cell.Number:
		return strings.Join(strings.Fields(p.year.In(cells)+" "+p.month.In(cells)+" "+p.day.In(cells)+" "+p.period.In(cells)), " ")
	}
	switch letter, number := periodIn(cells, p.period); letter {
	case 'M':
		return fmt.Sprintf("%d-%02d", s.Year, number)
	case 'W':
		return fmt.Sprintf("%d-W%02d", s.Year, number)
	case 'A':
		return strconv.Itoa(s.Year)
	default:
		return fmt.Sprintf("%d-%c%d", s.Year, letter, number)
	}
}

// fromParts reads a year and what divides it. With no year, it reads the rest as of year 0.
func (c cast) fromParts(sample [][]string) *Times {
	p := dateParts{year: c.first(yearRole), month: c.first(monthRole), day: c.first(dayRole)}
	if period := c.first(periodRole); p.month == nil && period != nil && (p.day == nil || slices.Max(p.day.Values) <= 7) {
		p.period, p.day = period, nil // such a day is of the week
	}
	t := &Times{Columns: []*column.Column{p.year, p.month, p.day, p.period}, at: p.at, label: p.label}
	if p.day != nil {
		c.addTimeOfDay(t)
	}
	t.onCalendar(sample)
	if p.period != nil && p.period.Kind == cell.Word && p.period.Words.Is(vocabulary.Period) { // the BLS's M13 and Q05
		t.IsSummary = func(cells []string) bool {
			letter, number := periodIn(cells, p.period)
			return letter != 'A' && (number-1)*monthsInPeriod[letter] == 12
		}
	}
	switch {
	case p.year == nil && p.month == nil:
		t.offCalendar(0).IsFaint = true
	case p.year == nil:
		t.offCalendar(366 * cell.DayLength).IsFaint = true
	case slices.Max(p.year.Values) < 1000: // of an unknown century, or a count of years
		t.offCalendar(0)
	case p.period != nil:
		if letter, _ := periodIn(sample[0], p.period); letter == 'W' {
			t.Layout = "" // there are many ways to number weeks
		}
	}
	return t
}

// A timeOfDay is read from columns of its own.
type timeOfDay struct {
	columns []*column.Column
	read    func(r *cell.TimeReader, cells []string) (time.Duration, bool)
	label   func(cells []string) string
}

// timeOfDay takes whether rows share their days. If they don't, a clock or an hour may be what is measured.
func (c cast) timeOfDay(areDaysShared bool) (d timeOfDay, found bool) {
	clock, packed, hour, minute := c.first(clockRole), c.first(packedClockRole), c.first(hourRole), c.first(minuteRole)
	hasMeasure := slices.ContainsFunc(c.columns, func(one *column.Column) bool {
		return one.Kind == cell.Number && c.roles[one.Index] == noRole
	})
	switch {
	case packed != nil:
		scale := 1
		if slices.Max(packed.Values) <= 2400 && stats.All(packed.Cells, func(text string) bool { return len(text) <= len("2400") }) {
			scale = 100 // it has no seconds
		}
		read := func(cells []string) time.Duration {
			n := scale * cell.Int(packed.In(cells))
			return time.Duration(n/10000*cell.HourLength+n/100%100*cell.MinuteLength+n%100) * time.Second
		}
		return timeOfDay{[]*column.Column{packed},
			func(_ *cell.TimeReader, cells []string) (time.Duration, bool) { return read(cells), true },
			func(cells []string) string { return time.Time{}.Add(read(cells)).Format(time.TimeOnly) }}, true
	case clock != nil && minute == nil && isNearlyFull(len(clock.Stamps), len(clock.Cells)) &&
		(areDaysShared || hasMeasure && clock.Words.IsTime() || clock.Stamps[0].IsOfDay() || !clock.Varies()):
		midnight := cell.Stamp{}.Time()
		return timeOfDay{[]*column.Column{clock}, func(r *cell.TimeReader, cells []string) (time.Duration, bool) {
			at, ok := r.Read(clock.In(cells))
			return at.Sub(midnight), ok
		}, clock.In}, true
	case hour == nil || !areDaysShared && minute == nil:
		return d, false
	}
	d = timeOfDay{[]*column.Column{hour, minute}, func(_ *cell.TimeReader, cells []string) (time.Duration, bool) {
		return time.Duration(calendarNumber(cells, hour))*time.Hour + time.Duration(calendarNumber(cells, minute))*time.Minute, true
	}, hour.In}
	if minute != nil {
		d.label = func(cells []string) string {
			return fmt.Sprintf("%02d:%02d", calendarNumber(cells, hour), calendarNumber(cells, minute))
		}
	}
	return d, true
}

// addTimeOfDay refines times that are days, if some columns tell the time within them.
func (c cast) addTimeOfDay(t *Times) {
	days, seen := c.first(dayRole), map[string]bool{}
	if !slices.Contains(t.Columns, days) || days == nil {
		days = t.Columns[0]
	}
	for _, text := range days.Cells {
		seen[text] = true
	}
	d, found := c.timeOfDay(4*len(seen) <= 3*len(days.Cells))
	if !found {
		return
	}
	dayOf, dayLabel := t.at, t.label
	t.Columns = append(t.Columns, d.columns...)
	t.label = func(cells []string) string { return dayLabel(cells) + " " + d.label(cells) }
	t.at = func(r *cell.TimeReader, cells []string) (time.Time, bool) {
		day, hasDay := dayOf(r, cells)
		since, ok := d.read(r, cells)
		return day.Add(since), hasDay && ok
	}
}

// fromClock reads times of day that have no date. It returns nil if there are none.
func (c cast) fromClock(sample [][]string) *Times {
	d, found := c.timeOfDay(true)
	if !found {
		return nil
	}
	t := &Times{Columns: d.columns, label: d.label, at: func(r *cell.TimeReader, cells []string) (time.Time, bool) {
		since, ok := d.read(r, cells)
		return time.Time{}.Add(since), ok
	}}
	t.onCalendar(sample).offCalendar(cell.DayLength)
	// Lap times and opening hours look the same, but have no order.
	chief := t.Columns[0]
	isInOrder := chief.Kind == cell.Date && isOrderly(secondsOf(chief.Stamps, cell.DayFirst), chief.Adjacent)
	if chief.Kind == cell.Date && chief.Index > 0 && !isInOrder && !chief.Stamps[0].IsOfDay() {
		return nil
	}
	t.IsFaint = !isInOrder || chief.Index > 0 && !chief.Words.IsTime()
	return t
}
