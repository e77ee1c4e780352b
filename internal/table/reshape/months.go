package reshape

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

const monthsInYear = 12

// A monthGrid is a table of years by months, which also makes one series through all its cells. The zero value is no grid.
type monthGrid struct {
	years func(g group) []int                    // nil if the group is no grid
	value func(g group, year, month int) float64 // by their places, from 0
}

func (t Table) monthGrid() monthGrid {
	times := t.Timeline.Times
	if times == nil || len(times.Columns) > 1 {
		return monthGrid{}
	}
	side := times.Columns[0]
	sideOf := func(g group) (numbers []int) {
		for row := g.from; row < g.to; row++ {
			text := side.In(t.cells(nil, row, times.Columns))
			numbers = append(numbers, cmp.Or(cell.Int(text), cell.MonthNamed(text)))
		}
		return numbers
	}
	if months := t.monthColumns(side); times.IsCalendar && times.IsYearly && len(months) == monthsInYear {
		return monthGrid{sideOf, func(g group, year, month int) float64 { return t.valueAt(months[month], g.from+year) }}
	}
	var columns []*column.Column
	var years []int
	for _, c := range t.Columns {
		if s, ok := timeInName(c.Name); ok && s == (cell.Stamp{Year: s.Year}) {
			columns, years = append(columns, c), append(years, s.Year)
		}
	}
	if len(years) < 2 || side.Kind != cell.Word && !side.Words.Is(vocabulary.Month) {
		return monthGrid{}
	} else if years[0] > years[1] {
		slices.Reverse(columns)
		slices.Reverse(years)
	}
	return monthGrid{func(g group) []int {
		// Years that are far apart are compared, and don't follow on.
		if g.to-g.from != monthsInYear || !slices.Equal(sideOf(g), []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}) || years[1] != years[0]+1 {
			return nil
		}
		return years
	}, func(g group, year, month int) float64 { return t.valueAt(columns[year], g.from+month) }}
}

func (t Table) monthColumns(year *column.Column) (months []*column.Column) {
	for _, c := range t.Columns {
		isNext := cell.MonthNamed(c.Name) == len(months)+1 || cell.Int(strings.TrimPrefix(c.Name, "M")) == len(months)+1
		// NOAA's climate indices have no header.
		if isNext || !year.IsNamed && c != year && len(t.Columns) == 1+monthsInYear {
			months = append(months, c)
		}
	}
	return months
}

func (t Table) valueAt(c *column.Column, row int) float64 {
	if t.Body.Values[c.Index] == nil {
		return math.NaN()
	}
	return t.Body.Values[c.Index][row]
}

// series returns a group's months in one line.
func (m monthGrid) series(g group) (d Draft, found bool) {
	if m.years == nil {
		return d, false
	}
	years := m.years(g)
	if years == nil || !slices.IsSorted(years) || len(slices.Compact(slices.Clone(years))) < len(years) {
		return d, false
	}
	stamp := func(i int) cell.Stamp { return cell.Stamp{Year: years[i/monthsInYear], Month: 1 + i%monthsInYear} }
	d.Name, d.TimeLayout = "monthly", time.DateOnly
	d.Label = func(i int) string { return stamp(i).String() }
	d.Time = func(i int) (time.Time, bool) { return stamp(i).Time(), true }
	for i := range monthsInYear * len(years) {
		d.Values, d.Seconds = append(d.Values, m.value(g, i/monthsInYear, i%monthsInYear)), append(d.Seconds, float64(stamp(i).Time().Unix()))
	}
	return d, true
}
