package musescore

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/format/markup"
	"github.com/ordgrep/ordgrep/internal/format/notation"
	"github.com/ordgrep/ordgrep/internal/format/notation/notationtest"
	"github.com/ordgrep/ordgrep/music"
)

var museScore = notationtest.Reader{Detect: Detect, Parse: Parse}

func tag(name string, content ...string) string {
	bare, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(content, "") + "</" + bare + ">"
}

// note takes a letter from middle C up.
func note(letter byte, more ...string) string {
	name, _ := notation.LetterOf(letter)
	pitch := notation.NewPitch(name, 0, 4)
	return fmt.Sprintf("<Note><pitch>%d</pitch><tpc>%d</tpc>%s</Note>", pitch.Semitones, pitch.Fifths+14, strings.Join(more, ""))
}

func chord(shape string, content ...string) string {
	return tag("Chord", tag("durationType", shape), strings.Join(content, "")) + "\n"
}

func quarters(letters string) (text string) {
	for _, letter := range []byte(letters) {
		text += chord("quarter", note(letter))
	}
	return text
}

func bar(content ...string) string { return tag("Measure", tag("voice", content...)) }

// marked is a measure with something of its own.
func marked(mark string, content ...string) string {
	return tag("Measure", mark, tag("voice", content...))
}

func location(measures int, fractions string) string {
	return tag("location", tag("measures", strconv.Itoa(measures)), tag("fractions", fractions))
}

func spanner(kind, content, end string) string {
	return tag(`Spanner type="`+kind+`"`, tag(kind, content), tag("next", end))
}

func tuplet(name string, normal, actual int, more string) string {
	return tag(name, more, tag("normalNotes", strconv.Itoa(normal)), tag("actualNotes", strconv.Itoa(actual)))
}

// A march is in 2/4, with a quarter note to the second.
const march = "<TimeSig><sigN>2</sigN><sigD>4</sigD></TimeSig><Tempo><tempo>1</tempo></Tempo>"

func fileOf(version string, content ...string) string {
	return `<?xml version="1.0" encoding="UTF-8"?>` + "\n" + tag(`museScore version="`+version+`"`, tag("Score", content...))
}

func solo(version string, measures ...string) string {
	return fileOf(version, "<Part><Staff/><trackName>Flûte</trackName></Part>", tag("Staff", measures...))
}

func TestPitches(t *testing.T) {
	silent := tag("play", "0")
	for content, want := range map[string]string{
		chord("half", "<Note><pitch>70</pitch><tpc>24</tpc></Note><Note><pitch>63</pitch><tpc>5</tpc></Note>"):      "A#4 Eb4",
		chord("eighth", "<acciaccatura/>", note('D')) + quarters("C") + chord("16th", "<grace16after/>", note('D')): "C4",
		chord("quarter", tag("small", "1"), note('C')) + chord("quarter", note('D', silent)):                        "C4 D4",
		spanner("Ottava", tag("subtype", "8vb"), location(0, "1/4")) + quarters("CD"):                               "C3 D4",
	} {
		museScore.Expect(t, solo("4.20", bar(march, content)), notationtest.Pitches, "Flûte: "+want)
	}
	overBarLine := bar(march, quarters("C"), spanner("Ottava", tag("subtype", "15ma"), location(1, "0/1")), quarters("D")) +
		bar(quarters("EF"))
	museScore.Expect(t, solo("3.02", overBarLine), notationtest.Pitches, "Flûte: C4 D6 E6 F4")
	score := museScore.Read(t, solo("4.20", bar(chord("quarter", note('C'), note('E', tag("small", "1"), silent)))))
	notationtest.ExpectNotices(t, score, "left out 1 cue note")
}

