package timeline

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A spreadsheet's day numbers are taken for dates from 1927 to 2119.
const firstSerial, lastSerial = 10_000, 80_000

func serialTime(days float64) time.Time {
	const daysTo1970 = 25569
	return time.UnixMilli(int64(math.Round((days - daysTo1970) * cell.DayLength * 1000))).UTC()
}

// isInstant recognises times that are written as one number.
func (c cast) isInstant(one *column.Column) bool {
	values, _ := inSecondsIfMixed(one.Values)
	e, ticks, words := stats.ExtentOf(values), epochTicks(values), one.Words
	isNamedSo := isNamedAsTime(one, e)
	if !isNamedSo && e.Low < 1e5 && !words.Is(vocabulary.Step) {
		return false // as most columns are
	}
	t, hasOthers := stats.TrendOf(values), c.hasOtherTimes()
	runsOn := t.IsSteady() || one.Index == 0 && t.IsNearlySteady() || t.Rises > t.Falls && isOrderly(values, one.Adjacent) && !hasOthers
	switch {
	case areCompactDates(values):
		return isNamedSo || t.IsSteady() && len(values) >= 3
	case ticks > 0 && (isNamedSo || words.Has(vocabulary.Moment)):
		// Only a duration could be as large, and that has no order. Since 2001, nor does it keep so narrow a range.
		return runsOn || t.Falls == 0 || t.IsNearlySteady() || e.Low >= 1e9*float64(ticks) && words.Has(vocabulary.Date|vocabulary.Stamp)
	case ticks > 0 && !one.IsNamed && (one.Index == 0 || ticks > 1 && c.first(instantRole) == nil && !hasOthers):
		return runsOn && e.IsWithin(9e8*float64(ticks), 2.2e9*float64(ticks))
	case areCompactMonths(values):
		return isNamedSo || one.IsIndex && t.IsSteady() || runsOn && words.Is(vocabulary.Month)
	case words.Is(vocabulary.Step):
		return runsOn && (t.Falls > 0 || repeatsAtOnce(one)) // in a table that isn't long, it is a mere row counter
	}
	// Durations may be listed from the longest down, but not by even steps.
	return runsOn && isNamedSo && (t.Rises > t.Falls || e.Low >= 1500 && words.Has(vocabulary.Date|vocabulary.Stamp|vocabulary.Year) ||
		len(values) > 2 && 4*stats.UsualSteps(values) >= 3*t.Falls)
}

// isNamedAsTime goes by a column's name or, in the first column, by its unit.
func isNamedAsTime(one *column.Column, e stats.Extent) bool {
	// A "year" inside a longer name is more often a rate, as in "10 year yield".
	if one.Words.IsTime() && (!one.Words.Has(vocabulary.Year) || e.IsWithin(1500, 2200)) {
		return true
	}
	_, hasTimeUnit := cell.UnitRatio(one.Unit, "s")
	return one.Index == 0 && hasTimeUnit && one.Unit != "m" // which is more often metres than minutes
}

// hasOtherTimes reports whether the table has years, or dates that vary.
func (c cast) hasOtherTimes() bool {
	return c.first(yearRole) != nil || slices.ContainsFunc(c.columns, func(one *column.Column) bool {
		return one.Kind == cell.Date && one.Varies() && dates{one, false}.doubt() == ""
	})
}

