package reshape

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/table/body"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// arrange puts each group's rows in the order of their times where those are convincing, and says what is odd about them.
func (t Table) arrange(ctx context.Context, groups []group) (notices notice.List) {
	times, b, isChosen := t.Timeline.Times, t.Body, t.Options.Time != ""
	if times == nil || times.IsFaint && !isChosen || b.IsEven && groups[0].name == "" {
		return nil
	}
	var all stats.Trend
	for _, g := range groups {
		all = all.Plus(stats.TrendOf(b.Seconds[g.from:g.to]))
	}
	isFalling := all.MostlyFalls()
	if isFalling && !t.Options.KeepOrder {
		// A few falls among many rows of one year show a table that is grouped by year, and not one that runs newest first.
		if isChosen || 2*all.Falls >= b.Rows-len(groups) || all.Falls >= 2 && !times.IsYearly && !times.IsDivided {
			reverse(b, groups)
			isFalling, notices = false, notice.Reversed.With()
		} else {
			notices = notice.NotReversed.About(times.Columns[0].Name)
		}
	}
	for i := 0; i < len(groups) && times.Cycle > 0 && !isFalling; i++ {
		unwind(b.Seconds[groups[i].from:groups[i].to], times.Cycle)
	}
	if all.Against() > 0 && !isFalling && !t.Options.KeepOrder && (times.IsCalendar || isChosen) {
		if order := t.sortedOrder(ctx, groups); order != nil {
			reorder(ctx, b, order)
			notices.Add(notice.Sorted.With())
		}
	}
	asked := t.asked(groups)
	if all.With()+len(groups) < b.Rows {
		notices.Add(t.disorder(asked, isFalling))
	}
	if times.HasSteps && t.Options.MaxStep == 0 {
		notices.Add(holesIn(b.Seconds, asked, times, t.axis()))
	}
	return notices
}

// asked returns the keys that were asked for, so that notices keep to them, or all if anything else was.
func (t Table) asked(groups []group) []group {
	isOf := func(g group, name string) bool {
		return strings.HasPrefix(name, g.name+" ") ||
			slices.ContainsFunc(g.aliases, func(alias string) bool { return strings.EqualFold(alias, name) })
	}
	var asked []group
	for _, name := range t.Options.Include {
		i := len(asked)
		asked = append(asked, slices.DeleteFunc(slices.Clone(groups), func(g group) bool { return !isOf(g, name) })...)
		if len(asked) == i {
			return groups
		}
	}
	if asked == nil {
		return groups
	}
	slices.SortFunc(asked, func(a, b group) int { return a.from - b.from })
	return slices.CompactFunc(asked, func(a, b group) bool { return a.from == b.from })
}

func reverse(b *body.Body, groups []group) {
	for _, g := range groups {
		slices.Reverse(b.Seconds[g.from:g.to])
		slices.Reverse(b.Places[g.from:g.to])
		for _, values := range b.Values {
			if values != nil {
				slices.Reverse(values[g.from:g.to])
			}
		}
	}
}

// unwind carries times on past each midnight or New Year.
func unwind(seconds []float64, cycle float64) {
	passed, last := 0.0, math.NaN()
	for i, at := range seconds {
		if last-at > cycle/2 {
			passed += cycle
		}
		if !math.IsNaN(at) {
			seconds[i], last = at+passed, at
		}
	}
}

// sortedOrder returns the rows with those groups sorted whose times are a series in no order, or nil if there is none.
func (t Table) sortedOrder(ctx context.Context, groups []group) []uint32 {
	order, isAnySorted := countUp(t.Body.Rows), false
	for _, g := range groups {
		seconds, rows := t.Body.Seconds[g.from:g.to], order[g.from:g.to]
		trend := stats.TrendOf(seconds)
		// One step back among many is more likely a slip or a clock that was reset, and sorting would carry such rows from their neighbours.
		isScrambled := trend.Falls >= 2 && 50*trend.Falls >= len(rows) || len(rows) <= 3 || trend.Rises == 0 || t.Timeline.Times.IsAlphabetical
		if trend.Falls == 0 || !isScrambled && t.Options.Time == "" || slices.ContainsFunc(seconds, math.IsNaN) {
			continue
		}
		if sorted := sortedByTime(ctx, t.Body.Seconds, rows); t.Options.Time != "" || t.isSeries(pick(t.Body.Seconds, sorted)) {
			copy(rows, sorted)
			isAnySorted = true
		}
	}
	if !isAnySorted {
		return nil
	}
	return order
}

