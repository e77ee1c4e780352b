package midiio

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/format/notation/notationtest"
)

// Events are written with their delay: 96 is a quarter note.
func press(delay, channel, pitch byte) string {
	return string([]byte{delay, noteOn | channel, pitch, 64})
}
func release(delay, channel, pitch byte) string {
	return string([]byte{delay, noteOff | channel, pitch, 0})
}
func play(channel, pitch byte) string     { return press(0, channel, pitch) + release(96, channel, pitch) }
func choose(channel, program byte) string { return string([]byte{0, programChange | channel, program}) }

func controller(delay, channel, number, value byte) string {
	return string([]byte{delay, controlChange | channel, number, value})
}

func exclusive(message string) string {
	return string([]byte{0, sysexStatus, byte(len(message) + 1)}) + message + "\xf7"
}

// chord plays a note on each channel at once.
func chord(channels ...byte) (events string) {
	for _, channel := range channels {
		events += press(0, channel, 50+channel)
	}
	for i, channel := range channels {
		events += release(96*byte(1-min(1, i)), channel, 50+channel)
	}
	return events
}

func spans(notes []Note) string {
	var words []string
	for _, n := range notes {
		words = append(words, fmt.Sprintf("%d:%g-%g", n.Pitch, float64(n.Start)/96, float64(n.End)/96))
	}
	return strings.Join(words, " ")
}

