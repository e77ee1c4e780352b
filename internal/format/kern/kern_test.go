package kern

import (
	"errors"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/format/notation/notationtest"
)

var kern = notationtest.Reader{Detect: Detect, Parse: Parse}

// rows writes a file with " / " between its rows, and "," between its spines.
func rows(text string) string {
	return strings.NewReplacer(" / ", "\n", ",", "\t").Replace(text) + "\n"
}

func solo(text string) string { return rows("**kern / " + text + " / *-") }

func TestPitches(t *testing.T) {
	for text, want := range map[string]string{
		"4CC / 4C / 4c / 4ccc / 4B# / 4c- / 4f## / 4e--": "C2 C3 C4 C6 B#3 Cb4 F##4 Ebb4",
		"*k[f#] / 4f / 4fn / (8.f#XL'/ / 4ccr":           "F4 F4 F#4",
		"8dq / 16eQ 16gQ / 4c 4e 4g":                     "C4 E4 G4",
		"*ITrd1c2 / 4c":                                  "C4",
		"*Trd1c2 / 4c":                                   "Bb3",
	} {
		kern.Expect(t, solo(text), notationtest.Pitches, "part 1: "+want)
	}
}

func TestNamesLoseTheirPrintersMarks(t *testing.T) {
	for name, want := range map[string]string{`N|o. 20.`: "No. 20.", `Violino \n1|mo`: "Violino 1mo", "Alto|Tenor": "Alto|Tenor"} {
		kern.Expect(t, solo(`*I"`+name+" / 4c"), notationtest.Pitches, want+": C4")
	}
}

func TestRhythm(t *testing.T) {
	for text, want := range map[string]string{
		"*MM60 / 4.c / 8r / 2..c / 0c / 00c":             "0+1.5 2+3.5 5.5+8 13.5+16",
		"*MM20 / 12c / 6c / 3%2c / 4c":                   "0+1 1+2 3+8 11+3",
		"*MM60 / [4c / = / 4c_ / 4c] / 4c":               "0+3 3+1",
		"*MM60 / [4c 4e / 4c] 4e / 4c]":                  "0+2 0+1 1+1 2+1",
		"*MM60 / 4c e / 8dq / . / *MM30 / 4c":            "0+1 0+1 1+2",
		"*MM[Presto] / 4c":                               "0+0.5",
		"!!!OMD: Vivo ([quarter-dot] = 40) / 4c":         "0+1",
		"!!!OMD: Vivo ([quarter-dot] = 40) / *MM30 / 4c": "0+2",
	} {
		kern.Expect(t, solo(text), notationtest.Rhythm, "part 1: "+want)
	}
}

func TestPlaces(t *testing.T) {
	for text, want := range map[string]string{
		"4c / =1 / 2.c / =2 / 2c / =:|!|: / 4c / =3 / 2.c": "0:3 1:1 2:1 2:3 3:1",
		"=1- / 2.c / =2a / 2.c / =7 / *M6/8 / 4c / 2c":     "1:1 2:1 7:1 7:3",
		"2.c / =20 / 2.c":          "19:1 20:1",
		"2.c / = / 2.c / == / 2.c": "1:1 2:1 3:1",
	} {
		kern.Expect(t, solo("*M3/4 / "+text), notationtest.Places, "part 1: "+want)
	}
}

var duet = rows(`!!!OTL: Étude / **kern,**kern,**dynam,**kern / *Ipiano,*Ipiano,*,*I"Flûte / *M2/4,*M2/4,*,*M2/4 / *MM60,*MM60,*,*MM60 / ` +
	`=1,=1,=1,=1 / 2C,4e,p,2cc / *,*^,*,* / .,[4g,8c,.,. / .,.,.,<,. / .,.,[8B,.,. / *,*v,*v,*,* / =2,=2,=2,=2 / ` +
	`2B],4g],.,4dd / *,*x,*-,*x / .,4ee,4a / *-,*-,*-`)

