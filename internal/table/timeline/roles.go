package timeline

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A role is the part of the time that a column could tell.
type role uint8

const (
	noRole role = iota
	dateRole
	clockRole
	yearRole
	monthRole
	dayRole
	periodRole // a week or a quarter, by its number or as M08 or Q3
	hourRole
	minuteRole
	packedClockRole // a time of day as one number, such as 100000
	instantRole     // a number that grows with time, such as 20240131 or 1958.2
	counterRole
)

// A cast gives each column its role.
type cast struct {
	columns []*column.Column
	roles   []role // so far
}

func castOf(columns []*column.Column, o option.Options) (cast, error) {
	c := cast{columns: columns}
	if o.IgnoresTime() {
		return cast{columns, make([]role, len(columns))}, nil
	}
	for _, one := range columns {
		c.roles = append(c.roles, c.roleOf(one))
	}
	if period := c.first(periodRole); period != nil && period.Kind == cell.Word && c.first(yearRole) == nil {
		c = c.without(period)
	}
	if o.Time == "" {
		return c, nil
	}
	chosen, err := column.Named(columns, "--time", o.Time)
	if err != nil {
		return c, err
	}
	return c.ledBy(chosen)
}

// ledBy takes the roles that could be the time from all columns but one, and from that one's parts.
func (c cast) ledBy(chosen *column.Column) (cast, error) {
	own := c.roles[chosen.Index]
	switch {
	case own == noRole && chosen.Kind != cell.Number:
		return c, fmt.Errorf("--time names %q, which holds neither dates nor numbers", chosen.Name)
	case (own == noRole || own == counterRole) && chosen.Words.Is(vocabulary.Year):
		own = yearRole
	case own == noRole || own == counterRole:
		own = instantRole
	}
	roles := slices.Clone(c.roles)
	for i, r := range roles {
		if r == own || r == dateRole || r == instantRole || r == yearRole && own != monthRole && own != dayRole {
			roles[i] = noRole
		}
	}
	roles[chosen.Index] = own
	return cast{c.columns, roles}, nil
}

// first returns the first column that has a role, or nil.
func (c cast) first(r role) *column.Column {
	if i := slices.Index(c.roles, r); i >= 0 {
		return c.columns[i]
	}
	return nil
}

func (c cast) without(one *column.Column) cast {
	roles := slices.Clone(c.roles)
	roles[one.Index] = noRole
	return cast{c.columns, roles}
}

// isNearlyFull allows for one cell in ten, and in a short table for one.
func isNearlyFull(filled, rows int) bool {
	return 10*filled >= 9*rows || filled == rows-1 && filled >= 2
}

func (c cast) roleOf(one *column.Column) role {
	switch {
	case one.Kind == cell.Date && slices.ContainsFunc(one.Stamps, func(s cell.Stamp) bool { return s.Year+s.Month > 0 }):
		return dateRole
	case one.Kind == cell.Date:
		return clockRole
	case one.Words.Has(vocabulary.Life):
		return noRole
	case one.Kind == cell.Word && holdsMonths(one):
		return monthRole
	case one.Kind == cell.Word && holdsPeriods(one):
		return periodRole
	case one.Kind != cell.Number || !isNearlyFull(len(one.Values), len(one.Cells)):
		return noRole
	}
	if r := c.partRole(one); r != noRole {
		return r
	}
	switch {
	case c.isPackedClock(one):
		return packedClockRole
	case shortDateOrderOf(one) != nil, c.isInstant(one), c.isDecimalYear(one):
		return instantRole
	case one.IsIndex && one.IsWhole() && slices.Min(one.Values) >= 0, one.Name == "<TIME>", isCounter(one):
		return counterRole
	}
	return noRole
}

// partRole recognises a part of a date, by its name or, in a table with no header, by the part before it.
func (c cast) partRole(one *column.Column) role {
	// Records of population and climate go back far before year 0. Beyond this, microseconds overflow.
	const earliestYear = -250_000
	if !one.IsWhole() {
		return noRole
	}
	e, is, has := stats.ExtentOf(one.Values), one.Words.Is, func(r role) bool { return c.first(r) != nil }
	follows := func(r role) bool { return !one.IsNamed && one.Index > 0 && c.roles[one.Index-1] == r && cycles(one) }
	runs := func() bool { return cycles(one) || isOrderly(one.Values, one.Adjacent) }
	switch {
	case e.IsWithin(0, 59) && is(vocabulary.Minute) && has(hourRole):
		return minuteRole
	case e.IsWithin(earliestYear, 3000) && is(vocabulary.Year) && (e.High >= 1000 || runs()), // "years" of schooling have no order
		e.IsWithin(1500, 2200) && !one.IsNamed && one.Index == 0 && len(one.Values) >= 3 && cycles(one) &&
			stats.TrendOf(one.Values).Against() == 0:
		return yearRole
	case e.IsWithin(1, 12) && (is(vocabulary.Month) && (has(yearRole) || one.Name != "mm" && (runs() || c.comesLater(vocabulary.Year))) ||
		follows(yearRole)):
		return monthRole
	case e.IsWithin(0, 366) && (is(vocabulary.Day) && (has(monthRole) || runs() || c.comesLater(vocabulary.Month)) || follows(monthRole) ||
		follows(yearRole)):
		return dayRole
	case (e.IsWithin(0, 366) && is(vocabulary.Week) || e.IsWithin(1, 4) && is(vocabulary.Quarter)) &&
		(runs() || has(yearRole) && e.High <= 53):
		return periodRole
	case e.IsWithin(0, 24) && is(vocabulary.Hour) && (has(dayRole) || has(dateRole) || has(instantRole) || cycles(one)):
		return hourRole
	}
	return noRole
}

