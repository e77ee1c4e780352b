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

	divisions      float64 // of a quarter note
	metre          notation.Metre
	transposed     [maxStaves]notation.Pitch
	isTablature    [maxStaves]bool
	hasEndedStrain bool // with the last measure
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
		bars, movements := notation.Bars(p.timedMeasures(starts))
		if piece.Movements == nil {
			piece.Movements = movements
		}
		like := music.Voice{Track: i + 1, Timeline: timeline.WithKeys(p.timedKeys(starts)).WithBars(bars)}
		piece.Voices = p.notes.AppendStaves(piece.Voices, notation.Voice{Voice: like, Part: names[i]}, p.lines())
	}
	signs := make([]notation.Sign, len(r.signs))
	for i, s := range r.signs {
		signs[i] = s.Sign
		signs[i].At = notation.Tick(starts[s.measure] + s.offset)
	}
	piece.Follow(signs, starts[len(starts)-1])
	piece.DropDoubledTablature(&r.notices)
	r.notices.CountCues(r.cues)
	return piece, nil
}

func (p *part) timedMeasures(starts []float64) (measures []notation.Measure) {
	for _, m := range p.measures {
		m.Start, m.End = starts[m.index], starts[m.index+1]
		if len(measures) == 0 {
			m.Start = 0
		}
		if m.End > m.Start && (len(measures) == 0 || m.Start > measures[len(measures)-1].Start) {
			measures = append(measures, m.Measure)
		}
	}
	return measures
}

func (p *part) timedKeys(starts []float64) []music.KeyChange {
	keys := make([]music.KeyChange, len(p.keys))
	for i, change := range p.keys {
		keys[i] = music.KeyChange{At: notation.Tick(starts[change.measure] + change.offset), Key: change.key}
	}
	return keys
}
