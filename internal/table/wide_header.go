package table

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
)

// Fewer columns named as times are more likely compared than followed.
const fewestTimesAcross = 3

// A timedColumn is one of a wide table, whose name is a time.
type timedColumn struct {
	index int
	stamp cell.Stamp
}

// A year as statistics offices and programs put it in a name: 1960, X1960, "1960 [YR1960]", "2023 (p)".
var yearInName = lazy.Regexp(`^(?:[A-Z]{1,2}_?|[xy]r?_?)?(1[5-9]\d\d|2[01]\d\d)(?:\.0| ?\[YR\d{4}\]| ?\*+| ?\([A-Za-z]\)| ?[a-z]|年)?$`)

// timeInName reads a column's name as a date, a year or a month.
func timeInName(name string) (s cell.Stamp, ok bool) {
	if !cell.HasDigit(name) || cell.MonthNamed(name) > 0 {
		s.Month = cell.MonthNamed(name)
		return s, s.Month > 0
	}
	if m := yearInName().FindStringSubmatch(name); m != nil {
		return cell.Stamp{Year: cell.Int(m[1])}, true
	}
	if s, ok := cell.CompactDate(cell.Int(name)); ok {
		return s, true
	}
	s, ok = cell.ParseStamp(strings.TrimPrefix(name, "X")) // R's prefix
	return s, ok && s.Year+s.Month > 0
}

func headerTimes(names []string) (times []timedColumn) {
	for i, name := range names {
		if s, ok := timeInName(name); ok {
			times = append(times, timedColumn{i, s})
		}
	}
	return times
}

func (p *parser) isWide() bool { return p.top != nil }

// findTimesAcrossTop recognises a wide table: its header runs through time, and its rows have names but no times.
func (p *parser) findTimesAcrossTop() error {
	times := headerTimes(display.Each(p.columns, func(c *column) string { return c.name }))
	if len(times) < fewestTimesAcross || p.keepsWhole() || !p.hasNamedRows(times) {
		return nil
	}
	stamps := make([]cell.Stamp, len(times))
	for i, t := range times {
		stamps[i] = t.stamp
		// A column that is asked for by name is still to be had.
		if !p.Rows && p.isWanted(p.columns[t.index]) {
			return nil
		}
	}
	header := &column{name: "the header"}
	if _, err := p.dateTrend(header, stamps); err != nil {
		return err
	}
	p.timeReaders.order = cmp.Or(header.order, likelyOrder(stamps))
	if t := trendOf(topSeconds(times, p.timeReaders.order)); max(t.rises, t.falls) < len(times)-1 {
		return nil // the times repeat, as when each year has several measures
	}
	p.top = times
	for _, c := range p.columns {
		c.isRead = false
	}
	for _, t := range times {
		c := p.columns[t.index]
		c.isRead, c.role, c.order = true, measure, header.order
	}
	return nil
}

// hasNamedRows reports whether the times are most of the numeric columns, and the others name rows without dating them.
func (p *parser) hasNamedRows(times []timedColumn) bool {
	names, numbers := 0, 0
	for i, c := range p.columns {
		_, isTime := slices.BinarySearchFunc(times, i, func(t timedColumn, i int) int { return t.index - i })
		switch {
		case isTime:
		case c.role != measure && c.role != counterRole && (c.role != dateRole || i == 0) && p.varies(c):
			return false
		case c.kind == cell.Word || c.kind == cell.Number && c.role == measure && p.isIdentifier(c):
			names++
		case c.kind == cell.Number:
			numbers++
		}
	}
	return (names > 0 || p.Rows || len(p.sample) == 1) && numbers <= len(times)
}

func topSeconds(times []timedColumn, order cell.DateOrder) []float64 {
	seconds := make([]float64, len(times))
	for i, t := range times {
		seconds[i] = secondsBetween(time.Unix(0, 0), t.stamp.In(order).Time())
	}
	if times[0].stamp.Year == 0 && trendOf(seconds).falls == 1 { // a financial year
		unwind(seconds, 366*dayLength)
	}
	return seconds
}
