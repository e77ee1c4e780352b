package tui

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/colorprofile"

	"github.com/ordgrep/ordgrep/internal/settings"
	"github.com/ordgrep/ordgrep/oppm"
)

const invention = "sample:invention-1"

func (d driver) hasSelected(start, length int) {
	d.Helper()
	if want := (settings.Span{Start: start, Length: length}); d.Choice.At != want ||
		!d.Search.Result.Done || d.Search.Result.Plan.Length() != length {
		d.Errorf("selected %+v, want %+v", d.Choice.At, want)
	}
}

func TestSelecting(t *testing.T) {
	d := open(t, invention)
	d.press("llvlll")
	d.hasSelected(2, 4)
	d.press("<esc>")
	d.hasSelected(0, 7)
	d.press("vv") // a single value is no motif
	d.hasSelected(0, 7)
	d.press("<shift+left><shift+left>h")
	d.hasSelected(3, 3)
	d.shows(`NO3 needs 4 values, so NO2 runs`)

	const gutter = 6 // and four columns to a note
	d.send(tea.MouseClickMsg{X: gutter + 4*16, Y: 5, Button: tea.MouseLeft}, tea.MouseMotionMsg{X: gutter + 4*12, Y: 3}, tea.MouseReleaseMsg{})
	d.hasSelected(12, 5)
	d.press("n<enter>")
	d.hasSelected(d.Cursor.At, 5)
}

func TestMatchesAreVisitedAcrossSeries(t *testing.T) {
	d := open(t, invention)
	d.press("N")
	d.shows(`lower · 217 notes.*D3 at 20:3.25.*18 of 18`)
	d.press("n")
	d.shows(`upper · 238 notes.*1 of 18`)
	d.press("slow<enter>")
	d.shows(`lower · 217 notes.*C3 at 1:3.25`)
}

