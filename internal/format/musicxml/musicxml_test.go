package musicxml

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/format/notation/notationtest"
)

var musicXML = notationtest.Reader{Detect: Detect, Parse: Parse}

// note takes a pitch such as "C4", "F#4" or "Bb3", or "" for a rest.
func note(pitch string, duration int, more ...string) string {
	head := "<rest/>"
	if pitch != "" {
		alter := strings.Count(pitch, "#") - strings.Count(pitch, "b")
		head = fmt.Sprintf("<pitch><step>%c</step><alter>%d</alter><octave>%c</octave></pitch>", pitch[0], alter, pitch[len(pitch)-1])
	}
	return fmt.Sprintf("<note>%s<duration>%d</duration>%s</note>\n", head, duration, strings.Join(more, ""))
}

func in(voice, staff int) string {
	return fmt.Sprintf("<voice>%d</voice><staff>%d</staff>", voice, staff)
}

func backup(duration int) string {
	return fmt.Sprintf("<backup><duration>%d</duration></backup>", duration)
}

func bar(number string, content ...string) string {
	return `<measure number="` + number + `">` + strings.Join(content, "") + "</measure>\n"
}

const (
	opening  = `<?xml version="1.0" encoding="UTF-8"?>` + "\n"
	partList = `<part-list><score-part id="a"><part-name>Flûte</part-name></score-part><score-part id="b"/></part-list>`
	waltz    = `<attributes><divisions>1</divisions><time><beats>3</beats><beat-type>4</beat-type></time></attributes><sound tempo="60"/>`
	tieStart = `<tie type="start"/>`
	tieStop  = `<notations><tied type="stop"/></notations>`
)

func scoreOf(parts ...string) string {
	text := opening + "<score-partwise>" + partList
	for i, part := range parts {
		text += fmt.Sprintf(`<part id="%c">%s</part>`, 'a'+i, part)
	}
	return text + "</score-partwise>\n"
}

func TestPitches(t *testing.T) {
	transposed := func(by string) string { return "<attributes><transpose>" + by + "</transpose></attributes>" }
	for content, want := range map[string]string{
		note("B#3", 1) + note("Dbb5", 1) + note("F4", 1, "<chord/>"):                                    "B#3 Dbb5 F4",
		note("C4", 0, "<grace/>") + note("E4", 1) + "<harmony><root/></harmony>":                        "E4",
		transposed("<diatonic>-1</diatonic><chromatic>-2</chromatic>") + note("C5", 1) + note("F#4", 1): "Bb4 E4",
		transposed("<chromatic>-9</chromatic><octave-change>-1</octave-change>") + note("C5", 1):        "Eb3",
		strings.Replace(note("C4", 1), "<alter>0", "<alter>-1.5", 1):                                    "Cb4",
	} {
		musicXML.Expect(t, scoreOf(bar("1", content)), notationtest.Pitches, "Flûte: "+want)
	}
}

func TestRhythm(t *testing.T) {
	const dottedQuarterAt20 = `<direction-type><metronome><beat-unit>quarter</beat-unit><beat-unit-dot/>` +
		`<per-minute>c. 20</per-minute></metronome></direction-type>`
	for content, want := range map[string]string{
		note("C4", 1) + note("E4", 2, "<chord/>") + note("", 2) + note("D4", 1):                                         "0+1 0+2 3+1",
		note("C4", 1) + "<attributes><divisions>8</divisions></attributes>" + note("D4", 2):                             "0+1 1+0.25",
		"<forward><duration>2</duration></forward>" + note("C4", 1):                                                     "2+1",
		note("C4", 1, tieStart) + note("C4", 1, tieStop, tieStart) + note("C4", 1, tieStop) + note("C4", 1, tieStop):    "0+3 3+1",
		note("C4", 1, tieStart) + note("E4", 1, tieStart) + note("C4", 2, tieStop) + note("E4", 2, "<chord/>", tieStop): "0+4 1+3",
		note("C4", 1) + "<direction>" + dottedQuarterAt20 + "</direction>" + note("D4", 1):                              "0+1 1+2",
		"<direction>" + dottedQuarterAt20 + `<sound tempo="15"/></direction>` + note("D4", 1):                           "0+4",
		`<direction><offset sound="yes">1</offset><sound tempo="30"/></direction>` + note("D4", 2):                      "0+3",
		strings.Replace(note("C4", 1, "<type>half</type><dot/>"), "<duration>1</duration>", "", 1):                      "0+3",
	} {
		musicXML.Expect(t, scoreOf(bar("1", waltz, content)), notationtest.Rhythm, "Flûte: "+want)
	}
}

