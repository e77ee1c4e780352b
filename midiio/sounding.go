package midiio

import "slices"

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

// finish ends the notes that still sound, returns them all, and makes ready for the next track.
func (s *sounding) finish(end Tick) []part {
	var parts []part
	for channel := range s {
		c := &s[channel]
		if len(c.notes) == 0 {
			continue
		}
		for i, note := range c.notes {
			if note.End == unreleased {
				c.notes[i].End, c.oldest[note.Pitch] = end, 0
			}
		}
		parts = append(parts, part{uint8(channel), slices.Clip(c.notes)})
		c.notes, c.next = nil, c.next[:0]
	}
	return parts
}
