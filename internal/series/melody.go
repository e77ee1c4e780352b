package series

import (
	"math"
	"slices"
	"strconv"
	"sync"
	"sync/atomic"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/music"
)

// A Piece is voices that sound together: a file, or one of its tunes. Its series are next to each other.
type Piece struct {
	Heading Heading
	Tune    string // what tells it from the other tunes of its file; "" if it is alone

	Movements []music.Tick // where each starts; nil if there is only one
	Played    []music.Span // in the order that repeats and endings give; nil if it is played straight through
	// HasDrumsLeftOut says that its file has notes that only --drums reads.
	HasDrumsLeftOut bool

	lines    []*Series // all of them, chosen or not
	nameOnce sync.Once

	rendition atomic.Pointer[Rendition] // the last that was asked for

	isPerformed bool
	gridOnce    sync.Once
}

// Lines returns all the piece's series, chosen or not.
func (p *Piece) Lines() []*Series { return p.lines }

// A Heading is what a file says a piece is. Each text is safe to show, and "" if the file gives none.
type Heading struct {
	Title    string `json:"title,omitempty"`
	Composer string `json:"composer,omitempty"`
	Work     string `json:"work,omitempty"` // that the piece is part of, such as a song cycle
}

// Heading returns that of the series' piece. A table has none.
func (s *Series) Heading() Heading {
	if s.Melody == nil {
		return Heading{}
	}
	return s.Melody.Piece.Heading
}

// A Melody is what a series of music has besides its pitches.
type Melody struct {
	Track, Channel int    // as in [music.Voice]
	Line           string // "top" or "bottom"
	VoiceNotes     int    // in the whole voice, chords and all

	Piece *Piece
	Voice music.Voice // with all its notes

	notes   []music.Note // one for each value; a gap has the rest's start and end
	echoes  []echo
	written *Series // if this is a line of a rendition
	// The top lines of the voices that this one is joined from.
	sources   []*Series
	shortName string // once it has been asked for
}

// IsWritten reports whether the melody is from a score, and not from MIDI.
func (m *Melody) IsWritten() bool { return m.Voice.Spellings != nil }

// Notes returns the note of each value.
func (m *Melody) Notes() []music.Note { return m.notes }

// Spell names any note of the voice.
func (m *Melody) Spell(note music.Note) string { return m.Voice.Spell(note) }

// Place returns where a note starts.
func (m *Melody) Place(i int) (bar int, beat, seconds float64) { return m.PlaceAt(m.notes[i].Start) }

// PlaceAt returns where a tick is.
func (m *Melody) PlaceAt(at music.Tick) (bar int, beat, seconds float64) {
	bar, beat = m.Voice.Timeline.Place(at)
	// Rounding down keeps a note that is a hair early from being put on a beat that its bar lacks.
	return bar, math.Floor(beat*1000+1e-6) / 1000, math.Round(m.Voice.Timeline.Seconds(at)*1e6) / 1e6
}

func (m *Melody) label(i int) string { return m.LabelAt(m.notes[i].Start) }

// LabelAt names a tick by bar and beat, after its movement if there are several: "II/3:1.5".
func (m *Melody) LabelAt(at music.Tick) string {
	bar, beat, _ := m.PlaceAt(at)
	label := strconv.Itoa(bar) + ":" + display.Number(math.Floor(beat*100+1e-6)/100)
	if movement := m.Piece.MovementAt(at); movement > 0 {
		return MovementName(movement) + "/" + label
	}
	return label
}

// IsPerformed reports whether a series is music that was played without a metronome, so that its bars mean nothing and its seconds do.
func (s *Series) IsPerformed() bool {
	if s.Melody == nil {
		return false
	}
	piece := s.Melody.Piece
	piece.gridOnce.Do(func() { piece.isPerformed = !s.Melody.keepsToBars() })
	return piece.isPerformed
}

// keepsToBars reports whether a melody's piece has its notes on the beats, or on simple parts of them.
func (m *Melody) keepsToBars() bool {
	if m.IsWritten() {
		return true
	}
	// A note on a grid scores 1, and notes at random score 0 on average.
	const askedOfLine, enough = 256, 0.25
	parts := [...]float64{1, 2, 3, 4, 6, 8}
	var scores [len(parts)]float64
	asked := 0.0
	for _, line := range m.Piece.lines {
		notes := line.Melody.notes
		for i := 0; i < len(notes); i += 1 + len(notes)/askedOfLine {
			_, beat := line.Melody.Voice.Timeline.Place(notes[i].Start)
			for j, part := range parts {
				scores[j] += math.Cos(2 * math.Pi * part * beat)
			}
			asked++
		}
	}
	return slices.Max(scores[:]) >= enough*asked
}
