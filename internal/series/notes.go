package series

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"time"

	"github.com/ordgrep/ordgrep/music"
)

// A Note is any note of a piece, whether or not it is in a melody line.
type Note struct {
	music.Note
	Onset, Release float64 // in seconds
	Line           *Series // the first line of its voice
	// Delay is how much later than Onset it is played, in a melody that has gone through a repeat sign or skipped an ending.
	Delay float64
}

// PlayedAt returns when the note starts in its melody, which may have jumped.
func (n Note) PlayedAt() float64 { return n.Onset + n.Delay }

// UntilJump returns as many of a melody's notes as follow each other in the score.
func UntilJump(notes []Note) []Note {
	if i := slices.IndexFunc(notes, func(n Note) bool { return n.Delay != notes[0].Delay }); i >= 0 {
		return notes[:i]
	}
	return notes
}

// Spell names the note.
func (n Note) Spell() string { return n.Line.Melody.Spell(n.Note) }

// Label names the place where the note is written.
func (n Note) Label() string { return n.Line.Melody.LabelAt(n.Start) }

// PieceAt returns the bounds of the series that sound together with set[i]. A table's series is alone.
func PieceAt(set []*Series, i int) (from, to int) {
	isTogether := func(j int) bool {
		return j >= 0 && j < len(set) && set[i].Melody != nil && set[j].Melody != nil && set[j].Melody.Piece == set[i].Melody.Piece
	}
	for from = i; isTogether(from - 1); {
		from--
	}
	for to = i + 1; isTogether(to); {
		to++
	}
	return from, to
}

// SharesVoice reports whether two melody lines come from the same notes.
func (s *Series) SharesVoice(other *Series) bool {
	return &s.Melody.Voice.Notes[0] == &other.Melody.Voice.Notes[0]
}

// Voices yields the first line of each voice, so that each note comes once. A joined voice stands for its channels.
func Voices(lines []*Series) iter.Seq[*Series] {
	return func(yield func(*Series) bool) {
		var joined map[*music.Note]bool // by first note
		for _, line := range lines {
			for _, source := range line.Melody.sources {
				if joined == nil {
					joined = map[*music.Note]bool{}
				}
				joined[&source.Melody.Voice.Notes[0]] = true
			}
		}
		for i, line := range lines {
			if (i == 0 || !line.SharesVoice(lines[i-1])) && !joined[&line.Melody.Voice.Notes[0]] && !yield(line) {
				return
			}
		}
	}
}

// CountNotes returns how many notes [AppendNotes] gives.
func CountNotes(lines []*Series) (count int) {
	for line := range Voices(lines) {
		count += len(line.Melody.Voice.Notes)
	}
	return count
}

// AppendNotes appends every note of the voices that a piece's lines come from, by onset and then from the top down.
func AppendNotes(notes []Note, lines []*Series) []Note {
	from := len(notes)
	for line := range Voices(lines) {
		voice := line.Melody.Voice
		for _, note := range voice.Notes {
			notes = append(notes, Note{note, voice.Timeline.Seconds(note.Start), voice.Timeline.Seconds(note.End), line, 0})
		}
	}
	inOrder := func(a, b Note) int {
		if a.Onset != b.Onset {
			return cmp.Compare(a.Onset, b.Onset)
		}
		return cmp.Compare(b.Pitch, a.Pitch)
	}
	if !slices.IsSortedFunc(notes[from:], inOrder) {
		slices.SortStableFunc(notes[from:], inOrder)
	}
	return notes
}

// TonesOf returns notes as something to play, in their own rhythm.
func TonesOf(notes []Note) []music.Tone {
	at := func(seconds float64) time.Duration {
		const longest = 1e8 // seconds, which a Duration can hold
		return time.Duration(math.Round(min(longest, seconds-notes[0].PlayedAt()) * float64(time.Second)))
	}
	tones := make([]music.Tone, len(notes))
	for i, note := range notes {
		start := at(note.PlayedAt())
		tones[i] = music.Tone{Pitch: note.Pitch, Start: start, Duration: at(note.Release+note.Delay) - start}
	}
	return tones
}

// NotesIn returns a window of a melody line as notes of its piece.
func (s *Series) NotesIn(start, length int) []Note {
	notes, timeline := make([]Note, length), s.Melody.Voice.Timeline
	for i, note := range s.Melody.Notes()[start : start+length] {
		notes[i] = Note{note, timeline.Seconds(note.Start), timeline.Seconds(note.End), s, 0}
	}
	return notes
}

// Nearest returns the position in a melody line whose note starts nearest to a tick.
func (m *Melody) Nearest(at music.Tick) int {
	notes := m.Notes()
	i, _ := slices.BinarySearchFunc(notes, at, func(n music.Note, at music.Tick) int { return cmp.Compare(n.Start, at) })
	if i == len(notes) || i > 0 && at-notes[i-1].Start < notes[i].Start-at {
		return i - 1
	}
	return i
}