func TestSpinesSplitJoinAndChangePlaces(t *testing.T) {
	kern.Expect(t, duet, notationtest.Pitches,
		"Flûte: C5 D5 E5\nPiano, staff 1: E4 G4 A4\nPiano, staff 1 voice 2: C4 B3\nPiano, staff 2: C3")
	kern.Expect(t, duet, notationtest.Rhythm,
		"Flûte: 0+2 2+1 3+1\nPiano, staff 1: 0+1 1+2 3+1\nPiano, staff 1 voice 2: 1+0.5 1.5+2.5\nPiano, staff 2: 0+2")
	kern.CheckEncodings(t, duet)
	kern.Expect(t, solo("4e / *^ / 4c,4g / *v,*v / 4a"), notationtest.Pitches, "part 1: E4 G4 A4\npart 1, voice 2: C4")
	kern.Expect(t, rows("**kern / 4c / *+ / *,**kern / 4d,4g / *-,*-"), notationtest.Rhythm, "part 1: 0.5+0.5\npart 2: 0+0.5 0.5+0.5")
	kern.Expect(t, rows("**kern,**kern / *Ivioln,*Ivioln / 4c,2e / 4d,. / .,4f / .,4g / 4e,4a / *-,*-"), notationtest.Rhythm,
		"Violin 1: 0+1 1+0.5 1.5+0.5 2+0.5\nViolin 2: 0+0.5 0.5+0.5 2+0.5")
}

func TestRepeatsAndLists(t *testing.T) {
	const sections = " / *>A / 4c / *>A1 / 4d / =:|! / *>A2 / 4e"
	for text, want := range map[string]string{
		"4c / =:|!|: / 4d / ==:|!":                         "C|CD|D",
		"4c / =2!|: / 4d / =:!: / 4e":                      "CD|DE",
		"*>[A,A1,A,A2] / *>norep[A,A2]" + sections:         "CD|C|E",
		"*>norep[A,A2] / *>long[A,A1,A,A2,A]" + sections:   "CD|C|E|C",
		"*>[A,A1,A,A2] / 4b" + sections:                    "BCD|C|E",
		"*>[A,B]" + sections:                               "CD|CDE",
		"=1 / 4c / =2 / 4d / == / =1 / 4e / =2 / 4f / =:|": "CDEF|EF", // a movement's repeat stays in it
	} {
		kern.ExpectPlayed(t, strings.ReplaceAll(solo(text), "\t", ","), want)
	}
}

func TestAnOssiaIsLeftOutWithANotice(t *testing.T) {
	for _, readings := range []string{"*S/sic,*S/ossia / 4e,4g", "*S/ossia,*S/sic / 4g,4e", "*S/1,*S/2 / 4e,4g",
		"*,*S/ossia / 4e,4g / *S/fin,*S/fin"} {
		score := kern.Read(t, solo("4c / *strophe / *^ / "+readings+" / *v,*v / *Xstrophe / 4f"))
		notationtest.ExpectNotices(t, score, "left out 1 note of ossias")
		if got := notationtest.Describe(score, notationtest.Pitches); got != "part 1: C4 E4 F4" {
			t.Errorf("%s gives %s", readings, got)
		}
	}
}

func TestPiecesFollowEachOther(t *testing.T) {
	score := kern.Read(t, "!!!OTL: One\n"+solo("4c")+"!!!OTL: Two\n"+solo("4d"))
	if len(score.Pieces) != 2 || score.Pieces[1].Title != "Two" || !score.IsCollection {
		t.Errorf("got %+v", score)
	}
}

func TestWhatIsSkippedHasItsLine(t *testing.T) {
	score := kern.Read(t, rows("Prose / **kern / 4c / 4cd / 4e,4f / *M0/4 / 4cccccccc / 4g"))
	notationtest.ExpectNotices(t, score, "line 1: ", `line 4: "4cd"`, "line 5: the row has 2", "line 6: ", "line 7: a note is out of range",
		"cut short")
	if got, want := notationtest.Describe(score, notationtest.Rhythm), "part 1: 0+0.5 1.5+0.5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLimits(t *testing.T) {
	for text, want := range map[string]error{
		solo("*^,*^"):             errLostSpines,
		solo("1%999999999c / 4c"): notation.ErrTooLong,
		rows("**kern" + strings.Repeat(",**text", maxSpines)):         errTooManySpines,
		rows("**kern" + strings.Repeat(",**kern", notation.MaxParts)): notation.ErrTooManyParts,
	} {
		if _, err := Parse([]byte(text), notation.Unwatched); !errors.Is(err, want) {
			t.Errorf("%.40q gives %v, want %v", text, err, want)
		}
	}
	kern.CheckCancelling(t, strings.Repeat(duet, 3000))
}

func TestOtherTextIsNotDetected(t *testing.T) {
	for _, text := range []string{"", "**mens\n", "**kernel**\t1\n", "format,count\nthe **kern one,3\n"} {
		if Detect([]byte(text)) {
			t.Errorf("%q is taken for kern", text)
		}
	}
}

func FuzzParse(f *testing.F) {
	kern.Fuzz(f, duet, solo("*M3/3%2 / *Trd1c2 / *k[b-] / 3%2c#q / *+ / *,**kern / 00.r,4e 4g_ / *v,*v"))
}
