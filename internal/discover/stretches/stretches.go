// Package stretches finds what recurs and what is unusual in the series of tables, where rows may have been left out.
//
// A hole in a log would look like a jump, and would put every cycle after it out of step. So each series is first
// laid out by its times, with a gap for each hole, and what is found is then placed in its rows again.
package stretches

import (
	"context"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/recurring"
	"github.com/ordgrep/ordgrep/internal/discover/unusual"
	"github.com/ordgrep/ordgrep/internal/machine/bulk"
	"github.com/ordgrep/ordgrep/internal/series"
)

// Recurring returns the shapes that recur, the best first. A shape may occur in several series of one group.
func Recurring(ctx context.Context, set []*series.Series, groups [][]int, options recurring.Options) ([]recurring.Shape, error) {
	defer spareMemory(set)()
	all := layOut(ctx, set)
	if partial := options.Partial; partial != nil {
		options.Partial = func(found []recurring.Shape) { partial(all.shapesInRows(found)) }
	}
	found, err := recurring.FindInGroups(ctx, all.values(), groups, options)
	return all.shapesInRows(found), err
}

// Unusual returns the most unusual stretches first.
func Unusual(ctx context.Context, set []*series.Series, options unusual.Options) ([]unusual.Stretch, error) {
	defer spareMemory(set)()
	all := layOut(ctx, set)
	if partial := options.Partial; partial != nil {
		options.Partial = func(found []unusual.Stretch) { partial(all.stretchesInRows(found)) }
	}
	found, err := unusual.Find(ctx, all.values(), options)
	return all.stretchesInRows(found), err
}

// spareMemory matters from about half a gigabyte of work on.
func spareMemory(set []*series.Series) (release func()) {
	const many = 1 << 22
	values := 0
	for _, s := range set {
		values += len(s.Values)
	}
	if values < many {
		return func() {}
	}
	return bulk.Thrift()
}

type layouts []layout

func layOut(ctx context.Context, set []*series.Series) (all layouts) {
	for _, s := range set {
		all = append(all, layoutOf(ctx, s))
	}
	return all
}

func (all layouts) values() (values [][]float64) {
	for _, l := range all {
		values = append(values, l.values)
	}
	return values
}

// shapesInRows returns copies, as the search may still hold what it has reported.
func (all layouts) shapesInRows(found []recurring.Shape) []recurring.Shape {
	found = slices.Clone(found)
	for i := range found {
		shape := &found[i]
		shape.Typical.Start = all[shape.Typical.Series].row(shape.Typical.Start)
		shape.Occurrences = slices.Clone(shape.Occurrences)
		for k, o := range shape.Occurrences {
			shape.Occurrences[k].Start = all[o.Series].row(o.Start)
		}
	}
	return found
}

func (all layouts) stretchesInRows(found []unusual.Stretch) []unusual.Stretch {
	found = slices.Clone(found)
	for i, stretch := range found {
		l := all[stretch.Series]
		found[i].Start, found[i].Nearest = l.row(stretch.Start), l.row(stretch.Nearest)
	}
	return found
}
