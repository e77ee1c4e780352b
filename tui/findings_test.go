package tui

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/exp/golden"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/search"
)

// fugueFile writes that sample to a file, which then has no motif of its own.
func fugueFile(t *testing.T) string {
	t.Helper()
	s, _ := load.SampleAt(fugue)
	data, err := s.Data()
	if err != nil {
		t.Fatal(err)
	}
	return written(t, "fugue.mid", string(data))
}

func written(t *testing.T, name, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// pulses has a pulse every 200 values, of which the one at 8,000 is upside down.
func pulses() string {
	var text strings.Builder
	noise := rand.New(rand.NewPCG(1, 1))
	for i := range 16_000 {
		phase := float64(i % 200)
		value := 10*math.Exp(-(phase-60)*(phase-60)/64) + 3*math.Exp(-(phase-130)*(phase-130)/400)
		if i/200 == 40 {
			value = -value
		}
		fmt.Fprintf(&text, "%.2f\n", value+0.1*noise.NormFloat64())
	}
	return text.String()
}

func TestAPieceOpensOnItsThemes(t *testing.T) {
	d := open(t, fugueFile(t))
	d.shows(`A━+┃.*Themes.*▸ A +3 times .* C5 B4 C5 G4 Ab4 .*from 1:1\.5`)
	if !d.search.IsOnRoll() {
		t.Error("a fugue is not on the roll")
	}
	d.press("n")
	d.shows(`G5 at 3:1\.5.*A, place 2 of 3`)

	theme := d.Findings.Themes[0]
	d.press("<enter>")
	d.shows(`Similar matches.*matches +3 `)
	for _, hit := range d.Search.Result.MatchHits {
		got := d.Search.Result.Describe(hit)
		if !slices.ContainsFunc(theme.Occurrences, func(m search.Match) bool { return slices.Equal(m.Notes, got.Notes) }) {
			t.Errorf("the match at %s is none of the theme's occurrences", got.Label())
		}
	}
	d.shows(`esc back.*e export`)
	d.press("<esc><esc>")
	d.shows(`Themes`)
	d.press("d")
	d.shows(`Similar matches`)
}

func TestAFirstSelectionAmongVoicesIsSoughtInAllOfThem(t *testing.T) {
	for _, script := range []string{"v" + strings.Repeat("l", 10) + "<enter>", ":1:1..2:2.5<enter>"} {
		d := open(t, fugueFile(t))
		d.press(script)
		d.shows(`Similar matches.*matches +3 `)
	}
}

func TestASelectionFoundOnlyInFellowColumnsTurnsToSimilarOnes(t *testing.T) {
	text := "open,close\n"
	for _, line := range strings.Fields(pulses())[:1000] {
		text += fmt.Sprintf("%s,%[1]s\n", line)
	}
	d := open(t, written(t, "prices.csv", text))
	d.press(":#40..#160<enter>")
	d.shows(`≈\d\d`)
}

func TestTheFirstFrameDoesNotWaitForThemes(t *testing.T) {
	a, err := newApp(t.Context(), Options{Paths: []string{fugueFile(t)}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	defer a.Jobs.Close()
	for a.Jobs.Busy() && a.Jobs.Wait(t.Context()) {
		a.Jobs.Apply()
	}
	d := driver{t, a}
	a.Update(tea.WindowSizeMsg{Width: 80, Height: 24})
	d.shows(`C5 ┤.*looking… 0%`)
	a.Update(namedKeys["esc"])
	d.shows(`Stopped; d looks again`)
	d.press("d")
	d.shows(`▸ A +3 times`)
}

func TestSpacePlaysTheChosenTheme(t *testing.T) {
	d := open(t, fugueFile(t))
	d.Update(namedKeys["space"])
	if p, want := d.Player.Playback, d.Findings.All[0].Values; p == nil || len(p.Tones) != len(want) || float64(p.Tones[3].Pitch) != want[3] {
		t.Errorf("it plays %+v for %v", p, want)
	}
}

func TestAPieceInWhichNothingReturnsSaysSo(t *testing.T) {
	open(t, written(t, "scale.abc", "X:1\nK:C\nC E A2 B d F2|\n")).shows(`No melody returns in this piece`)
}

func TestASamplesMotifDoesNotFollowToTheUsersFile(t *testing.T) {
	d := open(t, "sample:invention-1")
	d.open(fugueFile(t))
	d.send(updatesWaiting{})
	d.shows(`Themes`)
}

func TestASeriesOpensOnWhatRepeatsAndWhatIsUnusual(t *testing.T) {
	d := open(t, written(t, "pulses.csv", pulses()))
	d.shows(`A━+.*A━+.*▸ A +\d\d times .*\b(19\d|20\d) values.*! +unusual`)
	for d.Findings.All[d.Findings.Chosen].Unusual == nil {
		d.press("j")
	}
	if at := d.Cursor.At; at < 7800 || at > 8200 {
		t.Errorf("the unusual stretch is at %d", at)
	}
	d.shows(`!━+`)
	d.press("c")
	d.shows(`most like it, at \d+`)

	// From the whole series, a few steps take in a part of a pulse, and not two values.
	d.press("c0gv" + strings.Repeat("l", 10))
	if length := d.Search.Length(); length < 50 || length > 200 {
		t.Errorf("ten steps select %d values", length)
	}
}

func TestFindingsAreExportedAsAPicture(t *testing.T) {
	d := open(t, fugueFile(t))
	t.Chdir(t.TempDir())
	d.press("e<tab><enter>")
	if data, err := os.ReadFile("themes.svg"); err != nil || !strings.Contains(string(data), "C5 B4 C5 G4") {
		t.Errorf("the picture lacks the theme: %v", err)
	}
}

func TestGoldenFindings(t *testing.T) {
	for name, c := range map[string]struct{ path, script string }{
		"themes":  {fugueFile(t), ""},
		"series":  {written(t, "pulses.csv", pulses()), ""},
		"unusual": {written(t, "pulses.csv", pulses()), "jjjjc"},
	} {
		d := open(t, c.path)
		d.press(c.script)
		for _, size := range [][2]int{{80, 24}, {140, 40}} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				d.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
				golden.RequireEqual(t, d.screen())
			})
		}
	}
}

func TestFindingsFitAnyScreen(t *testing.T) {
	for _, path := range []string{fugueFile(t), "sample:pump"} {
		d := open(t, path)
		for _, script := range []string{"", "c", "jj"} {
			d.press(script)
			for size := range 14 * 14 {
				resize := tea.WindowSizeMsg{Width: size % 14, Height: size / 14}
				d.send(resize)
				d.checkSound(size, resize)
			}
		}
	}
}

func TestANarrowListKeepsTheWholeReason(t *testing.T) {
	open(t, "sample:pump").shows(`size: flat, where the series usually moves`)
}
