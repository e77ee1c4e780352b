package motif

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/motif/hum"
	"github.com/ordgrep/ordgrep/music"
)

const tune = "G4 A4 B4 C5 B4 A4 G4 E4"

var typed = []struct{ text, notes, notice string }{
	{"GAB CB AGE", tune, `"CB" as separate notes`},
	{"gab cb age", tune, `"gab" as a note`},
	{"gabcbage", tune, `"gabcbage" as a note`},
	{"Gabc B A G E", tune, `"Gabc" as a note`},
	{"GABCBAGE", tune, ""},
	{"G AB C", "G4 Ab4 C5", `"AB" as a flat`},
	{"EB AB BB", "Eb4 Ab4 Bb4", `"EB", "AB", "BB" as a flat`},
	{"AB", "A4 B4", "separate notes"},
	{"CDE eb", "C4 D4 E4 Eb4", "as a flat"},
	{"GAB Cb eb4", "G4 A4 B4 Cb5 Eb4", ""},
	{"c d f# bb a eb ab", "C4 D4 F#4 Bb4 A4 Eb4 Ab4", ""},
	{"E-flat c sharp5 Bflat B Natural la flat", "Eb4 C#5 Bb4 B4 Ab4", ""},
	{"doh ray me fah soh lah te doh", "C4 D4 E4 F4 G4 A4 B4 C5", ""},
	{"def#g", "D4 E4 F#4 G4", ""},
	{"sol la si do si la sol mi", tune, ""},
	{"So La Ti Do ti la so mi", tune, ""},
	{"ré mib fa# sol5 doremi", "D4 Eb4 F#4 G5 C6 D6 E6", ""},
	{"DO RE FA", "C4 D4 F4", ""},
	{"fa fa", "F4 F4", ""},
	{"FA FA", "F4 A4 F4 A4", ""},
	{"ce fa", "C4 E4 F4 A4", `"fa" as letters`},
	{"g a h c h a g e", tune, ""},
	{"BACH", "Bb4 A4 C5 B4", "B flat"},
	{"d Es c H", "D4 Eb4 C4 B3", ""},
	{"a b fis", "A4 B4 F#4", "B natural"},
	{"as ases des bes cisis4", "Ab4 Abb4 Db5 Bb4 C##4", ""},
	{"|: G A B C | B A|G E:|", tune, ""},
	{"G-A-B-C - B–A-G-E", tune, ""},
	{"C-1-D-1-E0", "C-1 D-1 E0", ""},
	{"r G A B C r B A rest G z2 E", tune, ""},
	{"D r D", "0 -1 -1 -2", "Parsons"},
	{"D z D", "D4 D4", ""},
	{"*UD|R-U", "0 1 0 0 1", ""},
	{"abc: G2 AB c2 BA | GE", tune, ""},
	{"ABC:[K:F] B ^c c | c C,", "Bb4 C#5 C#5 C5 C3", ""},
	{"abc: [CEG] A", "G4 A4", "top note"},
	{"steps: +2 2 0 −4", "C4 D4 E4 E4 C4", ""},
	{"degrees: 5, 1 1 3 #4 1'", "G3 C4 C4 E4 F#4 C5", ""},
	{"Degrees : b3 ♭7,, r 8 | 2’", "Eb4 Bb2 C5 D5", ""},
	{"degrees: 1155 66-5", "C4 C4 G4 G4 A4 A4 G4", ""},
	{"degrees: 1, 2, 3", "C3 D3 E4", "each comma as an octave down"},
	{"sung: C4+12:0.5 Eb4-130 B-1-1:1~0.2", "C4 Eb4 B-1", ""},
	{"up same down", "0 1 1 0", ""},
	{"*Up, up-REPEAT d", "0 1 2 2 1", ""},
	{"start down down", "0 -1 -2", ""},
	{"Steps:-70,+1", "Bb4 C-1 C#-1", ""},
}

func TestNotesAsPeopleTypeThem(t *testing.T) {
	for _, c := range typed {
		m, err := Parse(c.text)
		notices := strings.Join(m.Notices, "\n")
		if err != nil || strings.Join(m.Words, " ") != c.notes || !strings.Contains(notices, c.notice) || c.notice == "" && notices != "" {
			t.Errorf("%q: got %v, %q, %v; want %s, %q", c.text, m.Words, notices, err, c.notes, c.notice)
		}
	}
}

func TestOnlyNotesWithoutAnOctaveAreFree(t *testing.T) {
	for text, want := range map[string][]bool{
		"C4 r g la3 fis": {false, true, false, true}, "C4 D4": nil, "steps: +7 -2": nil, "abc: CGc": nil, "1 2": nil,
		"degrees: 5 1": {true, true}, "degrees: 5, 1": nil,
	} {
		if m, err := Parse(text); err != nil || !slices.Equal(m.AnyOctave, want) {
			t.Errorf("%q: got %+v, %v", text, m, err)
		}
	}
}

