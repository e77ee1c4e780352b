package tui

import "testing"

func TestDiscoverChangesItsLengths(t *testing.T) {
	d := open(t, invention)
	d.press("D")
	d.shows(`shapes of 5 to 24 notes`)
	d.press("l--")
	d.shows(`shapes of 6 to 22 notes`)
	d.press("j<tab>")
	d.shows(`shapes of 7 notes`)
	d.press("j<enter>")
	d.hasSelected(24, 7)
}

func TestDiscoverGoesThroughSwings(t *testing.T) {
	d := open(t, "sample:simulated", "--swings", "1%")
	d.press("D")
	d.shows(`shapes of 5 to 24 turning points`)
	d.press("<enter>")
	if d.Search.Refusal != nil || d.Search.Length() < 5 || d.Search.Result.Matches < 2 {
		t.Errorf("the shape doesn't recur:\n%s", d.screen())
	}
}
