package place

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
)

// labelledSeries has a gap wherever a label ends in "!".
func labelledSeries(labels string) *series.Series {
	each := strings.Split(labels, "|")
	s := series.New("", "x", make([]float64, len(each)))
	for i, label := range each {
		if strings.HasSuffix(label, "!") {
			s.Values[i] = math.NaN()
		}
	}
	s.Axis.Label = func(i int) string { return strings.TrimSuffix(each[i], "!") }
	return s
}

func describeStretch(s *series.Series, stretch string) string {
	from, to, _ := strings.Cut(stretch, "..")
	start, length, err := Between(s, from, to)
	if err != nil {
		return err.Error()
	}
	return fmt.Sprintf("=%d:%d.", start, length)
}

func TestStretchesOfTables(t *testing.T) {
	const (
		days   = "2019-12-31|2020-02-18|2020-02-19!|2020-02-20|2020-03-20|2020-03-24|2021-01-04"
		hours  = "2024-03-01 09:00|2024-03-01 23:30|2024-03-02 09:00:30|2024-03-02 9:30 PM|2024-03-03 00:00"
		zoned  = "2024-03-01T09:00:00+02:00|2024-03-01T10:00:00+02:00|2024-03-01T11:00:00+02:00"
		newest = "2020-04|2020-03|2020-02|2020-01"
	)
	for _, c := range []struct{ labels, stretch, want string }{
		{days, "2020-02-18..2020-03-20", "=1:4."},
		{days, "2020-02-19..2020-03-23", "=3:2."},
		{days, "20200218 .. 2020/3/20", "=1:4."},
		{days, "2020..2020", "=1:5."},
		{days, "2020-03..", "=4:3."},
		{days, "..2020Q1", "=0:6."},
		{days, "1..3", "=1:3."},
		{days, "#3..#99", "=3:4."},
		{days, "1990..1995", "holds no value: x runs from 2019-12-31 to 2021-01-04"},
		{days, "2021..2020-02", "ends before it starts"},
		{days, "2020-02-30..2020-03-23", `no place "2020-02-30"`},
		{days, "2020-02-01..soon", `no place "soon"`},
		{days, "2020-02-01..#4", "different kinds"},
		{hours, "2024-03-01..2024-03-02", "=0:4."},
		{hours, "2024-03-01T23:00..2024-03-02 09:00", "=1:2."},
		{hours, "2024-03-02 21:30..", "=3:2."},
		{hours, "09:00..22:00", "=0:1."},
		{zoned, "2024-03-01 10:00..2024-03-01 11:00", "=1:2."},
		{zoned, "2024-03-01T07:00:00Z..2024-03-01T08:00:00Z", "=0:2."},
		{newest, "2020-02..2020-03", "=1:2."},
		{newest, "2020-04..2020-02", "=0:3."},
		{"22:00|23:00|00:00|01:00|02:00", "23:00..01:00", "=1:3."},
		{"2021-01|2022-01|2021-07|2022-07|2023-07", "2021-07..2023-07", "=2:3."},
		{"1998|1999|2000|2001", "1999..2005", "=1:3."},
		{"-0.5|0|0.5|1|1.5", "-0.2..1", "=1:3."},
		{"Mon|Tue|Wed|Wed|Thu", "tue..WED", "=1:3."},
		{"Mon|Tue|Wed", "Wed..Mon", "comes before"},
		{"Mon|Tue|Wed", "2020-01..2020-02", "no place"},
	} {
		if got := describeStretch(labelledSeries(c.labels), c.stretch); !strings.Contains(got, c.want) {
			t.Errorf("%s in %s: got %s, want %s", c.stretch, c.labels, got, c.want)
		}
	}
}

func TestKnownTimesServeWhereLabelsAreNoDates(t *testing.T) {
	s := labelledSeries("86400|172800|259200|345600")
	s.Axis.Time = func(i int) (time.Time, bool) { return time.Unix(86400*int64(i+1), 0).UTC(), true }
	for _, stretch := range []string{"1970-01-03..1970-01-04", "172800..259200"} {
		if got := describeStretch(s, stretch); got != "=1:2." {
			t.Errorf("%s: got %s", stretch, got)
		}
	}
}

func inventionUpper(t *testing.T) *series.Series {
	t.Helper()
	collection, err := load.Loader{Options: load.DefaultOptions()}.All(t.Context(), []string{"sample:invention-1"})
	if err != nil {
		t.Fatal(err)
	}
	return collection.Series[0]
}

