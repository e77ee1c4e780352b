package midiio

import (
	"bytes"
	"encoding/binary"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gitlab.com/gomidi/midi/v2/smf"
)

func chunk(id, content string) string {
	return id + string(binary.BigEndian.AppendUint32(nil, uint32(len(content)))) + content
}

// head is a header with 96 ticks to a quarter note.
func head(format, tracks byte) string {
	return chunk("MThd", string([]byte{0, format, 0, tracks, 0, 96}))
}

func meta(kind byte, content string) string {
	return string([]byte{0, 0xff, kind, byte(len(content))}) + content
}

const (
	twoNotes = "\x00\x90\x3c\x40\x60\x80\x3c\x00\x00\x90\x3e\x40\x60\x80\x3e\x00"
	eot      = "\x00\xff\x2f\x00"
)

var (
	tune     = chunk("MTrk", twoNotes+eot)
	tuneRead = []Note{note(0, 96, 60, 64), note(96, 192, 62, 64)}
)

func oneTrack(events string) string { return head(0, 1) + chunk("MTrk", events+eot) }

func mustParse(t *testing.T, data string) *File {
	t.Helper()
	file, err := Parse([]byte(data))
	if err != nil {
		t.Fatal(err)
	}
	return file
}

// oddFiles each hold the two-note tune twice.
func oddFiles() map[string]struct{ data, notice string } {
	plain := head(1, 2) + tune + tune
	riffData := "data" + string(binary.LittleEndian.AppendUint32(nil, uint32(len(plain)))) + plain
	return map[string]struct{ data, notice string }{
		"plain":    {plain, ""},
		"format 2": {head(2, 2) + tune + tune, ""},
		"RIFF":     {"RIFF\x00\x00\x00\x00RMIDDISP\x03\x00\x00\x00abc\x00" + riffData + "LISTjunk", ""},
		"MacBinary": {strings.Repeat("\x00", 86) + string([]byte{byte(len(plain))}) + strings.Repeat("\x00", 41) + plain +
			"resources", ""},
		"long header":      {chunk("MThd", "\x00\x01\x00\x02\x00\x60\x00\x00") + tune + tune, ""},
		"unknown chunk":    {head(1, 2) + tune + chunk("XFIH", "MTrk..") + tune, ""},
		"padding":          {head(1, 2) + chunk("MTrk", twoNotes+eot+"\x00") + "\x00" + tune + "\x1a\x1a", ""},
		"no end of track":  {head(1, 2) + chunk("MTrk", twoNotes) + chunk("MTrk", twoNotes), ""},
		"length too short": {head(1, 2) + "MTrk\x00\x00\x00\x06" + twoNotes + eot + tune, ""},
		"length too long":  {head(1, 2) + "MTrk\x7f\x00\x00\x00" + twoNotes + eot + tune, ""},
		"running status": {head(1, 2) + tune +
			chunk("MTrk", "\x00\x90\x3c\x40"+meta(1, "x")+"\x60\x3c\x00\x00\xf0\x01\xf7\x00\x3e\x40\x60\x3e\x00"+eot), ""},
		"never released":    {head(1, 2) + tune + chunk("MTrk", twoNotes[:12]+"\x60\xff\x2f\x00"), ""},
		"realtime message":  {head(1, 2) + tune + chunk("MTrk", "\x00\xf8\x00\xf2\x01\x02"+twoNotes+eot), ""},
		"track count low":   {head(1, 1) + tune + tune, "counts 1 tracks"},
		"track count high":  {head(1, 9) + tune + tune, "counts 9 tracks"},
		"truncated":         {plain[:len(plain)-2], "track 2 is cut short"},
		"lying meta length": {head(1, 2) + chunk("MTrk", twoNotes+"\x00\xff\x01\xff\xff\xff\x7fx") + tune, "track 1 is cut short"},
		"damaged":           {head(1, 2) + chunk("MTrk", twoNotes+"\xff\xff\xff\xff\xff\xff"+eot) + tune, "track 1 is damaged"},
		"junk":              {head(1, 2) + tune + "\x01junk" + tune, "skipped 5 bytes"},
	}
}

