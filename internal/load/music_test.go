package load

import (
	"bytes"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

const tunes = "X:07\nT:Air\nK:F\nB ^A|\n\nX:8\nT:Air\nK:C\nC\n\nX:9\nK:C\nD\n\nX:1\nT:Duet\nK:C\nV:1\nE\nV:2\nF\nV:3 clef=perc\nG\n"

func TestEachTuneIsAPiece(t *testing.T) {
	all := mustLoad(t, tunes, DefaultOptions())
	if got, want := names(all), "[Air (X:07)] [Air (X:8)] [X:9] [Duet, voice 1] [Duet, voice 2]"; got != want || spelled(all[0]) != "Bb4 A#4" {
		t.Errorf("got %s, starting %s; want %s", got, spelled(all[0]), want)
	}
	if duet := all[3].Melody.Piece; duet != all[4].Melody.Piece || duet == all[2].Melody.Piece || duet.Title != "Duet" || !duet.HasDrumsLeftOut {
		t.Errorf("the duet is %+v", duet)
	}
	options := DefaultOptions()
	options.Only = []string{"7", "1"}
	if got, want := names(mustLoad(t, tunes, options)), "[Air (X:07)] [Duet, voice 1] [Duet, voice 2]"; got != want {
		t.Errorf("by number: got %s, want %s", got, want)
	}
	if alone := mustLoad(t, "X:1\nT:Air\nK:C\nC\n", DefaultOptions())[0]; alone.Name != "Air" || alone.Melody.Piece.Title != "" {
		t.Errorf("a tune alone is %q, in a piece %q", alone.Name, alone.Melody.Piece.Title)
	}
	alike := mustLoad(t, strings.Repeat("X:1\nT:A\nK:C\nC\n\n", 5), DefaultOptions())
	if got, want := names(alike), "[A (X:1)] [A (X:1)'] [A (X:1)''] [A (X:1)'''] [A (X:1) #5]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAFolderPassesOverOtherXML(t *testing.T) {
	folder, preface := t.TempDir(), "<!--"+strings.Repeat(" ", 2*sniffSize)+"-->"
	for name, text := range map[string]string{
		"a.abc": strings.Repeat("Words, words.\n", sniffSize) + "\nX:1\nT:Late\nK:C\nC\n", "b.krn": "**kern\n*Iflt\n4c\n*-\n",
		"c.xml": preface + scoreOfSize(musicXMLText, 1), "pom.xml": `<?xml version="1.0"?><project/>`, "site.xml": "<site>\n1\n2\n</site>\n",
		"long.xml": preface + "<a/>", "style.abc": "%%scale 0.7\nsize 1 2\nsize 3 x\n%%end\n", "table.abc": "a\n1\n2\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Loader{}.All(t.Context(), []string{folder})
	if err != nil || len(c.Failures) > 0 || names(c.Series) != "[Late] [Flute] [part 1] [a]" || !strings.Contains(strings.Join(c.Notices, ""), "passed over 4") {
		t.Errorf("got %s, %v, %v, %q", names(c.Series), err, c.Failures, c.Notices)
	}
}

func fileOf(t testing.TB, format byte, tracks ...smf.Track) string {
	file := smf.NewSMF1()
	for _, track := range tracks {
		track.Close(0)
		file.Tracks = append(file.Tracks, track)
	}
	var data bytes.Buffer
	if _, err := file.WriteTo(&data); err != nil {
		t.Fatal(err)
	}
	data.Bytes()[9] = format
	return data.String()
}

// spread plays a note on each channel in turn, each for so many ticks.
func spread(name string, ticks uint32, channels ...uint8) (t smf.Track) {
	t.Add(0, smf.MetaTrackSequenceName(name))
	for i, channel := range channels {
		t.Add(0, midi.NoteOn(channel, uint8(60+i%20), 80))
		t.Add(ticks, midi.NoteOff(channel, uint8(60+i%20)))
	}
	return t
}

func TestAJoinedVoiceComesLastAndKnowsItsChannels(t *testing.T) {
	all := mustLoad(t, fileOf(t, 1, spread("Lead", 960, 0, 0, 1, 0, 0, 0), spread("Bass", 960, 2)), DefaultOptions())
	if got, want := names(all), "[Acoustic Grand Piano, track 1 channel 1] [Acoustic Grand Piano, track 1 channel 2] [Bass] [Lead (joined)]"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	joined := all[3]
	if got, want := display.Join(all, (*series.Series).ShortName), "Piano 1 Piano 2 Bass Lead (joined)"; got != want || joined.Melody.Channel != 0 {
		t.Errorf("got %s, want %s", got, want)
	}
	repeats := []bool{joined.Repeats(all[:3], 0, 2), joined.Repeats(all[:3], 1, 3), joined.Repeats(all[:3], 3, 3), joined.Repeats(all[1:3], 3, 3)}
	if !slices.Equal(repeats, []bool{true, false, true, false}) {
		t.Errorf("the windows repeat others: %v", repeats)
	}
}

func TestEachTrackOfFormatTwoIsAPiece(t *testing.T) {
	all := mustLoad(t, fileOf(t, 2, spread("One", 960, 0, 1), spread("Two", 960, 0)), DefaultOptions())
	if len(all) != 4 || all[2].Name != "One (joined)" || all[2].Melody.Piece != all[0].Melody.Piece || all[3].Melody.Piece.Title != "Two" {
		t.Errorf("got %s", names(all))
	}
}

func TestShortNames(t *testing.T) {
	for data, want := range map[string]string{
		fileOf(t, 1, spread("right:right", 9, 0), spread("left:", 9, 0), spread(":alto", 9, 0), spread("Solo: Sax", 9, 0)): "right left alto Solo: Sax",
		"**kern\t**kern\n*Ipiano\t*Ipiano\n*I\"No. 3.\t*\n4C\t4c\n*-\t*-\n":                                                "No. 3., staff 1 No. 3., staff 2",
		"**kern\t**kern\n*Ipiano\t*Ipiano\n*\t*^\n4C 4G\t4e\t4c\n*-\t*-\t*-\n":                                             "Piano 1 Piano 1.2 Piano 2 Piano 2 (bottom)",
	} {
		if got := display.Join(mustLoad(t, data, DefaultOptions()), (*series.Series).ShortName); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestAPerformanceDoesNotKeepToBars(t *testing.T) {
	for ticks, want := range map[uint32]bool{240: true, 320: true, 277: false} {
		if got := !mustLoad(t, fileOf(t, 1, spread("", ticks, make([]uint8, 200)...)), DefaultOptions())[0].IsPerformed(); got != want {
			t.Errorf("with notes of %d ticks: got %v", ticks, got)
		}
	}
}

func TestOneLineIsItsOwnTopLine(t *testing.T) {
	random, timeline, taken := rand.New(rand.NewPCG(1, 2)), music.NewTimeline(100, nil, nil, nil), 0
	for range 2000 {
		voice, start := music.Voice{Timeline: timeline}, music.Tick(0)
		for range 4 {
			voice.Notes = append(voice.Notes, music.Note{Start: start, End: start + music.Tick(random.IntN(3)), Pitch: uint8(random.IntN(3))})
			start += music.Tick(random.IntN(4))
		}
		if isOneLine(voice.Notes) {
			taken++
			if top, bottom := voice.Lines(music.DefaultChordWindow); !slices.Equal(top, voice.Notes) || bottom != nil {
				t.Fatalf("%v reduces to %v and %v", voice.Notes, top, bottom)
			}
		}
	}
	if taken == 0 {
		t.Error("no voice was one line")
	}
}
