package abc

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/format/notation/notationtest"
)

func TestFragment(t *testing.T) {
	for text, want := range map[string]string{
		"G2 AB c2 BA | GE":  "G4 A4 B4 C5 B4 A4 G4 E4",
		"K:D L:1/4 f _B c'": "F#5 Bb4 C#6",
		"[K:F] B z B,":      "Bb4 Bb3",
	} {
		voice, err := Fragment(text)
		if err != nil || notationtest.Pitches(voice) != want {
			t.Errorf("%q gives %s, %v; want %s", text, notationtest.Pitches(voice), err, want)
		}
	}
	voice, _ := Fragment("G2 A>B z c")
	if got, want := notationtest.Rhythm(voice), "0+0.5 0.5+0.375 0.875+0.125 1.25+0.25"; got != want {
		t.Errorf("the rhythm is %s, want %s", got, want)
	}
	for text, want := range map[string]string{
		"G2 ? A": `"?" means nothing`, "z4": "no notes", "[K:Q] A": "not a key", "[CE G": "never closed",
	} {
		if _, err := Fragment(text); err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "skipped") {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

var abc = notationtest.Reader{Detect: Detect, Parse: Parse}

// tuneOf takes the fields after the title, and the body.
func tuneOf(text string) string { return "X:1\nT:Test\n" + text + "\n" }

func TestPitches(t *testing.T) {
	for text, want := range map[string]string{
		"K:C\nC, C c c' C,,' ^^F __B": "C3 C4 C5 C6 C3 F##4 Bbb4",
		"K:Bb\nB E A":                 "Bb4 Eb4 A4",
		"K:F#m\nF C G D":              "F#4 C#4 G#4 D4",
		"K:A minor\nF G":              "F4 G4",
		"K:Edorian\nF C G":            "F#4 C#4 G4",
		"K:D Mix\nF C":                "F#4 C4",
		"K:Cb\nF C":                   "Fb4 Cb4",
		"K:G#\nF C":                   "F##4 C#4",
		"K:Dphr ^F\nF E B":            "F#4 Eb4 Bb4",
		"K:D =c\nF C":                 "F#4 C4",
		"K:D exp _b\nF B":             "F4 Bb4",
		"K:HP\nf c g":                 "F#5 C#5 G5",
		"K:none\nF":                   "F4",
		"K:G m=d\nF B":                "F#4 B4",
		"K:G middle=d % why\nF B":     "F#4 B4",
		"K:G\nF [K:bass] F [K:F] F B": "F#4 F#4 F4 Bb4",

		"K:C\n^F F f =F F ^G | G":                          "F#4 F#4 F#5 F4 F4 G#4 G4",
		"K:C\n^F\nF |":                                     "F#4 F#4",
		"%%propagate-accidentals octave\nK:C\n^F F f":      "F#4 F#4 F5",
		"I:propagate-accidentals not\nK:C\n^F F":           "F#4 F4",
		"K:C\n^F- | F F":                                   "F#4 F4",
		"K:C\n[^F-A] | [FA]":                               "F#4 A4 A4",
		"K:C\n{^f}g f {a}b":                                "G5 F#5 B5",
		"K:G\n^/F _3/2B":                                   "F4 Bb4",
		"K:D transpose=-2\nD F":                            "C4 E4",
		"K:C clef=treble-8\nc":                             "C4",
		"V:1 octave=-2\nK:C\nc":                            "C3",
		"V:1 instrument=_B\nK:C\nc e":                      "Bb4 D5",
		"K:C sound=c_E\nc":                                 "Eb4",
		"%%MIDI transpose 3\nK:C\nC":                       "Eb4",
		"K:C\n\"Am\"A !fermata!B +trill+c ~.uHd (ef) y2":   "A4 B4 C5 D5 E5 F5",
		"K:C\nA B |! c d !\ne +fff+ f +CE+":                "A4 B4 C5 D5 E5 F5 C4 E4",
		"K:C\nA % B\nw: a bad face\\\nbe still now\nc":     "A4 C5",
		"K:C\n|: A |1 B :|[2 c ::\nG:|\n[\"last\" d |]":    "A4 B4 C5 G4 D5",
		"U:n=!trill!\nK:C\nnA nB":                          "A4 B4",
		"K:C\nA\n%%begintext\nA bad\n\nface\n%%endtext\nB": "A4 B4",
	} {
		abc.Expect(t, tuneOf(text), notationtest.Pitches, want)
	}
}

func TestRhythm(t *testing.T) {
	const inSeconds = "L:1/4\nQ:1/4=60\nK:C\n"
	for text, want := range map[string]string{
		inSeconds + "A2 A/ A// A3/4 z x2 A/2":  "0+2 2+0.5 2.5+0.25 2.75+0.75 6.5+0.5",
		inSeconds + "A>B A<<B z>{c}A":          "0+1.5 1.5+0.5 2+0.25 2.25+1.75 5.5+0.5",
		inSeconds + "(3A3B3c3 d":               "0+2 2+2 4+2 6+1",
		inSeconds + "(2AB (3:2:2A3z3 d":        "0+1.5 1.5+1.5 3+2 7+1",
		inSeconds + "[M:6/8] (5A5z5z5z5z5 B":   "0+3 15+1",
		inSeconds + "[C2E]2 G [CE]>G":          "0+4 0+2 4+1 5+1.5 5+1.5 6.5+0.5",
		inSeconds + "A-A -|A B-c":              "0+3 3+1 4+1",
		inSeconds + "[CE]-[CE] A-z A":          "0+2 0+2 2+1 4+1",
		inSeconds + "A [L:1/8] A [Q:1/4=30] A": "0+1 1+0.5 1.5+1",
		"M:2/4\nK:C\nA":                        "0+0.125",
		"M:3/4\nK:C\nA [M:2/4] A":              "0+0.25 0.25+0.25",
		"Q:\"Lively\" 3/8=40\nK:C\nA":          "0+0.5",
		"Q:1/4 1/8=40\nK:C\nA":                 "0+0.5",
		"Q:60\nL:1/16\nK:C\nA":                 "0+1",
		"Q:C3=20\nK:C\nA":                      "0+1",
		"Q:\"Slow\"\nK:C\nA":                   "0+0.25",
	} {
		abc.Expect(t, tuneOf(text), notationtest.Rhythm, want)
	}
}

func TestPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"A3 | B c2 |":                      "1:1 2:1 2:2",
		"|: A | B3 | c2 :|\n|: d | e3 |":   "0:3 1:1 2:1 2:3 3:1",
		"A3 || d | e3 |":                   "1:1 1:3 2:1",
		"[M:6/8] A3 | B3 :|\n|: e/ | f3 |": "1:1 2:1 2:6 3:1",
		"A | B3\nc2\nd | e3":               "0:3 1:1 2:1 2:3 3:1",
		"[M:C] A2 | B2 | c2":               "1:1 2:1 3:1",
		"A3 | Z4 | B3":                     "1:1 6:1",
		"A3 | [M:6/8] B c2 |":              "1:1 2:1 2:3",
		"%%setbarnb 9\nA3 | B3":            "9:1 10:1",
	} {
		abc.Expect(t, tuneOf("M:3/4\nL:1/4\nK:C\n"+text), notationtest.Places, want)
	}
}

