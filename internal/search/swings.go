package search

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/swing"
)

// AtTurns reduces a motif that was taken from a series, at start, to the series' turning points within it.
func AtTurns(m motif.Motif, s *series.Series, start int, size swing.Size) (motif.Motif, error) {
	points := swing.Points(s.Values, size)
	from, _ := slices.BinarySearch(points, start)
	to, _ := slices.BinarySearch(points, start+len(m.Values))
	if to-from < 2 {
		return motif.Motif{}, fmt.Errorf("with swings of %v the motif has %s, and it needs 2: take a longer stretch, or a smaller size",
			size, display.Plural(to-from, "turning point"))
	}
	return m.With(valuesAt(s.Values, points[from:to])), nil
}

// checkZigzag refuses a motif that no turning points could match.
func checkZigzag(values []float64) error {
	for i := 1; i < len(values); i++ {
		if values[i] == values[i-1] || i > 1 && (values[i] > values[i-1]) == (values[i-1] > values[i-2]) {
			return errors.New("with --swings the motif is turning points, so it must go up and down in turn, as 1 6 3 7 4 5 2 does")
		}
	}
	return nil
}

func valuesAt(values []float64, points []int) []float64 {
	picked := make([]float64, len(points))
	for i, at := range points {
		picked[i] = values[at]
	}
	return picked
}

// runOnSwings searches the zigzag of each series, and gives the hits their places in the original.
func (p *Plan) runOnSwings(ctx context.Context, set []*series.Series, detail Detail, use func(Part) error) error {
	points, zigzags := make([][]int, len(set)), make([]*series.Series, len(set))
	for i, s := range set {
		if err := ctx.Err(); err != nil {
			return err
		}
		points[i] = swing.Points(s.Values, p.Swings)
		zigzags[i] = series.New(s.File, s.Name, valuesAt(s.Values, points[i]))
	}
	place := func(hit Hit) Hit { return NewHit(hit.Series(), points[hit.Series()][hit.Start()], hit.Form()) }
	return p.runExact(ctx, zigzags, detail, func(part Part) error {
		for i, hit := range part.MatchHits {
			turns := points[hit.Series()][hit.Start():][:p.Length()]
			part.Extents = append(part.Extents, Extent{Length: turns[len(turns)-1] - turns[0] + 1, Turns: turns})
			part.MatchHits[i] = place(hit)
		}
		for i, hit := range part.FalseHits {
			part.FalseHits[i] = place(hit)
		}
		return use(part)
	})
}
