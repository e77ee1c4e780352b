package reshape

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// FewestAcross is how many columns must be named as times to be followed. Fewer are more likely compared.
const FewestAcross = 3

// A Top is the columns of a wide table, each of whose rows is a series.
type Top struct {
	Columns []*column.Column
	stamps  []cell.Stamp // nil if their names are no times
	shown   cell.DateOrder
	order   cell.DateOrder // to reckon by
}

// A year as statistics offices and programs put it in a name: 1960, X1960, "1960 [YR1960]", "2023 (p)".
var yearInName = lazy.Regexp(`^(?:[A-Z]{1,2}_?|[xy]r?_?)?(1[5-9]\d\d|2[01]\d\d)(?:\.0| ?\[YR\d{4}\]| ?\*+| ?\([A-Za-z]\)| ?[a-z]|年)?$`)

// timeInName reads a column's name as a date, a year or a month.
func timeInName(name string) (s cell.Stamp, ok bool) {
	s.Month = cell.MonthNamed(name)
	if s.Month > 0 || !cell.HasDigit(name) {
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

// FindTop recognises a wide table: its header runs through time, and its rows have names but no times. It returns nil for any other.
func FindTop(columns []*column.Column, line timeline.Timeline, o option.Options) (*Top, error) {
	top := &Top{}
	names, numbers, isDated := 0, 0, false
	for i, c := range columns {
		switch s, isTime := timeInName(c.Name); {
		case isTime && c.Kind != cell.Word:
			top.Columns, top.stamps = append(top.Columns, c), append(top.stamps, s)
		case line.Times != nil && slices.Contains(line.Times.Columns, c) && (c.Kind != cell.Date || i == 0) && c.Varies():
			isDated = true
		case c.Kind == cell.Word || c.IsIdentifier() && !line.Taken[c]:
			names++
		case c.Kind == cell.Number:
			numbers++
		}
	}
	// A column that is asked for by name is still to be had.
	isAsked := !o.Rows && slices.ContainsFunc(top.Columns, func(c *column.Column) bool { return o.AsksFor(c.Name, c.PlainName) })
	if len(top.Columns) < FewestAcross || numbers > len(top.Columns) || isDated || isAsked || o.KeepsWhole() ||
		names == 0 && !o.Rows && len(columns[0].Cells) > 1 {
		return nil, nil
	}
	shown, _, err := timeline.DateOrder("the header", top.stamps, o)
	top.shown, top.order = shown, cmp.Or(shown, timeline.LikelyOrder(top.stamps))
	if err != nil || stats.TrendOf(top.seconds()).With() < len(top.stamps)-1 { // times repeat when each year has several measures
		return nil, err
	}
	return top, nil
}

// AllNumbers is the top of a table that is read by rows, though its header has no times.
func AllNumbers(columns []*column.Column) *Top {
	isValue := func(c *column.Column) bool {
		return c.Kind == cell.Number && !c.IsIdentifier() && !c.Words.Is(vocabulary.Class)
	}
	return &Top{Columns: column.Where(columns, isValue)}
}

func (top *Top) seconds() []float64 {
	seconds := make([]float64, len(top.stamps))
	for i, s := range top.stamps {
		seconds[i] = float64(s.In(top.order).Time().Unix())
	}
	if len(seconds) > 0 && top.stamps[0].Year == 0 && stats.TrendOf(seconds).Falls == 1 { // a financial year
		unwind(seconds, 366*cell.DayLength)
	}
	return seconds
}

// oldestFirst also returns what it took.
func (top *Top) oldestFirst(o option.Options) (*Top, notice.List) {
	if o.KeepOrder || !stats.TrendOf(top.seconds()).MostlyFalls() {
		return top, nil
	}
	reversed := &Top{slices.Clone(top.Columns), slices.Clone(top.stamps), top.shown, top.order}
	slices.Reverse(reversed.Columns)
	slices.Reverse(reversed.stamps)
	return reversed, notice.Reversed.With()
}

// axis also returns the seconds of the columns, if they are whole dates.
func (top *Top) axis() (axis Axis, seconds []float64) {
	labels := column.Names(top.Columns)
	axis.Label, axis.TimeLayout = func(i int) string { return labels[i] }, time.DateOnly
	for i, s := range top.stamps {
		labels[i] = timeline.DateLabel(labels[i], top.shown)
		if s == (cell.Stamp{Year: s.Year}) {
			labels[i] = strconv.Itoa(s.Year)
		} else if s.Clock != "" {
			axis.TimeLayout = timeline.LocalLayout
		}
	}
	if top.stamps == nil || top.stamps[0].Year == 0 || top.order == 0 {
		return axis, nil
	}
	axis.Time = func(i int) (time.Time, bool) { return top.stamps[i].In(top.order).Time(), true }
	return axis, top.seconds()
}

// Across makes a series of each row.
func Across(ctx context.Context, t Table, top *Top) (shape Shape, err error) {
	if len(top.Columns) == 0 {
		return shape, frame.ErrNoNumbers
	} else if !t.Options.Rows {
		shape.Notices = notice.Across.With()
	}
	named, err := t.nameRows(ctx, top)
	if err != nil {
		return shape, err
	}
	isAcross, odd := map[*column.Column]bool{}, column.Oddities{}
	for _, c := range top.Columns {
		isAcross[c] = true
		odd.Merge(t.Body.Odd[c.Index])
	}
	if left := column.Where(t.Columns, func(c *column.Column) bool { return c.Kind == cell.Number && !isAcross[c] }); left != nil {
		shape.Unlisted = notice.NotAcross.With(notice.Names(column.Names(left)))
	}
	telling := top.Columns[max(0, slices.IndexFunc(top.Columns, func(c *column.Column) bool { return c.Notices != nil }))]
	top, reversed := top.oldestFirst(t.Options)
	axis, seconds := top.axis()
	shape.Notices = slices.Concat(shape.Notices, telling.NoticesOf(odd), reversed)
	if t.Options.MaxStep == 0 {
		shape.Notices.Add(holesIn(seconds, []group{{to: len(seconds)}}, &timeline.Times{IsCalendar: true, Origin: time.Unix(0, 0).UTC()}, axis))
	}
	var empty notice.Tally
	for row := 0; row < len(named) && ctx.Err() == nil; row++ {
		d := Draft{Series: named[row], Seconds: seconds, Quantity: vocabulary.Read(named[row].Name)}
		d.Axis, d.Values = axis, make([]float64, len(top.Columns))
		for i, c := range top.Columns {
			d.Values[i] = t.Body.Values[c.Index][row]
		}
		if stats.ExtentOf(d.Values).Count > 0 {
			shape.Drafts = append(shape.Drafts, d)
		} else if len(t.Options.Include) == 0 || t.Options.AsksFor(append(d.Aliases, d.Name)...) {
			empty.Add(int(t.Body.Places[row]), d.Name)
		}
	}
	shape.Notices.Add(notice.EmptyRows.At(empty))
	return shape, ctx.Err()
}

// nameRows names each by its first text cell. Where rows share that, as a country's indicators do, further cells tell them apart.
func (t Table) nameRows(ctx context.Context, top *Top) ([]Series, error) {
	columns, err := t.namedKeys()
	if err != nil {
		return nil, err
	}
	chosen, first, last := len(columns), top.Columns[0].Index, top.Columns[len(top.Columns)-1].Index
	for _, kind := range []cell.Kind{cell.Word, cell.Number} {
		columns = append(columns, column.Where(t.Columns, func(c *column.Column) bool {
			isBeside := c.Index < first || c.Index > last // a word among the times is about one value
			return c.Kind == kind && (kind == cell.Word || c.IsIdentifier()) && isBeside && !slices.Contains(columns[:chosen], c)
		})...)
	}
	texts, names := make([][]string, t.Body.Rows), make([]string, t.Body.Rows)
	full := slices.IndexFunc(columns, func(c *column.Column) bool { return chosen == 0 && joinsOthers(c, columns) })
	for row := 0; row < len(texts) && ctx.Err() == nil; row++ {
		texts[row] = namesIn(t.cells(nil, row, columns), columns)
		if full > 0 {
			names[row] = texts[row][full]
		}
	}
	for i := 0; i < len(columns) && ctx.Err() == nil; i++ {
		lengthen(names, func(row int) string { return texts[row][i] }, i < chosen)
	}
	all, taken := make([]Series, len(names)), column.UniqueNames{}
	for row := range all {
		all[row].Name, all[row].Aliases = taken.Add(cmp.Or(names[row], fmt.Sprint("row ", row+1))), aliasesOf(texts[row])
	}
	return all, ctx.Err()
}

// joinsOthers recognises a column of full names, such as "King, Washington, US", which end in the cell of another.
func joinsOthers(c *column.Column, columns []*column.Column) bool {
	joining := 0
	for row, text := range c.Cells {
		i := strings.LastIndexByte(text, ',')
		if i > 0 && slices.ContainsFunc(columns, func(other *column.Column) bool { return other.Cells[row] == strings.TrimSpace(text[i+1:]) }) {
			joining++
		}
	}
	return 2*joining > len(c.Cells)
}

// lengthen adds a word to the names that are empty, or that rows with different words share.
func lengthen(names []string, word func(row int) string, always bool) {
	firstWord, isMixed := map[string]string{}, map[string]bool{}
	for row, name := range names {
		name = cmp.Or(name, word(row)) // an empty one is about to be this, which another row may have already
		if first, isSeen := firstWord[name]; !isSeen {
			firstWord[name] = word(row)
		} else if first != word(row) {
			isMixed[name] = true
		}
	}
	for row, name := range names {
		if always || name == "" || isMixed[name] {
			names[row] = strings.TrimSpace(name + " " + word(row))
		}
	}
}

// aliasesOf returns a row's text cells, all of them together, and the codes of one such as Eurostat's "M,PC,AT".
func aliasesOf(texts []string) []string {
	switch aliases := slices.DeleteFunc(texts, isEmpty); {
	case len(aliases) > 1:
		return append(aliases, strings.Join(aliases, " "))
	case len(aliases) == 1 && strings.Contains(aliases[0], ",") && !strings.Contains(aliases[0], " "):
		return append(aliases, strings.Split(aliases[0], ",")...)
	default:
		return aliases
	}
}
