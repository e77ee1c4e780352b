package notation

import (
	"github.com/ordgrep/ordgrep/music"
)

// A Note is a note head. Tied ones are still apart.
type Note struct {
	Start, End float64
	Strand     int32 // for the reader to use, until it knows the voice
	Voice      uint8 // below MaxVoices
	Ties       Ties
	pitch      uint8
	spelling   music.Spelling
}

// Ties says on which sides a note is tied.
type Ties uint8

// The sides of a note.
const (
	TiedForward Ties = 1 << iota
	TiedBack
	absorbed // into the note that it is tied back to
)

// A Part is the notes of one player, in any order. Ties may cross between its voices.
type Part []Note

// Add appends a note of a playable pitch, and returns it.
func (p *Part) Add(pitch Pitch, start, end float64) *Note {
	// Beyond triple sharps and flats, where only a transposition leads, a plain name serves better.
	const flattest, sharpest = -22, 26
	if pitch.Fifths < flattest || pitch.Fifths > sharpest {
		pitch = Semitones(pitch.Semitones)
	}
	*p = append(*p, Note{})
	note := &(*p)[len(*p)-1]
	note.Start, note.End, note.pitch, note.spelling = start, end, uint8(pitch.Semitones), music.Spelling(pitch.Fifths)
	return note
}

// Shift moves the note by octaves, unless that takes it out of range.
func (n *Note) Shift(octaves int) {
	if pitch := (Pitch{Semitones: int(n.pitch) + 12*octaves}); pitch.IsPlayable() {
		n.pitch = uint8(pitch.Semitones)
	}
}

// AppendVoices joins tied notes and appends each voice that has any, with Voice+1 as its Channel. It uses the part up.
func (p Part) AppendVoices(voices []Voice, like Voice) []Voice {
	p.tie()
	var counts, places [MaxVoices]int32
	for i := range p {
		if p[i].Ties&absorbed == 0 {
			counts[p[i].Voice]++
		}
	}
	for number, count := range &counts {
		if count > 0 {
			like.Channel, like.Notes, like.Spellings = number+1, make([]music.Note, count), make([]music.Spelling, count)
			places[number], voices, counts[number] = int32(len(voices)), append(voices, like), 0
		}
	}
	const velocity = 80 // dynamics are not read
	for i := range p {
		if note := &p[i]; note.Ties&absorbed == 0 {
			voice, at := &voices[places[note.Voice]], counts[note.Voice]
			made := &voice.Notes[at] // field by field, since a copy of the whole would wait for the narrow ones
			made.Start, made.End, made.Pitch, made.Velocity = Tick(note.Start), Tick(note.End), note.pitch, velocity
			voice.Spellings[at] = note.spelling
			counts[note.Voice]++
		}
	}
	return voices
}

// AppendStaff is [Part.AppendVoices] for a part on one staff. It names the voices too.
func (p Part) AppendStaff(voices []Voice, like Voice, staff int) []Voice {
	from := len(voices)
	voices = p.AppendVoices(voices, like)
	for i := range voices[from:] {
		voices[from+i].Name = VoiceName(like.Part, staff, i+1)
	}
	return voices
}
