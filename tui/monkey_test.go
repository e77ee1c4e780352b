package tui

import (
	"fmt"
	"math/rand/v2"
	"os"
	"regexp"
	"strings"
	"testing"
	"unicode"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/ansi"

	"github.com/ordgrep/ordgrep/tui/internal/keys"
)

// awkwardTables are the shapes of data most likely to trip up drawing.
var awkwardTables = map[string]string{
	"one.csv":     "7\n",
	"flat.csv":    strings.Repeat("5\n", 300),
	"gaps.csv":    "v\n" + strings.Repeat("NA\n", 200) + strings.Repeat("1\n2\nNA\n3\n1\n4\n1\n", 40),
	"huge.csv":    "v\n1.7e308\n-1.7e308\n0\n1e-320\n5e-324\n1.7e308\n3\n",
	"tunes.abc":   "X:1\nT:One note\nK:C\nC|\n\nX:2\nT:One chord\nK:C\n[CEG]|\n\nX:3\nT:Rests\nK:C\n[C,,,c''']z64[CE][DF]z8EGFA|\n",
	"tiny.csv":    "v\n1.0000000000001\n1.0000000000002\n1\n1.0000000000003\n",
	"名前👩‍👩‍👧.csv": "k,温度\x1b[31ḿ" + strings.Repeat("🇯🇵長", 40) + "\n" + strings.Repeat("一\x1b]0;x\a,1\n二\u202e,3\n三,2\n", 30),
}

func randomMessage(random *rand.Rand, d driver, presses []tea.Msg) tea.Msg {
	mouse := tea.Mouse{X: random.IntN(d.width+4) - 2, Y: random.IntN(d.height+4) - 2, Button: tea.MouseLeft}
	switch random.IntN(40) {
	case 0:
		return tea.WindowSizeMsg{Width: random.IntN(30), Height: random.IntN(12)}
	case 1, 2, 3:
		return tea.WindowSizeMsg{Width: 40 + random.IntN(170), Height: 10 + random.IntN(50)}
	case 4, 5:
		return tea.MouseClickMsg(mouse)
	case 6, 7:
		return tea.MouseMotionMsg(mouse)
	case 8:
		return tea.MouseReleaseMsg(mouse)
	case 9, 10:
		mouse.Button = tea.MouseWheelUp + tea.MouseButton(random.IntN(4))
		return tea.MouseWheelMsg(mouse)
	case 11:
		return tea.PasteMsg{Content: []string{"1 3 2 4", "C E D G", "*UDRU", "日本\x1b[2J",
			strings.Repeat("1 2 ", 40), "paper", "frere", "fugue"}[random.IntN(8)]}
	case 12, 13:
		return namedKeys[[]string{"esc", "enter"}[random.IntN(2)]]
	}
	return presses[random.IntN(len(presses))]
}

func everyKey() (presses []tea.Msg) {
	for _, group := range keys.Groups() {
		for _, binding := range group.Bindings {
			for _, name := range binding.Keys() {
				if _, isNamed := namedKeys[name]; isNamed {
					presses = append(presses, namedKeys[name])
				} else if len(name) == 1 {
					presses = append(presses, keystrokes(name)...)
				}
			}
		}
	}
	return append(presses, keystrokes("<backspace>45")...)
}

// staysInFolder keeps the file picker and exports to the test's own folder.
func staysInFolder(d driver, msg tea.Msg) bool {
	press, isKey := msg.(tea.KeyPressMsg)
	picksParent := strings.Contains(d.screen(), "../") && (!isKey || press.Code == tea.KeyEnter || press.Code == tea.KeyTab)
	_, isResize := msg.(tea.WindowSizeMsg)
	return d.dialog == nil || isResize || press.Text != "/" && !picksParent && d.width >= 40 && d.height >= 10
}

func TestRandomInputKeepsTheScreenSound(t *testing.T) {
	folder := t.TempDir()
	t.Chdir(folder)
	t.Setenv("PATH", folder) // so that nothing is played
	for name, text := range awkwardTables {
		if err := os.WriteFile(name, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	presses := everyKey()
	openings := [][]string{
		{invention}, {"."}, {"sample:simulated", "sample:paper"}, {fugue, invention}, {heartbeat}, {fugueFile(t)}, {"sample:pump"},
	}
	for seed := range uint64(14) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			random := rand.New(rand.NewPCG(seed, 0))
			options := Options{Paths: openings[int(seed)%len(openings)], ASCII: seed%4 == 3}
			d := start(t, 80, 24, options, nil)
			for step := range 600 {
				msg := randomMessage(random, d, presses)
				if !staysInFolder(d, msg) {
					continue
				}
				d.Update(msg)
				// Searches, findings and loads are awaited, but not timings or a scan that plays.
				for (d.Files.Loading != nil || d.Search.IsBusy() || d.Findings.IsBusy()) && d.Jobs.Wait(t.Context()) {
					d.Update(updatesWaiting{})
				}
				d.Update(updatesWaiting{})
				d.checkSound(step, msg)
			}
		})
	}
}

func (d driver) checkSound(step int, msg tea.Msg) {
	d.Helper()
	lines := strings.Split(sgr.ReplaceAllString(d.View().Content, ""), "\n")
	for _, line := range lines {
		isUnsafe := func(r rune) bool {
			return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || d.options.ASCII && r > unicode.MaxASCII
		}
		if max(ansi.StringWidth(line), ansi.StringWidthWc(line)) > d.width ||
			len(lines) > max(1, d.height) || strings.ContainsFunc(line, isUnsafe) {
			d.Fatalf("step %d, after %v at %dx%d: %q", step, msg, d.width, d.height, line)
		}
	}
}

var sgr = regexp.MustCompile(`\x1b\[[0-9;]*m`)
