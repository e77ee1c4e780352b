package series

import (
	"math"
	"slices"
	"sort"

	"github.com/ordgrep/ordgrep/music"
)

// A Rendition is a piece with repeats, laid out so that a search that knows nothing of them finds what runs across one.
// It has the whole piece as it is written, then a long silence, and then the notes around each jump as they are played:
//
//	written      a b c d |1 e :|2 f g h
//	rendition    a b c d e f g h         d e a b   c d f g
//
// So each line starts with the positions of the written one.
type Rendition struct {
	reach    int
	phrasing Phrasing

	written, laidOut *Piece
	twins            map[*Series]*Series // each written line's
	spans            []music.Span        // the piece, the silence, and then the order that it is played in
	starts           []music.Tick        // of each span, in the rendition
	timeline         *music.Timeline
}

const firstPlayed = 2 // of the spans

// HasJumps reports whether a series is of a piece that is not played straight through.
func (s *Series) HasJumps() bool { return s.Melody != nil && s.Melody.Piece.Played != nil }

// Rendition has as many onsets on each side of a jump as reach says. It is nil for a piece that is played straight through.
func (p *Piece) Rendition(reach int, phrasing Phrasing) *Rendition {
	if p.Played == nil {
		return nil
	}
	if r := p.rendition.Load(); r != nil && r.reach == reach && r.phrasing == phrasing {
		return r
	}
	r := &Rendition{reach: reach, phrasing: phrasing, written: p, laidOut: &Piece{}, twins: make(map[*Series]*Series, len(p.lines))}
	r.layOutTime()
	var top *Series
	for _, line := range p.lines {
		var twin *Series
		if line.Melody.Line == "top" {
			top = r.laidOut.AddTop(line.File, line.Name, r.voiceOf(line.Melody.Voice), r.lineOf(line))
			twin = top
		} else {
			twin = top.AddBottom(line.Name, r.lineOf(line))
		}
		r.twins[line], twin.Melody.written = twin, line
	}
	p.rendition.Store(r)
	return r
}

func (r *Rendition) layOutTime() {
	var end music.Tick
	for _, line := range r.written.lines {
		for _, note := range line.Melody.Voice.Notes {
			end = max(end, note.End+1)
		}
	}
	const silence = 256 // beats, which no melody bridges
	timeline := r.written.lines[0].Melody.Voice.Timeline
	rest := music.Span{From: end, To: end + music.Tick(silence/timeline.Beats(end, end+1))}
	r.spans = append([]music.Span{{To: end}, rest}, r.written.Played...)
	r.starts = make([]music.Tick, len(r.spans))
	for i, span := range r.spans[:len(r.spans)-1] {
		r.starts[i+1] = r.starts[i] + span.To - span.From
	}
	r.timeline = timeline.Spliced(r.spans)
}

func (r *Rendition) voiceOf(voice music.Voice) music.Voice {
	voice.Notes, voice.Timeline = slices.Concat(append([][]music.Note{voice.Notes}, r.aroundJumps(voice.Notes)...)...), r.timeline
	return voice
}

func (r *Rendition) lineOf(written *Series) Line {
	line, sounding := Line{Notes: slices.Clip(written.Melody.notes)}, written.Melody.notes
	if written.Missing > 0 {
		sounding = nil
		for i, note := range line.Notes {
			if math.IsNaN(written.Values[i]) {
				line.Gaps = append(line.Gaps, i)
			} else {
				sounding = append(sounding, note)
			}
		}
	}
	for _, notes := range r.aroundJumps(sounding) {
		line.addGap(music.Note{Start: notes[0].Start - 1, End: notes[0].Start})
		passage := r.phrasing.Line(notes, r.timeline)
		for _, gap := range passage.Gaps {
			line.Gaps = append(line.Gaps, len(line.Notes)+gap)
		}
		line.Notes = append(line.Notes, passage.Notes...)
	}
	return line
}

// aroundJumps returns the passages that are within reach of a jump, at their times in the rendition.
func (r *Rendition) aroundJumps(notes []music.Note) (passages [][]music.Note) {
	var passage []music.Note
	for i := firstPlayed; i < len(r.spans); i++ {
		span := r.spans[i]
		inSpan := notes[firstFrom(notes, span.From):firstFrom(notes, span.To)]
		add := func(notes []music.Note) {
			for _, note := range notes {
				note.Start, note.End = note.Start-span.From+r.starts[i], min(note.End, span.To)-span.From+r.starts[i]
				passage = append(passage, note)
			}
		}
		head, tail := 0, len(inSpan) // the notes between them are out of reach
		for range r.reach {
			if i > firstPlayed && head < tail {
				head += firstFrom(inSpan[head:], inSpan[head].Start+1)
			}
			if i < len(r.spans)-1 && head < tail {
				tail = firstFrom(inSpan[:tail], inSpan[tail-1].Start)
			}
		}
		add(inSpan[:head])
		if head < tail && passage != nil {
			passages, passage = append(passages, passage), nil
		}
		add(inSpan[tail:])
	}
	if passage != nil {
		passages = append(passages, passage)
	}
	return passages
}

// firstFrom returns the index of the first note that starts at a tick or later.
func firstFrom(notes []music.Note, at music.Tick) int {
	return sort.Search(len(notes), func(i int) bool { return notes[i].Start >= at })
}

// Twin returns the rendition's line for a written one.
func (r *Rendition) Twin(line *Series) *Series { return r.twins[line] }

// AsWritten returns the written line that one of a rendition stands for. Any other series stands for itself.
func (s *Series) AsWritten() *Series {
	if s.Melody != nil && s.Melody.written != nil {
		return s.Melody.written
	}
	return s
}

func (r *Rendition) spanAt(at music.Tick) int {
	return sort.Search(len(r.starts), func(i int) bool { return r.starts[i] > at }) - 1
}

// WrittenAt returns where a tick of the rendition is in the score.
func (r *Rendition) WrittenAt(at music.Tick) music.Tick {
	i := r.spanAt(at)
	return at - r.starts[i] + r.spans[i].From
}

// Crosses reports whether there is a jump between two notes of the rendition, and no silence.
func (r *Rendition) Crosses(first, last Note) bool {
	from := r.spanAt(first.Start)
	return from >= firstPlayed && r.spanAt(last.Start) > from
}

// IsWritten reports whether a note of the rendition comes before the silence.
func (r *Rendition) IsWritten(note Note) bool { return note.Start < r.starts[1] }

// Written returns the note of the score that one of the rendition stands for, in a melody that starts with first.
func (r *Rendition) Written(note, first Note) Note {
	line := note.Line.AsWritten()
	voice, span := line.Melody.Voice, r.spanAt(note.Start)
	lateness := func(i int) float64 { return r.timeline.Seconds(r.starts[i]) - voice.Timeline.Seconds(r.spans[i].From) }
	if !r.IsWritten(note) {
		there := voice.Notes[firstFrom(voice.Notes, r.WrittenAt(note.Start)):]
		note.Note = there[slices.IndexFunc(there, func(n music.Note) bool { return n.Pitch == note.Pitch })]
	}
	delay := lateness(span) - lateness(r.spanAt(first.Start))
	return Note{note.Note, voice.Timeline.Seconds(note.Start), voice.Timeline.Seconds(note.End), line, delay}
}
