package load

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/format/delimited"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/internal/table/grid"
	"github.com/ordgrep/ordgrep/midiio"
	"github.com/ordgrep/ordgrep/music"
)

func loadStream(t *testing.T, input io.Reader, options Options) (Collection, error) {
	options.Stdin = input
	return Loader{Options: options}.All(t.Context(), []string{StdinPath})
}

func mustLoad(t *testing.T, data string, options Options) []*series.Series {
	t.Helper()
	collection, err := loadStream(t, strings.NewReader(data), options)
	if err != nil {
		t.Fatal(err)
	}
	return collection.Series
}

func spelled(s *series.Series) string { return strings.Join(s.SpellRange(0, len(s.Values), 99), " ") }

func names(all []*series.Series) string {
	return display.Join(all, func(s *series.Series) string { return "[" + s.Name + "]" })
}

// track plays each chord for a quarter note. An empty chord is a rest.
func track(name string, channel uint8, chords ...[]uint8) smf.Track {
	var t smf.Track
	t.Add(0, smf.MetaTrackSequenceName(name))
	for _, chord := range chords {
		for _, pitch := range chord {
			t.Add(0, midi.NoteOn(channel, pitch, 80))
		}
		t.Add(960, smf.MetaText(""))
		for _, pitch := range chord {
			t.Add(0, midi.NoteOff(channel, pitch))
		}
	}
	t.Close(0)
	return t
}

