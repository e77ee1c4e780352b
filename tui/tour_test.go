package tui

import (
	"fmt"
	"strings"
	"testing"
)

func TestEachTourShowsWhatItSays(t *testing.T) {
	type step struct{ shown, script string }
	for number, steps := range map[string][]step{
		"1": {
			{`A━+.*Themes.*▸ A +3 times.*C5 B4 C5 G4`, "3pnx<enter>"}, // other keys wait
			{`Similar matches.*≈100.*≈\d\d `, "N"},
			{`▸ +≈\d\d 3:1.5`, "c"},
			{`Match over motif.*cost`, "/"},
			{`type a tune`, "C B C Q<backspace>G"},
			{`motif C B C G.*type a tune`, strings.Repeat("<backspace>", 7) + "<tab>"},
			{`now a piano`, "kjkgy"},
			{`C5 B4 C5 G4 (G#|Ab)4.*tour 6 of`, "<enter>"},
		},
		"2": {
			{`▸ A +\d+ times`, "c"},
			{`Every A together`, "<enter>"},
			{`Similar matches.*≈\d\d `, "<enter>"},
		},
		"3": {
			{`motif 6 5 8 4 7`, "2"},
			{`20 +13 +17 +14 +18.*The orders differ`, "n"},
			{`16 +15 +20 +13 +17.*Order and ties agree`, "]"},
			{`FCT · window 3.*16≥15\? 1`, "))"},
			{`NR3 · window 3.*101 = 4\+1 = 5 .*neighbourhood ranking. NR3`, "b"},
			{`NO3 · window 3.*101 01 1 = 32\+8\+2\+1 = 43.*neighbourhood ordering. NO3`, "j"},
			{`\[15 +20 +13 +17\].*010 11 0 = 16\+4\+2 = 22`, "x"},
			{`NO3 ✓ +43 +22.*a candidate. It proves a false positive`, "w"},
			{`✗ fails`, "]"},
			{`NR3 code of 17 14 18 20\?`, "100<enter>"},
			{`✓ right`, "<enter>"},
			{`NO3 code of 11 10 16 15\?`, "34<backspace>3<enter>"},
			{`2 of 2 right`, "3"},
			{`▸ no3 •.*no4 would catch them all.*false positives +0 +0 +0 +1`, "<enter>"},
		},
	} {
		t.Run(number, func(t *testing.T) {
			t.Parallel()
			d := open(t, "sample:simulated")
			before := d.screen()
			d.press("t")
			d.shows(`What did you come for\?.*Music.*A series.*The filters`)
			d.press(number)
			for _, step := range steps {
				d.shows(step.shown)
				d.shows(`tour \d+ of`)
				d.press(step.script)
			}
			d.shows(`that was the `)
			for _, script := range []string{"i<esc>", "t<esc>", "tjj<enter>2<esc>"} {
				d.press(script)
				if d.screen() != before {
					t.Errorf("after %q, got\n%s\nwant\n%s", script, d.screen(), before)
				}
			}
		})
	}
}

func TestTheLessonKeepsItsWorkingInView(t *testing.T) {
	for _, size := range [][2]int{{80, 24}, {140, 40}} {
		t.Run(fmt.Sprint(size), func(t *testing.T) {
			d := start(t, size[0], size[1], Options{}, nil)
			d.press("t32n]))b")
			d.shows(`\[6 +5 +8 +4\].*\+20 ?≥ ?13\?.* = 43.*the window is a candidate.*the code is 32`)
		})
	}
}

func TestHelpOpensDuringTheTour(t *testing.T) {
	d := open(t, invention)
	d.press("t32n])?")
	d.shows(`Help`)
	d.press("<esc>")
	d.shows(`make it 3`)
}
