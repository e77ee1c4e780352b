package series

import (
	"cmp"
	"strconv"
	"strings"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/machine/lazy"
	"github.com/ordgrep/ordgrep/music"
)

// LongestName is the most characters that a name taken from a file keeps.
const LongestName = 100

// VoiceName is the name that a file gives a voice, made safe to show.
func VoiceName(voice music.Voice) string { return display.Excerpt(voice.Name, LongestName) }

// ShortName is the name to show where there is little room: "right" for "right:right", "Piano 2" for
// "Acoustic Grand Piano, track 3", and "Piano 1.2" for a staff's second voice. It tells the lines of a piece apart.
func (s *Series) ShortName() string {
	if s.Melody == nil {
		return s.Name
	}
	piece := s.Melody.Piece
	piece.nameOnce.Do(piece.shortenNames)
	return s.Melody.shortName
}

// VoiceInPiece is the short name of a melody's voice, or "" if its piece has no other.
func (s *Series) VoiceInPiece() string {
	if lines := s.Melody.Piece.lines; lines[0].SharesVoice(lines[len(lines)-1]) {
		return ""
	}
	return strings.TrimSuffix(s.ShortName(), " (bottom)")
}

// LineInPiece is the least that tells a melody from the other lines of its piece, or "" if there are none.
func (s *Series) LineInPiece() string {
	switch {
	case len(s.Melody.Piece.lines) == 1:
		return ""
	case s.VoiceInPiece() == "":
		return s.Melody.Line + " line"
	}
	return s.ShortName()
}

func (p *Piece) shortenNames() {
	counts, seen := map[string]int{}, map[string]int{}
	for _, line := range p.lines {
		if line.Melody.Line == "top" {
			line.Melody.shortName = line.shortVoiceName()
			counts[line.Melody.shortName]++
		}
	}
	for i, line := range p.lines {
		name := &line.Melody.shortName
		if line.Melody.Line != "top" {
			*name = p.lines[i-1].Melody.shortName + " (bottom)"
		} else if seen[*name]++; counts[*name] > 1 {
			*name += " " + strconv.Itoa(seen[*name])
		}
	}
}

var (
	// After a number or a full stop, as in "No. 20.", a bare number would not read as a staff.
	staffAndVoice = lazy.Regexp(`([^\d.]), staff (\d+)(?: voice (\d+))?$`)
	// General MIDI's names for the plain kind of an instrument.
	plainInstruments = strings.NewReplacer(
		"Acoustic Grand Piano", "Piano", "Bright Acoustic Piano", "Piano", "Electric Grand Piano", "Piano",
		"Acoustic Guitar Nylon", "Guitar", "Acoustic Guitar Steel", "Guitar", "String Ensemble", "Strings",
		"Orchestral Harp", "Harp", "Church Organ", "Organ", "Choir Aahs", "Choir",
	)
)

func (s *Series) shortVoiceName() string {
	m := s.Melody
	if m.IsWritten() {
		name := strings.TrimPrefix(s.Name, m.Piece.Tune+", ")
		if short := staffAndVoice().ReplaceAllString(name, "$1 $2.$3"); short != name {
			return strings.TrimSuffix(short, ".")
		}
		return name
	}
	name := plainInstruments.Replace(VoiceName(m.Voice))
	// LilyPond names a track "staff:voice", and leaves either out or numbers it if the score doesn't name it.
	if staff, voice, ok := strings.Cut(name, ":"); ok && !strings.Contains(name, " ") {
		name = strings.TrimPrefix(staff, `\new`)
		if name == "" || strings.Trim(voice, "0123456789") != "" {
			name = voice
		}
	}
	name = cmp.Or(name, "track "+strconv.Itoa(m.Track))
	if m.Channel == 0 {
		return name + " (joined)"
	}
	return name
}
