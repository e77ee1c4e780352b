package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
)

// columnSeries makes a series of each column, for each group of rows.
func (p *parser) columnSeries(groups []group) []Series {
	columns := slices.DeleteFunc(slices.Clone(p.columns), func(c *column) bool { return !c.isRead })
	templates := p.templatesOf(columns, groups)
	var all []Series
	axis, months, taken, isKept := p.rowAxis(), p.findMonthGrid(), uniqueNames{}, make([]bool, len(columns))
	add := func(s Series, g group, seconds []float64) bool {
		if s.quantity = s.quantity.under(g.name); p.ctx.Err() != nil || !p.finish(&s, seconds) {
			return false
		}
		if g.name != "" {
			s.Name, s.Aliases = g.name+" "+s.Name, slices.Concat(g.aliases, s.Aliases, []string{s.Name})
		}
		s.Name = taken.add(s.Name)
		all = append(all, s)
		return true
	}
	var ownAxes map[*column]Axis
	if len(groups) == 1 {
		ownAxes = p.ownAxes()
	}
	for _, g := range groups {
		monthly, monthlySeconds := months.series(g) // while the columns still have their sentinels, so that it tells of them too
		own, seconds, first := axis, p.stepsOf(g), len(all)
		if g.from > 0 && axis.Label != nil {
			own = axis.through(func(i int) int { return g.from + i })
		}
		for i, s := range templates {
			s.Axis, s.Values = own, columns[i].values[g.from:g.to:g.to]
			if other, hasOwn := ownAxes[columns[i]]; hasOwn {
				s.Axis = other
				isKept[i] = add(s, g, p.secondsOn(other, len(s.Values)))
			} else {
				isKept[i] = add(s, g, seconds) || isKept[i]
			}
		}
		if add(monthly, g, monthlySeconds) {
			for i := first; i < len(all)-1; i++ {
				all[i].IsOfMonthGrid = true
			}
		}
	}
	for i, c := range columns {
		if !isKept[i] && c.numbers > 0 {
			p.notice("%q is left out, as all its values are missing", c.name)
		}
	}
	return p.withoutAllSentinel(all)
}

// templatesOf returns what a column's series share. In a long table, its notices go to the table, so that they come once.
func (p *parser) templatesOf(columns []*column, groups []group) []Series {
	templates, asked := make([]Series, len(columns)), p.askedGroups(groups)
	for i, c := range columns {
		templates[i] = Series{Name: c.name, Aliases: c.aliases, PlainName: c.plainName, Decimals: p.decimalsOf(c), TellsTime: c.role != measure, IsAncillary: p.isAncillary(c)}
		templates[i].quantity = p.quantityOf(c)
		if groups[0].name == "" {
			templates[i].Notices = append(p.cellNotices(c), p.roundingNotices(c)...)
		} else if !p.asksForOthers(c) {
			c.strays = p.straysAmongNumbers(c, asked)
			for _, notice := range append(p.cellNotices(c), p.roundingNotices(c)...) {
				p.notice("%s: %s", c.name, notice)
			}
		}
	}
	return templates
}

// withoutAllSentinel drops the series that are nines throughout, in a table where others show that nines mean "missing".
func (p *parser) withoutAllSentinel(all []Series) []Series {
	if !p.hasHighSentinels {
		return all
	}
	var names []string
	kept, pending := all[:0], 0
	for _, s := range all {
		isVoid := !s.TellsTime && isAllSentinel(s)
		if isVoid && !p.asksFor(s) {
			names, pending = append(names, strconv.Quote(s.Name)), pending+1
			continue
		} else if isVoid {
			s.Notices = append(s.Notices, `it holds only the nines that mean "missing" in this table`)
		}
		s.LeftOutBefore, pending = pending, 0
		kept = append(kept, s)
	}
	if names != nil && len(p.Include) == 0 {
		p.notice(`left out, holding only the nines that mean "missing" in this table: %s; --keep-sentinels keeps them`, display.Excerpt(strings.Join(names, ", "), 200))
	}
	return kept
}

// stepsOf returns the times of a group's rows, if the steps between them mean anything.
func (p *parser) stepsOf(g group) []float64 {
	if p.axis == nil || !p.axis.hasSteps {
		return nil
	}
	return p.seconds[g.from:g.to]
}

// finish clears the numbers that mean "missing", closes or opens gaps as asked, and says
// what is missing and why. It reports whether any number is left.
func (p *parser) finish(s *Series, seconds []float64) bool {
	clearValues(s.Values, p.missing.Numbers)
	e := extentOf(s.Values)
	if !p.KeepSentinels {
		s.quantity.name = cmp.Or(s.quantity.name, s.Name)
		cleared, doubtful := clearSentinels(s.Values, e, s.quantity)
		for _, v := range doubtful {
			s.Notices = append(s.Notices, fmt.Sprintf("%[1]v is kept as a value, though it may mean none; --missing=%[1]v reads it as a gap", v))
		}
		if len(cleared) > 0 {
			e, p.hasHighSentinels = extentOf(s.Values), p.hasHighSentinels || cleared[0] > 0
			s.Notices = append(s.Notices, "read as missing, being far outside the other values: "+display.Join(cleared, display.Number)+"; --keep-sentinels keeps it")
		}
	}
	if e.count == 0 {
		return false
	}
	s.Missing, s.IsAncillary = len(s.Values)-e.count, s.IsAncillary || e.low == e.high
	if s.Missing > 0 {
		s.Notices = append(s.Notices, fmt.Sprintf("%s of %s missing", display.Count(s.Missing), display.Plural(len(s.Values), "value")))
	}
	if p.MaxStep == 0 {
		seconds = nil
	}
	if p.SkipGaps && s.Missing > 0 || seconds != nil {
		p.redrawGaps(s, seconds)
	}
	return true
}

// redrawGaps drops missing values if they are to be skipped, and puts a gap at each step that is too long.
func (p *parser) redrawGaps(s *Series, seconds []float64) {
	values, rows := make([]float64, 0, len(s.Values)), make([]int32, 0, len(s.Values))
	last, opened := math.NaN(), 0
	for row, value := range s.Values {
		if p.SkipGaps && math.IsNaN(value) {
			continue
		}
		if seconds != nil && !math.IsNaN(seconds[row]) {
			if p.MaxStep.isExceededBy(seconds[row] - last) {
				values, rows, opened = append(values, math.NaN()), append(rows, noPosition), opened+1
			}
			last = seconds[row]
		}
		values, rows = append(values, value), append(rows, int32(row))
	}
	if p.SkipGaps && s.Missing > 0 {
		s.Missing, s.Notices = 0, append(s.Notices, "the gaps are closed")
	} else if opened == 0 {
		return
	}
	if opened > 0 {
		s.Missing += opened
		s.Notices = append(s.Notices, fmt.Sprintf("%s put in, at steps longer than %v", display.Plural(opened, "gap"), p.MaxStep))
	}
	s.Values, s.Axis = values, s.through(func(i int) int { return int(rows[i]) })
}
