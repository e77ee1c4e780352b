package search

import (
	"sync"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/similar/melody"
)

// A piece is the lines of a set that sound together. It takes their notes to the alignment, and its paths back to the lines.
type piece struct {
	lines []*series.Series
	first int // the index of the first line, in the set
	size  int // in notes
	// shared has the notes of a piece that is cut into sections.
	shared func() []series.Note
	index  func() map[*series.Series]int // in lines
}

func newPiece(set []*series.Series, i int) *piece {
	from, to := series.PieceAt(set, i)
	p := &piece{lines: set[from:to], first: from, size: series.CountNotes(set[from:to])}
	p.shared = sync.OnceValue(func() []series.Note { return series.AppendNotes(make([]series.Note, 0, p.size), p.lines) })
	p.index = sync.OnceValue(func() map[*series.Series]int {
		index := make(map[*series.Series]int, len(p.lines))
		for i, line := range p.lines {
			index[line] = i
		}
		return index
	})
	return p
}

func (p *piece) indexOf(line *series.Series) int {
	if line == p.lines[0] {
		return 0
	}
	return p.index()[line]
}

// hitAt places a note in the line of its voice that has it, or else that passes nearest to it.
func (p *piece) hitAt(note series.Note, form Form) Hit {
	i := p.indexOf(note.Line)
	start, remoteness := nearest(note.Line, note)
	if remoteness > 0 && i+1 < len(p.lines) && p.lines[i+1].SharesVoice(note.Line) {
		if other, otherRemoteness := nearest(p.lines[i+1], note); otherRemoteness < remoteness {
			i, start = i+1, other
		}
	}
	return NewHit(p.first+i, start, form)
}

func nearest(line *series.Series, note series.Note) (position, remoteness int) {
	position = line.Melody.Nearest(note.Start)
	there := line.Melody.Notes()[position]
	remoteness = int(max(there.Pitch, note.Pitch) - min(there.Pitch, note.Pitch))
	if there.Start != note.Start {
		remoteness += 12 // a note at another time is as remote as one an octave away
	}
	return position, remoteness
}

func (p *piece) spellOut(notes []series.Note, match *melody.Match, forms []Form) found {
	extent := &Extent{Similarity: match.Similarity, Notes: make([]series.Note, 0, len(match.Steps)), path: match}
	for i, step := range match.Steps {
		for k, added := range step.Added {
			// One that stands in the place of a dropped note is a wrong note, and part of the match.
			extent.passed = append(extent.passed, notes[added])
			if k < int(step.Motif-match.Steps[i-1].Motif-1) {
				extent.Notes = append(extent.Notes, notes[added])
			}
		}
		extent.Notes = append(extent.Notes, notes[step.Note])
	}
	hit := p.hitAt(extent.Notes[0], forms[match.Form])
	line := p.lines[hit.Series()-p.first]
	extent.Length = max(1, line.Melody.Nearest(extent.Notes[len(extent.Notes)-1].Start)-hit.Start()+1)
	return found{line, hit, extent}
}
