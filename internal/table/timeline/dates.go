package timeline

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// dates are a column of them, as it bears on whether they are the table's time.
type dates struct {
	*column.Column
	isOrderly bool
}

// bestDates returns the column of dates that is most likely the time. If none will do, a notice says why the first won't.
func (c cast) bestDates(o option.Options) (best *dates, doubts notice.List) {
	bestRank := -1
	for i, one := range c.columns {
		if c.roles[i] != dateRole {
			continue
		}
		d := dates{Column: one}
		for _, order := range []cell.DateOrder{cell.DayFirst, cell.MonthFirst} {
			d.isOrderly = d.isOrderly || isOrderly(secondsOf(one.Stamps, order), one.Adjacent)
		}
		if doubt := d.doubt(); doubt != "" && o.Time == "" {
			doubts.Add(notice.NotTheTime.About(one.Name, doubt))
		} else if rank := d.rank(); rank > bestRank {
			best, bestRank = &d, rank
		}
	}
	if best != nil || doubts == nil {
		return best, nil
	}
	return nil, doubts[:1]
}

func (d dates) hasPlainName() bool {
	return d.Words.Is(vocabulary.Clock | vocabulary.Date | vocabulary.Stamp | vocabulary.Day)
}

// rank passes over a column such as "last update", or the bounds that InfluxDB puts before its times.
func (d dates) rank() int {
	switch {
	case !d.Varies():
		return 0
	case d.hasPlainName():
		return 3
	case d.isOrderly:
		return 2
	}
	return 1
}

// doubt returns why the dates are not convincingly the time, or "".
func (d dates) doubt() string {
	const unlikely = 8 // rows, for them to be in order by no accident
	type form struct{ hasYear, hasDay, isPeriod bool }
	forms, commonest := map[form]int{}, 0
	for _, s := range d.Stamps {
		f := form{s.Year > 0, s.Day > 0, s.Period != ""}
		forms[f]++
		commonest = max(commonest, forms[f])
	}
	isNamedSo := d.Words.IsTime() || d.Words.Has(vocabulary.Moment|vocabulary.Day|vocabulary.Week|vocabulary.Month|vocabulary.Quarter)
	switch {
	case d.Words.Has(vocabulary.Life):
		return "it dates a life and not a reading"
	case !isNearlyFull(len(d.Stamps), len(d.Cells)):
		return "many rows have no date there"
	case !isNearlyFull(commonest, len(d.Cells)):
		return "its dates are of several forms"
	case d.Index > 0 && d.IsNamed && !isNamedSo && d.Varies() && (!d.isOrderly || len(d.Stamps) < unlikely):
		return "neither its name nor its order says so"
	}
	return ""
}

func (c cast) fromDates(d dates, sample [][]string, o option.Options) (*Times, notice.List, error) {
	shown, notices, err := DateOrder(d.Name, d.Stamps, o)
	if err != nil {
		return nil, nil, err
	}
	hasYear, yearOne := slices.ContainsFunc(d.Stamps, func(s cell.Stamp) bool { return s.Year > 0 }), time.Time{}.Unix()
	t := &Times{Columns: []*column.Column{d.Column}, Order: cmp.Or(shown, LikelyOrder(d.Stamps))}
	t.IsPlain, t.IsAlphabetical = d.Index == 0 && d.hasPlainName(), !repeatsAtOnce(d.Column) && slices.IsSorted(d.Cells)
	t.label = func(cells []string) string { return DateLabel(d.In(cells), shown) }
	t.at = func(r *cell.TimeReader, cells []string) (time.Time, bool) {
		at, ok := r.Read(d.In(cells))
		return at, ok && hasYear == (at.Unix() >= yearOne)
	}
	if !slices.ContainsFunc(d.Stamps, func(s cell.Stamp) bool { return s.Clock != "" }) ||
		c.first(clockRole) != nil && repeatsAtOnce(d.Column) {
		c.addTimeOfDay(t)
	}
	t.onCalendar(sample)
	switch first := d.Stamps[0]; {
	case !hasYear:
		t.offCalendar(366 * cell.DayLength)
	case t.Order == 0: // within one day the steps are the same either way
		t.offCalendar(0).HasSteps = stats.All(d.Stamps, func(s cell.Stamp) bool { return s.Day == first.Day && s.Month == first.Month })
	case first.IsZoned:
		t.Layout = time.RFC3339Nano
	}
	return t, notices, nil
}

// secondsOf counts from 1970 to each of the dates that are valid in an order.
func secondsOf(stamps []cell.Stamp, order cell.DateOrder) []float64 {
	seconds := make([]float64, 0, len(stamps))
	for _, s := range stamps {
		s = s.In(order)
		if s.IsValid() {
			seconds = append(seconds, secondsBetween(time.Unix(0, 0), s.Time()))
		}
	}
	return seconds
}

func readsTwoWays(s cell.Stamp) bool { return s.Swappable && s.Day != s.Month }

// DateOrder settles whether some dates have the day or the month first. It is 0 if they don't show it.
func DateOrder(name string, stamps []cell.Stamp, o option.Options) (cell.DateOrder, notice.List, error) {
	example := slices.IndexFunc(stamps, readsTwoWays)
	if example < 0 {
		return o.DateOrder, nil, nil
	} else if o.DateOrder != 0 && len(secondsOf(stamps, o.DateOrder)) < len(stamps) {
		return o.DateOrder, notice.ImpossibleDates.With(o.DateOrder.String()), nil
	}
	days, months := secondsOf(stamps, cell.DayFirst), secondsOf(stamps, cell.MonthFirst)
	byDay, byMonth := stats.TrendOf(days), stats.TrendOf(months)
	switch more := len(days) - len(months); {
	case o.DateOrder != 0:
		return o.DateOrder, nil, nil
	case more > 0 || more == 0 && byDay.IsSteady() && !byMonth.IsSteady():
		return cell.DayFirst, nil, nil
	case more < 0 || byMonth.IsSteady() && !byDay.IsSteady():
		return cell.MonthFirst, nil, nil
	case byDay.MostlyFalls() != byMonth.MostlyFalls() && !o.KeepOrder:
		return 0, nil, fmt.Errorf("in %q, one date could be %v or %v, and the order of the rows depends on which: "+
			"pass --date-order dmy or --date-order mdy", display.Clean(name), stamps[example], stamps[example].In(cell.MonthFirst))
	}
	return 0, nil, nil
}

// LikelyOrder is the order to reckon time by, for dates that leave it open and are labelled as written.
// A part that never changes while the years do is the day, as in a monthly table. Otherwise it is 0.
func LikelyOrder(stamps []cell.Stamp) cell.DateOrder {
	switch {
	case !slices.ContainsFunc(stamps, readsTwoWays):
		return cell.DayFirst
	case stats.All(stamps, func(s cell.Stamp) bool { return s.Year == stamps[0].Year }):
		return 0
	case stats.All(stamps, func(s cell.Stamp) bool { return s.Day == stamps[0].Day }):
		return cell.DayFirst
	case stats.All(stamps, func(s cell.Stamp) bool { return s.Month == stamps[0].Month }):
		return cell.MonthFirst
	}
	return 0
}

// DateLabel rewrites a date in ISO form, unless it can be read in two ways.
func DateLabel(text string, order cell.DateOrder) string {
	s, ok := cell.ParseStamp(text)
	if !ok || s.Year == 0 || s.Swappable && order == 0 || !s.In(order).IsValid() ||
		strings.HasPrefix(text, fmt.Sprintf("%04d-%02d", s.Year, s.Month)) {
		return text
	}
	return s.In(order).String()
}