func TestOddFilesReadAsThePlainOne(t *testing.T) {
	for name, c := range oddFiles() {
		file := mustParse(t, c.data)
		if len(file.Voices) != 2 || !slices.Equal(file.Voices[0].Notes, tuneRead) || !slices.Equal(file.Voices[1].Notes, tuneRead) {
			t.Errorf("%s: got %+v", name, file.Voices)
		}
		notices := strings.Join(file.Notices, "; ")
		if !Detect([]byte(c.data)) || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%s: notices %q, want %q", name, notices, c.notice)
		}
	}
}

func TestRefusals(t *testing.T) {
	for want, data := range map[string]string{
		"not a MIDI":        "a,b\n1,2\n",
		"inside its header": "MThd\x00\x00",
		"division is 0":     chunk("MThd", "\x00\x00\x00\x01\x00\x00"),
	} {
		if _, err := Parse([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Parse(make([]byte, MaxFileSize+1)); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}

func TestOverlappingNotesOfOnePitchEndInOrder(t *testing.T) {
	file := mustParse(t, oneTrack("\x00\x90\x3c\x01\x0a\x3c\x02\x0a\x3c\x00\x0a\x3c\x00\x00\x3c\x00"))
	if got, want := file.Voices[0].Notes, []Note{note(0, 20, 60, 1), note(10, 30, 60, 2)}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestTimeline(t *testing.T) {
	wait := "\x60\xff\x01\x00" // a quarter note
	conductor := meta(metaTempo, "\x01\x00\x00") + meta(metaTempo, "\x0f\x42\x40") + meta(metaMetre, "\x03\x02") +
		strings.Repeat(wait, 4) + meta(metaMetre, "\x06\x03") + meta(metaTempo, "\x07\xa1\x20") + meta(metaKey, "\xfd\x01")
	timeline := mustParse(t, head(1, 2)+chunk("MTrk", conductor+eot)+tune).Voices[0].Timeline
	for _, c := range []struct {
		at            Tick
		bar           int
		beat, seconds float64
		name          string
	}{{0, 1, 1, 0, "G#4"}, {336, 2, 1.5, 3.5, "G#4"}, {384, 3, 1, 4, "Ab4"}, {720, 4, 2, 5.75, "Ab4"}} {
		bar, beat := timeline.Place(c.at)
		seconds, name := timeline.Seconds(c.at), timeline.Key(c.at).Spell(68)
		if bar != c.bar || beat != c.beat || seconds != c.seconds || name != c.name {
			t.Errorf("got %d:%v, %v s, %s; want %+v", bar, beat, seconds, name, c)
		}
	}
	independent := mustParse(t, head(2, 2)+chunk("MTrk", conductor+eot)+tune).Voices[0].Timeline
	smpte := mustParse(t, chunk("MThd", "\x00\x00\x00\x01\xe7\x28")+chunk("MTrk", conductor+twoNotes)).Voices[0].Timeline
	if a, b := independent.Seconds(96), smpte.Seconds(1500); a != 0.5 || b != 1.5 {
		t.Errorf("format 2: %v s, want 0.5; SMPTE: %v s, want 1.5", a, b)
	}
}

func TestNames(t *testing.T) {
	for events, want := range map[string]string{
		meta(3, "Flûte "):                   "Flûte",
		meta(3, "Fl\xfbte d\x92amour"):      "Flûte d’amour",
		meta(3, "\xc9t\xe9 \xe0 V\xe9rone"): "Été à Vérone",
		meta(3, "\x83s\x83A\x83m"):          "ピアノ",
		meta(3, "\x8e\xe5\x90\xf9\x97\xa5"): "主旋律",
		meta(3, "\xcb\xdf\xb1\xc9"):         "ﾋﾟｱﾉ",
		meta(3, "") + meta(4, "oboe"):       "oboe",
		"\x00\xc0\x04":                      "Electric Piano 1",
		"\x00\xc0\x50":                      "Lead 1 Square",
		"":                                  "Acoustic Grand Piano",
	} {
		if got := mustParse(t, oneTrack(events+twoNotes)).Voices[0].Name; got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// onsets lists the notes that gomidi finds in a well-formed file, as start and pitch, by track and channel.
func onsets(t *testing.T, data []byte) map[[2]int][]Note {
	t.Helper()
	file, err := smf.ReadFrom(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	found := map[[2]int][]Note{}
	for i, track := range file.Tracks {
		var note Note
		for _, event := range track {
			note.Start += Tick(event.Delta)
			var channel uint8
			if event.Message.GetNoteStart(&channel, &note.Pitch, &note.Velocity) {
				voice := [2]int{i + 1, int(channel) + 1}
				found[voice] = append(found[voice], note)
			}
		}
	}
	return found
}

func checkAgainstGomidi(t *testing.T, name string, data []byte) {
	t.Helper()
	want, voices := onsets(t, data), mustParse(t, string(data)).Voices
	for _, v := range voices {
		sameOnset := func(a, b Note) bool { a.End = 0; return a == b }
		if len(voices) != len(want) || !slices.EqualFunc(v.Notes, want[[2]int{v.Track, v.Channel}], sameOnset) {
			t.Errorf("%s: track %d, channel %d differs from gomidi's", name, v.Track, v.Channel)
		}
	}
}

func TestExcerptsReadBack(t *testing.T) {
	const ms = time.Millisecond
	var out bytes.Buffer
	err := WriteExcerpts(&out, []Excerpt{
		{Marker: "first", Tones: []Tone{{Pitch: 60, Duration: 900 * ms}, {Pitch: 60, Start: 250 * ms, Duration: 250 * ms}}},
		{Marker: "second", Tones: []Tone{{Pitch: 72}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	checkAgainstGomidi(t, "excerpts", out.Bytes())
	voice := mustParse(t, out.String()).Voices[0]
	want := []Note{note(0, 250, 60, 88), note(250, 500, 60, 88), note(2000, 2001, 72, 88)}
	if !slices.Equal(voice.Notes, want) || voice.Timeline.Seconds(2000) != 2 || !strings.Contains(out.String(), "\xff\x06\x06second") {
		t.Errorf("got %v, want %v, with markers", voice.Notes, want)
	}
	if WriteExcerpts(&out, []Excerpt{{Tones: []Tone{{Pitch: 128}}}}) == nil {
		t.Error("pitch 128 gave no error")
	}
}

func FuzzParse(f *testing.F) {
	for _, c := range oddFiles() {
		f.Add([]byte(c.data))
	}
	f.Add([]byte(oneTrack(meta(metaTempo, "\x01\x00\x00") + meta(metaMetre, "\x06\x03") + meta(metaKey, "\xfd\x01") + meta(3, "\x83s") +
		twoNotes)))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, err := Parse(data)
		if err != nil {
			return
		}
		for _, voice := range file.Voices {
			top, _ := voice.Lines(DefaultChordWindow)
			for i, note := range top {
				bar, beat := voice.Timeline.Place(note.Start)
				seconds := voice.Timeline.Seconds(note.Start)
				inOrder := note.End >= note.Start && (i == 0 || top[i-1].Start < note.Start)
				if !inOrder || bar < 1 || beat < 1 || seconds < 0 || math.IsNaN(beat+seconds) || note.Pitch >= pitches {
					t.Fatalf("note %+v at %d:%v, %v s", note, bar, beat, seconds)
				}
			}
		}
	})
}

func note(start, end Tick, pitch, velocity uint8) Note {
	return Note{Start: start, End: end, Pitch: pitch, Velocity: velocity}
}
