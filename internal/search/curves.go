package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/parallel"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/curve"
	"github.com/ordgrep/ordgrep/oppm"
)

// A curveFinder is the similar search for curves.
type curveFinder struct {
	Query
	forms   []Form // the pattern's forms are indexes into this
	pattern *curve.Pattern
}

func compileCurves(q Query) finder {
	f := &curveFinder{Query: q, forms: q.Forms.List()}
	shapes := make([][]float64, len(f.forms))
	for i, form := range f.forms {
		shapes[i] = form.shape(q.Motif.Values)
	}
	f.pattern = curve.Compile(shapes, curve.Options{Shortest: q.Span.Min, Longest: q.Span.Max, Unfiltered: q.Options.Filter == oppm.NoFilter})
	return f
}

func (f *curveFinder) bar() float64 { return f.Bar.Or(curve.DefaultBar) }

// The paper's filters need an exact order, so each of them stands for the correlation here.
func (f *curveFinder) stages() (filter, verifier string) {
	if f.Options.Filter == oppm.NoFilter {
		return oppm.NoFilter.String(), "warp"
	}
	return "correlation", "warp"
}

// A curvePiece is what was found in a stretch of starts.
type curvePiece struct {
	stretch
	curve.Found
}

func (f *curveFinder) find(ctx context.Context, set []*series.Series, from, to int, detail Detail, use func(Part) error) error {
	tasks := f.divide(set, from, to)
	work := func(ctx context.Context, i int) (pieces []curvePiece) {
		for _, at := range tasks[i] {
			request := curve.Request{Values: set[at.series].Values, From: at.from, To: at.to, Bar: f.bar(), KeepRejects: detail == KeepCandidates}
			pieces = append(pieces, curvePiece{at, f.pattern.Scan(ctx, request)})
		}
		return pieces
	}
	// A piece is held back until the next has come, which may have a better match across their border.
	var held *curvePiece
	return parallel.Ordered(ctx, len(tasks), f.Threads, work, func(pieces []curvePiece) error {
		var part Part
		for i := range pieces {
			piece := &pieces[i]
			if held != nil {
				curve.Reconcile(&held.Found, &piece.Found)
				f.add(&part, set, held, detail)
			}
			if held = piece; piece.to == f.starts(set[piece.series]) {
				f.add(&part, set, piece, detail)
				held = nil
			}
		}
		return use(part)
	})
}

func (f *curveFinder) starts(s *series.Series) int { return len(s.Values) - f.pattern.Shortest() + 1 }

// divide cuts long series and bundles short ones. The cuts don't depend on the threads, so neither do the results.
func (f *curveFinder) divide(set []*series.Series, from, to int) [][]stretch {
	return cut(from, to, f.pattern.PieceSize(), func(i int) int { return f.starts(set[i]) })
}

func (f *curveFinder) add(part *Part, set []*series.Series, piece *curvePiece, detail Detail) {
	s := set[piece.series]
	if s.CanRepeat() {
		piece.Matches = slices.DeleteFunc(piece.Matches, func(m curve.Match) bool { return s.Repeats(set[:piece.series], m.Start, m.Length) })
	}
	// Progress is counted in windows of the motif's length, whatever the span.
	windows, starts := max(0, len(s.Values)-len(f.Motif.Values)+1), f.starts(s)
	part.Add(Tally{
		Counters:  Counters{piece.Windows, piece.Candidates, piece.FalsePositives, len(piece.Matches), piece.Duplicates()},
		Positions: (piece.to*windows/starts - piece.from*windows/starts) * len(f.forms),
	})
	if detail == CountOnly {
		return
	}
	earlier := len(part.MatchHits)
	part.MatchHits, part.Extents = slices.Grow(part.MatchHits, len(piece.Matches)), slices.Grow(part.Extents, len(piece.Matches))
	for _, m := range piece.Matches {
		part.MatchHits = append(part.MatchHits, NewHit(piece.series, m.Start, f.forms[m.Form]))
		part.Extents = append(part.Extents, Extent{Length: m.Length, Similarity: m.Similarity(), Cost: m.Cost})
	}
	for _, at := range piece.Rejects {
		// A false positive is shown as a window of the motif's length. With a span, another length may match at its start.
		hit := NewHit(piece.series, at.Start, f.forms[at.Form])
		if _, isMatch := slices.BinarySearch(part.MatchHits[earlier:], hit); !isMatch && at.Start < windows {
			part.FalseHits = append(part.FalseHits, hit)
		}
	}
}

// A Warp is how a stretch of a series lies against the motif, as a curve.
type Warp struct {
	curve.Warp
	Form Form
	// Shape is the motif in that form, to which the path and the scaling refer. An inversion has its values negated.
	Shape  []float64
	Values []float64 // of the stretch
}

func (f *curveFinder) spell(s *series.Series, w curve.Warp) Warp {
	form := f.forms[w.Form]
	return Warp{w, form, form.shape(f.Motif.Values), s.Values[w.Start:][:w.Length]}
}

// WarpOf aligns a match of a similar search for a curve.
func (p *Plan) WarpOf(m Match) Warp {
	f := p.curves.(*curveFinder)
	return f.spell(m.Series, f.pattern.Align(m.Series.Values, curve.Place{Start: m.Start, Length: m.Length, Form: slices.Index(f.forms, m.Form)}))
}

// WarpAt aligns the length and form that fit best at a start, whatever the bar. The plan is of a similar search.
func (p *Plan) WarpAt(s *series.Series, start int) (Warp, error) {
	f := p.curves.(*curveFinder)
	needed := display.Plural(f.pattern.Shortest(), s.Unit())
	if start < 0 || start >= f.starts(s) {
		return Warp{}, fmt.Errorf("no stretch of %s starts at %d: %s has %s", needed, start, s.Name, display.Count(len(s.Values)))
	}
	w, hasRoom := f.pattern.Best(s.Values, start)
	if !hasRoom {
		return Warp{}, fmt.Errorf("the stretch of %s at %d spans a gap", needed, start)
	}
	return f.spell(s, w), nil
}

// shape returns the motif in this form, with an inversion negated, which unlike mirroring loses no digit.
func (f Form) shape(original []float64) []float64 {
	values := f.direct(original)
	if f&Inverted != 0 {
		for i, v := range values {
			values[i] = -v
		}
	}
	return values
}

// cut makes tasks of about size starts from the series in [from, to).
func cut(from, to, size int, starts func(series int) int) (tasks [][]stretch) {
	const seriesCost = 1000 // in starts
	room := 0
	for i := from; i < to; i++ {
		for at, count := 0, starts(i); at < count; at += size {
			if room <= 0 {
				tasks, room = append(tasks, nil), size
			}
			end := min(count, at+size)
			tasks[len(tasks)-1] = append(tasks[len(tasks)-1], stretch{i, at, end})
			room -= seriesCost + end - at
		}
	}
	return tasks
}
