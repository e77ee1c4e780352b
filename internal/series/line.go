package series

import (
	"math"

	"github.com/ordgrep/ordgrep/music"
)

// A Line is one note at a time out of a voice.
type Line struct {
	Notes []music.Note
	Gaps  []int // the positions that hold a rest
}

// Phrasing says whether a line merges repeated notes, and after how many beats a rest is a gap, if ever.
type Phrasing struct {
	MergeRepeats bool
	MaxRest      float64
}

// Line phrases some notes, of which there is at least one.
func (p Phrasing) Line(notes []music.Note, timeline *music.Timeline) Line {
	if p == (Phrasing{}) {
		return Line{Notes: notes}
	}
	line := Line{Notes: append(make([]music.Note, 0, len(notes)), notes[0])}
	for _, note := range notes[1:] {
		last := &line.Notes[len(line.Notes)-1]
		if p.MaxRest > 0 && timeline.Beats(last.End, note.Start) > p.MaxRest {
			line.addGap(music.Note{Start: last.End, End: note.Start})
		} else if p.MergeRepeats && last.Pitch == note.Pitch {
			last.End = max(last.End, note.End)
			continue
		}
		line.Notes = append(line.Notes, note)
	}
	return line
}

func (l *Line) addGap(rest music.Note) {
	l.Gaps, l.Notes = append(l.Gaps, len(l.Notes)), append(l.Notes, rest)
}

// AddTop adds a voice to the piece, and returns the series of its top line.
func (p *Piece) AddTop(file, name string, voice music.Voice, line Line) *Series {
	values := make([]float64, len(line.Notes))
	for i := range values {
		values[i] = float64(line.Notes[i].Pitch)
	}
	for _, i := range line.Gaps {
		values[i] = math.NaN()
	}
	s := New(file, name, values)
	s.Melody = &Melody{
		Track: voice.Track, Channel: voice.Channel, Line: "top", VoiceNotes: len(voice.Notes), Piece: p, Voice: voice, notes: line.Notes,
	}
	s.Missing, s.Axis.Label = len(line.Gaps), s.Melody.label
	p.lines = append(p.lines, s)
	return s
}

// AddBottom adds the bottom line of the voice that s is the top line of.
func (s *Series) AddBottom(name string, line Line) *Series {
	bottom := s.Melody.Piece.AddTop(s.File, name, s.Melody.Voice, line)
	bottom.Melody.Line, bottom.Melody.echoes = "bottom", []echo{echoOf(s, bottom)}
	return bottom
}
