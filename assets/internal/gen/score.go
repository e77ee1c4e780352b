package main

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"
)

// A score has the lines "title TEXT", "tempo BPM", "metre QUARTERS" and perhaps "minor FLATS",
// then for each voice a line "voice NAME" and lines of the words below. The line "also"
// goes back to the start, for another part on the same track.
//
//	2:      what follows lasts two sixteenths each
//	F#4     a note; without an octave, it keeps the last one given
//	E+G+C5  a chord
//	r       a rest

const sixteenth = 96 // ticks

var notePattern = regexp.MustCompile(`^([A-G])([#b]?)(\d?)$`)

type voice struct {
	track       smf.Track
	channel     uint8
	octave      int
	length, now uint32
	events      []event
}

type event struct {
	at      uint32
	rank    int // at one tick, releases come before presses
	message []byte
}

func engrave(score string) (*smf.SMF, error) {
	voices := []*voice{{}} // the first track is the conductor's
	for line := range strings.Lines(score) {
		current := voices[len(voices)-1]
		keyword, text, _ := strings.Cut(strings.TrimSpace(line), " ")
		number, _ := strconv.Atoi(text) // not every keyword has one
		switch keyword {
		case "", "#":
		case "title":
			current.track.Add(0, smf.MetaTrackSequenceName(text))
		case "tempo":
			current.track.Add(0, smf.MetaTempo(float64(number)))
		case "metre":
			current.track.Add(0, smf.MetaMeter(uint8(number), 4))
		case "minor":
			current.track.Add(0, smf.MetaKey(0, false, uint8(number), true))
		case "also":
			current.now = 0
		case "voice":
			next := &voice{channel: uint8(len(voices) - 1)}
			next.track.Add(0, smf.MetaTrackSequenceName(text))
			voices = append(voices, next)
		default:
			for word := range strings.FieldsSeq(line) {
				if err := current.add(word); err != nil {
					return nil, err
				}
			}
		}
	}
	file := smf.NewSMF1()
	file.TimeFormat = smf.MetricTicks(4 * sixteenth)
	for _, v := range voices {
		v.finish()
		if err := file.Add(v.track); err != nil {
			return nil, err
		}
	}
	return file, nil
}

func (v *voice) add(word string) error {
	if number, isLength := strings.CutSuffix(word, ":"); isLength {
		sixteenths, err := strconv.ParseFloat(number, 64)
		v.length = uint32(sixteenths * sixteenth)
		return err
	}
	if word == "r" {
		v.now += v.length
		return nil
	}
	for name := range strings.SplitSeq(word, "+") {
		m := notePattern.FindStringSubmatch(name)
		if m == nil {
			return fmt.Errorf("%q is no note", name)
		}
		if m[3] != "" {
			v.octave = int(m[3][0] - '0')
		}
		pitch := uint8(12*(v.octave+1) + strings.Index("C D EF G A B", m[1]) + map[string]int{"#": 1, "b": -1}[m[2]])
		v.events = append(v.events, event{v.now, 1, midi.NoteOn(v.channel, pitch, 90)},
			event{v.now + v.length, 0, midi.NoteOff(v.channel, pitch)})
	}
	v.now += v.length
	return nil
}

func (v *voice) finish() {
	slices.SortStableFunc(v.events, func(a, b event) int { return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(a.rank, b.rank)) })
	var last uint32
	for _, e := range v.events {
		v.track.Add(e.at-last, e.message)
		last = e.at
	}
	v.track.Close(0)
}
