package load

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// MusicOptions say how music is read.
type MusicOptions struct {
	Drums        bool
	MergeRepeats bool
	MaxRest      float64 // in beats: a longer rest is a gap; 0 for no limit
	ChordWindow  float64 // in milliseconds
	Pickup       Pickup
}

// A Pickup is how many beats of a MIDI file come before bar 1. The zero value leaves that to the file.
type Pickup struct {
	beats float64
	isSet bool
}

// Set reads a flag's value: a number, or a fraction such as "3/2".
func (p *Pickup) Set(text string) error {
	const mostBeats = 1000
	if text == "" {
		*p = Pickup{}
		return nil
	}
	above, below, isFraction := strings.Cut(strings.ReplaceAll(text, ",", "."), "/")
	if !isFraction {
		below = "1"
	}
	count, countErr := strconv.ParseFloat(above, 64)
	parts, partsErr := strconv.ParseFloat(below, 64)
	beats := count / parts
	if countErr != nil || partsErr != nil || math.IsInf(parts, 0) || !(beats >= 0 && beats <= mostBeats) {
		return fmt.Errorf("give a number of beats from 0 to %d, such as 1 or 0.5", mostBeats)
	}
	*p = Pickup{beats, true}
	return nil
}

func (p Pickup) String() string {
	if !p.isSet {
		return ""
	}
	return display.Number(p.beats)
}

// Type names the flag's kind of value.
func (Pickup) Type() string { return "beats" }

func defaultMusicOptions() MusicOptions {
	return MusicOptions{ChordWindow: float64(music.DefaultChordWindow.Milliseconds())}
}

func (o MusicOptions) validate() error {
	const longestChord = 10_000 // milliseconds
	switch {
	case o.MaxRest < 0 || math.IsNaN(o.MaxRest):
		return errors.New("--max-rest must be a number of beats, or 0 for no limit")
	case o.ChordWindow < 0 || o.ChordWindow > longestChord || math.IsNaN(o.ChordWindow):
		return fmt.Errorf("--chord-window must be from 0 to %d milliseconds", longestChord)
	}
	return nil
}

func (o MusicOptions) chordWindow() time.Duration {
	return time.Duration(o.ChordWindow * float64(time.Millisecond))
}

// Phrasing returns the options that shape a melody line.
func (o MusicOptions) Phrasing() series.Phrasing {
	return series.Phrasing{MergeRepeats: o.MergeRepeats, MaxRest: o.MaxRest}
}
