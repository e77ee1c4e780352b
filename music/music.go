// Package music is what every music format is read into: voices of notes, on a
// timeline that knows seconds, bars and keys. It knows no format.
package music

import "time"

// A Voice is notes that one part plays: in MIDI, one channel of one track.
type Voice struct {
	// Track and Channel count from 1. In a score they are the part, and the voice within it.
	// A voice that is joined from several channels has Channel 0.
	Track, Channel int
	// Name is the track's name, or else the voice's instrument. It comes from
	// the file, so it may hold control characters and need not be unique.
	Name     string
	Notes    []Note // by start
	Timeline *Timeline

	Spellings []Spelling // one for each note of a score; nil in MIDI
	IsDrums   bool       // its pitches stand for percussion instruments
}

// A Tick is a time in the file's own unit, which a [Timeline] converts.
type Tick int64

// A Note is one key press, or notes of a score that are tied together.
type Note struct {
	Start, End Tick
	Pitch      uint8 // 60 is C4
	Velocity   uint8
}

// An Excerpt is a melody to be played or written, under a marker that names it.
type Excerpt struct {
	Marker string
	Tones  []Tone
}

// A Tone is one note of an excerpt. Its Start counts from the excerpt's.
type Tone struct {
	Pitch           uint8
	Start, Duration time.Duration
}

// A Span is the time from one tick up to another.
type Span struct{ From, To Tick }
