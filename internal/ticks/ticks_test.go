package ticks

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/ordgrep/ordgrep/internal/display"
	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
)

func labels(all []Tick) string {
	return strings.Join(display.Each(all, func(tick Tick) string { return tick.Label }), " | ")
}

func TestValues(t *testing.T) {
	for bounds, want := range map[[2]float64]string{
		{869, 1284}:        "900 | 1000 | 1100 | 1200",
		{0.1, 0.55}:        "0.1 | 0.2 | 0.3 | 0.4 | 0.5",
		{-0.6, 0.6}:        "-0.50 | -0.25 | 0 | 0.25 | 0.50",
		{0, 1.2e7}:         "0 | 2.5M | 5M | 7.5M | 10M",
		{1e6, 1e6 + 2}:     "1000000.0 | 1000000.5 | 1000001.0 | 1000001.5 | 1000002.0",
		{0, 1.1e-8}:        "0 | 2.5e-9 | 5e-9 | 7.5e-9 | 1e-8",
		{-1.5e300, 15e299}: "-1e300 | 0 | 1e300",
	} {
		if got := labels(Values(bounds[0], bounds[1], 5)); got != want {
			t.Errorf("%v: got %s, want %s", bounds, got, want)
		}
	}
}

func open(t *testing.T, path string) *series.Series {
	t.Helper()
	all, err := (&load.Loader{Options: load.DefaultOptions()}).All(t.Context(), []string{path})
	if err != nil {
		t.Fatal(err)
	}
	return all.Series[series.Default(all.Series)]
}

func table(t *testing.T, header string, rows int, label func(i int) string) *series.Series {
	t.Helper()
	var text strings.Builder
	text.WriteString(header + ",level\n")
	for i := range rows {
		fmt.Fprintf(&text, "%s,%d.5\n", label(i), i*i%97)
	}
	path := filepath.Join(t.TempDir(), "table.csv")
	if err := os.WriteFile(path, []byte(text.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	return open(t, path)
}

func TestPlacesFitTheZoom(t *testing.T) {
	start := time.Date(1981, 1, 1, 0, 0, 0, 0, time.FixedZone("", 5*3600+1800))
	days := table(t, "date", 3650, func(i int) string { return start.AddDate(0, 0, i).Format(time.DateOnly) })
	months := table(t, "date", 100, func(i int) string { return start.AddDate(0, i, 0).Format("2006-01") })
	minutes := table(t, "time", 3000, func(i int) string { return start.Add(time.Duration(i) * time.Minute).Format(time.RFC3339) })
	seconds := table(t, "seconds", 1000, func(i int) string { return fmt.Sprintf("%.3f", 0.004*float64(i+1)) })
	plain := series.New("", "", make([]float64, 216_000))
	for _, c := range []struct {
		of       *series.Series
		from, to int
		want     string
	}{
		{days, 0, 3650, "1982 | 1984 | 1986 | 1988 | 1990"},
		{days, 200, 600, "Sep | Nov | 1982 | Mar | May | Jul"},
		{days, 50, 90, "Feb 22 | Mar 1 | Mar 8 | Mar 15 | Mar 22"},
		{days, 0, 3, "Jan 1 | Jan 2 | Jan 3"},
		{months, 10, 14, "Nov | Dec | 1982 | Feb"},
		{minutes, 1000, 2200, "18:00 | 21:00 | Jan 2 | 03:00 | 06:00 | 09:00 | 12:00"},
		{minutes, 58, 62, "00:58 | 00:59 | 01:00 | 01:01"},
		{seconds, 0, 1000, "1 | 2 | 3 | 4"},
		{plain, 0, 216_000, "0 | 50000 | 100000 | 150000 | 200000"},
		{plain, 7, 8, "7"},
		{open(t, "sample:invention-1"), 0, 120, "1 | 5 | 9"},
	} {
		if got := labels(Places(c.of, c.from, c.to, 60).Ticks); got != c.want {
			t.Errorf("[%d, %d) from %s: got %s, want %s", c.from, c.to, c.of.Label(0), got, c.want)
		}
	}
	for _, tick := range Places(days, 0, 3650, 60).Ticks {
		if got := days.Label(int(tick.At)); got != tick.Label+"-01-01" {
			t.Errorf("%s is at %s", tick.Label, got)
		}
	}
}

func TestMomentsAreWhereBarsBegin(t *testing.T) {
	const barLasts = 4 * 60 / 72.0
	axis := Moments(open(t, "sample:fugue"), 1, 8.5*barLasts, 60)
	if got := labels(axis.Ticks); got != "3 | 5 | 7 | 9" || axis.Name != Bar {
		t.Fatalf("got %s, named %q", got, axis.Name)
	}
	if got := display.Round(axis.Ticks[0].At/barLasts, 4); got != 2 {
		t.Errorf("bar 3 begins after %v bars", got)
	}
}

func TestBarsAreCountedAfreshInEachMovement(t *testing.T) {
	path := filepath.Join(t.TempDir(), "two.musicxml")
	var measures strings.Builder
	for i := range 16 {
		fmt.Fprintf(&measures, `<measure number="%d"><attributes><divisions>1</divisions><time><beats>4</beats><beat-type>4</beat-type></time>
			</attributes><note><pitch><step>%c</step><octave>4</octave></pitch><duration>4</duration></note>`, i%8+1, 'A'+i%7)
		if i%8 == 7 {
			measures.WriteString(`<barline location="right"><bar-style>light-heavy</bar-style></barline>`)
		}
		measures.WriteString("</measure>")
	}
	score := `<score-partwise><part-list><score-part id="P"/></part-list><part id="P">` + measures.String() + `</part></score-partwise>`
	if err := os.WriteFile(path, []byte(score), 0o600); err != nil {
		t.Fatal(err)
	}
	line := open(t, path)
	const want = "I/1 | I/5 | II/1 | II/5"
	if byNote, byTime := labels(Places(line, 0, 16, 60).Ticks), labels(Moments(line, 0, 31, 60).Ticks); byNote != want || byTime != want {
		t.Errorf("got %s and %s, want %s", byNote, byTime, want)
	}
}

func TestAValueBeyondTheLargestHasNoLabel(t *testing.T) {
	if got := Number(math.Inf(1), 5e307); got != "" {
		t.Errorf("got %q", got)
	}
}
