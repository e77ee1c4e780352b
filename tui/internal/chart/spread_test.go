package chart

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/charmbracelet/x/exp/golden"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/tui/internal/canvas"
)

func generate(length int, value func(i int, noise float64) float64) *Chart {
	random, values := rand.New(rand.NewPCG(7, 8)), make([]float64, length)
	for i := range values {
		values[i] = value(i, random.NormFloat64())
	}
	ch := New(series.New("", "", values), NewExtremes(values))
	ch.SetWidth(80)
	return ch
}

func draw(ch *Chart, height int, ascii bool) string {
	screen := canvas.New(80, height+1, ascii)
	plot, places := screen.SplitRows(height)
	ch.Draw(plot, nil, nil)
	ch.DrawPlaces(places, ch.Position(0))
	return screen.Render(&canvas.Theme{})
}

// To rewrite the charts, run: go test ./tui/internal/chart -update
func TestLongSeriesAtSeveralZooms(t *testing.T) {
	walked := 0.0
	for name, value := range map[string]func(i int, noise float64) float64{
		"seasons": func(i int, noise float64) float64 { return 11 + 4*math.Cos(float64(i)/58) + 2.5*noise },
		"beats": func(i int, noise float64) float64 {
			return 950 + 3*noise + 250*math.Exp(-math.Pow(float64(i%70-35), 2)/3)
		},
		"walk": func(_ int, noise float64) float64 { walked += noise; return walked },
	} {
		t.Run(name, func(t *testing.T) {
			ch := generate(3650, func(i int, noise float64) float64 { return math.Round(10*value(i, noise)) / 10 })
			charts := draw(ch, 11, true) + "\n"
			for range 4 {
				charts += fmt.Sprintf("\n%d values a column\n%s\n", ch.Step(), draw(ch, 11, false))
				ch.Zoom(true, 0)
				ch.Zoom(true, 0)
			}
			golden.RequireEqual(t, charts)
		})
	}
}

func TestASteepSmoothWaveStaysALine(t *testing.T) {
	ch := generate(4000, func(i int, _ float64) float64 { return math.Sin(float64(i) / 150) })
	if picture := draw(ch, 22, false); strings.ContainsAny(picture, "░╎") {
		t.Errorf("its slope is drawn as spread:\n%s", picture)
	}
}

func TestRoundValuesLieOnTheirRows(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		low := random.NormFloat64() * math.Pow10(random.IntN(6)-2)
		b, height := Bounds{low, low + (0.1+random.Float64())*math.Pow10(random.IntN(6)-2)}, 6+random.IntN(40)
		s, c := newScale(b, height), canvas.New(1, height, false)
		s.roundOff(9)
		labelled := 0
		for y, label := range s.labels(c, 9) {
			if value, err := strconv.ParseFloat(label, 64); err == nil {
				labelled++
				if math.Abs(s.height(value)-float64(height-1-y)) > 1e-4 {
					t.Fatalf("%v in %d rows: %s is on row %d, and belongs at height %v", b, height, label, y, s.height(value))
				}
			}
		}
		if used := s.level(b.High) - s.level(b.Low) + 1; labelled < 2 || used < 0.6*float64(height) || used > float64(height) {
			t.Fatalf("%v in %d rows has %d labels, and uses %v rows", b, height, labelled, used)
		}
	}
}

func TestExtremeValuesAreDrawn(t *testing.T) {
	for _, size := range []float64{math.MaxFloat64, 1e200, 1e-200, math.SmallestNonzeroFloat64} {
		ch := generate(2000, func(_ int, noise float64) float64 { return math.Copysign(size, noise) })
		if picture := draw(ch, 9, false); !strings.Contains(picture, "─") || strings.Contains(picture, "NaN") {
			t.Errorf("at ±%v:\n%s", size, picture)
		}
	}
}
