package load

import (
	"bytes"
	"errors"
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
	if got, want := names(all), "[Air (X:07)] [Air (X:8)] [X:9] [Duet, voice 1] [Duet, voice 2]"; got != want ||
		spelled(all[0]) != "Bb4 A#4" {
		t.Errorf("got %s, starting %s; want %s", got, spelled(all[0]), want)
	}
	if duet := all[3].Melody.Piece; duet != all[4].Melody.Piece || duet == all[2].Melody.Piece || duet.Tune != "Duet" ||
		!duet.HasDrumsLeftOut {
		t.Errorf("the duet is %+v", duet)
	}
	options := DefaultOptions()
	options.Only = []string{"7", "1"}
	if got, want := names(mustLoad(t, tunes, options)), "[Air (X:07)] [Duet, voice 1] [Duet, voice 2]"; got != want {
		t.Errorf("by number: got %s, want %s", got, want)
	}
	if alone := mustLoad(t, "X:1\nT:Air\nK:C\nC\n", DefaultOptions())[0]; alone.Name != "Air" || alone.Melody.Piece.Tune != "" {
		t.Errorf("a tune alone is %q, in a piece %q", alone.Name, alone.Melody.Piece.Tune)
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
		"c.xml": preface + scoreOfSize(musicXMLText, 1), "pom.xml": `<?xml version="1.0"?><project/>`,
		"site.xml": "<site>\n1\n2\n</site>\n",
		"long.xml": preface + "<a/>", "style.abc": "%%scale 0.7\nsize 1 2\nsize 3 x\n%%end\n", "table.abc": "a\n1\n2\n",
	} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Loader{}.All(t.Context(), []string{folder})
	if err != nil || len(c.Failures) > 0 || names(c.Series) != "[Late] [Flute] [part 1] [a]" ||
		!strings.Contains(strings.Join(c.Notices, ""), "passed over 4") {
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
	if got, want := names(all), "[Acoustic Grand Piano, track 1 channel 1] [Acoustic Grand Piano, track 1 channel 2] "+
		"[Bass] [Lead (joined)]"; got != want {
		t.Fatalf("got %s, want %s", got, want)
	}
	joined := all[3]
	if got, want := display.Join(all, (*series.Series).ShortName), "Piano 1 Piano 2 Bass Lead (joined)"; got != want ||
		joined.Melody.Channel != 0 {
		t.Errorf("got %s, want %s", got, want)
	}
	repeats := []bool{joined.Repeats(all[:3], 0, 2), joined.Repeats(all[:3], 1, 3), joined.Repeats(all[:3], 3, 3),
		joined.Repeats(all[1:3], 3, 3)}
	if !slices.Equal(repeats, []bool{true, false, true, false}) {
		t.Errorf("the windows repeat others: %v", repeats)
	}
}

func TestEachTrackOfFormatTwoIsAPiece(t *testing.T) {
	all := mustLoad(t, fileOf(t, 2, spread("One", 960, 0, 1), spread("Two", 960, 0)), DefaultOptions())
	if len(all) != 4 || all[2].Name != "One (joined)" || all[2].Melody.Piece != all[0].Melody.Piece || all[3].Melody.Piece.Tune != "Two" {
		t.Errorf("got %s", names(all))
	}
}

func TestShortNames(t *testing.T) {
	for data, want := range map[string]string{
		fileOf(t, 1, spread("right:right", 9, 0), spread("left:", 9, 0), spread(":alto", 9, 0),
			spread("Solo: Sax", 9, 0)): "right left alto Solo: Sax",
		"**kern\t**kern\n*Ipiano\t*Ipiano\n*I\"No. 3.\t*\n" +
			"4C\t4c\n*-\t*-\n": "No. 3., staff 1 No. 3., staff 2",
		"**kern\t**kern\n*Ipiano\t*Ipiano\n*\t*^\n" +
			"4C 4G\t4e\t4c\n*-\t*-\t*-\n": "Piano 1 Piano 1.2 Piano 2 Piano 2 (bottom)",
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
			voice.Notes = append(voice.Notes, music.Note{Start: start, End: start + music.Tick(random.IntN(3)),
				Pitch: uint8(random.IntN(3))})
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

func TestHeadings(t *testing.T) {
	musicXML := func(head string) string {
		return strings.Replace(scoreOfSize(musicXMLText, 1), "<part ", head+"<part ", 1)
	}
	const (
		work    = "<work><work-title>Songs</work-title></work>"
		printed = `<credit><credit-type>title</credit-type><credit-words>The</credit-words><credit-words>Trout</credit-words></credit>`
		authors = `<identification><creator type="lyricist">A</creator><creator type="composer">B</creator></identification>`
	)
	var conductor, karaoke smf.Track
	conductor.Add(0, smf.MetaTrackSequenceName("Invention\x1b"))
	karaoke.Add(0, smf.MetaText("@TMary"))
	karaoke.Add(0, smf.MetaText("@TA Singer"))
	for _, c := range [][2]string{
		{musicXML(work + "<movement-title>The\n Trout</movement-title>" + authors), "The Trout|B|Songs"},
		{musicXML(work + printed), "Songs||"},
		{musicXML("<work><work-title>Untitled score</work-title></work><movement-title>a.mxl</movement-title>" + printed), "The Trout||"},
		{"!!!COM: M&uuml;ller\n!!!OPR: Suite\n!!!OTL@@DE: Lied\n**kern\n4c\n*-\n", "Lied|Müller|Suite"},
		{"!!!OTL: Lied\n!!!OTL@EN: Song\n**kern\n4c\n*-\n!!!COM: Late\n", "Lied|Late|"},
		{"C:For All\n\nX:1\nT:Air\nT:Other\nK:C\nC\n", "Air|For All|"},
		{"C:For All\n\nX:1\nC:Own % or not\nK:C\nC\n", "|Own|"},
		{fileOf(t, 1, conductor, spread("Left", 9, 0)), "Invention\ufffd||"},
		{fileOf(t, 1, conductor, karaoke, spread("Left", 9, 0)), "Mary||"},
		{fileOf(t, 0, spread("Ballade", 9, 0)), "Ballade||"},
		{fileOf(t, 1, spread("Right", 9, 0), spread("Left", 9, 1)), "||"},
		{fileOf(t, 0, spread("Track 1", 9, 0)), "||"},
		{fileOf(t, 0, spread("Alto Sax", 9, 0)), "||"},
		{fileOf(t, 0, spread("untitled", 9, 0)), "||"},
		{fileOf(t, 0, spread("\xcd\xaf\xc4\xea", 9, 0)), "||"},
	} {
		h := mustLoad(t, c[0], DefaultOptions())[0].Heading()
		if got := h.Title + "|" + h.Composer + "|" + h.Work; got != c[1] {
			t.Errorf("%.90q: got %s, want %s", c[0], got, c[1])
		}
	}
}

func TestATuneAnswersToEachOfItsTitles(t *testing.T) {
	const air = "X:1\nT:Air\nT:The Other Name\nK:C\nV:1\nC\nT:Trio\nV:2\nD\n\n"
	for _, text := range []string{air, air + tunes} {
		if all := mustLoad(t, text, Options{Only: []string{"the other name"}}); len(all) != 2 || spelled(all[1]) != "D4" {
			t.Errorf("got %s", names(all))
		}
	}
	if _, err := loadStream(t, strings.NewReader(air), Options{Only: []string{"Trio"}}); !errors.Is(err, ErrNoSuchSeries) {
		t.Errorf("the title of a section gave %v", err)
	}
}

func TestMIDIWithoutAKeyIsSpelledInTheLikeliest(t *testing.T) {
	inE, inCMinor := []uint8{64, 66, 68, 63, 64, 71, 70, 71, 69, 68, 64}, []uint8{60, 59, 60, 55, 56, 60, 62, 63}
	for _, c := range []struct {
		signature smf.Message
		pitches   []uint8
		want      string
	}{
		{smf.MetaText(""), inE, "E4 F#4 G#4 D#4 E4 B4 A#4 B4 A4 G#4 E4"},
		{smf.CMaj(), inE, "E4 F#4 G#4 D#4 E4 B4 A#4 B4 A4 G#4 E4"},
		{smf.CMaj(), inCMinor, "C4 B3 C4 G3 Ab3 C4 D4 Eb4"},
		{smf.GMaj(), inCMinor, "C4 B3 C4 G3 G#3 C4 D4 D#4"},
		{smf.CMaj(), []uint8{67, 71, 74, 67, 71, 74, 63}, "G4 B4 D5 G4 B4 D5 Eb4"}, // like G major, but with no F#
	} {
		var notes smf.Track
		notes.Add(0, c.signature)
		for _, pitch := range c.pitches {
			notes.Add(0, midi.NoteOn(0, pitch, 80))
			notes.Add(480, midi.NoteOff(0, pitch))
		}
		drums := track("kit", 9, slices.Repeat([][]uint8{{41}, {46}}, 20)...)
		if got := spelled(mustLoad(t, fileOf(t, 1, notes, drums), DefaultOptions())[0]); got != c.want {
			t.Errorf("got %s, want %s", got, c.want)
		}
	}
}
