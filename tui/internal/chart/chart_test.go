package chart

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ordgrep/ordgrep/internal/load"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

func plainSummary(values []float64) Summary {
	values = slices.DeleteFunc(slices.Clone(values), math.IsNaN)
	s := Summary{Bounds: boundsOf(values), count: float64(len(values))}
	for _, v := range values {
		s.mean += v / s.count
	}
	for _, v := range values {
		s.squares += (v - s.mean) * (v - s.mean)
	}
	return s
}

func TestExtremesAgreeWithAPlainScan(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, length := range []int{1, 31, 32, 33, 256, 4097, 9000} {
		values := make([]float64, length)
		for i := range values {
			values[i] = 1e8 + random.NormFloat64()
			if i%100 > 70 {
				values[i] = math.NaN()
			}
		}
		extremes := NewExtremes(values)
		for range 500 {
			from := random.IntN(length + 1)
			to := from + random.IntN(length+1-from)
			got, want := extremes.Between(from, to), plainSummary(values[from:to])
			if got.Bounds != want.Bounds || got.count != want.count || math.Abs(got.mean-want.mean) > 1e-5 ||
				math.Abs(got.squares-want.squares) > 1e-5*want.count {
				t.Fatalf("[%d, %d) of %d: got %v, want %v", from, to, length, got, want)
			}
		}
	}
}

func TestASpikeShowsAtEveryZoom(t *testing.T) {
	const up, down = 54_321, 54_323
	values := make([]float64, 100_000)
	values[up], values[down] = 1, -1
	ch := New(series.New("", "", values), NewExtremes(values))
	ch.SetWidth(80)
	for range 20 {
		screen := canvas.New(80, 9, false)
		ch.Draw(screen, nil, nil)
		for y, position := range map[int]int{0: up, 8: down} {
			if strings.TrimSpace(ch.Area(screen).At(ch.Column(position), y)) == "" {
				t.Fatalf("no spike at %d points a column:\n%s", ch.Step(), screen.Render(&canvas.Theme{}))
			}
		}
		ch.Zoom(true, up)
	}
}

func TestEveryPositionIsInItsColumn(t *testing.T) {
	for _, length := range []int{1, 7, 70, 71, 239, 5000} {
		v := NewViewport(length)
		v.Resize(70)
		for step := range 30 {
			for position := range length {
				if x := v.Column(position); x >= 0 && x < v.width {
					if from, to := v.Range(x); position < from || position >= to {
						t.Fatalf("%+v: %d is in column %d, which shows [%d, %d)", v, position, x, from, to)
					}
				}
			}
			v.Zoom(step < 15, length/2)
		}
		if from, to := v.Visible(); from != 0 || to != length {
			t.Errorf("zoomed out, %d values show as [%d, %d)", length, from, to)
		}
	}
}

func TestStaffKeepsValuesApartAndInOrder(t *testing.T) {
	values := []float64{0, 100, 1, 99, 2, math.NaN(), 50}
	s := newScale(boundsOf(values), 6)
	s.keepApart(stepsOf(values, func(int) int { return 1 }))
	for want, value := range []float64{0, 1, 2, 50, 99, 100} {
		if got := s.level(value); got != float64(want) {
			t.Errorf("%v is on level %v, want %d", value, got, want)
		}
	}
}

func TestAStepNeverLooksLikeARepeat(t *testing.T) {
	all, err := (&load.Loader{Options: load.DefaultOptions()}).All(t.Context(), []string{"sample:invention-1"})
	if err != nil {
		t.Fatal(err)
	}
	line, slants := all.Series[0], 0
	ch := New(line, NewExtremes(line.Values))
	ch.SetWidth(80)
	ch.Magnify(2)
	for i := 1; i < len(line.Values); i++ {
		ch.Follow(i)
		screen := canvas.New(80, 8, false)
		ch.Draw(screen, nil, nil)
		var riser strings.Builder
		for y := range screen.H {
			riser.WriteString(ch.Area(screen).At(ch.Column(i)-1, y))
		}
		drawn := strings.TrimSpace(riser.String())
		if (drawn == "─") != (line.Values[i] == line.Values[i-1]) {
			t.Fatalf("%s to %s is drawn as %q", line.Spell(i-1), line.Spell(i), drawn)
		}
		if drawn == "/" || drawn == `\` {
			slants++
		}
	}
	if slants == 0 {
		t.Error("no two pitches shared a row, so nothing was tested")
	}
}

func TestNoiseDrawsNoStubsAndHidesNoSpike(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	values := make([]float64, 290)
	for i := range values {
		values[i] = 0.06 * random.Float64() // about the edge between two rows
	}
	spikes := []int{40, 101, 162, 223}
	for _, at := range spikes {
		values[at-1], values[at], values[at+1] = 0.6, 1, 0.5
	}
	values[260] = -0.02
	ch := New(series.New("", "", values), NewExtremes(values))
	ch.SetWidth(80)
	screen := canvas.New(80, 11, false)
	ch.Draw(screen, nil, nil)
	picture := screen.Render(&canvas.Theme{})
	if strings.ContainsAny(picture, "┬┴┼├") || strings.Count(picture, "╭") > 3*len(spikes) {
		t.Errorf("the line is ragged:\n%s", picture)
	}
	for _, at := range spikes {
		if ch.Area(screen).At(ch.Column(at), 0) == " " {
			t.Errorf("the spike at %d falls short:\n%s", at, picture)
		}
	}
	if got := Sparkline(values[:130], 10); strings.Count(got, "█")+strings.Count(got, "▇") < 2 {
		t.Errorf("the sparkline %s lacks a spike", got)
	}
}
