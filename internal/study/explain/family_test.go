package explain

import (
	"slices"
	"testing"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/oppm"
)

func TestEveryFilterIsInItsFamily(t *testing.T) {
	for _, filter := range oppm.Filters()[oppm.FCT:] {
		if got := FamilyOf(filter).Filter(filter.Q()); got != filter {
			t.Errorf("%v came back as %v", filter, got)
		}
	}
	got := []oppm.Filter{Ordering.Filter(0), Ordering.Filter(7), Ordering.Other().Filter(9)}
	if !slices.Equal(got, []oppm.Filter{oppm.FCT, oppm.NO5, oppm.NR8}) {
		t.Errorf("beyond the ends: %v", got)
	}
}

func TestSum(t *testing.T) {
	for want, got := range map[string]string{
		"101 01 1 = 32+8+2+1 = 43": Sum(oppm.NO3, 43, 24),
		"101 01 1 = 43":            Sum(oppm.NO3, 43, 23),
		"010 = 2":                  Sum(oppm.NR3, 2, 80),
	} {
		if got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestContrastNamesThePairThatOneFilterLacks(t *testing.T) {
	of := func(values ...float64) Sequence {
		return Sequence{Values: values, Words: display.Each(values, display.Number)}
	}
	filters, motif := []oppm.Filter{oppm.FCT, oppm.NR3, oppm.NO3}, of(6, 5, 8, 4, 7)
	for _, c := range []struct {
		window Sequence
		want   string
	}{
		{of(20, 13, 17, 14, 18), "NR3 stops it at offsets 0 and 2: 20 > 17, where the motif has 6 < 8. That pair is not compared by FCT."},
		{of(6, 5, 8, 4, 9), "NO3 stops it at offsets 2 and 4: 8 < 9, where the motif has 8 > 7. That pair is not compared by FCT or NR3."},
		{of(20, 18, 25, 17, 20), ""},
		{of(1, 2, 3, 4, 5), ""},
	} {
		if got := Contrast(filters, motif, c.window); got != c.want {
			t.Errorf("%v: got %q", c.window.Values, got)
		}
	}
}
