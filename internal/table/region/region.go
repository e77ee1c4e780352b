// Package region cuts a grid into its tables, stacked or side by side, so that each can be read alone.
package region

import (
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/table/cell"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/internal/table/notice"
	"github.com/ordgrep/ordgrep/internal/table/option"
	"github.com/ordgrep/ordgrep/internal/table/stats"
)

// A Region is one table, with whatever titles and footers it has.
type Region struct {
	Grid    *grid.Grid
	Span    grid.Span
	Heading string // of a table that stands below another
}

// Cut returns the tables of a grid. It looks for stacked ones within so many lines.
func Cut(ctx context.Context, g *grid.Grid, lines int, o option.Options) (regions []Region, notices notice.List) {
	c := cutter{g, cell.NewMissingWords(o.Missing)}
	stack := []Region{{Grid: g, Span: g.Rows()}}
	if o.Header == nil && g.Delimiter != grid.WholeLine {
		stack = c.stacked(ctx, lines)
	}
	if len(stack) > 1 {
		notices = notice.Stacked.With(strconv.Itoa(len(stack)))
	}
	for _, r := range stack {
		starts := c.startsSideBySide(ctx, r.Span)
		if len(starts) < 2 || o.KeepsWhole() {
			regions = append(regions, r)
			continue
		}
		notices.Add(notice.SideBySide.With(strconv.Itoa(len(starts))))
		for i, to := range append(slices.Clone(starts[1:]), math.MaxInt) {
			part := g.Cut(ctx, r.Span, starts[i], to)
			regions = append(regions, Region{part, part.Rows(), r.Heading})
		}
	}
	return regions, notices
}

type cutter struct {
	*grid.Grid
	missing cell.MissingWords
}

func (c cutter) cells(l grid.Line) []string { return c.Delimiter.Split(nil, l.Text) }

func (c cutter) count(cells []string, kinds ...cell.Kind) int {
	return stats.Count(cells, func(text string) bool { return slices.Contains(kinds, c.missing.KindOf(text)) })
}

func (c cutter) hasNumbers(cells []string) bool {
	return slices.ContainsFunc(cells, func(text string) bool { return c.missing.KindOf(text) == cell.Number })
}
