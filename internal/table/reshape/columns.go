package reshape

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// A group is the rows of one key of a long table, or all rows of any other.
type group struct {
	from, to int
	name     string // "" for all rows
	aliases  []string
}

// ByColumns makes a series of each column, for each key.
func ByColumns(ctx context.Context, t Table) (Shape, error) {
	isClass, notices := t.looksByRows()
	split, err := t.split(ctx)
	if err != nil {
		return Shape{}, err
	}
	notices = slices.Concat(notices, split.notices, t.arrange(ctx, split.groups))
	isLabel := func(c *column.Column) bool { return t.Timeline.Taken[c] || slices.Contains(split.columns, c) }
	columns := column.Where(t.Columns, func(c *column.Column) bool {
		return t.Body.Values[c.Index] != nil && (!isLabel(c) || t.Options.AsksFor(c.Name, c.PlainName))
	})
	templates := make([]Draft, len(columns))
	for i, c := range columns {
		templates[i] = t.template(c)
		templates[i].TellsTime = isLabel(c) || c.Kind == cell.Date && t.Timeline.LeavesMeasures(t.Columns)
		templates[i].IsAncillary = templates[i].TellsTime || t.isAncillary(c) || i == 0 && isClass
		if !isLabel(c) && len(split.groups) == 1 {
			templates[i].Notices.Add(c.Rounding(ctx, t.Frame))
		} else if !isLabel(c) {
			notices.Add(c.Rounding(ctx, t.Frame))
		}
	}
	shape, axis, months, names := Shape{Notices: notices, Unlisted: t.unlisted(split.columns)}, t.axis(), t.monthGrid(), column.UniqueNames{}
	shape.Drafts = make([]Draft, 0, len(split.groups)*len(templates))
	for i := 0; i < len(split.groups) && ctx.Err() == nil; i++ {
		g := split.groups[i]
		drafts := t.draftsOf(g, columns, templates, axis)
		if monthly, found := months.series(g); found {
			for i := range drafts {
				drafts[i].IsOfMonthGrid = true
			}
			drafts = append(drafts, monthly)
		}
		for _, d := range drafts {
			if g.name != "" {
				d.Name, d.Aliases = g.name+" "+d.Name, slices.Concat(g.aliases, d.Aliases, []string{d.Name})
			}
			d.Name = names.Add(d.Name)
			shape.Drafts = append(shape.Drafts, d)
		}
	}
	return shape, ctx.Err()
}

// template returns what all of a column's series share.
func (t Table) template(c *column.Column) Draft {
	nines := "99" + string(c.Decimal)
	return Draft{
		Series:   Series{Name: c.Name, Aliases: c.Aliases, PlainName: c.PlainName, Decimals: c.Decimals()},
		Quantity: c.Words, Notices: c.NoticesOf(t.Body.Odd[c.Index]),
		HasDecimalNines: slices.ContainsFunc(c.Cells, func(text string) bool { return strings.HasPrefix(text, nines) }),
	}
}

func (t Table) draftsOf(g group, columns []*column.Column, templates []Draft, axis Axis) (drafts []Draft) {
	if g.from > 0 && axis.Label != nil {
		axis = axis.Through(func(i int) int { return g.from + i })
	}
	for i, d := range templates {
		c := columns[i]
		d.Axis, d.Values, d.Notices = axis, t.Body.Values[c.Index][g.from:g.to:g.to], slices.Clip(d.Notices)
		if times := t.Timeline.Times; times != nil && times.HasSteps {
			d.Seconds = t.Body.Seconds[g.from:g.to]
		}
		if g.name != "" && c.Words.Is(vocabulary.Generic) {
			d.Quantity = vocabulary.Read(g.name)
		}
		if odd := t.Body.Odd[c.Index]; g.name != "" && odd.Strays.Count > 0 {
			odd.Strays = t.strays(c, g)
			d.Notices = c.NoticesOf(odd)
		}
		drafts = append(drafts, d)
	}
	return drafts
}

// strays counts a column's words among the rows of one key.
func (t Table) strays(c *column.Column, g group) (strays notice.Tally) {
	var cells []string
	for row := g.from; row < g.to; row++ {
		if math.IsNaN(t.Body.Values[c.Index][row]) {
			cells = t.cells(cells[:0], row, []*column.Column{c})
			if !t.Frame.Missing.Has(c.In(cells)) {
				strays.Add(int(t.Body.Places[row]), c.In(cells))
			}
		}
	}
	return strays
}

// isAncillary recognises a column of numbers that says what, where or when a row is, and measures nothing.
func (t Table) isAncillary(c *column.Column) bool {
	// Under "day" or "hour", a table that has its time may well measure something.
	isPartOfTime := timeline.IsPartOfTime(c) &&
		(!t.Body.IsEven || c.Words.Has(vocabulary.Week|vocabulary.Month|vocabulary.Quarter|vocabulary.Season))
	if c.IsIdentifier() || c.IsPlace() || c.Words.Is(vocabulary.Bookkeeping) || c.Words.EndsWith(vocabulary.Quality) || isPartOfTime ||
		c.Words.Is(vocabulary.Year) && stats.ExtentOf(c.Values).IsWithin(1500, 2200) {
		return true
	}
	// A second time, such as when a bar closes, keeps close to the first.
	if times := t.Timeline.Times; times != nil && times.IsEpoch && len(c.Values) > 0 {
		start := times.Columns[0].Values[0]
		return math.Abs(c.Values[0]-start) < start/100
	}
	return false
}

// unlisted names the columns of numbers that are no series, and why.
func (t Table) unlisted(keys []*column.Column) (notices notice.List) {
	tell := func(kind *notice.Kind, columns []*column.Column, test func(*column.Column) bool) {
		if left := column.Where(columns, func(c *column.Column) bool { return test(c) && !t.Options.AsksFor(c.Name) }); left != nil {
			notices.Add(kind.With(notice.Names(column.Names(left))))
		}
	}
	tell(notice.UsedAsLabels, t.Columns, func(c *column.Column) bool { return c.Kind == cell.Number && t.Timeline.Taken[c] })
	tell(notice.UsedAsKeys, keys, func(c *column.Column) bool { return c.Kind == cell.Number && !t.Timeline.Taken[c] })
	tell(notice.Clocks, t.Timeline.Durations, func(c *column.Column) bool { return t.Body.Values[c.Index] == nil })
	return notices
}
