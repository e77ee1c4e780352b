package planted

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"
)

// WriteMIDI saves the piece as a MIDI file, with a track for each voice.
func (p Piece) WriteMIDI(tb testing.TB, path string) {
	tb.Helper()
	const ticksPerSecond = 1000 // at the default tempo, of two beats a second
	type event struct {
		tick    uint32
		message midi.Message
	}
	var tracks [voices + 1][]event
	for _, n := range p.Notes {
		on, off := uint32(math.Round(n.Onset*ticksPerSecond)), uint32(math.Round(n.Release*ticksPerSecond))
		v := uint8(n.Voice)
		tracks[v] = append(tracks[v], event{on, midi.NoteOn(v, n.Pitch, n.Velocity)}, event{off, midi.NoteOff(v, n.Pitch)})
	}
	file := smf.NewSMF1()
	file.TimeFormat = smf.MetricTicks(ticksPerSecond / 2)
	for _, events := range tracks {
		slices.SortStableFunc(events, func(a, b event) int { return cmp.Compare(a.tick, b.tick) })
		var track smf.Track
		var now uint32
		for _, e := range events {
			track.Add(e.tick-now, e.message)
			now = e.tick
		}
		track.Close(0)
		if err := file.Add(track); err != nil {
			tb.Fatal(err)
		}
	}
	if err := file.WriteFile(path); err != nil {
		tb.Fatal(err)
	}
}