func TestStretchesOfMusic(t *testing.T) {
	s := inventionUpper(t)
	_, _, second := s.Melody.Place(12)
	for stretch, want := range map[string]string{
		"1:1..1:2.75":                    "=0:7.",
		"1:1.25..1:3":                    "=0:8.",
		"1..1":                           "=0:11.",
		"2:1.1..2":                       "=12:11.",
		"#12..#18":                       "=12:7.",
		fmt.Sprintf("0s..%.6fs", second): "=0:13.",
		"90..99":                         "holds no note",
		"1:x..2":                         `no place "1:x"`,
	} {
		if got := describeStretch(s, stretch); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", stretch, got, want)
		}
	}
}

func TestLocate(t *testing.T) {
	s := inventionUpper(t)
	for i := range s.Values {
		if got, err := Locate(s, s.Label(i)); got != i || err != nil {
			t.Errorf("%s: got %d, %v; want %d", s.Label(i), got, err, i)
		}
	}
	for place, seconds := range map[string]float64{"0:06": 6, "0:30": 30, "0:00:30.5": 30.5, "0m45s": 45} {
		i, err := Locate(s, place)
		if err != nil || (melody{s.Melody}).secondsKey(i) < seconds*1e6 || (melody{s.Melody}).secondsKey(i-1) >= seconds*1e6 {
			t.Errorf("%s: got %d, %v", place, i, err)
		}
	}
	for _, c := range []struct {
		labels, place string
		want          int
	}{
		{"2020-01-31|2020-02-03|2020-02-04", "2020-02", 1},
		{"2020-02-04|2020-02-03|2020-01-31", "2020-02-01", 1},
		{"23:00|00:00|01:00|02:00", "01:00", 2},
		{"ant|bee", "Bee", 1},
		{"ant|bee", "cat", -1},
		{"2020-01-31|2020-02-03", "2021", -1},
		{"2020-01-31|2020-02-03", " ", -1},
	} {
		if got, err := Locate(labelledSeries(c.labels), c.place); (err != nil) != (c.want < 0) || err == nil && got != c.want {
			t.Errorf("%q in %s: got %d, %v; want %d", c.place, c.labels, got, err, c.want)
		}
	}
}

func TestBisectingFindsWhatScanningDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		keys := make([]float64, random.IntN(12))
		for i := range keys {
			keys[i] = float64(random.IntN(10))
		}
		slices.Sort(keys)
		if random.IntN(2) == 0 {
			slices.Reverse(keys)
		}
		for range min(len(keys), random.IntN(4)) {
			keys[random.IntN(len(keys))] = math.NaN()
		}
		low := float64(random.IntN(10))
		w := window{func(i int) float64 { return keys[i] }, len(keys), low, low + 1 + float64(random.IntN(5))}
		start, end := w.find(w.order())
		if wantStart, wantEnd := w.scan(); end-start != wantEnd-wantStart || start < end && start != wantStart {
			t.Fatalf("[%v, %v) in %v: got %d to %d, want %d to %d", w.low, w.high, keys, start, end, wantStart, wantEnd)
		}
	}
}

func TestMovementsAreToldApart(t *testing.T) {
	const text = "**kern\n*M2/4\n=1\n4c\n4d\n=2\n2e\n==\n4f\n=1\n4g\n4a\n=2\n2b\n=3\n4cc\n4dd\n==\n*-\n"
	c, err := load.Loader{Options: load.Options{Stdin: strings.NewReader(text)}}.All(t.Context(), []string{load.StdinPath})
	if err != nil {
		t.Fatal(err)
	}
	s := c.Series[0]
	for i, label := range strings.Fields("I/1:1 I/1:2 I/2:1 II/0:2 II/1:1 II/1:2 II/2:1 II/3:1 II/3:2") {
		if found, err := Locate(s, label); s.Label(i) != label || found != i || err != nil {
			t.Errorf("note %d is at %s, and %s is found at %d, %v", i, s.Label(i), label, found, err)
		}
	}
	for stretch, want := range map[string]string{
		"1:1..2": "1:1 is in 2 movements of part 1: say which, as in II/1:1", "..1": "as in II/1", "2..": "2 movements",
		"II/1:1..2": "=4:3.", "1..i/2": "=0:3.", "2/0..2/1:1": "=3:2.", "I/2..II/0": "=2:2.", "II..II": "=3:6.",
		"3..3": "=7:2.", "#1..#4": "=1:4.", "0s..0.5s": "=0:2.", "III/1..2": "holds no note", "9..10": "holds no note",
	} {
		if got := describeStretch(s, stretch); !strings.Contains(got, want) {
			t.Errorf("%s: got %s, want %s", stretch, got, want)
		}
	}
	if _, err := Locate(s, "2:1"); err == nil {
		t.Error("a bar of both movements is found")
	}
}