func TestFiltersComeInOrder(t *testing.T) {
	d := open(t, invention)
	var got []string
	for range oppm.Filters() {
		d.press("f")
		got = append(got, d.Settings.Pipeline.Filter.String())
	}
	if want := "no4 no5 auto none fct nr2 nr3 nr4 nr5 nr6 nr7 nr8 no2 no3"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestAStaleResultNeverAppears(t *testing.T) {
	d := open(t, "sample:rand-5")
	d.press("/1 2")
	for _, msg := range keystrokes(" 3 4 5 6 7") {
		d.Update(msg)
		if d.Search.Result.Plan != nil {
			t.Fatal("the old result outlived its motif")
		}
		d.Jobs.Wait(t.Context())
		d.Update(updatesWaiting{})
		if plan := d.Search.Result.Plan; plan != nil && plan.Length() != d.Search.Length() {
			t.Fatalf("a result for %d values is shown for a motif of %d", plan.Length(), d.Search.Length())
		}
	}
	d.settle()
	d.shows(`windows +1,048,570`)
}

func TestAFailedOpenChangesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("words.csv", []byte("a,b\nx,y\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	d := open(t, invention)
	d.press("nn")
	before := d.screen()
	d.press("owor<enter>")
	d.shows(`words.csv: no column of numbers`)
	d.press("<esc>")
	if d.screen() != before {
		t.Errorf("got\n%s\nwant\n%s", d.screen(), before)
	}

	d.press("orand-5")
	d.Update(keystrokes("<enter>")[0])
	d.shows(`esc cancels`)
	d.press("<esc>i<esc>")
	if d.screen() != before {
		t.Errorf("after cancelling, got\n%s", d.screen())
	}
}

func TestAFolderIsGroupedByFile(t *testing.T) {
	t.Chdir(t.TempDir())
	for name, text := range map[string]string{"a.csv": "v\n1\n3\n2\n", "b.csv": "v\n9\noops\n1\n3\n2\n", "c.mid": "MThd"} {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d := open(t, "sample:paper", "-m", "1 3 2")
	d.press("o<enter>")
	d.shows(`a\.csv *\n[^\n]*identical[^\n]*\n[^\n]*b\.csv.*1 file could not be read`)
	d.press("}")
	d.shows(`b\.csv · v.*Matches in 2 files`)
	d.press("i")
	d.shows(`c\.mid: .*line 3 \("oops"\)`)
}

func TestReadingOptionsReadStandardInputAgain(t *testing.T) {
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"-m", "1 2 3"}}, strings.NewReader("1\n2\nNA\n3\n4\n"))
	d.shows(`windows +0`)
	d.setOption("gaps", "l")
	d.shows(`windows +2.*matches +2`)
	if got, want := d.Search.Command(), "ordgrep search - --motif '1 2 3' --filter no2 --scanner sbndm2 --gaps skip"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestExportAsksBeforeOverwriting(t *testing.T) {
	t.Chdir(t.TempDir())
	lines := func() int {
		data, _ := os.ReadFile("matches.csv")
		return strings.Count(string(data), "\n")
	}
	d := open(t, invention)
	d.press("e<enter>")
	d.shows(`wrote matches.csv`)
	d.setOption("verifier", "l")
	d.press("e<enter>")
	d.shows(`That file exists`)
	d.press("n")
	if lines() != 19 {
		t.Errorf("%d lines, want a header and 18", lines())
	}
	d.press("<enter>y")
	if lines() != 1+d.Search.Result.Matches || d.Search.Result.Matches == 18 {
		t.Errorf("%d lines for %d matches", lines(), d.Search.Result.Matches)
	}
}

func TestWithNoPlayerTheSoundIsOffered(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("PATH", folder)
	d := open(t, invention)
	d.press("<space>")
	d.shows(`no audio player`)
	d.press("<enter>")
	if data, err := os.ReadFile(filepath.Join(folder, "motif.wav")); err != nil || !strings.HasPrefix(string(data), "RIFF") {
		t.Errorf("no sound was saved: %v", err)
	}
}

func TestDiscoverAndCompareFeedTheSearch(t *testing.T) {
	d := open(t, invention)
	d.press("Dj<enter>")
	d.hasSelected(0, 7)
	d.press("3kk<enter>1")
	d.shows(`NR6 → SBNDM2.*matches +18`)
}

func TestLearnExplainsANearMatch(t *testing.T) {
	d := open(t, invention, "-k", "1")
	d.press("v" + strings.Repeat("l", 11) + "v2g")
	d.shows(`window 0 .*Order and ties agree`)
	d.press("n")
	d.shows(`upper .*window 12 .*within the mismatches allowed`)
}

func TestItOpensOnAMeasuredColumn(t *testing.T) {
	d := start(t, 100, 24, Options{Paths: []string{"-"}}, strings.NewReader("year,station,rain\n2001,44,5\n2002,44,3\n"))
	d.shows(`standard input · rain`)
}

func TestVeryLongSeriesStartOnAuto(t *testing.T) {
	d := start(t, 80, 24, Options{Paths: []string{"sample:rand-5", "sample:rand-20"}}, nil)
	d.shows(`auto NO4 → sliced`)
}

func TestWithoutColourMarksStillDiffer(t *testing.T) {
	d := start(t, 80, 24, Options{Paths: []string{"sample:paper"},
		Flags: []string{"--at", "3:5", "-f", "fct"}, ASCII: true, NoMouse: true}, nil)
	d.send(tea.ColorProfileMsg{Profile: colorprofile.ASCII})
	d.press("/1 0 3<enter>")
	d.shows(`o.*\^=+\|.*\^-+\|.*x\.+`)
	if frame := d.View(); regexp.MustCompile(`\x1b\[[0-9;]*[349]\d[;m]`).MatchString(frame.Content) || frame.MouseMode != tea.MouseModeNone {
		t.Errorf("colours or the mouse are in use: %q", frame.Content)
	}
}