func TestNotesWithoutARelease(t *testing.T) {
	for name, c := range map[string]struct{ events, want string }{
		"all notes off": {press(0, 0, 80) + play(0, 60) + play(0, 62) + controller(0, 0, allNotesOff, 0) + play(0, 80),
			"80:0-2 60:0-1 62:1-2 80:2-3"},
		"all sound off": {press(0, 0, 80) + controller(48, 0, allSoundOff, 0) + press(48, 0, 60) + release(96, 0, 60),
			"80:0-0.5 60:1-2"},
		"another channel":  {press(0, 0, 80) + controller(48, 1, allNotesOff, 0) + release(48, 0, 80), "80:0-1"},
		"at the press":     {press(0, 0, 80) + controller(0, 0, allNotesOff, 0) + release(96, 0, 80), "80:0-1"},
		"stuck":            {press(0, 0, 80) + play(0, 60) + play(0, 62) + play(0, 64), "80:0-1 60:0-1 62:1-2 64:2-3"},
		"stuck to the end": {press(0, 0, 80) + play(0, 60) + play(0, 62) + controller(0, 0, allNotesOff, 0), "80:0-1 60:0-1 62:1-2"},
		"one of several": {play(0, 80) + press(0, 0, 80) + press(96, 0, 60) + release(96, 0, 60) + play(0, 80) + play(0, 62) + play(0, 80),
			"80:0-1 80:1-2 60:2-3 80:3-4 62:4-5 80:5-6"},
		"overlapping": {press(0, 0, 80) + press(48, 0, 80) + release(48, 0, 80) + release(48, 0, 80), "80:0-1 80:0.5-1.5"},
		"none at all": {press(0, 0, 80) + press(96, 0, 70) + press(96, 0, 80) + controller(96, 0, 7, 0), "80:0-1 70:1-2 80:2-3"},
	} {
		if got := spans(mustParse(t, oneTrack(c.events)).Voices[0].Notes); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestDrumsFollowTheMessages(t *testing.T) {
	xg, gs := exclusive("\x43\x10\x4c\x00\x00\x7e\x00"), exclusive("\x41\x10\x42\x12\x40\x00\x7f\x00\x41")
	rhythmPart := func(block, mode byte) string {
		return exclusive("\x41\x10\x42\x12\x40" + string([]byte{0x10 | block, 0x15, mode, 0}))
	}
	bank := func(channel, number byte) string {
		return controller(0, channel, bankSelect, number) + choose(channel, 0)
	}
	for name, c := range map[string]struct {
		setup string
		want  []int
	}{
		"General MIDI":       {bank(9, 0), []int{10}},
		"GS, more drums":     {gs + rhythmPart(10, 2) + rhythmPart(1, 1), []int{1, 10, 11}},
		"GS, melody on 10":   {gs + rhythmPart(0, 0), nil},
		"GS's bank 127":      {gs + bank(0, 127), []int{10}},
		"XG, by bank":        {xg + bank(0, 127) + bank(9, 0), []int{1}},
		"XG, bank not used":  {xg + controller(0, 0, bankSelect, 127), []int{10}},
		"XG, by part mode":   {xg + exclusive("\x43\x10\x4c\x08\x0a\x07\x02"), []int{10, 11}},
		"General MIDI 2":     {bank(10, 120) + bank(9, 121), []int{11}},
		"reset on the way":   {rhythmPart(1, 1) + controller(1, 0, 7, 0) + gs, []int{10}},
		"changed on the way": {play(0, 60) + rhythmPart(1, 1), []int{1, 10}},
	} {
		var got []int
		for _, voice := range mustParse(t, oneTrack(c.setup+chord(0, 9, 10))).Voices {
			if voice.IsDrums {
				got = append(got, voice.Channel)
				if len(voice.Notes) != 1 || voice.Name != "Drums" {
					t.Errorf("%s: the drums are %+v", name, voice)
				}
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: drums are on %v, want %v", name, got, c.want)
		}
	}
}

func TestChannelsAreJoinedOnlyIfTheyShareAMelody(t *testing.T) {
	zone := controller(0, 0, parameterHigh, 0) + controller(0, 0, parameterLow, mpeConfiguration) + controller(0, 0, dataEntry, 15)
	guitars := choose(0, 25) + choose(1, 25) + choose(2, 25)
	var rotation string
	for channel := byte(1); channel < 15; channel += 2 {
		rotation += chord(channel, channel+1)
	}
	tracks := func(names ...string) string {
		data := head(1, byte(len(names)))
		for i, name := range names {
			data += chunk("MTrk", meta(metaTrackName, name)+strings.Repeat(controller(96, 0, 7, 0), i)+play(byte(i), 60)+eot)
		}
		return data
	}
	for name, c := range map[string]struct{ data, want string }{
		"MPE":                {oneTrack(meta(metaTrackName, "Lead") + zone + chord(1, 2, 9)), "Lead: 3 notes of [0 1 2]"},
		"MPE, not declared":  {oneTrack(rotation), "Acoustic Grand Piano: 14 notes of [0 1 2 3 4 5 6 7 8 9 10 11 12 13]"},
		"taking turns":       {oneTrack(play(0, 60) + play(1, 62) + play(0, 64) + play(9, 36)), "Acoustic Grand Piano: 3 notes of [0 1]"},
		"strummed strings":   {oneTrack(meta(metaTrackName, "Guitar") + guitars + chord(0, 1, 2)), "Guitar: 3 notes of [0 1 2]"},
		"a track a string":   {tracks("String 1", "String 2", "String 3"), "String: 3 notes of [0 1 2]"},
		"two hands":          {oneTrack(chord(0, 1) + chord(0, 1) + play(0, 60)), ""},
		"a choir":            {oneTrack(chord(0, 1, 2, 3)), ""},
		"two instruments":    {oneTrack(choose(1, 40) + play(0, 60) + play(1, 62)), ""},
		"singers, in turn":   {tracks("Soprano", "Alto", "Tenor"), ""},
		"a declared silence": {oneTrack(zone + play(1, 60)), ""},
	} {
		got := ""
		for _, j := range mustParse(t, c.data).Joined {
			got += fmt.Sprintf("%s: %d notes of %v", j.Name, len(j.Notes), j.From)
			if j.Channel != 0 || !slices.IsSortedFunc(j.Notes, func(a, b Note) int { return int(a.Start - b.Start) }) {
				t.Errorf("%s: got %+v", name, j)
			}
		}
		if got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestPickups(t *testing.T) {
	metre := func(beats byte) string { return meta(metaMetre, string([]byte{beats, 2, 24, 8})) }
	beat := play(0, 60)
	for name, c := range map[string]struct {
		events string
		pickup float64 // negative to leave it to the file
		want   string
	}{
		"a short metre":    {metre(1) + beat + metre(3) + beat, -1, "0:3 1:1"},
		"the metre again":  {metre(3) + beat + beat + metre(3) + beat, -1, "0:2 0:3 1:1"},
		"a full first bar": {metre(2) + beat + beat + metre(2) + beat, -1, "1:1 1:2 2:1"},
		"two short bars":   {metre(1) + beat + beat + metre(3) + beat, -1, "1:1 2:1 3:1"},
		"asked for":        {metre(2) + beat + beat + beat + metre(3) + beat, 1, "0:2 1:1 1:2 2:1"},
		"half a beat":      {beat + beat, 0.5, "0:4.5 1:1.5"},
		"a count-in":       {metre(2) + beat + beat + beat + beat, 3, "-1:2 0:1 0:2 1:1"},
		"refused":          {metre(1) + beat + metre(3) + beat, 0, "1:1 2:1"},
	} {
		voice := mustParse(t, oneTrack(c.events)).Voices[0]
		if c.pickup >= 0 {
			voice.Timeline = voice.Timeline.WithPickup(c.pickup)
		}
		if got := notationtest.Places(voice); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestAWrittenClickIsAQuarterNote(t *testing.T) {
	var file bytes.Buffer
	if err := WriteExcerpts(&file, nil); err != nil || !strings.Contains(file.String(), meta(metaMetre, "\x04\x02\x18\x08")) {
		t.Errorf("got %q, %v", file.String(), err)
	}
}