// isSeries reports whether sorted times are distinct, and either regular, as working days still are, or plainly the table's.
// The dates of a list of people or films are neither.
func (t Table) isSeries(seconds []float64) bool {
	times := t.Timeline.Times
	return stats.TrendOf(seconds).Rises == len(seconds)-1 &&
		(times.IsPlain || times.IsAlphabetical || 3*stats.UsualSteps(seconds) >= 2*(len(seconds)-1))
}

// sortedByTime keeps the order of rows that have the same time.
func sortedByTime(ctx context.Context, seconds []float64, rows []uint32) []uint32 {
	type timedRow struct {
		seconds float64
		row     uint32
	}
	timed := make([]timedRow, len(rows))
	for i, row := range rows {
		timed[i] = timedRow{seconds[row], row}
	}
	slices.SortFunc(timed, func(a, b timedRow) int {
		if ctx.Err() != nil {
			return 0
		}
		return cmp.Or(cmp.Compare(a.seconds, b.seconds), cmp.Compare(a.row, b.row))
	})
	sorted := make([]uint32, len(rows))
	for i, one := range timed {
		sorted[i] = one.row
	}
	return sorted
}

func countUp(count int) []uint32 {
	numbers := make([]uint32, count)
	for i := range numbers {
		numbers[i] = uint32(i)
	}
	return numbers
}

// reorder makes row i what row order[i] was.
func reorder(ctx context.Context, b *body.Body, order []uint32) {
	b.Seconds, b.Places = pick(b.Seconds, order), pick(b.Places, order)
	for i := 0; i < len(b.Values) && ctx.Err() == nil; i++ {
		b.Values[i] = pick(b.Values[i], order)
	}
}

func pick[T float64 | uint32](values []T, rows []uint32) []T {
	if values == nil {
		return nil
	}
	picked := bulk.Make[T](len(rows))
	for i, row := range rows {
		picked[i] = values[row]
	}
	return picked
}

// disorder points to the first line whose time is missing, the first whose time repeats, and the first that goes against the rest.
func (t Table) disorder(groups []group, isFalling bool) (notices notice.List) {
	b, times := t.Body, t.Timeline.Times
	var timeless, repeats, backward notice.Tally
	for _, g := range groups {
		last := g.from
		for row := g.from; row < g.to; row++ {
			later := int(max(b.Places[last], b.Places[row])) // in the file
			switch step := b.Seconds[row] - b.Seconds[last]; {
			case math.IsNaN(b.Seconds[row]):
				timeless.Add(int(b.Places[row]), "")
				continue
			case step == 0 && row > last:
				repeats.Add(later, "")
			case step < 0 && !isFalling || step > 0 && isFalling:
				backward.Add(later, "")
			}
			last = row
		}
	}
	labelled := func(where notice.Tally) notice.Tally {
		if where.Count > 0 {
			where.Text = t.labelAt(where.At)
		}
		return where
	}
	isDivided := times.IsDivided && 3*repeats.Count >= b.Rows // by a column such as "season"
	isShuffled := 5*backward.Count > b.Rows                   // so that few of the repeats are neighbours
	switch {
	case isDivided || isShuffled && repeats.Count < backward.Count:
	case groups[0].name == "" && len(t.Options.By) == 0 && 10*repeats.Count > b.Rows && len(t.candidates()) > 0:
		notices = notice.RepeatsByKey.At(labelled(repeats))
	default:
		notices = notice.Repeats.At(labelled(repeats))
	}
	if timeless.Count > 0 || t.Options.KeepOrder || t.Options.Time != "" {
		return slices.Concat(notices, notice.Backward.At(labelled(backward)), notice.Timeless.At(labelled(timeless)))
	}
	return append(notices, notice.NotSorted.At(labelled(backward), strconv.Quote(times.Columns[0].Name))...)
}
