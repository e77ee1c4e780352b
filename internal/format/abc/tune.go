package abc

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/music"
)

// A tune is the one being read. Its buffers serve the next one too.
type tune struct {
	notation.Heading
	number     string
	line       int
	fault      error // why it must be left out
	isInBody   bool
	notes      int
	lookedTo   int // the line up to which the header has been searched for its key
	isKeyAhead bool

	common    voice   // has the style that a new voice starts in
	voices    []voice // in order of first mention
	voice     *voice  // that the music goes to; nil until there is music or a V: field in the body
	tempoMark string  // in the header, where the unit that it may count in can come after it
	tempi     []music.Tempo
}

func (t *tune) reset(defaults style, line int) {
	*t = tune{line: line, common: voice{style: defaults}, voices: t.voices[:0], tempi: t.tempi[:0]}
}

func (t *tune) fail(fault error) {
	if t.fault == nil {
		t.fault = fault
	}
}

func (t *tune) describe() string {
	switch {
	case t.Title == "":
		return fmt.Sprintf("X:%.20s", t.number)
	case t.number == "":
		return fmt.Sprintf("%.60q", t.Title)
	}
	return fmt.Sprintf("%.60q (X:%.20s)", t.Title, t.number)
}

// current returns the voice that fields apply to.
func (t *tune) current() *voice { return cmp.Or(t.voice, &t.common) }

// named returns a voice, which it adds if need be. That moves the others.
func (t *tune) named(id string) *voice {
	for i := range t.voices {
		if t.voices[i].id == id {
			return &t.voices[i]
		}
	}
	if len(t.voices) == notation.MaxParts {
		t.fail(notation.ErrTooManyParts)
		return &t.voices[0]
	}
	var spare voice
	if n := len(t.voices); n < cap(t.voices) {
		spare = t.voices[:n+1][n]
	}
	t.voices = append(t.voices, voice{
		id: id, style: t.common.style,
		notes: spare.notes[:0], measures: spare.measures[:0], signs: spare.signs[:0], heads: spare.heads[:0], tuplets: spare.tuplets[:0],
	})
	return &t.voices[len(t.voices)-1]
}

// playing returns the voice that music goes to. Before any is chosen, that is the first.
func (t *tune) playing() *voice {
	if t.voice == nil {
		if len(t.voices) == 0 {
			t.named("1")
		}
		t.voice = &t.voices[0]
	}
	return t.voice
}

// restyle changes the current voice, or all voices while none is current.
func (t *tune) restyle(change func(*style)) {
	change(&t.current().style)
	if t.voice == nil {
		for i := range t.voices {
			change(&t.voices[i].style)
		}
	}
}

func (t *tune) piece() notation.Piece {
	piece := notation.Piece{Heading: t.Heading, Number: t.number}
	timeline := notation.NewTimeline(t.tempi)
	for i := range t.voices {
		v := &t.voices[i]
		v.endBar()
		if v.isTooLong() {
			t.fail(notation.ErrTooLong)
		}
		if t.fault != nil || len(v.notes) == 0 {
			continue
		}
		part := v.name
		switch {
		case part != "" || len(t.voices) == 1:
		case strings.Trim(v.id, "0123456789") == "":
			part = "voice " + v.id
		default:
			part = v.id
		}
		bars, movements := notation.Bars(v.measures)
		if piece.Played == nil && piece.Movements == nil { // the first voice that has signs speaks for all
			piece.Movements = movements
			piece.Follow(v.signs, v.now)
		}
		like := music.Voice{Track: i + 1, IsDrums: v.style.isDrums, Timeline: timeline.WithKeys(v.keys).WithBars(bars)}
		piece.Voices = v.notes.AppendStaff(piece.Voices, notation.Voice{Voice: like, Part: part}, 0)
	}
	return piece
}
