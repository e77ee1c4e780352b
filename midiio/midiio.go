// Package midiio reads Standard MIDI Files into voices, notes and melody lines,
// and writes excerpts.
//
// It takes files as they are found: wrapped in RIFF or MacBinary, padded,
// truncated or miscounted. What it had to pass over is listed in [File.Notices].
// It frames chunks and events itself, because gomidi's reader loses notes in
// such files and trusts declared lengths. gomidi does the writing.
package midiio

import (
	"errors"
	"fmt"
)

// MaxFileSize is the most bytes that [Parse] accepts.
const MaxFileSize = 64 << 20

// DrumChannel is General MIDI's percussion channel, counted from 1. GS and XG files can choose others.
const DrumChannel = 10

// Errors from [Parse].
var (
	ErrNotMIDI  = errors.New("not a MIDI file")
	ErrTooLarge = fmt.Errorf("the MIDI file is larger than the limit of %d MiB", MaxFileSize>>20)
)

// A File is the notes of a MIDI file.
type File struct {
	Voices  []Voice  // by track, then by channel
	Notices []string // damage that was found, in words

	Joined []Joined
	// IsCollection says that each track is a piece of its own, as in format 2.
	IsCollection bool

	titles []string // of each track, if they are pieces, or else of the file
}

// Detect reports whether a file that starts with head is MIDI. The first 132 bytes are enough.
func Detect(head []byte) bool { return isRMID(head) || headerOffset(head) >= 0 }

// Parse reads a file of format 0, 1 or 2. It keeps no reference to data.
func Parse(data []byte) (*File, error) {
	if len(data) > MaxFileSize {
		return nil, ErrTooLarge
	}
	header, body, err := readHeader(unwrap(data))
	if err != nil {
		return nil, err
	}
	r := reader{chordSpread: Tick(header.quarter() / 8)}
	r.readChunks(body)
	if len(r.tracks) != header.tracks {
		r.notice("the header counts %d tracks, but the file has %d", header.tracks, len(r.tracks))
	}
	if header.isSMPTE() {
		r.notice("the file is timed in SMPTE frames, so bars and beats assume 120 quarter notes a minute")
	}
	file := assemble(header, r.tracks)
	file.Notices = r.notices
	return file, nil
}

// assemble gives each voice its name and timeline, which can depend on other tracks.
func assemble(header header, tracks []track) *File {
	file := &File{IsCollection: header.format == independentTracks}
	var shared *Timeline
	if file.IsCollection {
		for i := range tracks {
			markDrums(tracks[i : i+1])
		}
	} else {
		shared = newTimeline(header, tracks)
		markDrums(tracks)
	}
	namer := newNamer(tracks)
	file.titles = namer.titles(tracks, file.IsCollection)
	var origins []origin
	for i, t := range tracks {
		if len(t.parts) == 0 {
			continue
		}
		timeline := shared
		if shared == nil {
			timeline = newTimeline(header, tracks[i:i+1])
		} else if len(t.keys) > 0 {
			// A transposing instrument has a key of its own.
			timeline = shared.WithKeys(t.keys)
		}
		for _, part := range t.parts {
			file.Voices = append(file.Voices, Voice{
				Track: i + 1, Channel: int(part.channel) + 1, Name: namer.name(t, part), Notes: part.notes, Timeline: timeline,
				IsDrums: part.isDrums,
			})
			origins = append(origins, origin{&tracks[i], namer.program(t, part), t.zoned.has(part.channel)})
		}
	}
	file.estimateKeys(tracks)
	file.join(origins, namer)
	return file
}
