package table

import (
	"fmt"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
)

func (p *parser) sampleStamps(c *column) []cell.Stamp {
	var stamps []cell.Stamp
	for _, cells := range p.sample {
		if s, ok := cell.ParseStamp(grid.At(cells, c.index)); ok {
			stamps = append(stamps, s)
		}
	}
	return stamps
}

// dateTrend also settles whether the column's dates have the day or the month first, if they show it.
func (p *parser) dateTrend(c *column, stamps []cell.Stamp) (trend, error) {
	keys := map[cell.DateOrder][]float64{}
	var example cell.Stamp
	for _, s := range stamps {
		for _, order := range []cell.DateOrder{cell.DayFirst, cell.MonthFirst} {
			if s.In(order).IsValid() {
				keys[order] = append(keys[order], secondsBetween(time.Unix(0, 0), s.In(order).Time()))
			}
		}
		if s.Swappable && s.Day != s.Month {
			example = s
		}
	}
	byDay, byMonth := trendOf(keys[cell.DayFirst]), trendOf(keys[cell.MonthFirst])
	switch more := len(keys[cell.DayFirst]) - len(keys[cell.MonthFirst]); {
	case p.DateOrder != 0:
		if c.order = p.DateOrder; len(keys[c.order]) < len(stamps) {
			p.notice("some dates are impossible with --date-order %v", c.order)
		}
	case more > 0 || more == 0 && byDay.isSteady() && !byMonth.isSteady():
		c.order = cell.DayFirst
	case more < 0 || byMonth.isSteady() && !byDay.isSteady():
		c.order = cell.MonthFirst
	case byDay.mostlyFalls() != byMonth.mostlyFalls() && !p.KeepOrder:
		return trend{}, fmt.Errorf("in %q, one date could be %v or %v, and the order of the rows depends on which: pass --date-order dmy or --date-order mdy",
			display.Clean(c.name), example, example.In(cell.MonthFirst))
	default:
		return byDay, nil
	}
	return trendOf(keys[c.order]), nil
}

// likelyOrder is the order to reckon time by, for dates that leave it open and are labelled as written.
// A part that never changes while the years do is the day, as in a monthly table. Otherwise it is 0.
func likelyOrder(stamps []cell.Stamp) cell.DateOrder {
	isConstant := func(part func(cell.Stamp) int) bool {
		return !slices.ContainsFunc(stamps, func(s cell.Stamp) bool { return part(s) != part(stamps[0]) })
	}
	switch {
	case !slices.ContainsFunc(stamps, func(s cell.Stamp) bool { return s.Swappable && s.Day != s.Month }):
		return cell.DayFirst // both read the same
	case isConstant(func(s cell.Stamp) int { return s.Year }):
		return 0
	case isConstant(func(s cell.Stamp) int { return s.Day }):
		return cell.DayFirst
	case isConstant(func(s cell.Stamp) int { return s.Month }):
		return cell.MonthFirst
	}
	return 0
}
