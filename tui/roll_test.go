package tui

import (
	"bytes"
	"math/rand/v2"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"gitlab.com/gomidi/midi/v2"
	"gitlab.com/gomidi/midi/v2/smf"
)

const (
	fugue     = "sample:fugue"
	heartbeat = "sample:heartbeat"
)

func (d driver) hasMotif(words string) {
	d.Helper()
	if got := strings.Join(d.Choice.Motif.Words, " "); got != words {
		d.Errorf("the motif is %s, want %s:\n%s", got, words, d.screen())
	}
}

// performance is three voices that wander at an uneven pace, on one track.
func performance(tb testing.TB, notes int) *bytes.Buffer {
	random := rand.New(rand.NewPCG(3, 4))
	var track smf.Track
	var sounding [3]uint8
	for i := range notes {
		voice := i % len(sounding)
		track.Add(uint32(96+random.IntN(116)), midi.NoteOff(0, sounding[voice])) // 0.05 to 0.11 s
		sounding[voice] = uint8(45 + 12*voice + 2*random.IntN(4))
		track.Add(0, midi.NoteOn(0, sounding[voice], 80))
	}
	track.Close(200)
	file, data := smf.New(), new(bytes.Buffer)
	if err := file.Add(track); err != nil {
		tb.Fatal(err)
	}
	if _, err := file.WriteTo(data); err != nil {
		tb.Fatal(err)
	}
	return data
}

func TestTheRollIsForVoicesInSimilarSearch(t *testing.T) {
	d := open(t, fugue)
	for _, step := range []struct {
		script string
		onRoll bool
	}{{"", true}, {"r", false}, {"r", true}, {"~", false}, {"r", true}, {"r~", true}} {
		d.press(step.script)
		if d.search.IsOnRoll() != step.onRoll {
			t.Fatalf("after %q, want the roll: %v\n%s", step.script, step.onRoll, d.screen())
		}
	}
	tune := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"--similar", "--at", "0:4"}},
		strings.NewReader("X:1\nK:G\nGABd GABd|\n"))
	if tune.search.IsOnRoll() {
		t.Error("a single line opens on the roll")
	}
}

func TestKeysSelectAnInnerVoice(t *testing.T) {
	d := open(t, fugue)
	d.press(":8:1.5<enter>vkk")
	d.shows(`D5 at 8:1.5`)
	d.press("jlllv")
	d.hasMotif("Ab4 G4 F4 G4")
	if d.Choice.At.Length > 0 || d.Choice.Motif.Rhythm == nil || d.Search.Result.Matches == 0 {
		t.Errorf("want a motif with its rhythm that is in no line, and found; got %+v", d.Choice)
	}
}

func TestArrowsCorrectASelection(t *testing.T) {
	d := open(t, fugue)
	d.press("nnvlll")
	d.hasMotif("G5 F#5 G5 C5")
	d.press("h")
	d.hasMotif("G5 F#5 G5")
	d.press("lj")
	if words := d.Choice.Motif.Words; len(words) != 4 || d.Choice.Motif.Values[3] >= 72 {
		t.Errorf("got %v, want a lower fourth note", words)
	}
	d.press("kv")
	d.hasMotif("G5 F#5 G5 C5")
}

func TestADragSelectsTheVoiceUnderIt(t *testing.T) {
	d := open(t, fugue)
	cell := func(script string) (x, y int) {
		d.press(script)
		for y, line := range strings.Split(d.screen(), "\n") {
			if before, _, found := strings.Cut(line, "●"); found {
				return len([]rune(before)), y
			}
		}
		t.Fatalf("no cursor:\n%s", d.screen())
		return 0, 0
	}
	fromX, fromY := cell("n")
	toX, toY := cell("llllllll")
	d.send(tea.MouseClickMsg{X: fromX, Y: fromY, Button: tea.MouseLeft}, tea.MouseMotionMsg{X: toX, Y: toY}, tea.MouseReleaseMsg{})
	d.hasMotif("C4 B3 C4 G3 Ab3 C4 B3 C4 D4")
}

func TestTheRollZoomsAndPans(t *testing.T) {
	d := start(t, 140, 40, Options{Paths: []string{"-"}, Flags: []string{"--similar", "--at", "0:8"}}, performance(t, 6000))
	d.shows(` 0s to 10s of \dm\d\ds`)
	d.press("+")
	d.shows(` 0s to 6s of`)
	d.press("LL")
	d.shows(` 6s to 13s of`)
	d.press("G")
	d.shows(`7m\d\ds to [78]m\d\ds of`)
	d.press("0")
	d.shows(` 0s to [78]m\d\ds of`)
}

func TestAPerformanceIsPlacedByTheClock(t *testing.T) {
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"--at", "0:4"}}, performance(t, 1500))
	d.press(":1:05<enter>")
	d.shows(`at 1m0[45]\.\ds `)
	d.press("r")
	d.shows(`at 1m0[45]\.\ds `)
}
