package notation

import (
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/music"
)

// A Line is a voice of one of a part's staves.
type Line struct {
	Staff, Voice         int // the staff counts from 0
	IsDrums, IsTablature bool
}

// AppendStaves is [Part.AppendVoices] for notes whose Voice is an index into lines, which run from the top down.
// It names the voices too: it counts them within each staff, and names the staff if there are several.
func (p Part) AppendStaves(voices []Voice, like Voice, lines []Line) []Voice {
	from := len(voices)
	voices = p.AppendVoices(voices, like)
	rank := 0
	for i := from; i < len(voices); i++ {
		v, staff := &voices[i], 0
		v.Line = lines[v.Channel-1]
		rank++
		if i > from && v.Line.Staff != voices[i-1].Line.Staff {
			rank = 1
		}
		if lines[0].Staff != lines[len(lines)-1].Staff {
			staff = v.Line.Staff + 1
		}
		v.Name, v.IsDrums = VoiceName(v.Part, staff, rank), v.Line.IsDrums
	}
	return voices
}

// DropDoubledTablature leaves out each tablature that only repeats the staff next to it.
func (p *Piece) DropDoubledTablature(notices *Notices) {
	var staves [][]Voice
	for from, to := 0, 0; from < len(p.Voices); from = to {
		for to < len(p.Voices) && p.Voices[to].Track == p.Voices[from].Track && p.Voices[to].Line.Staff == p.Voices[from].Line.Staff {
			to++
		}
		staves = append(staves, p.Voices[from:to])
	}
	var kept []Voice
	for i, staff := range staves {
		isDoubled := func(other []Voice) bool { return !other[0].Line.IsTablature && doubles(staff, other) }
		if staff[0].Line.IsTablature && slices.ContainsFunc(staves[max(0, i-1):min(len(staves), i+2)], isDoubled) {
			notices.listed = append(notices.listed, fmt.Sprintf("left out the tablature of %.60q, which repeats its staff", staff[0].Part))
		} else {
			kept = append(kept, staff...)
		}
	}
	p.Voices = kept
}

// doubles reports whether two staves share nine notes in ten. The rest may be harmonics or bends, which each writes in its own way.
// Octaves don't count, since a guitar's staff is often an octave above its sound without saying so.
func doubles(a, b []Voice) bool {
	type attack struct {
		at    music.Tick
		class uint8
	}
	staves := map[attack]uint8{} // a bit for each of the two
	for i, staff := range [][]Voice{a, b} {
		for _, voice := range staff {
			for _, note := range voice.Notes {
				staves[attack{note.Start, note.Pitch % 12}] |= 1 << i
			}
		}
	}
	shared := 0
	for _, bits := range staves {
		if bits == 0b11 {
			shared++
		}
	}
	return 10*shared >= 9*len(staves)
}
