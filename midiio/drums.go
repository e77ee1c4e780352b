package midiio

import (
	"bytes"
	"cmp"
	"slices"
	"sort"
)

// A setupEvent may change which channels play drums.
type setupEvent struct {
	at             Tick
	kind           setupKind
	channel, value uint8
}

type setupKind uint8

const (
	resetToGM setupKind = iota // or to GS
	resetToXG
	chooseMode // drums, unless the value is 0
	chooseBank // at the program change that puts it in force
)

func (t *track) systemExclusive(now Tick, message []byte) {
	if len(message) < 4 {
		return
	}
	const universal, roland, yamaha = 0x7e, 0x41, 0x43
	maker, body := message[0], message[2:] // the device's number is between them
	is := func(from byte, start string) bool { return maker == from && bytes.HasPrefix(body, []byte(start)) }
	switch {
	case is(universal, "\x09\x01"), is(universal, "\x09\x03"), is(roland, "\x42\x12\x40\x00\x7f"), is(roland, "\x42\x12\x00\x00\x7f"):
		t.setup = append(t.setup, setupEvent{at: now, kind: resetToGM})
	case is(yamaha, "\x4c\x00\x00\x7e"):
		t.setup = append(t.setup, setupEvent{at: now, kind: resetToXG})
	case is(roland, "\x42\x12\x40") && len(body) > 5 && body[3]>>4 == 1 && body[4] == 0x15: // "use for rhythm part"
		gsChannels := [channels]uint8{9, 0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12, 13, 14, 15}
		t.setup = append(t.setup, setupEvent{now, chooseMode, gsChannels[body[3]&0x0f], body[5]})
	case is(yamaha, "\x4c\x08") && len(body) > 4 && body[2] < channels && body[3] == 0x07: // "part mode"
		t.setup = append(t.setup, setupEvent{now, chooseMode, body[2], body[4]})
	case is(yamaha, "\x4c\x08") && len(body) > 4 && body[2] < channels && body[3] == 0x01:
		t.setup = append(t.setup, setupEvent{now, chooseBank, body[2], body[4]})
	}
}

// A drumMap is the channels that play drums from a tick on.
type drumMap struct {
	at    Tick
	drums channelSet
}

// drumMaps starts with General MIDI's, and has one more for each change.
func drumMaps(tracks []track) []drumMap {
	const usual channelSet = 1 << (DrumChannel - 1)
	var events []setupEvent
	for _, t := range tracks {
		events = append(events, t.setup...)
	}
	// Of events at one tick, a reset is meant to come first, whichever track it is in.
	slices.SortStableFunc(events, func(a, b setupEvent) int {
		return cmp.Or(cmp.Compare(a.at, b.at), cmp.Compare(min(a.kind, chooseMode), min(b.kind, chooseMode)))
	})
	maps, drums, isXG := []drumMap{{0, usual}}, usual, false
	for _, e := range events {
		const gm2Drums, gm2Melody, xgEffects = 120, 121, 126 // XG's drums come after its kits of effects
		switch bit := channelSet(1) << e.channel; {
		case e.kind == resetToGM || e.kind == resetToXG:
			drums, isXG = usual, e.kind == resetToXG
		case e.kind == chooseMode && e.value > 0, e.kind == chooseBank && (e.value == gm2Drums || isXG && e.value >= xgEffects):
			drums |= bit
		case e.kind == chooseMode, e.value == gm2Melody, isXG:
			drums &^= bit
		}
		if drums != maps[len(maps)-1].drums {
			maps = append(maps, drumMap{e.at, drums})
		}
	}
	return maps
}

// markDrums says which parts are drums; none in an MPE zone is. A channel that changes on the way becomes two parts.
func markDrums(tracks []track) {
	maps := drumMaps(tracks)
	for i := range tracks {
		t := &tracks[i]
		if len(maps) == 1 {
			for j, p := range t.parts {
				t.parts[j].isDrums = (maps[0].drums &^ t.zoned).has(p.channel)
			}
			continue
		}
		var parts []part
		for _, p := range t.parts {
			melody, drums := part{channel: p.channel}, part{channel: p.channel, isDrums: true}
			for _, note := range p.notes {
				after := sort.Search(len(maps), func(j int) bool { return maps[j].at > note.Start })
				if (maps[after-1].drums &^ t.zoned).has(p.channel) {
					drums.notes = append(drums.notes, note)
				} else {
					melody.notes = append(melody.notes, note)
				}
			}
			parts = append(parts, melody, drums)
		}
		t.parts = slices.DeleteFunc(parts, func(p part) bool { return len(p.notes) == 0 })
	}
}
