package midiio

import (
	"slices"
	"sort"
)

// unreleased is a note's End until its release. A note that is cut off at a tick has unreleased - 1 - tick.
const unreleased Tick = -1

// sounding pairs the presses and releases of one track.
// A release ends the oldest note of its pitch that still sounds.
type sounding [channels]struct {
	notes []Note
	// The notes of each pitch that still sound form a queue, linked by index+1.
	next           []int32
	oldest, newest [pitches]int32
}

func (s *sounding) press(channel uint8, note Note) {
	c := &s[channel]
	note.End = unreleased
	c.notes, c.next = append(c.notes, note), append(c.next, 0)
	link := int32(len(c.notes))
	if c.oldest[note.Pitch] == 0 {
		c.oldest[note.Pitch] = link
	} else {
		c.next[c.newest[note.Pitch]-1] = link
	}
	c.newest[note.Pitch] = link
}

func (s *sounding) release(channel, pitch uint8, now Tick) {
	c := &s[channel]
	if link := c.oldest[pitch]; link != 0 {
		c.notes[link-1].End = now
		c.oldest[pitch] = c.next[link-1]
	}
}

// cutOff ends the channel's notes, but for those that start now.
func (s *sounding) cutOff(channel uint8, now Tick) {
	c := &s[channel]
	for pitch, link := range &c.oldest {
		for ; link != 0 && c.notes[link-1].Start < now; link = c.next[link-1] {
			c.notes[link-1].End = unreleased - 1 - now
		}
		c.oldest[pitch] = link
	}
}

// finish ends the notes that still sound, returns them all, and makes ready for the next track.
func (s *sounding) finish(end, chordSpread Tick) []part {
	var parts []part
	for channel := range s {
		c := &s[channel]
		if len(c.notes) == 0 {
			continue
		}
		var lacking []uint8 // the pitches that lack a release
		for i, note := range c.notes {
			if note.End == unreleased {
				c.notes[i].End, c.oldest[note.Pitch] = unreleased-1-end, 0
			}
			if note.End < 0 && !slices.Contains(lacking, note.Pitch) {
				lacking = append(lacking, note.Pitch)
			}
		}
		for _, pitch := range lacking {
			mend(c.notes, pitch, chordSpread)
		}
		parts = append(parts, part{channel: uint8(channel), notes: slices.Clip(c.notes)})
		c.notes, c.next = nil, c.next[:0]
	}
	return parts
}

// mend ends the notes of a pitch that had no release, one stretch up to a cut-off at a time.
func mend(notes []Note, pitch uint8, chordSpread Tick) {
	var stretch []*Note
	for i := range notes {
		if notes[i].Pitch != pitch {
			continue
		}
		if n := len(stretch); n > 0 && stretch[n-1].End < 0 && stretch[n-1].End != notes[i].End {
			mendStretch(notes, stretch, chordSpread)
			stretch = stretch[:0]
		}
		stretch = append(stretch, &notes[i])
	}
	if stretch[len(stretch)-1].End < 0 {
		mendStretch(notes, stretch, chordSpread)
	}
}

// mendStretch takes notes of one pitch, of which the last were cut off together. Once a release is
// missing, each later one has gone to the note before its own, so they are dealt again from the end.
func mendStretch(all []Note, stretch []*Note, chordSpread Tick) {
	cutOff := unreleased - 1 - stretch[len(stretch)-1].End
	release := slices.IndexFunc(stretch, func(n *Note) bool { return n.End < 0 }) - 1
	// A cut-off that no note follows tidies up after the piece, and says nothing of a note's length.
	isMeant := cutOff <= all[len(all)-1].Start
	for i := len(stretch) - 1; i > release; i-- {
		note := stretch[i]
		if release >= 0 && stretch[release].End > note.Start {
			note.End = stretch[release].End
			release--
			continue
		}
		next := sort.Search(len(all), func(j int) bool { return all[j].Start > note.Start+chordSpread })
		note.End = cutOff
		if next < len(all) && (!isMeant || i < len(stretch)-1) {
			note.End = min(cutOff, all[next].Start)
		}
	}
}
