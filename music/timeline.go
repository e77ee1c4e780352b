package music

import (
	"cmp"
	"slices"
	"sort"
)

const defaultTempo = 500_000 // microseconds a quarter note

// A Timeline turns ticks into seconds, bars and beats, and knows the key at each.
type Timeline struct {
	quarter float64 // in ticks
	tempi   []tempo
	metres  []metre
	keys    []KeyChange
	bars    []Bar // if a score draws them; they then stand in for the metres
}

// A Tempo holds from its tick to the next one's.
type Tempo struct {
	At           Tick
	Microseconds float64 // of a quarter note
}

// A Metre is a time signature. It starts a bar.
type Metre struct {
	At          Tick
	Beats, Unit int
}

// A KeyChange is a key signature, from its tick on.
type KeyChange struct {
	At  Tick
	Key Key
}

type tempo struct {
	Tempo
	seconds float64 // at its start
}

type metre struct {
	Metre
	bar int // at its start, counted from 0
}

func (t Tempo) start() Tick     { return t.At }
func (m Metre) start() Tick     { return m.At }
func (k KeyChange) start() Tick { return k.At }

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

// NewTimeline takes the ticks in a quarter note, and the changes, of which the keys must be in order.
// Before the first of each, the music is in 4/4 and C major, at 120 quarter notes a minute.
// A first bar that the time signatures make short is a pickup.
func NewTimeline(quarter float64, tempi []Tempo, metres []Metre, keys []KeyChange) *Timeline {
	t := &Timeline{
		quarter: quarter,
		tempi:   []tempo{{Tempo: Tempo{Microseconds: defaultTempo}}},
		metres:  []metre{{Metre: Metre{Beats: 4, Unit: 4}}},
		keys:    keys,
	}
	for _, change := range tempi {
		t.tempi = append(t.tempi, tempo{Tempo: change})
	}
	for _, change := range metres {
		t.metres = append(t.metres, metre{Metre: change})
	}
	sortChanges(t.tempi)
	for i := 1; i < len(t.tempi); i++ {
		t.tempi[i].seconds = t.secondsFrom(t.tempi[i-1], t.tempi[i].At)
	}
	sortChanges(t.metres)
	t.startBarOne(t.shortFirstBar())
	return t
}

// WithKeys returns the same timeline in other keys, as for a transposing instrument.
func (t *Timeline) WithKeys(keys []KeyChange) *Timeline {
	own := *t
	own.keys = keys
	return &own
}

func (t *Timeline) secondsFrom(from tempo, to Tick) float64 {
	return from.seconds + float64(to-from.At)*from.Microseconds/t.quarter/1e6
}

// Seconds returns the time from the start of the file.
func (t *Timeline) Seconds(at Tick) float64 {
	at = max(0, at)
	return t.secondsFrom(inForce(t.tempi, at), at)
}

// Key returns the key signature in force, or C major if there is none. A reader may have estimated it from the notes.
func (t *Timeline) Key(at Tick) Key { return inForce(t.keys, at).Key }

// Spliced returns the timeline of these spans when they are played one after another, with their tempi and a score's own bars.
func (t *Timeline) Spliced(spans []Span) *Timeline {
	var tempi []Tempo
	var bars []Bar
	var now Tick
	for _, span := range spans {
		for _, change := range during(t.tempi, span) {
			tempi = append(tempi, Tempo{now + max(0, change.At-span.From), change.Microseconds})
		}
		for _, bar := range during(t.bars, span) {
			bar.At, bar.Lead = now+max(0, bar.At-span.From), bar.Lead+max(0, span.From-bar.At)
			bars = append(bars, bar)
		}
		now += span.To - span.From
	}
	return NewTimeline(t.quarter, tempi, nil, nil).WithBars(bars)
}

// during returns the changes that are in force at some time in a span.
func during[C change](changes []C, span Span) []C {
	from := sort.Search(len(changes), func(i int) bool { return changes[i].start() > span.From })
	to := sort.Search(len(changes), func(i int) bool { return changes[i].start() >= span.To })
	return changes[max(0, from-1):max(from, to)]
}
