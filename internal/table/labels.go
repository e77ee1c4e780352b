package table

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

const longestLabel = 100

// labelWriter returns the way to make a label from a row's cells, or nil if there is none.
func (p *parser) labelWriter() func(cells []string) string {
	date, clock, year := p.withRole(dateRole), p.withRole(clockRole), p.withRole(yearRole)
	month, day, hour, minute := p.withRole(monthRole), p.withRole(dayRole), p.withRole(hourRole), p.withRole(minuteRole)
	packed, period := p.withRole(packedClockRole), p.withRole(periodRole)
	timeOfDay := func(cells []string) string {
		if packed != nil {
			return time.Time{}.Add(packedClock(cells, packed)).Format(time.TimeOnly)
		}
		if minute != nil {
			return fmt.Sprintf("%02d:%02d", calendarNumber(cells, hour), calendarNumber(cells, minute))
		}
		return joinCells(cells, clock, hour)
	}
	switch instant := p.withRole(instantRole); {
	case date != nil:
		return func(cells []string) string {
			return dateLabel(grid.At(cells, date.index), date.order) + " " + timeOfDay(cells)
		}
	case year != nil && month != nil:
		return func(cells []string) string {
			s := cell.Stamp{Year: calendarNumber(cells, year), Month: calendarNumber(cells, month), Day: calendarNumber(cells, day)}
			return s.String() + " " + timeOfDay(cells)
		}
	case year != nil && period != nil:
		return func(cells []string) string { return periodStamp(cells, year, period).String() }
	case instant != nil && (year == nil || day == nil):
		isDate := strings.Contains(strings.ToLower(instant.name), "dat")
		hasClock := cmp.Or(packed, clock) != nil && p.holdsDays(instant)
		return func(cells []string) string {
			label := instant.instantLabel(grid.At(cells, instant.index), isDate)
			if hasClock {
				label += " " + timeOfDay(cells)
			}
			return label
		}
	case cmp.Or(year, month, day, hour, clock) != nil:
		return func(cells []string) string { return joinCells(cells, year, month, day) + " " + timeOfDay(cells) }
	}
	key := p.withRole(counterRole)
	if key == nil && p.columns[0].kind == cell.Word {
		key = p.columns[0]
	}
	if key == nil {
		return nil
	}
	return func(cells []string) string { return grid.At(cells, key.index) }
}

func joinCells(cells []string, columns ...*column) string {
	columns = slices.DeleteFunc(columns, func(c *column) bool { return c == nil })
	return display.Join(columns, func(c *column) string { return grid.At(cells, c.index) })
}

// dateLabel rewrites a date in ISO form, unless it can be read in two ways.
func dateLabel(text string, order cell.DateOrder) string {
	s, ok := cell.ParseStamp(text)
	if !ok || s.Year == 0 || s.Swappable && order == 0 || !s.In(order).IsValid() || strings.HasPrefix(text, fmt.Sprintf("%04d-%02d", s.Year, s.Month)) {
		return text
	}
	return s.In(order).String()
}

// instantLabel spells out 20240131, and a spreadsheet's day number in a column named as dates.
func (c *column) instantLabel(text string, isDate bool) string {
	if c.shortDates != nil {
		if s, ok := c.shortDates.read(text); ok {
			return s.String()
		}
		return text
	}
	n := cell.Int(text)
	if s, ok := cell.CompactDate(n); ok {
		return s.String()
	}
	if isDate && n >= firstSerial && n <= lastSerial {
		return serialTime(float64(n)).Format(time.DateOnly)
	}
	return text
}
