package table

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestTimesInOtherCountsAreKnown(t *testing.T) {
	dotted := lines("Date,v", 14, func(i int) string {
		return fmt.Sprintf("%d.%s,%d", 1929+i/12, strings.TrimSuffix(fmt.Sprintf("%02d", 1+i%12), "0"), i*i%7)
	})
	for text, want := range map[string]string{
		dotted: "1930-02-01",
		"d,v\nH31.4.29,1\nH31.4.30,3\nR1.5.1,2\n":                                            "2019-05-01",
		"d,v\n平成31年3月,1\n平成31年4月,3\n令和元年5月,2\n":                                              "2019-05-01",
		"1735516800000,1.5\n1735603200000,3.5\n1735689600000000,2.5\n1735776000000000,5.5\n": "2025-01-02",
	} {
		table := mustRead(t, text, Options{})
		s := table.Series[0]
		if s.Time == nil || len(table.Notices) > 0 {
			t.Errorf("%q: no times, or the notices %q", text, table.Notices)
		} else if at, _ := s.Time(len(s.Values) - 1); at.Format(time.DateOnly) != want {
			t.Errorf("%q: it ends at %v, want %s", text, at, want)
		}
	}
}

func TestMyriads(t *testing.T) {
	tableCase{text: "额\n1.02亿\n9500.5万\n1.1亿\n", want: "额=102000000 95005000 110000000", notice: "converted"}.check(t)
}
