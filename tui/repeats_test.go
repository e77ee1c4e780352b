package tui

import (
	"slices"
	"testing"
)

func TestAMatchAcrossARepeatIsMarkedOnBothSides(t *testing.T) {
	tune := written(t, "air.abc", "X:1\nM:4/4\nL:1/4\nK:C\n|: CEGA | cAGE |1 DB,G,B, :|2 FdBc |]\n")
	d := open(t, tune, "-m", "G3 B3 C4 E4 G4", "--verify", "exact", "--repeats")
	d.shows(`3:3 .*identical, then bar 1:1`)
	if got := d.Hits.BeyondJumps(d.Search.Result.MatchHits); !slices.Equal(got, []int{0, 1, 2}) {
		t.Errorf("it goes on over %v", got)
	}
	d.setOption("repeats", "right")
	d.lacks(`then bar 1:1`)
}
