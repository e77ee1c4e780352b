package tui

import (
	"strings"
	"testing"
)

func TestTheFirstScreenHasFalsePositivesToThinOut(t *testing.T) {
	d := start(t, 80, 24, Options{}, nil)
	d.shows(`×·····.*f thins out the false positives.*t take a tour`)
	before := d.Search.Result.Counters
	if d.press("f"); d.Search.Result.FalsePositives*2 > before.FalsePositives || d.Search.Result.Matches != before.Matches {
		t.Errorf("f turned %+v into %+v", before, d.Search.Result.Counters)
	}
}

func TestLearnOpensOnAFalsePositive(t *testing.T) {
	for _, options := range []Options{{}, {Paths: []string{"sample:paper"}}} {
		d := start(t, 80, 24, options, nil)
		d.press("2]")
		d.shows(`Code \d is [01 ]*(?:0 ?1|1 ?0).*a candidate: a false positive`)
	}
	d := open(t, invention)
	d.press("nn2")
	d.shows(`window 12 .*Order and ties agree`)
}

func TestTheTourShowsWhatItSays(t *testing.T) {
	d := open(t, "sample:simulated")
	before := d.screen()
	d.press("t")
	for _, step := range []struct{ shown, script string }{
		{`motif C5 B4 C5 D5.*tour 1 of`, "3pnx"}, // other keys wait
		{`False positive.*tour 2 of`, "w"},
		{`✗ fails`, "1"},
		{`NO2 →.*false positives +29`, "f"},
		{`NO3 →.*false positives +4 .*matches +5 `, "v"},
		{`7 to go`, strings.Repeat("<right>", 7)},
		{`─ Matches ─+ \d of [2-9].*very same shape`, "~"},
		{`≈ Similar matches.*≈\d\d `, "<enter>"},
		{`that was the tour`, "i<esc>"},
	} {
		d.shows(step.shown)
		d.press(step.script)
	}
	if d.screen() != before {
		t.Errorf("after the tour, got\n%s\nwant\n%s", d.screen(), before)
	}
	if d.press("tx<esc>"); d.screen() != before {
		t.Errorf("after leaving the tour, got\n%s", d.screen())
	}
}

func TestMatchesOfAPieceComeInTime(t *testing.T) {
	d := open(t, invention)
	d.shows(`upper 1:1.25.*lower 1:3.25.*upper 2:1.25`)
	d.press(":5<enter>n")
	d.shows(`▸ lower 5:1.25`)
}

func TestHelpOpensDuringTheTour(t *testing.T) {
	d := open(t, invention)
	d.press("txw1fvl?")
	d.shows(`Help`)
	d.press("<esc>l")
	d.shows(`5 to go`)
}
