package midiio

import (
	"cmp"
	"math"
	"slices"
	"sort"
)

const defaultTempo = 500_000 // microseconds a quarter note

// A Timeline turns ticks into seconds, bars and beats, and knows the key at each.
type Timeline struct {
	quarter float64 // in ticks
	tempi   []tempo
	metres  []metre
	keys    []keyChange
}

type tempo struct {
	at           Tick
	microseconds float64 // of a quarter note
	seconds      float64 // at its start
}

type metre struct {
	at          Tick
	beats, unit int64
	bar         int // at its start, counted from 0
}

type keyChange struct {
	at  Tick
	key Key
}

func (t tempo) start() Tick     { return t.at }
func (m metre) start() Tick     { return m.at }
func (k keyChange) start() Tick { return k.at }

type change interface{ start() Tick }

// inForce returns the last change at or before the tick, or the zero value.
func inForce[C change](changes []C, at Tick) (current C) {
	if i := sort.Search(len(changes), func(i int) bool { return changes[i].start() > at }); i > 0 {
		return changes[i-1]
	}
	return current
}

// sortChanges is stable, so that the last of several changes on one tick wins.
func sortChanges[C change](changes []C) {
	slices.SortStableFunc(changes, func(a, b C) int { return cmp.Compare(a.start(), b.start()) })
}

func newTimeline(h header, tracks []track) *Timeline {
	t := &Timeline{
		quarter: float64(h.division),
		tempi:   []tempo{{microseconds: defaultTempo}},
		metres:  []metre{{beats: 4, unit: 4}},
	}
	for _, track := range tracks {
		if !h.isSMPTE() {
			t.tempi = append(t.tempi, track.tempi...)
		}
		t.metres = append(t.metres, track.metres...)
		if len(t.keys) == 0 {
			t.keys = track.keys
		}
	}
	if h.isSMPTE() {
		t.quarter = smpteTicksPerSecond(h.division) * defaultTempo / 1e6
	}
	sortChanges(t.tempi)
	for i := 1; i < len(t.tempi); i++ {
		t.tempi[i].seconds = t.secondsFrom(t.tempi[i-1], t.tempi[i].at)
	}
	sortChanges(t.metres)
	for i := 1; i < len(t.metres); i++ {
		// A time signature starts a bar, even if the one before is short.
		last := t.metres[i-1]
		t.metres[i].bar = last.bar + int(math.Ceil(t.beatsFrom(last, t.metres[i].at)/float64(last.beats)))
	}
	return t
}

func smpteTicksPerSecond(division uint16) float64 {
	frames := -float64(int8(division >> 8))
	if frames == 29 {
		frames = 30_000.0 / 1001 // drop-frame
	}
	return frames * float64(division&0xff)
}

func (t *Timeline) secondsFrom(from tempo, to Tick) float64 {
	return from.seconds + float64(to-from.at)*from.microseconds/t.quarter/1e6
}

func (t *Timeline) beatsFrom(from metre, to Tick) float64 {
	return float64(to-from.at) * float64(from.unit) / (4 * t.quarter)
}

// Seconds returns the time from the start of the file.
func (t *Timeline) Seconds(at Tick) float64 {
	at = max(0, at)
	return t.secondsFrom(inForce(t.tempi, at), at)
}

// Place returns the bar and the beat, both counted from 1, with bar 1 at tick 0.
// A beat is the time signature's lower number, so 6/8 has six.
func (t *Timeline) Place(at Tick) (bar int, beat float64) {
	at = max(0, at)
	m := inForce(t.metres, at)
	beats := t.beatsFrom(m, at)
	return m.bar + int(beats/float64(m.beats)) + 1, math.Mod(beats, float64(m.beats)) + 1
}

// Beats returns the time between two ticks, in the beats of the first.
func (t *Timeline) Beats(from, to Tick) float64 {
	return t.beatsFrom(metre{at: from, unit: inForce(t.metres, max(0, from)).unit}, to)
}

// Key returns the key signature in force, or C major if there is none.
func (t *Timeline) Key(at Tick) Key { return inForce(t.keys, at).key }
