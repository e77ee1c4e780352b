package tui

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	tea "charm.land/bubbletea/v2"
	"github.com/charmbracelet/x/exp/golden"
)

const paper = "sample:paper"

func TestTheFamilyAndQHaveAKeyEach(t *testing.T) {
	d := open(t, invention, "--at", "0:12")
	var got []string
	for _, press := range "bb((()))))b)))b" {
		d.press(string(press))
		got = append(got, d.Search.Query.Options.Filter.String())
	}
	if want := "nr3 no3 no2 fct fct no2 no3 no4 no5 no5 nr5 nr6 nr7 nr8 no5"; strings.Join(got, " ") != want {
		t.Errorf("got %v, want %s", got, want)
	}
	d = open(t, paper, "-f", "auto")
	d.press("(")
	d.shows(`NO3 → `)
	d = open(t, heartbeat)
	d.press("b")
	d.shows(`doesn't suit this similar search`)
}

func TestEncodeMarksWhatOnlyOneFilterAsks(t *testing.T) {
	d := open(t, paper, "-m", "1 2 3", "-f", "nr2")
	d.press("2]g")
	d.shows(`\[1 +2 +3\].*\[8 +11 +10\].*FCT ✗ +0 +1≠.*NR2 ✓ +0.*NO2 ✗ +1≠`)
	d.shows(`\+8 ?≥ ?10\?.*\+11 ?≥ ?10\?[^\n]*1≠`)
	d.shows(`a false positive.*FCT stops it at offsets 1 and 2: 11 > 10, where the motif has 2 < 3.*by NR2`)
}

func TestWideValuesStayInView(t *testing.T) {
	d := open(t, "sample:simulated", "-f", "no4")
	d.press("2]")
	d.shows(`\[98.97 +99.44 +99.8 +100.32 +100.28\]`)
	for d.press("]]]"); !strings.Contains(d.screen(), "y or n"); {
		d.press("<enter><enter>")
	}
	d.shows(`98.97 +99.44 +99.8 +100.32 +100.28 +101.08`)
	d.lacks(`…`)
}

func TestPracticeHidesTheAnswerAndExplainsAWrongOne(t *testing.T) {
	d := open(t, paper)
	d.press("2[")
	d.shows(`1\. What is the NR3 code of 17 14 18 20\?`)
	d.lacks(`100 = 4`)
	d.press("y110<enter>")
	d.shows(`0 of 1 right.*17≥18\? 0≠.*✗ wrong.*Your 6 is 110, with one bit wrong`)
	d.press("<enter>100 00 1<enter>")
	d.shows(`1 of 2 right.*✓ right`)
	for d.press("<enter>"); !strings.Contains(d.screen(), "Is this window a match?") || !strings.Contains(d.screen(), "Window at 10"); {
		d.press("<enter><enter>")
	}
	d.shows(`below +\? +\?`)
	d.lacks(`false positive`)
	d.press("1")
	d.shows(`yes +✗ wrong.*no match, but a false positive.*20 = 20`)
	d.press("1")
	d.shows(`SBNDM2 → order`)
}

func TestPracticeNeedsAWindow(t *testing.T) {
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"-m", "1 2 3"}}, strings.NewReader("1\n2\n"))
	d.press("2[n")
	d.shows(`nothing to ask about`)
}

func TestHelpLeadsWithTenKeysOfTheScreen(t *testing.T) {
	leadingKeys := regexp.MustCompile(`(?s)On this screen[^\n]*\n(.*?)│ {60,}│`)
	keyRow := regexp.MustCompile(`(?m)^..│ \S`)
	for script, want := range map[string]string{
		"": `v +start or end a selection`, "d": `enter +make it the motif`, "x": `w +why`, "2]": `b +switch between NR and NO`,
		"2]]": `space +play or pause the scan`, "2[": `0-9 +type the code`, "3": `enter +search with the chosen filter`,
	} {
		d := open(t, paper)
		if script == "d" {
			d = open(t, fugue)
		}
		d.press(script + "?")
		found := leadingKeys.FindStringSubmatch(d.screen())
		if found == nil || len(keyRow.FindAllString(found[1], -1)) != 10 || !regexp.MustCompile(want).MatchString(found[1]) {
			t.Errorf("after %q, the help should lead with ten keys, among them %q:\n%s", script, want, d.screen())
		}
	}
}

func TestCompareSaysWhyAndKeepsTheTimesApart(t *testing.T) {
	d := open(t, paper, "-f", "fct")
	d.press("3")
	d.shows(`first +speed +later +speed.*Why fct lets 3 through.*no4 would catch them all`)
	d.shows(`pair, apart +1 +2 +3 +4.*false positives +0 +2 +0 +1.*NO with this q leaves +3 +1 +1 +0`)
	d.press("jjj")
	d.shows(`nr4 lets none through`)
	for _, title := range []string{"False positives by motif length", "Later time by motif length", "Why false positives pass"} {
		d.press("t")
		d.shows(title)
	}
}

func TestGoldenTeaching(t *testing.T) {
	for name, c := range map[string]struct{ sample, script string }{
		"contrast":       {"paper", "2]<left><left><left><left><left>"},
		"encode-prices":  {"simulated", "2]b"},
		"practice-code":  {"paper", "2[4<enter><enter>43<enter>"},
		"practice-match": {"invention-1", "2[<enter><enter><enter><enter>"},
		"tour-ways":      {"paper", "t"},
		"help-encode":    {"paper", "2]?"},
	} {
		d := open(t, "sample:"+c.sample)
		d.press(c.script)
		d.fixTimings()
		for _, size := range [][2]int{{60, 16}, {80, 24}, {140, 40}} {
			t.Run(fmt.Sprintf("%s-%dx%d", name, size[0], size[1]), func(t *testing.T) {
				d.send(tea.WindowSizeMsg{Width: size[0], Height: size[1]})
				golden.RequireEqual(t, d.screen())
			})
		}
	}
}
