package tui

import (
	"bytes"
	"os"
	"regexp"
	"strings"
	"testing"
)

func TestValuesShowNoFloatNoise(t *testing.T) {
	const values = "87.98743420000002\n88.5\n87.25\n0.30000000000000004\n3.141592653589793\n"
	d := start(t, 140, 40, Options{Paths: []string{"-"}, Flags: []string{"--at", "0:5"}}, strings.NewReader(values))
	for _, script := range []string{"", "c", "c3"} {
		d.press(script)
		if strings.Contains(d.screen(), "00000") {
			t.Errorf("after %q there is noise:\n%s", script, d.screen())
		}
	}
	d.press("1")
	d.shows(`87\.9874342 at 0.*motif 87\.9874342 88\.5 87\.25 0\.3 3\.141592653589793`)
}

func TestTheListTakesTheWidthThatItNeeds(t *testing.T) {
	edge := func(d driver) int {
		title := regexp.MustCompile(`(?m)^(.*)─ Matches`).FindStringSubmatch(d.screen())
		return len([]rune(title[1]))
	}
	plain := start(t, 80, 24, Options{Paths: []string{"sample:paper"}}, nil)
	d := start(t, 80, 24, Options{Paths: []string{"sample:invention-1"}, Flags: []string{"--at", "0:7", "--forms", "all"}}, nil)
	if edge(d) >= edge(plain) {
		t.Errorf("the list is no wider than a short one:\n%s", d.screen())
	}
	for range 40 {
		before := edge(d)
		d.press("n")
		d.shows(`windows +\d+.*candidates +\d+.*false positives +\d+.*matches +\d+`)
		if screen := d.screen(); edge(d) > before || regexp.MustCompile(`transp[a-z]*( [-+]?\d*)?…`).MatchString(screen) {
			t.Fatalf("the list shrank, or an interval is cut:\n%s", screen)
		}
	}
}

func TestANarrowListKeepsTheInterval(t *testing.T) {
	d := start(t, 60, 16, Options{Paths: []string{"sample:fugue"}}, nil)
	d.shows(`7:1\.5 [^\n]*-12`)
}

func TestAPictureMarksTheNotesThatWereSelected(t *testing.T) {
	t.Chdir(t.TempDir())
	d := start(t, 80, 24, Options{Paths: []string{"sample:fugue"}}, nil)
	d.press(":8:1.5<enter>vkkjlllve")
	d.shows(`\.png file is a picture`)
	d.press("<tab><tab><tab><tab><enter>")
	d.shows(`wrote matches\.svg`)
	svg, err := os.ReadFile("matches.svg")
	if want := "of " + strings.Join(d.Choice.Motif.Words, " ") + ", counting the motif itself<"; !bytes.Contains(svg, []byte(want)) {
		t.Errorf("the picture lacks %q: %v", want, err)
	}
}

func TestAnExportPlacesAPerformanceAsTheScreenDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	d := start(t, 80, 24, Options{Paths: []string{"-"}, Flags: []string{"--at", "300:4"}}, performance(t, 1500))
	d.press("NN")
	place := regexp.MustCompile(`▸.* ((?:\dm)?\d+\.\ds) `).FindStringSubmatch(d.screen())
	if place == nil {
		t.Fatalf("the list gives no time:\n%s", d.screen())
	}
	d.press("e<enter>")
	if csv, err := os.ReadFile("matches.csv"); !bytes.Contains(csv, []byte(","+place[1]+",,\n")) {
		t.Errorf("no line ends in %s: %v", place[1], err)
	}
}
