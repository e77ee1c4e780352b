package midiio

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/music"
)

// estimateKeys gives a key to each piece that states none. Many programs write C major whatever is played, so that alone states none.
func (f *File) estimateKeys(tracks []track) {
	if !f.IsCollection {
		estimateKey(f.Voices, tracks)
		return
	}
	for from, to := 0, 0; from < len(f.Voices); from = to {
		track := f.Voices[from].Track
		for to < len(f.Voices) && f.Voices[to].Track == track {
			to++
		}
		estimateKey(f.Voices[from:to], tracks[track-1:track])
	}
}

func estimateKey(voices []Voice, tracks []track) {
	for _, t := range tracks {
		if slices.ContainsFunc(t.keys, func(change music.KeyChange) bool { return change.Key != Key{} }) {
			return
		}
	}
	var played pitchClasses
	for _, voice := range voices {
		if !voice.IsDrums {
			played.add(voice.Notes)
		}
	}
	key := played.likeliestKey()
	if key == (Key{}) || key.Sharps != 0 && played.within(key.Sharps) <= played.within(0) {
		return // nothing contradicts C major
	}
	timeline := voices[0].Timeline.WithKeys([]music.KeyChange{{Key: key}})
	for i := range voices {
		voices[i].Timeline = timeline
	}
}

// pitchClasses counts the notes on C, C#, D and so on.
type pitchClasses [12]int

func (p *pitchClasses) add(notes []Note) {
	for i := range notes {
		p[notes[i].Pitch%12]++
	}
}

// classOf returns the pitch class at a place on the line of fifths.
func classOf(fifths int) int { return (7*fifths%12 + 12) % 12 }

// within counts the notes that a key signature writes without accidentals.
func (p *pitchClasses) within(sharps int) (count int) {
	for fifths := sharps - 1; fifths <= sharps+5; fifths++ {
		count += p[classOf(fifths)]
	}
	return count
}

// The share of each semitone above the tonic in pieces in major and in minor, from
// Joshua Albrecht and Daniel Shanahan's corpus study (2013).
var (
	majorProfile = [12]float64{0.238, 0.006, 0.111, 0.006, 0.137, 0.094, 0.016, 0.214, 0.009, 0.080, 0.008, 0.081}
	minorProfile = [12]float64{0.220, 0.006, 0.104, 0.123, 0.019, 0.103, 0.012, 0.214, 0.062, 0.022, 0.061, 0.052}
)

// likeliestKey returns the key whose profile is nearest. Of F# and Gb major it takes the first.
func (p *pitchClasses) likeliestKey() (best Key) {
	total := 0
	for _, count := range p {
		total += count
	}
	var shares [24]float64 // twice over, so that any tonic has its octave
	for class, count := range p {
		share := float64(count) / float64(max(1, total))
		shares[class], shares[class+12] = share, share
	}
	least := math.Inf(1)
	for sharps := -5; sharps <= 6 && total > 0; sharps++ {
		if d := distance(shares[classOf(sharps):], &majorProfile); d < least {
			best, least = Key{Sharps: sharps}, d
		}
		if d := distance(shares[classOf(sharps+3):], &minorProfile); d < least {
			best, least = Key{Sharps: sharps, Minor: true}, d
		}
	}
	return best
}

func distance(fromTonic []float64, profile *[12]float64) (squares float64) {
	for semitones, share := range profile {
		squares += (fromTonic[semitones] - share) * (fromTonic[semitones] - share)
	}
	return squares
}