func TestRhythm(t *testing.T) {
	const end = "<endTuplet/>"
	tied := note('C', spanner("Tie", "", location(0, "1/4")))
	for content, want := range map[string]string{
		chord("quarter", tag("dots", "1"), note('C')) + chord("eighth", note('C')):      "0+1.5 1.5+0.5",
		tag("Rest", tag("durationType", "eighth")) + location(0, "1/8") + quarters("C"): "1+1",
		chord("quarter", tied) + quarters("C"):                                          "0+2",
		chord("half", tag("duration", "1/4"), note('C')) + quarters("D"):                "0+1 1+1",
		tuplet("Tuplet", 1, 2, "") + quarters("C") + tuplet("Tuplet", 1, 2, "") + quarters("DE") +
			end + end + quarters("F"): "0+0.5 0.5+0.25 0.75+0.25 1+1",
	} {
		museScore.Expect(t, solo("4.20", bar(march, content)), notationtest.Rhythm, "Flûte: "+want)
	}
	local := "<TimeSig><sigN>4</sigN><sigD>4</sigD><stretchN>2</stretchN><stretchD>1</stretchD></TimeSig>"
	museScore.Expect(t, solo("3.02", bar(local, quarters("CDEF")), bar(quarters("G"))), notationtest.Places,
		"Flûte: 1:1 1:1.5 1:2 1:2.5 2:1")
}

var sonata = solo("4.20",
	tag(`Measure len="1/4"`, tag("irregular", "1"), tag("voice", march, quarters("C"))),
	bar(quarters("D")),
	tag(`Measure len="4/4"`, tag("multiMeasureRest", "2")),
	marked(tag("noOffset", "5")+tag("LayoutBreak", tag("subtype", "section")), quarters("E")),
	tag(`Measure len="1/4"`, tag("irregular", "1"), tag("voice", quarters("F"))),
	marked(tag("endRepeat", "2"), quarters("G")),
)

func TestBarsAndMovements(t *testing.T) {
	museScore.Expect(t, sonata, notationtest.Places, "Flûte: 0:2 1:1 7:1 0:2 1:1")
	museScore.ExpectPlayed(t, sonata, "CDEFG|FG")
	if got := museScore.Read(t, sonata).Pieces[0].Movements; !slices.Equal(got, []music.Tick{0, notation.Tick(5)}) {
		t.Errorf("the movements start at %v", got)
	}
	museScore.CheckEncodings(t, sonata)
}

func TestRepeats(t *testing.T) {
	volta := func(endings string) string { return spanner("Volta", tag("endings", endings), location(1, "0/1")) }
	museScore.ExpectPlayed(t, solo("4.20", bar(march, quarters("B")), marked("<startRepeat/>", quarters("C")),
		marked(tag("endRepeat", "2"), volta("1"), quarters("D")), bar(volta("2"), quarters("E"))), "BCD|C|E")
	museScore.ExpectPlayed(t, solo("3.02", bar(march, quarters("CD")), bar("<RepeatMeasure/>"), bar("<RepeatMeasure/>")), "CDCDCD")
	museScore.ExpectPlayed(t, solo("4.20", bar(march, quarters("C")), bar(quarters("D")),
		marked(tag("measureRepeatCount", "1"), "<MeasureRepeat/>"), marked(tag("measureRepeatCount", "2"))), "CDCD")
}

var version2 = solo("2.06",
	tag("Measure", march, tuplet(`Tuplet id="1"`, 1, 2, ""), tuplet(`Tuplet id="2"`, 1, 2, tag("Tuplet", "1")),
		chord("half", tag("Tuplet", "1"), note('C')), chord("whole", tag("Tuplet", "2"), note('D', `<Tie id="3"/>`))),
	tag("Measure", tag("endRepeat", "2"), tag(`Volta id="4"`, tag("endings", "1")), chord("half", note('D', `<endSpanner id="3"/>`)),
		tag("tick", "1440"), chord("quarter", tag("track", "1"), note('A'))),
	tag("Measure", `<endSpanner id="4"/>`, tag(`Ottava id="5"`, tag("subtype", "0")), quarters("E"), `<endSpanner id="5"/>`, quarters("F")),
)

