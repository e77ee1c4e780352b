package tui

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"syscall"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/exp/golden"

	"github.com/ordgrep/ordgrep/internal/motif/hum/humtest"
)

const (
	toPiano   = "/<tab>"
	toSinging = "/<tab><tab>"
	heard     = "G3 A3 B3 G3 G3 A3 B3 G3 B3 C4 D4 B3 C4 D4"
)

var (
	singer      = humtest.Singer{Transpose: -5.2, Vibrato: 0.3, Scoop: 1.5, Noise: 0.05}
	withSilence = append(slices.Clone(humtest.FrereJacques), humtest.Note{Seconds: 2})
)

func TestPlayingAMotif(t *testing.T) {
	programs := humtest.NoPrograms(t)
	programs.Install("aplay", `echo >> "$0.notes"`)
	d := open(t, "sample:frere-jacques")
	before := strings.Join(d.Choice.Motif.Words, " ")
	d.press(toPiano + "asdaw")
	d.hasMotif("C4 D4 E4 C4 C#4")
	d.press("<backspace>zxxa")
	d.hasMotif("C4 D4 E4 C4 C5")
	d.press("<backspace>")
	d.shows(`\[play\].*4 notes.*≈100`)
	if sounded, _ := os.ReadFile(programs.Folder + "/aplay.notes"); len(sounded) != 6 {
		t.Errorf("%d of 6 notes sounded", len(sounded))
	}
	d.press("<shift+tab> G4")
	d.hasMotif("C4 D4 E4 C4 G4")
	d.press("<esc>")
	d.hasMotif(before)
	if d.Settings.Similar {
		t.Error("cancelling left the search a similar one")
	}
}

func TestSingingAMotif(t *testing.T) {
	humtest.NoPrograms(t).InstallRecorder("arecord", singer.Raw(withSilence))
	d := open(t, "sample:frere-jacques")
	d.press(toSinging)
	d.shows("microphone off")
	d.press("<space>")
	d.hasMotif(heard)
	d.shows(`heard 14 notes · microphone off.*≈(9\d|100)`)
	if command := d.Search.Command(); !strings.Contains(command, "'sung: G3-") || !strings.Contains(command, "--similar") {
		t.Errorf("the command is %s", command)
	}
	d.press("m")
	d.shows("no audio player found")
	d.press("<esc>e E4<enter>")
	d.hasMotif(heard + " E4")
	if m := d.Choice.Motif; m.IsSung() || m.Rhythm == nil {
		t.Errorf("once edited, the motif is %q", m.Text())
	}
}

func TestTheMicrophoneIsOpenOnlyWhileTheScreenSaysSo(t *testing.T) {
	for name, c := range map[string]struct {
		end    func(d driver)
		isKept bool
	}{
		"a key":   {func(d driver) { d.press("q") }, true},
		"suspend": {func(d driver) { d.Update(tea.KeyPressMsg{Code: 'z', Mod: tea.ModCtrl}) }, true},
		"esc":     {func(d driver) { d.press("<esc>") }, false},
		"quit":    {func(d driver) { d.Jobs.Close() }, false},
	} {
		t.Run(name, func(t *testing.T) {
			recorder := humtest.NoPrograms(t).InstallRecorder("parecord", singer.Raw(humtest.FrereJacques))
			d := open(t, "sample:frere-jacques")
			d.press(toSinging)
			d.Update(namedKeys["space"])
			for d.shows("microphone on"); !strings.Contains(d.screen(), "0:07") && d.Jobs.Busy() && d.Jobs.Wait(t.Context()); {
				d.Update(updatesWaiting{})
			}
			d.shows("parecord.*microphone on  0:07  level ")
			process, _ := os.FindProcess(recorder())
			c.end(d)
			if process.Signal(syscall.Signal(0)) == nil {
				t.Error("the recorder is still running")
			}
			if name != "quit" {
				d.settle()
				d.shows("microphone off")
			}
			if d.Choice.Motif.IsSung() != c.isKept {
				t.Errorf("the motif is %q", d.Choice.Motif.Text())
			}
		})
	}
}

func TestWithNoRecorderItAsksForAFile(t *testing.T) {
	humtest.NoPrograms(t)
	t.Chdir(t.TempDir())
	for name, notes := range map[string][]humtest.Note{"tune.wav": humtest.FrereJacques, "hiss.wav": {{Seconds: 1}}} {
		if err := os.WriteFile(name, singer.WAV(notes), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	d := open(t, "sample:frere-jacques")
	d.press(toSinging + "<space>")
	d.shows("no recorder found.*tune.wav")
	d.press("hiss<enter>")
	d.shows("only noise")
	d.press("otune<enter>")
	d.hasMotif(heard)

	d = open(t, "sample:frere-jacques", "--motif-file", "tune.wav", "--at", "0:4")
	d.hasMotif("G3 A3 B3 G3")
	d.press(toSinging)
	d.shows("heard 4 notes.*alignment")
}

func TestGoldenEntry(t *testing.T) {
	humtest.NoPrograms(t).InstallRecorder("arecord", singer.Raw(withSilence))
	for name, script := range map[string]string{"piano": toPiano, "sung": toSinging + "<space>"} {
		for _, size := range [][2]int{{60, 16}, {80, 24}, {140, 40}} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				d := start(t, size[0], size[1], Options{Paths: []string{"sample:frere-jacques"}, ASCII: true}, nil)
				d.press(script)
				d.fixTimings()
				golden.RequireEqual(t, d.screen())
			})
		}
	}
}

func TestUpsAndDownsAreSoughtExactlyAfterPlaying(t *testing.T) {
	humtest.NoPrograms(t)
	d := open(t, "sample:frere-jacques")
	d.press(toPiano + "asda<enter>/up up down same up up down<enter>")
	d.shows(`→ contour.*Matches`)
}
