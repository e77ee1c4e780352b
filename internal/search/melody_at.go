package search

import (
	"context"
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// MelodyAt returns the best melody that starts at a position of a line, or in an inner voice there, whatever the bar.
// The plan is of a similar search for a melody.
func (p *Plan) MelodyAt(ctx context.Context, set []*series.Series, index, position int) (Match, error) {
	line := set[index]
	if position < 0 || position >= len(line.Values) {
		return Match{}, fmt.Errorf("there is no note %d in %s, which has %s", position, line.Name, display.Plural(len(line.Values), "note"))
	}
	whole, place := newPiece(set, index), NewHit(index, position, Original)
	const mostStarts = 64
	var starts []int
	for i, note := range whole.shared() {
		own := line.Melody.Notes()[position]
		if len(starts) < mostStarts && (note.Start == own.Start && note.Pitch == own.Pitch || note.Line.SharesVoice(line) && whole.hitAt(note, Original) == place) {
			starts = append(starts, i)
		}
	}
	if len(starts) > 0 {
		cuts := p.melodies.pattern.Sections(whole.size)
		cut := cuts[slices.IndexFunc(cuts, func(c melody.Cut) bool { return starts[0] < c.To })]
		starts = slices.DeleteFunc(starts, func(i int) bool { return i >= cut.End })
		for i := range starts {
			starts[i] -= cut.First
		}
		notes, input := new(noteBuffer).read(section{whole, cut}, p.Music.MaxRest)
		if match, isFound := p.melodies.pattern.Align(ctx, input, starts); isFound {
			return p.describe(whole.spellOut(notes, &match, p.melodies.forms)), ctx.Err()
		}
	}
	return Match{}, fmt.Errorf("no melody like the motif starts at %s of %s", line.Label(position), line.Name)
}