func song(t *testing.T, tracks ...smf.Track) string {
	t.Helper()
	file := smf.NewSMF1()
	file.Tracks = tracks
	data, err := file.Bytes()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func TestReadingOptions(t *testing.T) {
	data := song(t, track("tune", 0, []uint8{60}, []uint8{60}, nil, nil, []uint8{60}, []uint8{62}), track("kit", 9, []uint8{36}))
	for want, options := range map[string]Options{
		"C4 C4 C4 D4":    {MusicOptions: MusicOptions{MaxRest: 2}},
		"C4 D4":          {MusicOptions: MusicOptions{MergeRepeats: true}},
		"C4 C4 NA C4 D4": {MusicOptions: MusicOptions{MaxRest: 1.5}},
		"C4 NA C4 D4":    {MusicOptions: MusicOptions{MaxRest: 1, MergeRepeats: true}},
		"C2":             {MusicOptions: MusicOptions{Drums: true}, Only: []string{"KIT"}},
	} {
		if all := mustLoad(t, data, options); len(all) != 1 || spelled(all[0]) != want {
			t.Errorf("%+v: got %s in %s, want %s", options, spelled(all[0]), names(all), want)
		}
	}
	merged := mustLoad(t, data, Options{MusicOptions: MusicOptions{MergeRepeats: true}})[0]
	want := []music.Tone{{Pitch: 60, Duration: 2500 * time.Millisecond},
		{Pitch: 62, Start: 2500 * time.Millisecond, Duration: 500 * time.Millisecond}}
	if got := merged.Tones(0, 2); !slices.Equal(got, want) || merged.Label(1) != "2:2" {
		t.Errorf("got %v at %s, want %v at 2:2", got, merged.Label(1), want)
	}
}

func TestNamesAreUniqueAndSafe(t *testing.T) {
	one := []uint8{60}
	data := song(t, track("a", 0, one), track("a", 1, []uint8{60, 64}), track("a, track 1", 2, one), track("\x1b[2J", 3, one))
	if got, want := names(mustLoad(t, data, Options{})),
		"[a, track 1] [a, track 2] [a, track 2 (bottom)] [a, track 1'] [\ufffd[2J]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestBottomLineKnowsWhatItShares(t *testing.T) {
	all := mustLoad(t, song(t, track("a", 0, []uint8{60}, []uint8{62}, []uint8{55, 64}, []uint8{65}, []uint8{67})), Options{})
	bottom := all[1]
	got := []bool{bottom.Repeats(all[:1], 0, 2), bottom.Repeats(all[:1], 0, 3), bottom.Repeats(all[:1], 2, 2),
		bottom.Repeats(all[:1], 3, 2)}
	if !slices.Equal(got, []bool{true, false, false, true}) {
		t.Errorf("got %v for %s", got, spelled(bottom))
	}
}

func TestSkippedGapsKeepLabels(t *testing.T) {
	s := mustLoad(t, "d,v\n2024-01,5\n2024-02,\n2024-03,7\n", Options{TableOptions: TableOptions{Gaps: SkipGaps}})[0]
	if spelled(s) != "5 7" || s.Label(1) != "2024-03" || s.Missing != 0 {
		t.Errorf("got %s, the second at %s", spelled(s), s.Label(1))
	}
}

func packed(text string) string {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = io.WriteString(w, text) // a Buffer can't fail
	_ = w.Close()
	return out.String()
}

func TestFolders(t *testing.T) {
	root := t.TempDir()
	for name, content := range map[string]string{
		"b/z.CSV.gz": packed("z\n1\n2\n"), "a.tsv": "a\n1\n2\n", "c.mid": song(t, track("c", 0, []uint8{60})), "bad.mid": "MThd",
		"README.txt": "only words\n", "empty.csv": "", "photo.jpg": "x", ".git/x.csv": "1\n2\n", "._a.csv": "\x00\x05\x16\x07",
	} {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	c, err := Loader{}.All(t.Context(), []string{root})
	if err != nil || names(c.Series) != "[a] [z] [c]" || len(c.Failures) != 1 || !strings.Contains(c.Notices[0], "passed over 4 files") {
		t.Errorf("got %s, %v, %v, %v", names(c.Series), c.Failures, c.Notices, err)
	}
	c, err = (Loader{Options: Options{Only: []string{"3", "a"}}}).All(t.Context(), []string{root})
	if err != nil ||
		names(c.Series) != "[a] [c]" {
		t.Errorf("chose %s, %v", names(c.Series), err)
	}
}

func TestForeignFilesAreNamed(t *testing.T) {
	zeros := strings.Repeat("\x00", 20)
	for _, c := range [][2]string{
		{"RIFF\x24\x08\x00\x00WAVEfmt " + zeros, "audio"},
		{"ID3\x04" + zeros, "audio"},
		{"\xff\xfb\x90" + zeros, "audio"},
		{"PK\x03\x04" + zeros + "[Content_Types].xml", "xlsx"},
		{"PK\x03\x04" + zeros + "META-INF/container.xml", "MusicXML"},
		{"<?xml version=\"1.0\"?>\n<score-partwise>\n4", "MusicXML"},
		{"\xff\xfe<\x00h\x00t\x00m\x00l\x00>\x00", "HTML"},
		{"[1 2 3]", "starts as JSON, but line 1"},
		{"% by us\n\n@RELATION own\n@attribute a numeric\n@data\n1\n", "ARFF"},
		{"// by us\n[\n{\"v\": 1},\n{\"v\": 2}\n]\n", "JSON below a comment"},
		{"```json\n[1,\n2,\n3]\n```\n", "JSON below a comment"},
		{"# by us\n@problemName Own\n@data\n1,2,3:1\n", "sktime"},
		{"100 2 360 650000\n100.dat 212 200 11 1024 995 -22131 0 MLII\n", "WFDB"},
		{"0" + strings.Repeat(" ", 167) + "01.02.2410.00.00512     ", "EDF"},
		{"version https://git-lfs.github.com/spec/v1\nsize 12\n", "Git LFS"},
		{"\x7fELF\x02\x01" + zeros, "binary"},
		{packed("%PDF-1.4\n"), "PDF"},
		{packed("1\n2\n")[:20], "cut short"},
		{song(t, track("kit", 9, []uint8{36})), "--drums"},
	} {
		if _, err := loadStream(t, strings.NewReader(c[0]), Options{}); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%.20q: got %v, want %q", c[0], err, c[1])
		}
	}
	if got := names(mustLoad(t, "ID3,PAR1\n5,1\n3,7\n", Options{})); got != "[ID3] [PAR1]" {
		t.Errorf("a header that looks like a signature gave %s", got)
	}
}

// endless repeats its text for ever.
type endless string

func (e endless) Read(p []byte) (int, error) {
	n := copy(p, e)
	for n < len(p) {
		n += copy(p[n:], p[:n])
	}
	return n, nil
}

func TestLimitsAreCheckedBeforeReading(t *testing.T) {
	// These files claim a size, but only their start can be read.
	for _, c := range []struct {
		start string
		size  int64
		want  string
	}{{"MThd\n", midiio.MaxFileSize + 1, "64 MiB"}, {"1\n", grid.MaxSize + 1, "4 GiB"}, {"1", 1 << 31, "16 MiB"}} {
		file := strings.NewReader(strings.Repeat(c.start, delimited.MaxLineLength/len(c.start)+1))
		if _, err := (input{ctx: t.Context()}).readSized(file, c.size); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
	for start, want := range map[string]string{"MThd": "64 MiB", "1": "16 MiB"} {
		if _, err := loadStream(t, endless(start), Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("endless %s: got %v, want %q", start, err, want)
		}
	}
}

func TestLargeStreamsArriveWhole(t *testing.T) {
	text := strings.Repeat("12345678.5\n", smallSize/10)
	for _, stream := range []string{text, packed(text)} {
		data, err := input{t.Context(), Options{Stdin: strings.NewReader(stream)}, func(float64) {}}.read(source{path: StdinPath})
		if err != nil || string(data) != text {
			t.Errorf("got %d of %d bytes, %v", len(data), len(text), err)
		}
	}
}

func TestALabelInBracketsBelowACommentIsNoJSON(t *testing.T) {
	for _, text := range []string{"# bins\n[0-10),5\n[10-20),7\n[20-30),3\n", "# by R\n[1] 5\n[2] 7\n[3] 3\n"} {
		if _, err := loadStream(t, strings.NewReader(text), Options{}); err != nil {
			t.Errorf("%q: %v", text, err)
		}
	}
}
