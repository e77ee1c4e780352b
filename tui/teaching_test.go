package tui

import "testing"

func TestTheFirstScreenHasFalsePositivesToThinOut(t *testing.T) {
	d := start(t, 80, 24, Options{}, nil)
	d.shows(`×·····.*f thins out the false positives.*t take a tour`)
	before := d.Search.Result.Counters
	d.press("f")
	if d.Search.Result.FalsePositives*2 > before.FalsePositives || d.Search.Result.Matches != before.Matches {
		t.Errorf("f turned %+v into %+v", before, d.Search.Result.Counters)
	}
}

func TestLearnOpensOnAFalsePositive(t *testing.T) {
	for _, options := range []Options{{}, {Paths: []string{"sample:paper"}}} {
		d := start(t, 80, 24, options, nil)
		d.press("2]")
		d.shows(`[01 ]*(?:0 ?1|1 ?0)[01 ]* = \d.*a candidate. It proves a false positive`)
	}
	d := open(t, invention)
	d.press("nn2")
	d.shows(`window 12 .*Order and ties agree`)
}

func TestMatchesOfAPieceComeInTime(t *testing.T) {
	d := open(t, invention)
	d.shows(`upper 1:1.25.*lower 1:3.25.*upper 2:1.25`)
	d.press(":5<enter>n")
	d.shows(`▸ lower 5:1.25`)
}
