package motif

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/display"
)

var readings = map[string]struct {
	Values   []float64
	Notation Notation
}{
	"6 5 8":             {[]float64{6, 5, 8}, Numbers},
	"6,5,8":             {[]float64{6, 5, 8}, Numbers},
	"[-.5, 1e2, −3]":    {[]float64{-0.5, 100, -3}, Numbers},
	"C4 Eb4 F#4":        {[]float64{60, 63, 66}, Notes},
	"c4,e♭4,f♯4 BB3 b3": {[]float64{60, 63, 66, 58, 59}, Notes},
	"g c b bb ab":       {[]float64{67, 72, 71, 70, 68}, Notes},
	"F B F C5 Gb":       {[]float64{65, 71, 65, 72, 66}, Notes},
	"CDEbC":             {[]float64{60, 62, 63, 60}, Notes},
	"Cb4 B#3 C-1 G9":    {[]float64{59, 60, 0, 127}, Notes},
	"D D":               {[]float64{62, 62}, Notes},
	"*UUDR":             {[]float64{0, 1, 2, 1, 1}, Parsons},
	" * d d":            {[]float64{0, -1, -2}, Parsons},
	"dur":               {[]float64{0, -1, 0, 0}, Parsons},
}

func TestParse(t *testing.T) {
	for text, want := range readings {
		if got, err := Parse(text); err != nil || got.Notation != want.Notation || !slices.Equal(got.Values, want.Values) {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestNotesKeepTheirSpelling(t *testing.T) {
	m, err := Parse("g♯ ab cb B#")
	if want := []string{"G#4", "Ab4", "Cb5", "B#4"}; err != nil || !slices.Equal(m.Words, want) {
		t.Errorf("got %v, %v; want %v", m.Words, err, want)
	}
}

var mistakes = []struct{ text, where, message string }{
	{"", "", "has 0"},
	{"5", "", "has 1"},
	{"C4 J4 D4", "J4", "not a note"},
	{"g a c' b", "c'", "abc:"},
	{"C4 flat D", "C4 flat", "not a note"},
	{"flat D", "flat", "not a note"},
	{"C-ds-E", "ds", "not a note"},
	{"C D:1", "D:1", "the first note needs one"},
	{"C:1 D:x", "D:x", "no length"},
	{"C:99999999 D E", "D", "too long"},
	{"abc:G ? A", "G ? A", "ABC can't be read"},
	{"steps: +2 1.5", "1.5", "not a step"},
	{"steps: 100 100", "100", "beyond MIDI's range"},
	{"C4 62", "62", "began with notes"},
	{"60 D4", "D4", "began with numbers"},
	{"1 NaN", "NaN", "not a number"},
	{"1 1e999", "1e999", "too large"},
	{"1,5 2,5", "1,5", "one value or two"},
	{"G9 A", "A", "outside MIDI's range"},
	{"sung: C4 D4", "C4", "needs a length"},
	{"sung: C4:1 D+3", "D+3", "not a sung note"},
	{"up sideways", "sideways", "no direction"},
	{"degrees: 1 10", "10", "not a degree"},
	{"degrees: 1 1,,,,,,", "1,,,,,,", "outside MIDI's range"},
	{"1 3 #4", "#4", "degrees:"},
	{"*UXD", "X", "not Parsons"},
}

func TestMistakesArePointedOut(t *testing.T) {
	for _, c := range mistakes {
		_, err := Parse(c.text)
		mistake, ok := errors.AsType[*Error](err)
		if !ok || c.text[mistake.From:mistake.To] != c.where || !strings.Contains(err.Error(), c.message) {
			t.Errorf("%q: got %#v", c.text, err)
		}
	}
	if _, err := Parse(strings.Repeat("1 ", 65_537)); err == nil || !strings.Contains(err.Error(), "65,536") {
		t.Errorf("too long: got %v", err)
	}
}

func FuzzParse(f *testing.F) {
	for text := range readings {
		f.Add(text)
	}
	for _, c := range mistakes {
		f.Add(c.text)
	}
	for _, c := range typed {
		f.Add(c.text)
	}
	f.Add("C:0.5 r D:1~2")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := Parse(text)
		if mistake, ok := errors.AsType[*Error](err); ok {
			if mistake.From > mistake.To || mistake.To > len(text) || display.Clean(mistake.Message) != mistake.Message {
				t.Fatalf("bad error %#v", mistake)
			}
			return
		}
		again, err := Parse(display.Join(m.Values, display.Number))
		if err != nil || !slices.Equal(again.Values, m.Values) || math.IsInf(slices.Max(m.Values), 0) {
			t.Fatalf("%v reads back as %v, %v", m.Values, again.Values, err)
		}
		checkTextReadsBack(t, m)
	})
}
