package reshape

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/column"
	"github.com/ordgrep/ordgrep/internal/table/frame"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
	"github.com/ordgrep/ordgrep/internal/table/timeline"
	"github.com/ordgrep/ordgrep/internal/table/vocabulary"
)

// ByLines makes a series of each line, named by any words that it starts with and labelled by the header.
func ByLines(ctx context.Context, lines frame.Lines, o option.Options) (shape Shape, err error) {
	classes := classesOf(lines, o)
	shape.Notices = lines.Notices
	if classes != nil {
		shape.Notices.Add(notice.ClassLabels.With())
	}
	names, firsts, taken := make([]string, len(lines.Rows)), make([]int, len(lines.Rows)), column.UniqueNames{}
	for i, row := range lines.Rows {
		firsts[i] = row.NameCells + min(1, len(classes))
		name := column.CleanName(strings.Join(lines.Delimiter.SplitFirst(nil, row.Text, row.NameCells), " "))
		names[i] = taken.Add(cmp.Or(name, fmt.Sprint("row ", i+1)))
	}
	var cells []string
	cellsOf := func(i int) []string {
		if ctx.Err() != nil {
			return nil
		}
		cells = lines.Delimiter.Split(cells[:0], lines.Rows[i].Text)
		return cells[min(firsts[i], grid.Filled(cells)):grid.Filled(cells)]
	}
	formats, err := column.OfRows(names, cellsOf, lines.Delimiter, o.Decimal)
	if err != nil {
		return shape, err
	}
	labels, isReversed, err := headerLabels(lines.Header, o)
	if isReversed {
		shape.Notices.Add(notice.Reversed.With())
	}
	for i, format := range formats {
		d, odd := Draft{Series: Series{Name: names[i]}, Quantity: vocabulary.Read(names[i])}, column.Oddities{}
		for _, text := range cellsOf(i) {
			value, one := format.Read(text, lines.Rows[i].From, lines.Missing)
			d.Values = append(d.Values, value)
			odd.Merge(one)
		}
		d.Notices = format.NoticesOf(odd)
		if classes != nil {
			d.Aliases = []string{"class " + display.Number(classes[i])}
		}
		if labels != nil {
			d.Label = func(at int) string { return grid.At(labels, firsts[i]+at) }
		}
		if last := len(d.Values) - 1; isReversed {
			slices.Reverse(d.Values)
			d.Axis = d.Through(func(at int) int { return last - at })
		}
		shape.Drafts = append(shape.Drafts, d)
	}
	return shape, cmp.Or(ctx.Err(), err)
}

// headerLabels also reports whether the header's dates or years run newest first.
func headerLabels(header []string, o option.Options) (labels []string, isReversed bool, err error) {
	top := &Top{}
	for _, name := range header {
		if s, ok := timeInName(name); ok {
			top.stamps = append(top.stamps, s)
		}
	}
	top.order, _, err = timeline.DateOrder("the header", top.stamps, o)
	for _, name := range header {
		labels = append(labels, display.Excerpt(timeline.DateLabel(name, top.order), longestLabel))
	}
	return labels, !o.KeepOrder && stats.TrendOf(top.seconds()).MostlyFalls(), err
}

// classesOf returns the number that starts each line, if the table is as machine learning keeps them: a series after its class.
func classesOf(lines frame.Lines, o option.Options) []float64 {
	const shortest = 8 // values, for a row to be of this kind
	isNamedSo := len(lines.Header) > 1 && vocabulary.Read(lines.Header[0]).Is(vocabulary.Class)
	if !o.Rows || !isNamedSo && lines.Header != nil && !strings.HasPrefix(strings.ToLower(lines.Header[0]), "col") {
		return nil
	}
	var classes, values []float64
	for _, row := range lines.Rows {
		cells, mark := lines.Delimiter.SplitFirst(nil, row.Text, shortest), cmp.Or(o.Decimal, cell.DecimalPoint)
		class, isNumber := cell.ParseNumber(cells[0], mark)
		if !isNumber || row.NameCells > 0 || len(cells) < shortest && !isNamedSo {
			return nil
		}
		value, _ := cell.ParseNumber(cells[len(cells)-1], mark) // 0 for a gap
		classes, values = append(classes, class), append(values, value)
	}
	if !isNamedSo && !areClasses(classes, values) {
		return nil
	}
	return classes
}

// areClasses reports whether the rows' first numbers are a few whole ones, where their other values are mostly not whole.
func areClasses(first, others []float64) bool {
	kinds := map[float64]bool{}
	for _, v := range first {
		kinds[v] = true
		if stats.IsFraction(v) || math.Abs(v) > 1000 || math.IsNaN(v) {
			return false
		}
	}
	// A single kind is a class too, unless it is the 0 that series may well start from.
	return (len(kinds) > 1 || len(first) > 1 && !kinds[0]) && (len(kinds) < len(first) || len(first) <= 3) &&
		2*stats.Count(others, stats.IsFraction) > len(first)
}

// looksByRows gives a notice for a table of many like columns and no times, whose rows look more like series than its columns do.
func (t Table) looksByRows() (startsWithClass bool, notices notice.List) {
	const fewestColumns, mostRows = 16, 200
	columns := column.Where(t.Columns, func(c *column.Column) bool { return t.Body.Values[c.Index] != nil })
	hasOwnName := func(c *column.Column) bool {
		return c.IsNamed && !cell.HasDigit(c.Name) && !c.Words.Is(vocabulary.Class)
	}
	if t.Timeline.Times != nil || len(columns) < fewestColumns || t.Body.Rows < 2 || slices.ContainsFunc(columns, hasOwnName) {
		return false, nil
	}
	rows := min(t.Body.Rows, mostRows)
	values := func(i int) []float64 { return t.Body.Values[columns[i].Index][:rows] }
	var along, down float64
	for i := 2; i < len(columns); i++ {
		for row := 1; row < rows; row++ {
			if a, d := math.Abs(values(i)[row]-values(i - 1)[row]), math.Abs(values(i)[row]-values(i)[row-1]); !math.IsNaN(a + d) {
				along, down = along+a, down+d
			}
		}
	}
	startsWithClass = areClasses(values(0), values(len(columns)/2))
	if startsWithClass && (len(columns) > t.Body.Rows || along < down) || 2*along < down {
		notices = notice.LooksByRows.With()
	}
	return startsWithClass, notices
}
