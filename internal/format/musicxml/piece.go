package musicxml

import (
	"cmp"
	"strconv"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

// A part gathers one player's notes, timed from the start of their measures.
type part struct {
	name     string
	notes    notation.Part // each has its run as its Strand
	runs     []run
	measures []measure
	keys     []keyChange

	divisions  float64 // of a quarter note
	metre      notation.Metre
	transposed [maxStaves]notation.Pitch
}

type measure struct {
	notation.Measure
	index int
}

type keyChange struct {
	place
	key music.Key
}

// starts returns where each measure starts, and then where the last one ends. One that all parts leave empty is a bar's rest.
func (r *reader) starts() []float64 {
	for _, p := range r.parts {
		for _, m := range p.measures {
			r.lengths[m.index] = cmp.Or(r.lengths[m.index], m.Metre.Length())
		}
	}
	starts := make([]float64, len(r.lengths)+1)
	for i, length := range r.lengths {
		starts[i+1] = starts[i] + length
	}
	return starts
}

func (r *reader) piece() (piece notation.Piece, err error) {
	piece.Heading = r.heading.Settled(r.printed)
	starts := r.starts()
	if starts[len(starts)-1] > notation.MaxLength {
		return piece, notation.ErrTooLong
	}
	var tempi []music.Tempo
	for _, mark := range r.tempi {
		change, _ := notation.Tempo(min(max(0, starts[mark.measure]+mark.offset), notation.MaxLength), mark.quartersAMinute)
		tempi = append(tempi, change)
	}
	timeline := notation.NewTimeline(tempi)
	names := make([]string, len(r.parts))
	for i, p := range r.parts {
		names[i] = cmp.Or(p.name, "part "+strconv.Itoa(i+1))
	}
	notation.Distinguish(names)
	for i, p := range r.parts {
		for j := range p.notes {
			note := &p.notes[j]
			start := starts[p.runs[note.Strand].measure]
			note.Start, note.End = note.Start+start, note.End+start
		}
		from, lines := len(piece.Voices), p.lines()
		like := music.Voice{Track: i + 1, Timeline: p.timeline(timeline, starts)}
		piece.Voices = p.notes.AppendVoices(piece.Voices, notation.Voice{Voice: like, Part: names[i]})
		nameVoices(piece.Voices[from:], lines)
	}
	return piece, nil
}

// timeline adds the part's own bars and keys to the piece's.
func (p *part) timeline(shared *music.Timeline, starts []float64) *music.Timeline {
	var measures []notation.Measure
	for _, m := range p.measures {
		m.Start, m.End = starts[m.index], starts[m.index+1]
		if len(measures) == 0 {
			m.Start = 0
		}
		if m.End > m.Start && (len(measures) == 0 || m.Start > measures[len(measures)-1].Start) {
			measures = append(measures, m.Measure)
		}
	}
	keys := make([]music.KeyChange, len(p.keys))
	for i, change := range p.keys {
		keys[i] = music.KeyChange{At: notation.Tick(starts[change.measure] + change.offset), Key: change.key}
	}
	return shared.WithKeys(keys).WithBars(notation.Bars(measures))
}
