package midiio

import (
	"cmp"
	"slices"
	"strings"
)

// A Joined voice is one instrument whose notes are spread over channels: one for each note in
// MPE, or for each string of a guitar. It has Channel 0, and repeats the notes of the voices that it is from.
type Joined struct {
	Voice
	From []int // places in [File.Voices]
}

// An origin is what a voice's track says of it.
type origin struct {
	track   *track
	program uint8
	isZoned bool
}

// A kinship is what the voices of one instrument have in common.
type kinship struct {
	track   int    // 0 for tracks that have one channel each
	name    string // of such tracks, without a number at its end
	program uint8
	isZoned bool
}

func (f *File) join(origins []origin, namer *namer) {
	var kinships []kinship // in order
	members := map[kinship][]int{}
	for i, o := range origins {
		kin := kinship{track: f.Voices[i].Track, program: o.program}
		switch {
		case f.Voices[i].IsDrums, len(o.track.parts) == 1 && (f.IsCollection || len(origins) < fewestTracks):
			continue
		case len(o.track.parts) == 1:
			kin.track, kin.name = 0, strings.TrimRight(f.Voices[i].Name, "0123456789 #-_()")
		case o.isZoned:
			kin.program, kin.isZoned = 0, true
		}
		members[kin] = append(members[kin], i)
		if len(members[kin]) == 2 {
			kinships = append(kinships, kin)
		}
	}
	for _, kin := range kinships {
		if joined, ok := f.joinKin(kin, members[kin]); ok {
			track := origins[joined.From[0]].track
			if i := f.drumsAmong(joined.From); i >= 0 {
				from := slices.Insert(slices.Clone(joined.From), i, joined.From[i]-1)
				if wider, ok := f.joinKin(kin, from); ok {
					joined = wider
					f.Voices[from[i]].IsDrums, f.Voices[from[i]].Name = false, f.Voices[from[i-1]].Name
				}
			}
			if len(track.name) > 0 && kin.track > 0 && len(joined.From) == len(track.parts) {
				joined.Name = namer.decode(track.name)
			}
			f.Joined = append(f.Joined, joined)
		}
	}
}

// drumsAmong returns where in a list of voices channel 10 belongs, if its notes are no drums but its turn in a
// rotation through the channels: MPE files don't always declare their zone. Otherwise it returns -1.
func (f *File) drumsAmong(from []int) int {
	for i := 1; i < len(from); i++ {
		below, drums := f.Voices[from[i-1]], f.Voices[from[i]-1]
		isBetween := drums.IsDrums && drums.Channel == DrumChannel && below.Channel == DrumChannel-1 &&
			f.Voices[from[i]].Channel == DrumChannel+1
		if isBetween && len(from) >= DrumChannel-1 && len(drums.Notes) <= 2*len(below.Notes) {
			return i
		}
	}
	return -1
}

// Two tracks of one name are far more often two hands or two players than one melody.
const fewestTracks = 3

func (f *File) joinKin(kin kinship, from []int) (joined Joined, ok bool) {
	var used channelSet
	for _, i := range from {
		channel := uint8(f.Voices[i].Channel - 1)
		if used.has(channel) {
			return joined, false
		}
		used |= 1 << channel
	}
	if kin.track == 0 && len(from) < fewestTracks {
		return joined, false
	}
	joined = Joined{f.Voices[from[0]], from}
	joined.Channel, joined.Name, joined.Notes = 0, cmp.Or(kin.name, joined.Name), nil
	var apart, notes Tick // the time that the channels sound, and that their notes do
	for _, i := range from {
		joined.Notes = append(joined.Notes, f.Voices[i].Notes...)
		apart += soundingTime(f.Voices[i].Notes)
	}
	for _, note := range joined.Notes {
		notes += note.End - note.Start
	}
	slices.SortStableFunc(joined.Notes, func(a, b Note) int { return cmp.Compare(a.Start, b.Start) })

	// Players of one instrument sound together for most of the time. Channels that share a melody don't.
	const firstGuitar, lastBass, legato = 24, 37, 1.25
	atOnce := float64(apart) / float64(max(1, soundingTime(joined.Notes)))
	hasNoChords := float64(notes) < legato*float64(apart)
	takeTurns, rotate := atOnce < legato, hasNoChords && 3*atOnce <= float64(len(from))
	areStrings := hasNoChords && len(from) >= 3 && kin.program >= firstGuitar && kin.program <= lastBass
	return joined, kin.isZoned || takeTurns || rotate || areStrings
}

// soundingTime returns how long any of the notes sounds.
func soundingTime(notes []Note) (total Tick) {
	var end Tick
	for _, note := range notes {
		total, end = total+max(0, note.End-max(end, note.Start)), max(end, note.End)
	}
	return total
}
