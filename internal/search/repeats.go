package search

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
)

// A repeatMatcher gives another matcher the [series.Rendition] of each piece that has repeats, in place of the piece.
// Of what is found around the jumps it keeps what runs across one, at its written place, and lists each such place once.
type repeatMatcher struct {
	matcher
	length        int
	onsets        int // on each side of a jump
	phrasing      series.Phrasing
	withoutRivals func(bestFirst []found) []found
	// generous stands in for the matcher under KeepBest, where a piece's best may all be copies of one.
	// If it is nil, every match is kept.
	generous matcher
}

func (e *exactMatcher) acrossRepeats() matcher {
	return &repeatMatcher{
		matcher: e, length: e.Length(), onsets: e.Length() - 1, phrasing: e.Music.Phrasing(), withoutRivals: firstAtEachPlace,
	}
}

func (f *melodyMatcher) acrossRepeats() matcher {
	// There is room for added notes, and in steps, so that a motif that is being typed keeps its graphs.
	onsets := 24
	for 2*onsets < 3*f.Length() {
		onsets *= 2
	}
	r := &repeatMatcher{matcher: f, length: f.Length(), onsets: onsets, phrasing: f.Music.Phrasing(), withoutRivals: firstWithEachNote}
	if f.bar < f.pattern.UsualBar() { // poor matches are too many to keep
		const copies = 4 // as written, and on both sides of a jump or two
		generous := *f
		generous.PerFile = copies * min(f.PerFile, NoLimit/copies)
		r.generous = &generous
	}
	return r
}

// A rendered is a scope whose lines are replaced by those of their renditions.
type rendered struct {
	scope
	written    []*series.Series
	renditions map[*series.Piece]*series.Rendition // nil if no piece has one
}

func (r *repeatMatcher) render(in scope) rendered {
	out := rendered{scope: in, written: in.set}
	for i := in.from; i < in.to; i++ {
		line := in.set[i]
		if !line.HasJumps() {
			continue
		}
		if out.renditions == nil {
			out.set, out.renditions = slices.Clone(in.set), map[*series.Piece]*series.Rendition{}
		}
		piece := line.Melody.Piece
		if out.renditions[piece] == nil {
			out.renditions[piece] = piece.Rendition(r.onsets, r.phrasing)
		}
		out.set[i] = out.renditions[piece].Twin(line)
	}
	return out
}

func (in rendered) renditionOf(index int) *series.Rendition {
	if melody := in.written[index].Melody; melody != nil {
		return in.renditions[melody.Piece]
	}
	return nil
}

func (r *repeatMatcher) positions(in scope) int { return r.matcher.positions(r.render(in).scope) }

func (r *repeatMatcher) find(ctx context.Context, written scope, detail Detail, use func(Part) error) error {
	in, inner, needed := r.render(written), r.matcher, detail
	switch {
	case in.renditions == nil:
	case detail == KeepBest && r.generous != nil:
		inner = r.generous
	case detail != KeepCandidates: // copies can't be counted without being seen
		needed = KeepMatches
	}
	var waiting []found // of a piece with repeats, whose last hit may belong first
	pass := func(part Part, ready []found, dropped int) error {
		part.Matches, part.Duplicates = part.Matches-dropped, part.Duplicates+dropped
		if detail == CountOnly {
			ready = nil
		}
		placed := harvest{Tally: part.Tally, matches: ready}.part()
		part.Tally, part.MatchHits, part.Extents = placed.Tally, placed.MatchHits, placed.Extents
		return use(part)
	}
	err := inner.find(ctx, in.scope, needed, func(part Part) error {
		if in.renditions == nil && (part.Extents != nil || part.MatchHits == nil) {
			return use(part)
		}
		var ready []found
		held := len(waiting) + len(part.MatchHits)
		for i, hit := range part.MatchHits {
			if waiting != nil && in.renditionOf(hit.Series()) != in.renditionOf(waiting[0].hit.Series()) {
				ready, waiting = append(ready, r.distinct(waiting)...), nil
			}
			switch f, isKept := r.asWritten(in, part.found(in.set, i)); {
			case !isKept:
			case in.renditionOf(hit.Series()) == nil:
				ready = append(ready, f)
			default:
				waiting = append(waiting, f)
			}
		}
		isUnwritten := func(hit Hit) bool { return hit.Start() >= len(in.written[hit.Series()].Values) }
		part.FalseHits = slices.DeleteFunc(part.FalseHits, isUnwritten)
		return pass(part, ready, held-len(ready)-len(waiting))
	})
	if err != nil || waiting == nil {
		return err
	}
	held, ready := len(waiting), r.distinct(waiting)
	return pass(Part{}, ready, held-len(ready))
}

// asWritten takes a match back from a rendition to the score. It refuses one that is a mere copy.
func (r *repeatMatcher) asWritten(in rendered, f found) (_ found, isKept bool) {
	index, extent := f.hit.Series(), Extent{Length: r.length}
	if f.extent != nil {
		extent = *f.extent
	}
	rendition, line, start := in.renditionOf(index), in.written[index], f.hit.Start()
	isWindow := extent.Notes == nil
	if rendition == nil || isWindow && start < len(line.Values) {
		return found{line, NewHit(index, start, f.hit.Form()), &extent}, true
	}
	if isWindow {
		extent.Notes = f.series.NotesIn(start, r.length)
	}
	first, last := extent.Notes[0], extent.Notes[len(extent.Notes)-1]
	if !rendition.IsWritten(last) && !rendition.Crosses(first, last) {
		return f, false
	}
	back := func(notes []series.Note) (written []series.Note) {
		for _, note := range notes {
			written = append(written, rendition.Written(note, first))
		}
		return written
	}
	extent.Notes, extent.passed = back(extent.Notes), back(extent.passed)
	hit := NewHit(index, line.Melody.Nearest(extent.Notes[0].Start), f.hit.Form())
	if !isWindow {
		hit = newPiece(in.written, index).hitAt(extent.Notes[0], f.hit.Form())
	}
	line, unbroken := in.written[hit.Series()], series.UntilJump(extent.Notes)
	extent.Length = max(1, line.Melody.Nearest(unbroken[len(unbroken)-1].Start)-hit.Start()+1)
	return found{line, hit, &extent}, true
}

// matchAt tries each time that the position is played near a jump, too.
func (r *repeatMatcher) matchAt(ctx context.Context, set []*series.Series, index, position int) (found, error) {
	from, to := series.PieceAt(set, index)
	in := r.render(scope{set, from, to})
	rendition, line := in.renditionOf(index), set[index]
	if rendition == nil || position < 0 || position >= len(line.Values) {
		return r.matcher.matchAt(ctx, set, index, position)
	}
	var all []found
	for i, note := range in.set[index].Melody.Notes() {
		if rendition.WrittenAt(note.Start) != line.Melody.Notes()[position].Start || math.IsNaN(in.set[index].Values[i]) {
			continue
		}
		if f, err := r.matcher.matchAt(ctx, in.set, index, i); err == nil {
			if f, isKept := r.asWritten(in, f); isKept {
				all = append(all, f)
			}
		}
	}
	if all == nil {
		return r.matcher.matchAt(ctx, set, index, position)
	}
	return slices.MaxFunc(all, func(a, b found) int { return cmp.Compare(a.extent.Similarity, b.extent.Similarity) }), nil
}

func (r *repeatMatcher) reach(m Match) []string {
	remarks := r.matcher.reach(m)
	for _, note := range m.Jumps() {
		remarks = append(remarks, "goes on at "+note.Label())
	}
	return remarks
}