func tone(pitch uint8, start, duration time.Duration) music.Tone {
	return music.Tone{Pitch: pitch, Start: start * time.Millisecond, Duration: duration * time.Millisecond}
}

func TestTypedRhythm(t *testing.T) {
	m, err := Parse("r:1 C:0.5 D r E:1~0.25 F:2")
	want := []music.Tone{tone(60, 0, 500), tone(62, 500, 500), tone(64, 1500, 250), tone(65, 2500, 2000)}
	if err != nil || !slices.Equal(m.Rhythm, want) {
		t.Errorf("got %v, %v; want %v", m.Rhythm, err, want)
	}
}

func TestOnlyATypedRhythmIsOne(t *testing.T) {
	for text, want := range map[string][]music.Tone{
		"abc: z G2 A z B/": {tone(67, 0, 500), tone(69, 500, 250), tone(71, 1000, 125)}, "G A r B": nil, "steps: 2 2": nil,
	} {
		if m, err := Parse(text); err != nil || !slices.Equal(m.Rhythm, want) {
			t.Errorf("%q: got %v, %v; want %v", text, m.Rhythm, err, want)
		}
	}
}

func TestOfTones(t *testing.T) {
	m, err := OfTones([]music.Tone{tone(66, 1500, 100), tone(59, 1000, 700)}, []string{"Gb4", "Cb4"})
	if want := "Cb4:0.5~0.7 Gb4:0.1"; err != nil || m.Text() != want {
		t.Errorf("got %q, %v; want %q", m.Text(), err, want)
	}
	if _, err := OfTones([]music.Tone{tone(60, 0, 1)}, nil); err == nil {
		t.Error("one note made a motif")
	}
}

func TestARoundedRhythmIsShortToWrite(t *testing.T) {
	const third = time.Second / 3
	m, _ := OfTones([]music.Tone{
		{Pitch: 60, Duration: third}, {Pitch: 62, Start: third, Duration: third},
		{Pitch: 64, Start: 2 * third, Duration: third / 2}, {Pitch: 65, Start: 3 * third, Duration: 9},
	}, nil)
	if got, want := m.Rounded().Text(), "C4:0.333 D4 E4:0.333~0.167 F4:0.001"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	checkTextReadsBack(t, m.Rounded())
}

func checkTextReadsBack(t *testing.T, m Motif) {
	t.Helper()
	m.Notices = nil
	if again, err := Parse(m.Text()); err != nil || !reflect.DeepEqual(again, m) {
		t.Fatalf("%q reads back as %+v, %v\nwant %+v", m.Text(), again, err, m)
	}
}

func TestTakenMotifsReadBackWithTheirRhythm(t *testing.T) {
	collection, err := load.Loader{Options: load.DefaultOptions()}.All(t.Context(), []string{"sample:invention-1", "sample:paper"})
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range collection.Series {
		for start := 0; start+9 <= len(s.Values); start += 4 {
			m, err := Take(s, start, 9)
			if err != nil {
				t.Fatal(err)
			}
			checkTextReadsBack(t, m)
		}
	}
}

func TestNumbersThatCouldBeDegreesGetANotice(t *testing.T) {
	for text, want := range map[string]bool{
		"5 1 1 3 3 1 5 5": true, "7 1": true, "6 5 8": false, "0 1 2": false, "1 2.5": false, "up up": false, "degrees: 1 2": false,
	} {
		if m, err := Parse(text); err != nil || strings.Contains(m.DegreesNotice(), "degrees:") != want {
			t.Errorf("%q: got %q, %v", text, m.DegreesNotice(), err)
		}
	}
}

func TestWhatWasHeardReadsBack(t *testing.T) {
	const ms = time.Millisecond
	m, err := OfHeard([]hum.Note{
		{Start: 300 * ms, End: 700 * ms, Pitch: 60.124, Meant: 60}, {Start: 800 * ms, End: 900 * ms, Pitch: 61.3, Meant: 62},
	})
	if want := "sung: C4+12:0.5~0.4 D4-70:0.1"; err != nil || m.Text() != want {
		t.Errorf("got %q, %v; want %q", m.Text(), err, want)
	}
	checkTextReadsBack(t, m)
}

func TestNotesWithNoSpellingGetThatOfTheirKey(t *testing.T) {
	for _, want := range []string{"Ab4 Bb4 C5 Db5 Eb5", "B3 C#4 D#4 E4 A#4", "C4 E4 G4 B4", "F#4 G#4 A#4 B4 C#5 D#5 F5"} {
		typed, _ := Parse(want)
		if m, err := OfTones(typed.Tones(), nil); err != nil || strings.Join(m.Words, " ") != want {
			t.Errorf("got %v, %v; want %s", m.Words, err, want)
		}
	}
}
