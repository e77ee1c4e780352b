package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/motif"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/curve"
	"github.com/ordgrep/ordgrep/oppm"
)

// A curveMatcher finds stretches whose course is like the motif's, at any height and size, and somewhat warped.
type curveMatcher struct {
	scorer
	pattern *curve.Pattern
}

func newCurveMatcher(q Query) *curveMatcher {
	c := &curveMatcher{scorer: scorer{sought{Query: q}, q.Bar.Or(curve.DefaultBar), q.Forms.List()}}
	shapes := make([][]float64, len(c.forms))
	for i, form := range c.forms {
		c.variants[form], shapes[i] = newVariant(q, form), form.shape(q.Motif.Values)
	}
	c.pattern = curve.Compile(shapes, curve.Options{Shortest: q.Span.Min, Longest: q.Span.Max, Unfiltered: q.Options.Filter == oppm.NoFilter})
	return c
}

// A curvePiece is what was found in a stretch of starts.
type curvePiece struct {
	stretch
	curve.Found
}

func (c *curveMatcher) find(ctx context.Context, in scope, detail Detail, use func(Part) error) error {
	// The cuts don't depend on the threads, so neither do the results.
	set, tasks := in.set, in.cut(c.pattern.PieceSize(), func(i int) int { return c.starts(in.set[i]) })
	work := func(ctx context.Context, i int) (pieces []curvePiece) {
		for _, at := range tasks[i] {
			request := curve.Request{Values: set[at.series].Values, From: at.from, To: at.to, Bar: c.bar, KeepRejects: detail == KeepCandidates}
			pieces = append(pieces, curvePiece{at, c.pattern.Scan(ctx, request)})
		}
		return pieces
	}
	// A piece is held back until the next has come, which may have a better match across their border.
	var held *curvePiece
	return parallel.Ordered(ctx, len(tasks), c.Threads, work, func(pieces []curvePiece) error {
		var part Part
		for i := range pieces {
			piece := &pieces[i]
			if held != nil {
				curve.Reconcile(&held.Found, &piece.Found)
				c.add(&part, set, held, detail)
			}
			held = piece
			if piece.to == c.starts(set[piece.series]) {
				c.add(&part, set, piece, detail)
				held = nil
			}
		}
		return use(part)
	})
}

func (c *curveMatcher) starts(s *series.Series) int { return len(s.Values) - c.pattern.Shortest() + 1 }

func (c *curveMatcher) add(part *Part, set []*series.Series, piece *curvePiece, detail Detail) {
	s := set[piece.series]
	if s.CanRepeat() {
		piece.Matches = slices.DeleteFunc(piece.Matches, func(m curve.Match) bool { return s.Repeats(set[:piece.series], m.Start, m.Length) })
	}
	// Progress is counted in windows of the motif's length, whatever the span.
	windows, starts := max(0, len(s.Values)-len(c.Motif.Values)+1), c.starts(s)
	part.Add(Tally{
		Counters:  Counters{piece.Windows, piece.Candidates, piece.FalsePositives, len(piece.Matches), piece.Duplicates()},
		Positions: (piece.to*windows/starts - piece.from*windows/starts) * len(c.forms),
	})
	if detail == CountOnly {
		return
	}
	earlier := len(part.MatchHits)
	part.MatchHits, part.Extents = slices.Grow(part.MatchHits, len(piece.Matches)), slices.Grow(part.Extents, len(piece.Matches))
	for _, m := range piece.Matches {
		part.MatchHits = append(part.MatchHits, NewHit(piece.series, m.Start, c.forms[m.Form]))
		part.Extents = append(part.Extents, Extent{Length: m.Length, Similarity: m.Similarity(), Cost: m.Cost})
	}
	for _, at := range piece.Rejects {
		// A false positive is shown as a window of the motif's length. With a span, another length may match at its start.
		hit := NewHit(piece.series, at.Start, c.forms[at.Form])
		if _, isMatch := slices.BinarySearch(part.MatchHits[earlier:], hit); !isMatch && at.Start < windows {
			part.FalseHits = append(part.FalseHits, hit)
		}
	}
}

func (c *curveMatcher) matchAt(ctx context.Context, set []*series.Series, index, start int) (found, error) {
	s := set[index]
	needed := display.Plural(c.pattern.Shortest(), s.Unit())
	if start < 0 || start >= c.starts(s) {
		return found{}, fmt.Errorf("no stretch of %s starts at %d: %s has %s", needed, start, s.Name, display.Count(len(s.Values)))
	}
	w, hasRoom := c.pattern.Best(ctx, s.Values, start)
	if !hasRoom {
		return found{}, fmt.Errorf("the stretch of %s at %d spans a gap", needed, start)
	}
	return found{s, NewHit(index, w.Start, c.forms[w.Form]), &Extent{Length: w.Length, Similarity: w.Similarity()}}, nil
}

func (c *curveMatcher) explain(m Match, to Explainer) {
	w := c.pattern.Align(m.Series.Values, curve.Place{Start: m.Start, Length: m.Length, Form: slices.Index(c.forms, m.Form)})
	to.Curve(Warp{w, m.Form.shape(c.Motif.Values), m.Values})
}

func (c *curveMatcher) differences(Match) string { return "" }
func (c *curveMatcher) reach(m Match) []string   { return []string{m.end()} }

// The paper's filters need an exact order, so each of them stands for the correlation here.
func (c *curveMatcher) pipeline(Tally) Pipeline {
	if c.Options.Filter == oppm.NoFilter {
		return c.stages(oppm.NoFilter.String(), "warp")
	}
	return c.stages("correlation", "warp")
}

func (c *curveMatcher) advice() string {
	const longestSketch = 16
	switch text := c.scorer.advice(); {
	case c.Motif.Notation == motif.Parsons:
		return text + ". Parsons code has no sizes of steps, so it is compared as a curve of equal ones: " +
			"without --similar, -k 1 allows a wrong note"
	case c.Span == Span{} && c.Length() <= longestSketch:
		return text + ", and --span " + c.wideSpan() + " finds a sketch at other widths"
	default:
		return text
	}
}
