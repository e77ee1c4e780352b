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

func valuesAt(values []float64, points []int) []float64 {
	picked := make([]float64, len(points))
	for i, at := range points {
		picked[i] = values[at]
	}
	return picked
}

// A swingMatcher searches the zigzag of each series exactly, and gives the hits their places in the original.
type swingMatcher struct{ *exactMatcher }

// newSwingMatcher refuses a motif that no turning points could match.
func newSwingMatcher(exact *exactMatcher) (matcher, error) {
	values := exact.Motif.Values
	for i := 1; i < len(values) && exact.Options.Mismatches == 0; i++ {
		if values[i] == values[i-1] || i > 1 && (values[i] > values[i-1]) == (values[i-1] > values[i-2]) {
			return nil, errors.New("with --swings the motif is turning points, so it must go up and down in turn, as 1 6 3 7 4 5 2 does")
		}
	}
	return swingMatcher{exact}, nil
}

func (w swingMatcher) find(ctx context.Context, in scope, detail Detail, use func(Part) error) error {
	points, zigzags := make([][]int, in.to), make([]*series.Series, in.to)
	for i := in.from; i < in.to; i++ {
		s := in.set[i]
		if err := ctx.Err(); err != nil {
			return err
		}
		points[i] = swing.Points(s.Values, w.Swings)
		zigzags[i] = series.New(s.File, s.Name, valuesAt(s.Values, points[i]))
	}
	place := func(hit Hit) Hit { return NewHit(hit.Series(), points[hit.Series()][hit.Start()], hit.Form()) }
	return w.exactMatcher.find(ctx, scope{zigzags, in.from, in.to}, detail, func(part Part) error {
		for i, hit := range part.MatchHits {
			turns := points[hit.Series()][hit.Start():][:w.Length()]
			part.Extents = append(part.Extents, Extent{Length: turns[len(turns)-1] - turns[0] + 1, Turns: turns})
			part.MatchHits[i] = place(hit)
		}
		for i, hit := range part.FalseHits {
			part.FalseHits[i] = place(hit)
		}
		return use(part)
	})
}

func (w swingMatcher) reach(m Match) []string { return []string{m.end()} }

func (w swingMatcher) pipeline(t Tally) Pipeline {
	p := w.exactMatcher.pipeline(t)
	p.text = "swings of " + w.Swings.String() + " → " + p.text
	return p
}

func (w swingMatcher) advice() string {
	remedy := "; try another size of swing, or"
	if w.Motif.Notation == motif.Parsons {
		return w.exactMatcher.advice()
	} else if len(slices.Compact(slices.Sorted(slices.Values(w.Motif.Values)))) < w.Length() {
		remedy = ", whose equal values ask for turns that are exactly level; make them differ, or use"
	}
	return "no turning points have the shape of " + w.asRead() + remedy + " --similar --span " + w.wideSpan() + " in place of --swings"
}