// comesLater reports whether a column that has no role yet is named for a part of a date.
func (c cast) comesLater(part vocabulary.Meaning) bool {
	return slices.ContainsFunc(c.columns[len(c.roles):], func(one *column.Column) bool { return one.Words.Is(part) })
}

func holdsMonths(c *column.Column) bool {
	return stats.All(c.Cells, func(text string) bool { return cell.MonthNamed(text) > 0 })
}

// The BLS's M08 and Q03, and quarters as people write them.
var periodCode = lazy.Regexp(`^(?i:[MQSHAW](?:tr\.? ?|uarter ?)?\d\d?)$`)

// holdsPeriods needs a name that says so, as S03 may be a store and M01 a machine. Only Q1 to Q4 speak for themselves.
func holdsPeriods(c *column.Column) bool {
	isNamedSo := c.Words.Has(vocabulary.Period|vocabulary.Month|vocabulary.Quarter|vocabulary.Week) || c.Words.IsTime()
	return stats.All(c.Cells, func(text string) bool {
		letter, number := splitPeriod(text)
		return (isNamedSo || letter == 'Q' && number <= 4 && c.Words.Length <= 1 && len(c.Name) <= 2) && periodCode().MatchString(text)
	})
}

// steps returns the differences between a column's first values, which come from adjacent rows.
func steps(c *column.Column) []float64 {
	all := make([]float64, max(0, min(c.Adjacent, len(c.Values))-1))
	for i := range all {
		all[i] = c.Values[i+1] - c.Values[i]
	}
	return all
}

// cycles reports whether values count one way but for the odd jump, as months do.
func cycles(c *column.Column) bool {
	all, count := steps(c), map[float64]int{}
	for _, step := range all {
		count[step]++
	}
	return 10*(max(count[1], count[-1])+count[0]) >= 6*len(all)
}

// isOrderly reports whether values run one way, or do so again and again as a stacked table's times do.
func isOrderly(values []float64, adjacent int) bool {
	first := values[:min(len(values), adjacent)]
	t, fresh := stats.TrendOf(first), 0
	for i := 1; i < len(first); i++ {
		if first[i] < first[i-1] && first[i] == first[0] {
			fresh++
		}
	}
	return stats.TrendOf(values).IsNearlySteady() || t.With() > 0 && 4*t.Against() <= t.With() ||
		t.Rises >= 2*t.Falls+2 && 10*fresh >= 8*t.Falls
}

// repeatsAtOnce reports whether many of the first rows have the same cell as the row before.
func repeatsAtOnce(c *column.Column) bool {
	same := 0
	for i := 1; i < c.Adjacent; i++ {
		if c.Cells[i] == c.Cells[i-1] {
			same++
		}
	}
	return 3*same >= c.Adjacent
}

// isCounter recognises row numbers, and an evenly spaced axis in the first column.
func isCounter(c *column.Column) bool {
	const convincing = 10 // rows, where the name is no help
	if len(c.Values) < 2 || c.Adjacent < 2 || stats.TrendOf(c.Values).Rises < len(c.Values)-1 {
		return false
	}
	all := steps(c)
	isEven := slices.Max(all)-slices.Min(all) < 1e-6*all[0]
	countsRows := isEven && all[0] == 1 && (c.Values[0] == 0 || c.Values[0] == 1)
	switch {
	case c.Words.Is(vocabulary.Counter):
		return isEven || len(c.Name) > 1 && c.IsWhole()
	case c.Index == 0:
		return countsRows && (len(c.Values) >= 3 || !c.IsNamed && c.Values[0] == 0) || isEven && len(c.Values) >= convincing
	}
	return countsRows && len(c.Values) >= convincing
}

func (c cast) isDecimalYear(one *column.Column) bool {
	if year := c.first(yearRole); year != nil {
		return slices.EqualFunc(one.Values, year.Values, func(v, y float64) bool { return math.Floor(v) == y })
	}
	return one.Index == 0 && !one.IsNamed && len(one.Values) >= 10 && stats.ExtentOf(one.Values).IsWithin(1500, 2200) &&
		stats.TrendOf(one.Values).Falls == 0 && stats.All(steps(one), func(step float64) bool { return step > 0 && step < 1 })
}

// isPackedClock recognises 93000 or 930 for half past nine, after a column of days.
func (c cast) isPackedClock(one *column.Column) bool {
	days := cmp.Or(c.first(dateRole), c.first(instantRole))
	isClock := func(v float64) bool {
		return v >= 0 && v <= 240000 && !stats.IsFraction(v) && int(v)%100 < 60 && int(v)/100%100 < 60
	}
	if days == nil || !one.Words.Is(vocabulary.Clock|vocabulary.Hour) || slices.Max(one.Values) < 100 || !stats.All(one.Values, isClock) {
		return false
	}
	var withinDays stats.Trend
	for i := 1; i < min(one.Adjacent, len(one.Values)); i++ {
		if days.Cells[i] == days.Cells[i-1] {
			withinDays = withinDays.Plus(stats.TrendOf(one.Values[i-1 : i+1]))
		}
	}
	return withinDays.With() > 0 && 3*withinDays.Against() <= withinDays.With()
}