func TestRepeatsAndEndings(t *testing.T) {
	for text, want := range map[string]string{
		"C | D || E |]":                          "CDE",
		"C |: D :| E":                            "CD|DE",
		"C :| D :|":                              "C|CD|D",
		"C :: D :|":                              "C|CD|D",
		"C || D :|":                              "CD|D",
		"|: C || D :|":                           "CD|CD",
		"C | : D : | E":                          "CD|DE",
		"|:: C ::| D":                            "C|C|CD",
		"|: C |1 D :|2 E |]":                     "CD|C|E",
		"C [1 D :| [2 E || F |1 G :|2 A |]":      "CD|C|EFG|F|A",
		"C |1 D :|2 E | F :|":                    "CD|C|EF|F",
		"C |1 D :|2 E :|":                        "CD|C|E",
		"C |1 D :|2 E :|3 F |]":                  "CD|C|E|C|F",
		"C |1,3 D :|2 E :|4 F |]":                "CD|C|E|CD|C|F",
		"C |1-2 D :|3 E |]":                      "CD|CD|C|E",
		"C |1 D :| E |]":                         "CD|C|E",
		"C |1 D ||2 E |: F :|":                   "CDEF|F",
		"V:1\nC | D |\nV:2\n|: E :| F":           "C|CD",
		"|: C |1 D :|2 E |: F |1 G :|2 A || B |": "CD|C|EFG|F|AB",
	} {
		abc.ExpectPlayed(t, tuneOf("M:1/4\nL:1/4\nK:C\n"+text), want)
	}
}

func TestAnAccidentalOutlastsALineWithNoBarLine(t *testing.T) {
	text := tuneOf("M:2/4\nL:1/4\nK:G\nA =F\nF G | F2")
	abc.Expect(t, text, notationtest.Pitches, "A4 F4 F4 G4 F#4")
	abc.Expect(t, text, notationtest.Places, "1:1 1:2 2:1 2:2 3:1")
}