// fromNumber finds what a column's numbers count: seconds since 1970, days, years, or time from some start.
func (c cast) fromNumber(one *column.Column, sample [][]string) *Times {
	values, isMixed := inSecondsIfMixed(one.Values)
	t := &Times{Columns: []*column.Column{one}, label: one.In, IsPlain: one.Index == 0 && one.Words.Is(vocabulary.Date|vocabulary.Stamp)}
	byValue := func(convert func(float64) (time.Time, bool)) *Times {
		t.at = func(_ *cell.TimeReader, cells []string) (time.Time, bool) {
			value, _ := one.Parse(one.In(cells))
			at, ok := convert(value)
			return at, ok && !math.IsNaN(value)
		}
		return t.onCalendar(sample)
	}
	byMonth := func(scale float64) *Times {
		return byValue(func(v float64) (time.Time, bool) {
			s, ok := cell.CompactDate(100*int(math.Round(scale*v)) + 1)
			return s.Time(), ok
		})
	}
	e := stats.ExtentOf(values)
	areYears := e.IsWithin(1500, 2200) && (!one.Words.Is(vocabulary.Clock) || strings.EqualFold(one.Name, "time")) && one.Unit == ""
	switch order := shortDateOrderOf(one); {
	case order != nil:
		return c.fromStamps(t, order.read, true, sample)
	case areCompactDates(values):
		return c.fromStamps(t, func(text string) (cell.Stamp, bool) {
			return cell.CompactDate(cell.Int(strings.TrimSuffix(text, ".0")))
		}, e.High < 1e8, sample)
	case areCompactMonths(values) && !one.Words.Is(vocabulary.Clock):
		return byMonth(1)
	case epochTicks(values) > 0:
		return fromEpoch(t, isMixed, sample)
	case e.IsWithin(firstSerial, lastSerial) && one.Words.Has(vocabulary.Date) ||
		e.IsWithin(firstSerial, lastSerial) && strings.EqualFold(one.Name, "datetime"):
		t.IsEpoch, t.label = !one.IsWhole(), func(cells []string) string {
			if days := cell.Int(one.In(cells)); days > 0 {
				return serialTime(float64(days)).Format(time.DateOnly)
			}
			return one.In(cells)
		}
		return byValue(func(v float64) (time.Time, bool) { return serialTime(v), math.Abs(v) < 1e6 })
	case areYears && one.IsWhole():
		t.IsPlain = false
		return byValue(func(v float64) (time.Time, bool) { return cell.Stamp{Year: int(v)}.Time(), math.Abs(v) < 1e4 })
	case areYears && areDottedMonths(values):
		return byMonth(100)
	case areYears:
		return counting(t, cell.YearLength)
	}
	return counting(t, unitLength(one))
}

// fromStamps reads dates that are written as digits alone.
func (c cast) fromStamps(t *Times, read func(text string) (cell.Stamp, bool), areDays bool, sample [][]string) *Times {
	one := t.Columns[0]
	t.at = func(_ *cell.TimeReader, cells []string) (time.Time, bool) {
		s, ok := read(one.In(cells))
		return s.Time(), ok
	}
	t.label = func(cells []string) string {
		if s, ok := read(one.In(cells)); ok {
			return s.String()
		}
		return one.In(cells)
	}
	if areDays {
		c.addTimeOfDay(t)
	}
	return t.onCalendar(sample)
}

// fromEpoch reads whole numbers exactly, as a float64 can't hold today's nanoseconds.
func fromEpoch(t *Times, isMixed bool, sample [][]string) *Times {
	one := t.Columns[0]
	usual := epochTicks(one.Values)
	t.at = func(_ *cell.TimeReader, cells []string) (time.Time, bool) {
		text, ticks := one.In(cells), usual
		value, ok := cell.ParseNumber(text, one.Decimal)
		if isMixed {
			ticks = epochTicks([]float64{value})
		}
		if ticks == 1e9 {
			if n, err := strconv.ParseInt(text, 10, 64); err == nil {
				return time.Unix(0, n).UTC(), true
			}
		}
		micros := math.Round(value * (1e6 / float64(ticks)))
		return time.UnixMicro(int64(micros)).UTC(), ok && micros > 0 && micros < 1e17
	}
	t.onCalendar(sample)
	t.IsEpoch, t.Layout = true, time.RFC3339Nano
	return t
}

// counting is for time since some start, in units of the given length.
func counting(t *Times, length float64) *Times {
	one := t.Columns[0]
	t.HasSteps, t.count = true, func(cells []string) float64 {
		value, _ := one.Parse(one.In(cells))
		return value * length
	}
	if one.Unit == "" && !one.HasCodes {
		t.Tick = length
	}
	return t
}

