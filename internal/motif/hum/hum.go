// Package hum hears the notes of one voice: sung, hummed, whistled or played.
//
//  1. The sound is brought to one rate (resample.go), and each hundredth of a second gets the pitches that it could have (periods.go).
//  2. The smoothest path through those is the pitch curve (curve.go).
//  3. The curve is cut into notes where it steps, and where the sound dips or stops (notes.go).
//  4. Each note is named in the singer's own tuning, which may drift (tuning.go).
//
// The first step is nearly all the work, and is done as the sound arrives. No sound is kept.
package hum

import (
	"errors"
	"slices"
	"time"
)

// Longest is the most sound that is listened to.
const Longest = 2 * time.Minute

// Interval is the time from one point of a curve to the next.
const Interval = time.Second / framesPerSecond

const framesPerSecond = 100

// Levels are in decibels under full scale.
const (
	lowestLevel = -120
	silentLevel = -75 // a few steps of a 16-bit sample
)

// The reasons that a sound is no tune.
var (
	ErrSilent  = errors.New("the recording is silent: check that the microphone is on")
	ErrNoPitch = errors.New("no notes can be heard in the recording, only noise: sing or play one note at a time, nearer to the microphone")
	ErrOneNote = errors.New("only one note can be heard in the recording, and a motif needs at least 2")
	ErrTooLong = errors.New("the recording is over two minutes long: cut it to the tune, of which ten seconds are enough")
)

// A Tune is what was heard.
type Tune struct {
	Curve []Point // one for each [Interval]
	Notes []Note
}

// A Point is one moment of a pitch curve.
type Point struct {
	Pitch float64 // as a MIDI number with a fraction, or 0 where there is none
	Level float64 // in decibels under full scale
}

// A Note is a stretch of the curve that is heard as one pitch.
type Note struct {
	Start, End time.Duration
	Pitch      float64 // as it sounded
	Meant      int     // the nearest MIDI number, in the singer's tuning
}

// A Listener takes a sound piece by piece.
type Listener struct {
	analyser      *analyser
	frames        []frame
	rate, samples int
}

// NewListener listens to sound of so many samples a second.
func NewListener(rate int) *Listener { return &Listener{analyser: newAnalyser(rate), rate: rate} }

// Add takes the next samples, on a scale of -1 to 1.
func (l *Listener) Add(samples []float32) {
	l.frames, l.samples = l.analyser.analyse(l.frames, samples), l.samples+len(samples)
}

// Elapsed returns the length of the sound so far.
func (l *Listener) Elapsed() time.Duration {
	return time.Duration(l.samples) * time.Second / time.Duration(l.rate)
}

// Tune returns what has been heard so far. If that is no motif, the error says why, and the curve is there all the same.
func (l *Listener) Tune() (Tune, error) {
	if l.Elapsed() > Longest {
		return Tune{}, ErrTooLong
	}
	curve := follow(l.frames)
	tune := Tune{curve, notesOf(curve)}
	name(tune.Notes)
	switch {
	case !slices.ContainsFunc(curve, func(p Point) bool { return p.Level > silentLevel }):
		return Tune{Curve: curve}, ErrSilent
	case len(tune.Notes) == 0:
		return tune, ErrNoPitch
	case len(tune.Notes) == 1:
		return tune, ErrOneNote
	}
	return tune, nil
}