var song = scoreOf(
	bar("0", waltz, note("C5", 1))+bar("1", note("D5", 2))+bar("X1", note("E5", 1))+bar("2")+bar("10a", note("F5", 3)),
	bar("0", waltz)+bar("1", note("C3", 2))+bar("X1", note("", 1))+bar("2")+bar("10a", note("", 1), note("G3", 2)),
)

func TestPartsKeepTogetherInTheScoresOwnBars(t *testing.T) {
	musicXML.Expect(t, song, notationtest.Places, "Flûte: 0:3 1:1 1:3 10:1\npart 2: 1:1 10:2")
	musicXML.Expect(t, song, notationtest.Rhythm, "Flûte: 0+1 1+2 3+1 7+3\npart 2: 1+2 8+2")
	musicXML.CheckEncodings(t, song)
}

func barLine(location, content string) string {
	return `<barline location="` + location + `">` + content + "</barline>"
}

var (
	repeatEnd = barLine("right", `<repeat direction="backward"/>`)
	doubleBar = barLine("right", "<bar-style>light-heavy</bar-style>")
)

func ending(number string) string {
	return barLine("left", `<ending type="start" number="`+number+`"/>`)
}

func TestRepeatsAndEndings(t *testing.T) {
	c, d, e, f := note("C4", 3), note("D4", 3), note("E4", 3), note("F4", 3)
	start, stop := barLine("left", `<repeat direction="forward"/>`), barLine("right", `<ending type="discontinue" number="2"/>`)
	for want, parts := range map[string][]string{
		"CD|DE": {bar("1", waltz, c) + bar("2", start, d, repeatEnd) + bar("3", e)},
		"CD|CD": {bar("1", waltz, c, doubleBar) + bar("2", d, repeatEnd)},
		"C|C|C": {bar("1", waltz, c, `<barline><repeat direction="backward" times="3"/></barline>`)},
		"C|CD":  {bar("1", waltz, note("C4", 2), barLine("middle", `<repeat direction="backward"/>`), note("D4", 1))},
		"CDD|C|EF|F": {bar("1", waltz, c) + bar("2", ending("1"), d) + bar("3", d, repeatEnd) + bar("4", ending("2"), e, stop) +
			bar("5", f, repeatEnd)},
		"CD|CD|C|E": {
			bar("1", waltz, c) + bar("2", ending("1, 2"), d, repeatEnd) + bar("3", ending("3"), e),
			bar("1", waltz, f) + bar("2", f, repeatEnd) + bar("3", f),
		},
	} {
		musicXML.ExpectPlayed(t, scoreOf(parts...), want)
	}
}

func TestUncountedBarsHaveBeatsThatExist(t *testing.T) {
	for uncounted, want := range map[string]string{
		bar("X1", note("D4", 1)):              "1:3",
		bar("0", note("D4", 1)):               "1:3",
		bar("X1", note("D4", 3)):              "1:1",
		bar("X1", ending("2"), note("D4", 2)): "1:1",
	} {
		text := scoreOf(bar("1", waltz, note("C4", 3)) + uncounted + bar("2", note("E4", 3)))
		musicXML.Expect(t, text, notationtest.Places, "Flûte: 1:1 "+want+" 2:1")
	}
}