func TestVersion2(t *testing.T) {
	museScore.Expect(t, version2, notationtest.Rhythm, "Flûte: 0+1 1+3 4+1 5+1\nFlûte, voice 2: 3+1")
	museScore.ExpectPlayed(t, version2, "CD|CD|E5F")
}

func TestPartsAndHeading(t *testing.T) {
	text := fileOf("4.60", `<metaTag name="workTitle">Untitled score</metaTag><metaTag name="composer">Lang</metaTag>`,
		"<Part><Staff/><Staff/><trackName>Piano</trackName><Instrument><longName>Klavier <i>Piano</i> I</longName></Instrument></Part>",
		`<Part><Staff><StaffType group="tablature"/></Staff></Part><Part><Staff><StaffType group="percussion"/></Staff></Part>`,
		tag("Staff", tag("VBox", tag("Text", tag("style", "title"), tag("text", "<b>Der</b> Schmied"))),
			tag("Measure", tag("voice", quarters("G")), "<voice/>", tag("voice", quarters("E")))),
		tag("Staff", bar(quarters("C"))), tag("Staff", bar(quarters("C"))), tag("Staff", bar(quarters("D"))),
		tag("Score", "<Part><Staff/></Part>", tag("Staff", bar(quarters("B")))))
	score := museScore.Read(t, text)
	notationtest.ExpectNotices(t, score, "left out the tablature")
	const want = "Klavier Piano I, staff 1: G4\nKlavier Piano I, staff 1 voice 2: E4\nKlavier Piano I, staff 2: C4\npart 3: D4"
	if got := notationtest.Describe(score, notationtest.Pitches); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
	if piece := score.Pieces[0]; piece.Title != "Der Schmied" || piece.Composer != "Lang" || !piece.Voices[3].IsDrums {
		t.Errorf("got %+v", piece)
	}
}

func TestTheScoreIsFoundAmongTheFilesOfItsArchive(t *testing.T) {
	const container = `<container><rootfiles><rootfile full-path="style.mss"/><rootfile full-path="a.mscx"/></rootfiles></container>`
	data := notationtest.Zip(t, markup.Container, container, "style.mss", fileOf("4.20"), "Excerpts/b.mscx", version2, "a.mscx", sonata)
	museScore.Expect(t, data, notationtest.Pitches, "Flûte: C4 D4 E4 F4 G4")
}

func TestWhatCannotBeRead(t *testing.T) {
	for text, want := range map[string]string{
		solo("1.14"): "before MuseScore 2",
		solo("4.20", `<Measure len="999999/1"/>`):                            "longer than the limit",
		fileOf("4.20", tag("Part", strings.Repeat("<Staff/>", maxStaves+1))): "more staves",
		sonata[:100]: "the MuseScore file is damaged (it is cut short)",
	} {
		if _, err := Parse([]byte(text), notation.Unwatched); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q gives %v, want %s", text, err, want)
		}
	}
	text := solo("5.00", bar(quarters("C"), chord("odd", note('D')), chord("half", "<Note/>")), bar(quarters("E")))
	score := museScore.Read(t, text[:len(text)-60])
	notationtest.ExpectNotices(t, score, "after MuseScore 4", "a chord has no duration", "cut short")
	museScore.CheckCancelling(t, solo("4.20", strings.Repeat(bar(quarters("C")), 5000)))
}

func FuzzParse(f *testing.F) {
	museScore.Fuzz(f, sonata, version2, notationtest.Zip(f, "a.mscx", sonata), solo("4.20",
		bar(march, tuplet("Tuplet", 2, 3, ""), spanner("Ottava", "", location(1, "-1/4")), quarters("CD"), "<endTuplet/>",
			location(0, "-1/8")),
		marked(tag("measureRepeatCount", "1"), spanner("Volta", tag("endings", "1"), location(1, "")),
			tag("KeySig", tag("accidental", "2")))))
}