func TestVoices(t *testing.T) {
	text := tuneOf("M:2/4\nL:1/4\nV:S name=\"Sopran\\'o\"\nV:2\nK:G\nf2 |\nV:2\nF G & C2 | [K:F] B2 |\n" +
		"[V:S] f2 | (& a2 | b2 & c2 | d2 &) |\nV:low\nz2 | C2")
	abc.Expect(t, text, notationtest.Pitches,
		"Sopranó: F#5 F#5 A5 B5\nSopranó, voice 2: C5 D5\nvoice 2: F#4 G4 Bb4\nvoice 2, voice 2: C4\nlow: C4")
	abc.Expect(t, text, notationtest.Places,
		"Sopranó: 1:1 2:1 3:1 4:1\nSopranó, voice 2: 3:1 4:1\nvoice 2: 1:1 1:2 2:1\nvoice 2, voice 2: 1:1\nlow: 2:1")
}

const collection = `Some tunes, as played at the Café. A: they are old.
L:1/4

X:1
T:Première
K:D
A B | c ? d |
Played with great spirit in the north.

This next one is a bad egg.

X:2
T:Keyless
A B c |

X:3
T:Wrong
K:Q
A B c |
X:4
T:Last
K:G
F G |

A B | c d |
e f | g a |

T:Unnumbered
K:C
C D |
`

func TestABadTuneIsNamedAndTheRestAreRead(t *testing.T) {
	score := abc.Read(t, collection)
	if got, want := notationtest.Describe(score, notationtest.Pitches), "A4 B4 C#5 D5\nF#4 G4\nC4 D4"; got != want || !score.IsCollection {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if last := score.Pieces[1]; last.Title != "Last" || last.Number != "4" || notationtest.Rhythm(last.Voices[0].Voice) != "0+0.5 0.5+0.5" {
		t.Errorf("the second piece is %+v", last)
	}
	notationtest.ExpectNotices(t, score, `line 7: in "Première", "?"`, `line 8: in "Première", "Played with`,
		`line 12: the tune "Keyless" (X:2) is left out: it has no K:`, `line 16: the tune "Wrong" (X:3) is left out: "K:Q" on line 18`,
		"line 25: ")
	abc.CheckEncodings(t, collection)
}

func TestAStrayLineInAHeaderLosesNoTune(t *testing.T) {
	score := abc.Read(t, tuneOf("N bar 2 is |f2ed| in print\nK:C\nV:1 A B |"))
	notationtest.ExpectNotices(t, score, "line 3: ")
	if got := notationtest.Describe(score, notationtest.Pitches); got != "A4 B4" {
		t.Errorf("got %s", got)
	}
}

func TestTitlesAreUnescaped(t *testing.T) {
	for text, want := range map[string]string{
		`Bourr\'ee`: "Bourrée", `L\"andler`: "Ländler", `Sk{\aa}ne`: "Skåne", `Fran\cc\&`: "Franç&", `\u00e9\351&eacute;`: "ééé",
		`R & B \ss`: "R & B ß",
	} {
		if got := unescape(text); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestTablesAreNotDetected(t *testing.T) {
	for _, text := range []string{"", "X: 1\nY: 2\nX: 3\nY: 4\n", "T: 300\nK: 5\n", "X: 1\nT: 20.5\n", "%abcd\n1 2\n", "a,b\nK:G,1\n"} {
		if Detect([]byte(text)) {
			t.Errorf("%q is taken for ABC", text)
		}
	}
}

func TestLimits(t *testing.T) {
	var voices strings.Builder
	for i := range notation.MaxParts + 1 {
		fmt.Fprintf(&voices, "[V:%d]A", i)
	}
	notationtest.ExpectNotices(t, abc.Read(t, tuneOf("K:C\n"+voices.String())), "more parts than the limit")
	notationtest.ExpectNotices(t, abc.Read(t, tuneOf("K:C\nZ999999999999 A")), "longer than the limit")
	if notices := abc.Read(t, tuneOf("K:C\n"+strings.Repeat("A?\n", 50))).Notices; len(notices) != 21 ||
		!strings.Contains(notices[20], "30 more") {
		t.Errorf("the notices are %q", notices)
	}
	abc.CheckCancelling(t, strings.Repeat(collection, 2000))
}

func FuzzParse(f *testing.F) {
	abc.Fuzz(f, collection, tuneOf("M:C|\nQ:3/8=40\nV:1 transpose=2 name=\"a\"\nK:Dphr ^F\n"+
		"(3:2:2[C-E]2>{^f}g & z/|1 (& A|B & c|d &) +CE+ Z2 [K:F]!p!\"G\"_B,-:|"))
}
