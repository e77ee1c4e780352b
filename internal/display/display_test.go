package display

import (
	"math"
	"testing"
	"time"
)

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{Clean("a\x1b[2J\tb\u009b\u202e\xff日本"), "a\ufffd[2J b\ufffd\ufffd\ufffd日本"},
		{Excerpt("éléphant", 4), "élé…"},
		{Excerpt("élan", 4), "élan"},
		{Number(1234567.5), "1234567.5"},
		{Number(math.Copysign(0, -1)), "0"},
		{Number(1e-9), "1e-09"},
		{Number(Round(0.30000000000000004, 15)), "0.3"},
		{Count(-123456), "-123,456"},
		{Plural(1, "match") + Plural(1000, "match") + Plural(2, "series"), "1 match1,000 matches2 series"},
		{Duration(41*time.Microsecond) + Duration(1260*time.Microsecond), "41 µs1.3 ms"},
		{Sparkline([]float64{-math.MaxFloat64, 0, math.MaxFloat64}, 9), "▁▄▇"},
		{Sparkline([]float64{2, 2, 2}, 2), "▄▄"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}

func TestClock(t *testing.T) {
	for seconds, want := range map[float64]string{0: "0:00.0", 5.39: "0:05.3", 59.99: "0:59.9", 65.3: "1:05.3", 3600: "60:00.0"} {
		if got := Clock(seconds, 1); got != want {
			t.Errorf("%v is %s, want %s", seconds, got, want)
		}
	}
}

func TestElapsed(t *testing.T) {
	for seconds, want := range map[float64]string{0: "0.0s", 0.5: "0.5s", 59.99: "59.9s", 65.3: "1m05.3s", 3601: "60m01.0s"} {
		if got := Elapsed(seconds, 1); got != want {
			t.Errorf("%v: got %s, want %s", seconds, got, want)
		}
	}
}

func TestValueDropsNoiseAndNothingElse(t *testing.T) {
	for value, want := range map[float64]string{
		87.98743420000002: "87.9874342", 0.30000000000000004: "0.3", -9.99999999999998: "-10", 1.1000000000000001e-9: "1.1e-09",
		3.141592653589793: "3.141592653589793", 1710115200.000001: "1710115200.000001", 9000000000000001: "9000000000000001",
		1.000000000001: "1.000000000001", 74.05999755859375: "74.05999755859375",
	} {
		if got := Value(value); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestLetters(t *testing.T) {
	if got := Join([]int{0, 25, 26, 27, 701, 702}, Letters); got != "A Z AA AB ZZ AAA" {
		t.Error(got)
	}
}
