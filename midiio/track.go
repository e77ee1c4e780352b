package midiio

import (
	"bytes"
	"slices"

	"github.com/ordgrep/ordgrep/music"
)

const (
	channels = 16
	pitches  = 128

	noteOff         = 0x80
	noteOn          = 0x90
	controlChange   = 0xb0
	programChange   = 0xc0
	channelPressure = 0xd0
	sysexStatus     = 0xf0
	escapeStatus    = 0xf7
	metaStatus      = 0xff

	metaText       = 0x01
	metaTrackName  = 0x03
	metaInstrument = 0x04
	metaEndOfTrack = 0x2f
	metaTempo      = 0x51
	metaMetre      = 0x58
	metaKey        = 0x59
)

type track struct {
	name, instrument []byte
	karaokeTitle     []byte
	parts            []part // by channel
	programs         []program
	tempi            []music.Tempo
	metres           []music.Metre
	keys             []music.KeyChange
	setup            []setupEvent
	zoned            channelSet // by an MPE message
}

// A part is the notes of one channel.
type part struct {
	channel uint8
	notes   []Note
	isDrums bool
}

type program struct {
	at              Tick
	channel, number uint8
}

type ending int

const (
	endedByData ending = iota
	endedByEvent
	endedByDamage
)

// readTrack adds a track, and returns how many bytes its whole events take up.
func (r *reader) readTrack(data []byte) (used int, end ending) {
	var (
		t       track
		now     Tick
		running byte // survives meta and sysex events, as files expect, though the standard says not
	)
	for end == endedByData && used < len(data) {
		delta, at := varint(data, used)
		if at >= len(data) {
			break
		}
		status := data[at]
		if status < noteOff {
			status = running
		} else {
			at++
		}
		if delta < 0 || status == 0 {
			end = endedByDamage
			break
		}
		content, next := eventContent(data, at, status)
		if next > len(data) {
			break
		}
		now, used = now+Tick(delta), next
		switch {
		case status < sysexStatus:
			running = status
			if !r.channelEvent(&t, now, status, content) {
				end = endedByDamage
			}
		case status == metaStatus && data[at] == metaEndOfTrack:
			end = endedByEvent
		case status == metaStatus:
			t.metaEvent(now, data[at], content)
		case status == sysexStatus:
			t.systemExclusive(now, content)
		}
	}
	t.parts, r.controls = r.sounding.finish(now, r.chordSpread), [channels]controls{}
	r.tracks = append(r.tracks, t)
	return used, end
}

// varint reads a variable-length number. It is negative if it runs over four bytes,
// and next is past the end if data stops first.
func varint(data []byte, at int) (value, next int) {
	for i := at; i < at+4; i++ {
		if i >= len(data) {
			return 0, len(data) + 1
		}
		value = value<<7 | int(data[i]&0x7f)
		if data[i] < 0x80 {
			return value, i + 1
		}
	}
	return -1, at
}

// eventContent returns the data of the event whose status came before at.
// If the event is not whole, next is past the end.
func eventContent(data []byte, at int, status byte) (content []byte, next int) {
	length := 0
	switch {
	case status&0xf0 == programChange || status&0xf0 == channelPressure || status == 0xf1 || status == 0xf3:
		length = 1
	case status < sysexStatus || status == 0xf2:
		length = 2
	case status == metaStatus:
		length, at = varint(data, at+1)
	case status == sysexStatus || status == escapeStatus:
		length, at = varint(data, at)
	}
	if length < 0 || at+length > len(data) {
		return nil, len(data) + 1
	}
	return data[at : at+length], at + length
}

// channelEvent reports false if the event can't be what it claims.
func (r *reader) channelEvent(t *track, now Tick, status byte, content []byte) bool {
	channel := status & 0x0f
	switch kind := status & 0xf0; {
	case kind <= noteOn && content[0] >= pitches:
		return false
	case kind == noteOn && content[1] > 0:
		r.sounding.press(channel, Note{Start: now, Pitch: content[0], Velocity: min(content[1], 127)})
	case kind <= noteOn:
		r.sounding.release(channel, content[0], now)
	case kind == programChange:
		t.programs = append(t.programs, program{now, channel, content[0] & 0x7f})
		if c := r.controls[channel]; c.hasBank {
			t.setup = append(t.setup, setupEvent{now, chooseBank, channel, c.bank})
		}
	case kind == controlChange:
		r.control(t, now, channel, content[0], content[1])
	}
	return true
}

func (t *track) metaEvent(now Tick, kind byte, content []byte) {
	switch {
	case kind == metaTrackName && len(t.name) == 0:
		t.name = bytes.Trim(content, "\x00 \t\r\n")
	case kind == metaText && len(t.karaokeTitle) == 0 && bytes.HasPrefix(content, []byte("@T")):
		t.karaokeTitle = bytes.Trim(content[2:], "\x00 \t\r\n")
	case kind == metaInstrument && len(t.instrument) == 0:
		t.instrument = bytes.Trim(content, "\x00 \t\r\n")
	case kind == metaTempo && len(content) >= 3 && slices.Max(content[:3]) > 0:
		t.tempi = append(t.tempi, music.Tempo{At: now, Microseconds: float64(int(content[0])<<16 | int(content[1])<<8 | int(content[2]))})
	case kind == metaMetre && len(content) >= 2 && content[0] > 0 && content[1] <= 7:
		t.metres = append(t.metres, music.Metre{At: now, Beats: int(content[0]), Unit: 1 << content[1]})
	case kind == metaKey && len(content) >= 2 && int8(content[0]) >= -7 && int8(content[0]) <= 7:
		t.keys = append(t.keys, music.KeyChange{At: now, Key: Key{Sharps: int(int8(content[0])), Minor: content[1] == 1}})
	}
}