func TestEachMovementHasItsOwnPickup(t *testing.T) {
	for _, c := range []struct {
		between, want string
		second        float64 // where that movement starts
	}{
		{bar("2", note("D4", 3)), "2:1", 6},
		{bar("2", note("D4", 2), doubleBar) + bar("0", note("E4", 1)), "2:1 0:3", 5},
		{bar("2", note("D4", 2), doubleBar) + bar("X1", note("E4", 1)), "2:1 0:3", 5},
		{bar("2", note("D4", 2)) + bar("X1", note("E4", 1)), "2:1 2:3", 6},
	} {
		text := scoreOf(bar("1", waltz, note("C4", 3)) + c.between + bar("1", note("F4", 3)))
		musicXML.Expect(t, text, notationtest.Places, "Flûte: 1:1 "+c.want+" 1:1")
		if got := musicXML.Read(t, text).Pieces[0].Movements; len(got) != 2 || got[1] != notation.Tick(c.second) {
			t.Errorf("with %s, the movements start at %v", c.want, got)
		}
	}
	if got := musicXML.Read(t, song).Pieces[0].Movements; got != nil {
		t.Errorf("a song has movements at %v", got)
	}
}

func TestCueNotesArePlayedOnlyInOldMuseScore(t *testing.T) {
	from := func(software string) string {
		identification := "<identification><encoding><software>" + software + "</software></encoding></identification>"
		return strings.Replace(scoreOf(bar("1", waltz, note("C4", 1, "<cue/>"), note("D4", 1))), partList, identification+partList, 1)
	}
	musicXML.Expect(t, from("MuseScore 3.6.2"), notationtest.Pitches, "Flûte: C4 D4")
	score := musicXML.Read(t, from("MuseScore 4.5.2"))
	notationtest.ExpectNotices(t, score, "left out 1 cue note")
	if got := notationtest.Describe(score, notationtest.Rhythm); got != "Flûte: 1+1" {
		t.Errorf("got %s", got)
	}
}

func TestATablatureIsReadUnlessItRepeatsItsStaff(t *testing.T) {
	clef := func(staff string) string {
		return `<attributes><clef number="` + staff + `"><sign>TAB</sign></clef></attributes>`
	}
	below := func(pitch string) string {
		return scoreOf(bar("1", clef("2"), note("E3", 1, in(1, 1)), backup(1), note(pitch, 1, in(5, 2))))
	}
	musicXML.Expect(t, below("G3"), notationtest.Pitches, "Flûte, staff 1: E3\nFlûte, staff 2: G3")
	musicXML.Expect(t, scoreOf(bar("1", clef("1"), note("E3", 1))), notationtest.Pitches, "Flûte: E3")
	for _, text := range []string{below("E3"), scoreOf(bar("1", note("E3", 1)), bar("1", clef("1"), note("E2", 1)))} {
		score := musicXML.Read(t, text)
		notationtest.ExpectNotices(t, score, "left out the tablature")
		if voices := score.Pieces[0].Voices; len(voices) != 1 || voices[0].Line.IsTablature {
			t.Errorf("got %+v", voices)
		}
	}
}

func TestTimewise(t *testing.T) {
	across := func(a, b string) string { return `<part id="a">` + a + `</part><part id="b">` + b + "</part>" }
	text := opening + "<!-- c --><score-timewise>" + partList + bar("0", across(waltz+note("C5", 1), waltz)) +
		bar("1", across(note("D5", 3), note("C3", 3))) + "</score-timewise>"
	musicXML.Expect(t, text, notationtest.Places, "Flûte: 0:3 1:1\npart 2: 1:1")
}

func TestVoices(t *testing.T) {
	crossing := bar("1", note("E5", 1, in(1, 1)), note("G3", 1, in(1, 2)), backup(2), note("C5", 2, in(2, 1), tieStart), backup(2),
		note("C3", 2, in(5, 2))) +
		bar("2", note("C5", 1, in(1, 1), tieStop), note("D5", 1, in(1, 1)))
	musicXML.Expect(t, scoreOf(crossing), notationtest.Pitches, "Flûte, staff 1: E5 G3 D5\nFlûte, staff 1 voice 2: C5\nFlûte, staff 2: C3")
	numberedAnew := bar("1", note("E5", 1, in(1, 1)), backup(1), note("C3", 1, in(1, 2)))
	musicXML.Expect(t, scoreOf(numberedAnew), notationtest.Pitches, "Flûte, staff 1: E5\nFlûte, staff 2: C3")
	drums := scoreOf(bar("1", "<note><unpitched/><duration>1</duration></note>"), bar("1", note("C4", 1)))
	if voices := musicXML.Read(t, drums).Pieces[0].Voices; !voices[0].IsDrums || voices[1].IsDrums {
		t.Errorf("got %+v", voices)
	}
}

