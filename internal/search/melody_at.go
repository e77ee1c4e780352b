package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

func (f *melodyMatcher) matchAt(ctx context.Context, set []*series.Series, index, position int) (found, error) {
	line := set[index]
	if position < 0 || position >= len(line.Values) {
		return found{}, fmt.Errorf("there is no note %d in %s, which has %s", position, line.Name, display.Plural(len(line.Values), "note"))
	}
	whole, place, own := newPiece(set, index), NewHit(index, position, Original), line.Melody.Notes()[position]
	const mostStarts = 64
	var starts []int
	for i, note := range whole.shared() {
		isOwn := note.Start == own.Start && note.Pitch == own.Pitch
		if len(starts) < mostStarts && (isOwn || note.Line.SharesVoice(line) && whole.hitAt(note, Original) == place) {
			starts = append(starts, i)
		}
	}
	if len(starts) > 0 {
		cuts := f.pattern.Sections(whole.size)
		cut := cuts[slices.IndexFunc(cuts, func(c melody.Cut) bool { return starts[0] < c.To })]
		starts = slices.DeleteFunc(starts, func(i int) bool { return i >= cut.End })
		for i := range starts {
			starts[i] -= cut.First
		}
		l := f.Graphs.link(section{whole, cut}, f.Music, f.pattern.Costs, new(workspace))
		if match, isFound := f.pattern.Align(ctx, l.section(), starts); isFound {
			return whole.spellOut(l.notes, &match, f.forms), nil
		}
	}
	return found{}, fmt.Errorf("no melody like the motif starts at %s of %s", line.Label(position), line.Name)
}
