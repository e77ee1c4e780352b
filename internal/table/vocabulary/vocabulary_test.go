package vocabulary

import (
	"slices"
	"testing"
)

func TestOnlyWholeWordsMatch(t *testing.T) {
	for _, c := range []struct {
		test       func(Name) bool
		fit, unfit []string
	}{
		{func(n Name) bool { return n.Has(UpToHundred) }, []string{"wind_dir", "WindDir", "load (%)", "RH"},
			[]string{"nadir_temp", "stage", "sabbatical"}},
		{Name.IsTime, []string{"Date", "<TIME>", "time_ms", "Time (s)", "%time", "MESS_DATUM"}, []string{"update", "times", "t2", "candidate"}},
		{Name.IsIdentifier, []string{"userId", "site_no", "id_sensor", "Station"}, []string{"humid", "valid", "Sunspot Number", "monkey"}},
		{func(n Name) bool { return n.Is(Total) }, []string{"Total", "Grand total:", "Total (all)"}, []string{"Total Recall", "Totally"}},
	} {
		for i, name := range slices.Concat(c.fit, c.unfit) {
			if got := c.test(Read(name)); got != (i < len(c.fit)) {
				t.Errorf("%q, among %q: got %v", name, c.fit, got)
			}
		}
	}
}