const container = `<container><rootfiles><rootfile full-path="in/b.xml"/></rootfiles></container>`

func TestCompressed(t *testing.T) {
	a, b := scoreOf(bar("1", note("A4", 1))), scoreOf(bar("1", note("B4", 1)))
	musicXML.Expect(t, notationtest.Zip(t, "a.xml", a, "META-INF/container.xml", container, "in/b.xml", b), notationtest.Pitches,
		"Flûte: B4")
	musicXML.Expect(t, notationtest.Zip(t, "a.musicxml", a), notationtest.Pitches, "Flûte: A4")
	for _, other := range []string{notationtest.Zip(t, "a.xml", a, "b.xml", b), notationtest.Zip(t, "a.xml", "<html/>"),
		"<html>score-partwise", "1,2\n"} {
		if Detect([]byte(other)) {
			t.Errorf("%.60q is taken for a score", other)
		}
	}
	huge := []byte(notationtest.Zip(t, "a.xml", a+strings.Repeat(" ", 1<<17)))
	copy(huge[bytes.LastIndex(huge, []byte("PK\x01\x02"))+24:], "\x00\x00\x00\x7f") // its size when unpacked
	if _, err := Parse(huge, notation.Unwatched); !errors.Is(err, ErrTooLarge) {
		t.Errorf("a huge archive gives %v", err)
	}
}

func TestEntitiesStayAsTheyAre(t *testing.T) {
	text := strings.NewReplacer("Flûte", "&b; &c; &amp; &eacute; R & B\x0c", opening,
		opening+`<!DOCTYPE score-partwise [<!ENTITY a "ha"><!ENTITY b "&a;&a;"><!ENTITY c SYSTEM "other.txt">]>`).Replace(scoreOf(bar("1",
		note("C4", 1))))
	musicXML.Expect(t, text, notationtest.Pitches, "&b; &c; & é R & B: C4")
}

func TestWhatIsSkippedHasItsLine(t *testing.T) {
	text := scoreOf(bar("1", waltz, note("C4", 1), "<jingle/>\n", note("H4", 1), note("D4", 1), note("E4", 1)))
	text, _, _ = strings.Cut(text, "<step>E")
	score := musicXML.Read(t, text)
	notationtest.ExpectNotices(t, score, "line 3: <jingle>", "line 4: a note has no pitch", "line 6: the XML is damaged (it is cut short)")
	if got, want := notationtest.Describe(score, notationtest.Rhythm), "Flûte: 0+1 2+1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestLimits(t *testing.T) {
	for content, want := range map[string]error{
		strings.Repeat("<print>", markup.MaxDepth):                          markup.ErrTooDeep,
		"<note>" + strings.Repeat("<dot/>", markup.MaxElements) + "</note>": markup.ErrTooWide,
		note("C4", 999_999) + note("C4", 999_999):                           notation.ErrTooLong,
	} {
		if _, err := Parse([]byte(scoreOf(bar("1", content))), notation.Unwatched); !errors.Is(err, want) {
			t.Errorf("%.40q gives %v, want %v", content, err, want)
		}
	}
	musicXML.CheckCancelling(t, scoreOf(strings.Repeat(bar("1", note("C4", 1)), 5000)))
}

func FuzzParse(f *testing.F) {
	musicXML.Fuzz(f, song, notationtest.Zip(f, "a.xml", song),
		scoreOf(bar("1", waltz, note("C#4", 2, in(1, 2), tieStart), backup(1), note("C#4", 1, tieStop),
			"<attributes><key><fifths>2</fifths></key><transpose><chromatic>2</chromatic></transpose></attributes>",
			note("E4", 3, "<chord/>"))))
}
