package load

import (
	"fmt"
	"slices"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/midiio"
	"github.com/ordgrep/ordgrep/music"
)

type midiMelodies struct {
	melodies
	*midiio.File
	names      voiceNames
	lines      [][]*series.Series // of each voice
	withPickup map[*music.Timeline]*music.Timeline
}

func readMIDI(r request) (File, error) {
	parsed, err := midiio.Parse(r.data)
	if err != nil {
		return File{}, err
	}
	m := midiMelodies{melodies: melodies{request: r}, File: parsed, lines: make([][]*series.Series, len(parsed.Voices))}
	m.names = newVoiceNames(slices.DeleteFunc(slices.Clone(m.Voices), m.leavesOut))
	hasTunes := m.IsCollection && len(m.names.channels) > 1
	for from, to := 0, 0; from < len(m.Voices); from = to {
		for to < len(m.Voices) && (!hasTunes || m.Voices[to].Track == m.Voices[from].Track) {
			to++
		}
		first := len(m.series)
		m.addPiece(from, to)
		if hasTunes && len(m.series) > first {
			m.piece.Tune = m.series[first].Name
		}
	}
	return m.file("MIDI file", parsed.Notices)
}

// addPiece adds the voices in [from, to). Those that are joined from them come
// last, with a channel 10 that only joining brings in, so that they change no other's number.
func (m *midiMelodies) addPiece(from, to int) {
	m.piece = &series.Piece{Heading: headingOf(notation.Heading{Title: m.Title(m.Voices[from])})}
	count := 0
	for count < len(m.Joined) && m.Joined[count].From[0] < to {
		count++
	}
	joined := m.Joined[:count]
	m.Joined = m.Joined[count:]
	comesLast := map[int]bool{}
	for _, voice := range joined {
		for _, source := range voice.From {
			comesLast[source] = m.Voices[source].Channel == midiio.DrumChannel && !m.options.Drums
		}
	}
	for i := from; i < to; i++ {
		if !comesLast[i] {
			m.addVoice(i)
		}
	}
	for _, voice := range joined {
		for _, source := range voice.From {
			m.addVoice(source)
		}
		own := m.add(m.timed(voice.Voice), series.VoiceName(voice.Voice)+" (joined)")
		for _, source := range voice.From {
			series.Join(own, m.lines[source])
		}
	}
}

// addVoice adds a voice's lines, unless it has them or is left out.
func (m *midiMelodies) addVoice(i int) {
	if voice := m.Voices[i]; m.lines[i] == nil && !m.leavesOut(voice) {
		m.lines[i] = m.add(m.timed(voice), m.names.of(voice))
	}
}

func (m *midiMelodies) timed(voice music.Voice) music.Voice {
	if !m.options.Pickup.isSet {
		return voice
	}
	if m.withPickup == nil {
		m.withPickup = map[*music.Timeline]*music.Timeline{}
	}
	if m.withPickup[voice.Timeline] == nil {
		m.withPickup[voice.Timeline] = voice.Timeline.WithPickup(m.options.Pickup.beats)
	}
	voice.Timeline = m.withPickup[voice.Timeline]
	return voice
}

// voiceNames adds the track or the channel to names that several voices of a MIDI file share.
type voiceNames struct {
	voices   map[string]int // by name
	channels map[int]int    // by track
}

func newVoiceNames(voices []music.Voice) voiceNames {
	n := voiceNames{map[string]int{}, map[int]int{}}
	for _, voice := range voices {
		n.voices[series.VoiceName(voice)]++
		n.channels[voice.Track]++
	}
	return n
}

func (n voiceNames) of(voice music.Voice) string {
	switch name := series.VoiceName(voice); {
	case n.voices[name] == 1:
		return name
	case n.channels[voice.Track] == 1:
		return fmt.Sprintf("%s, track %d", name, voice.Track)
	case len(n.channels) == 1:
		return fmt.Sprintf("%s, channel %d", name, voice.Channel)
	default:
		return fmt.Sprintf("%s, track %d channel %d", name, voice.Track, voice.Channel)
	}
}
