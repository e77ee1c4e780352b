package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestTimesAreKnown(t *testing.T) {
	for text, want := range map[string]string{
		"ts,v\n1710115200,1\n1710115260,2\n":                            "2024-03-11T00:00:00Z",
		"1710115200250,1.5\n1710115260000,2\n":                          "2024-03-11T00:00:00.25Z",
		"1710115200000001,1.5\n1710115260000000,2\n":                    "2024-03-11T00:00:00.000001Z",
		"time,v\n1710115200000000001,1\n1710115200000000002,2\n":        "2024-03-11T00:00:00.000000001Z",
		"d,v\n2024-03-11 10:00+09:00,1\n2024-03-11 11:00+09:00,2\n":     "2024-03-11T10:00:00+09:00",
		"d,t,v\n13.03.2024,10:00,1\n13.03.2024,11:00,2\n":               "2024-03-13T10:00:00",
		"date,hour,v\n2024-03-11,6,1\n2024-03-11,18,2\n":                "2024-03-11T06:00:00",
		"Date,v\n202403,1\n202404,2\n":                                  "2024-03-01",
		"year,doy,v\n2024,60,1\n2024,61,2\n":                            "2024-02-29",
		"Year,Qtr,v\n2024,3,1\n2024,4,2\n":                              "2024-07-01",
		"c,2015,2016,2017\nN,1,2,4\n":                                   "2015-01-01",
		"d,v\n02/01/2024,1\n03/01/2024,2\n":                             "", // either way round
		"t,v\n0.5,1\n1.5,2\n":                                           "",
		"country,people,v\na,1400000000,1.5\nb,1300000000,2\nc,1e9,7\n": "",
	} {
		got, table := "", mustRead(t, text, Options{})
		if s := table.Series[0]; s.Time != nil {
			at, _ := s.Time(0)
			got = at.Format(s.TimeLayout)
		}
		if notices := strings.Join(table.Notices, ";"); got != want || strings.Contains(notices, "time ") {
			t.Errorf("%q: got %q, want %q; notices %q", text, got, want, notices)
		}
	}
}

func TestClosingTimesAreNoHoles(t *testing.T) {
	start := time.Date(2024, 1, 1, 0, 0, 0, 0, time.UTC)
	between := func(at time.Time, from, to int) bool { return at.YearDay() >= from && at.YearDay() <= to }
	works := func(at time.Time) bool { return at.Weekday() != time.Saturday && at.Weekday() != time.Sunday }
	trades := func(at time.Time) bool { return works(at) && at.Hour() >= 9 && at.Hour() < 17 }
	const aDay = 24 * time.Hour
	for name, c := range map[string]struct {
		step   time.Duration
		isKept func(time.Time) bool
		hole   string
	}{
		"weekends and Easter":  {aDay, func(at time.Time) bool { return works(at) && !between(at, 89, 92) }, ""},
		"a week of Sun to Thu": {aDay, func(at time.Time) bool { return works(at.Add(aDay)) }, ""},
		"an early close":       {time.Hour, func(at time.Time) bool { return trades(at) && (at.YearDay() != 10 || at.Hour() < 13) }, ""},
		"round the clock":      {time.Hour, works, ""},
		"a lost day":           {aDay, func(at time.Time) bool { return at.YearDay() != 10 }, "1 hole, from 2024-01-09"},
		"a lost working week":  {aDay, func(at time.Time) bool { return works(at) && !between(at, 71, 75) }, "1 hole, from 2024-03-08"},
		"lost hours of trading": {time.Hour, func(at time.Time) bool {
			return trades(at) &&
				(at.YearDay() != 10 || at.Hour()/2 != 6)
		}, "from 2024-01-10 11:00"},
		"lost days of a log": {time.Hour, func(at time.Time) bool {
			return at.YearDay() != 3 &&
				!between(at, 10, 11)
		}, "2 holes, the largest from 2024-01-09 23:00"},
	} {
		text := "time,v\n"
		for i := range 700 {
			if at := start.Add(time.Duration(i) * c.step); c.isKept(at) && (at.YearDay() < 120 && at.Year() == 2024) {
				text += fmt.Sprintf("%s,%d.5\n", at.Format(time.DateTime), i%7)
			}
		}
		if notices := strings.Join(mustRead(t, text, Options{}).Notices, ";"); !strings.Contains(notices, c.hole) ||
			c.hole == "" && notices != "" {
			t.Errorf("%s: got %q, want %q", name, notices, c.hole)
		}
	}
}

func TestDisorderIsFoundBeyondTheSample(t *testing.T) {
	text := lines("time,v", 60_000, func(i int) string {
		return fmt.Sprintf("%s,%d.5", moment(i-min(1, i/33_333)-3*min(1, i/55_555)), i%7)
	})
	want := []string{
		`the time repeats at line 33335 ("2024-01-01 09:15:32")`,
		`the time steps backward at line 55557 ("2024-01-01 15:25:51"), so the rows are not in order; --time "time" sorts them`,
	}
	if got := mustRead(t, text, Options{}).Notices; !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestStepsReadBack(t *testing.T) {
	for text, want := range map[string]string{"90s": "1m30s", "1h": "1h", "7d": "7d", "2w": "14d", "1y": "366d", "1.5d": "1d12h",
		"1d30m": "1d30m", "15min": "15m", "0.5": "500ms"} {
		var step, again Step
		if err := errors.Join(step.UnmarshalText([]byte(text)), again.UnmarshalText([]byte(want))); err != nil || step.String() != want ||
			step != again {
			t.Errorf("%s: got %v, %v", text, step, err)
		}
	}
	for _, text := range []string{"", "-1h", "soon", "1mo", "999y"} {
		if err := new(Step).UnmarshalText([]byte(text)); err == nil {
			t.Errorf("%q was taken", text)
		}
	}
}

func TestNamedZonesExplainAChangeOfTheClocks(t *testing.T) {
	for _, c := range []struct {
		before, after string
		leap          int // seconds that the clocks go forward
	}{{",EDT", ",EST", -3600}, {",EST", ",EDT", 3600}, {" CEST,x", " CET,x", -3600}} {
		table := mustRead(t, lines("time,zone,v", 40, func(i int) string {
			at, zone := time.Unix(1.7e9+900*int64(i), 0).UTC(), c.before
			if i >= 20 {
				at, zone = at.Add(time.Duration(c.leap)*time.Second), c.after
			}
			return fmt.Sprintf("%s%s,%d.5", at.Format(time.DateTime), zone, i%7)
		}), Options{})
		if shapes(table) != "v[40]" || len(table.Notices) > 0 {
			t.Errorf("from %s to %s: got %s, %q", c.before, c.after, shapes(table), table.Notices)
		}
	}
}