// unitLength returns the seconds in a column's unit, which its cells or its name may give: "elapsed_ms", "Time (us)".
func unitLength(c *column.Column) float64 {
	names := strings.FieldsFunc(strings.ToLower(c.Name), func(r rune) bool { return !unicode.IsLetter(r) })
	for _, unit := range append([]string{c.Unit}, names...) {
		if length, ok := cell.UnitRatio(unit, "s"); ok && (unit == c.Unit || unit != "m" && unit != "d") {
			return length
		}
	}
	return 1
}

// epochTicks returns how many make a second, if values could count from 1970 to a time between 1973 and 2096. Otherwise it is 0.
func epochTicks(values []float64) int64 {
	e := stats.ExtentOf(values)
	for ticks := int64(1); ticks <= 1e9; ticks *= 1000 {
		if e.IsWithin(1e8*float64(ticks), 4e9*float64(ticks)) {
			return ticks
		}
	}
	return 0
}

// inSecondsIfMixed converts times since 2001 whose unit changes, as where an exchange went from milliseconds to microseconds.
// It returns any other values as they are.
func inSecondsIfMixed(values []float64) (converted []float64, isMixed bool) {
	if len(values) == 0 || values[0] < 1e9 || epochTicks(values) > 0 {
		return values, false
	}
	for _, v := range values {
		ticks := float64(epochTicks([]float64{v}))
		if ticks == 0 || v < 1e9*ticks {
			return values, false
		}
		converted = append(converted, v/ticks)
	}
	return converted, true
}

// areDottedMonths recognises 1929.09 and 1929.1, for September and October. As fractions of years, they
// would all be in January and February.
func areDottedMonths(values []float64) bool {
	return len(values) >= 12 && stats.All(values, func(v float64) bool {
		month := 100 * (v - math.Floor(v))
		return math.Abs(month-math.Round(month)) < 1e-6 && month > 0.5 && month < 12.5
	})
}

func isCompactDate(v float64) bool {
	_, isDate := cell.CompactDate(int(v))
	return isDate && !stats.IsFraction(v)
}

func areCompactDates(values []float64) bool { return stats.All(values, isCompactDate) }

// areCompactMonths recognises 202401.
func areCompactMonths(values []float64) bool {
	return stats.All(values, func(v float64) bool { return v < 1e6 && !stats.IsFraction(v) && isCompactDate(100*v+1) })
}

// A shortDateOrder says where each pair of digits starts in a date such as 230102.
type shortDateOrder struct{ year, month, day int }

func (o shortDateOrder) read(text string) (s cell.Stamp, ok bool) {
	if len(text) != len("230102") || cell.Int(text) <= 0 {
		return s, false
	}
	s = cell.Stamp{Year: cell.FullYear(text[o.year:][:2]), Month: cell.Int(text[o.month:][:2]), Day: cell.Int(text[o.day:][:2])}
	return s, s.Day > 0 && s.IsValid()
}

// shortDateOrderOf returns nil unless a column holds dates of six digits. Of the orders that make
// them all valid, it takes the one in which they leap least, as a wrong one turns days into years.
func shortDateOrderOf(c *column.Column) (best *shortDateOrder) {
	if !c.Words.Has(vocabulary.Date) || areCompactMonths(c.Values) { // under "time", six digits are more likely a clock or a count
		return nil
	}
	least := math.Inf(1)
	for _, order := range []shortDateOrder{{0, 2, 4}, {4, 2, 0}, {4, 0, 2}} {
		var stamps []cell.Stamp
		for _, text := range c.Cells {
			if s, ok := order.read(text); ok {
				stamps = append(stamps, s)
			}
		}
		travel := 0.0
		for i := 1; i < len(stamps); i++ {
			travel += math.Abs(secondsBetween(stamps[i-1].Time(), stamps[i].Time()))
		}
		if len(stamps) == len(c.Values) && travel < least {
			best, least = &order, travel
		}
	}
	return best
}
