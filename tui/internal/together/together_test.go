package together

import (
	"math"
	"testing"
)

func TestMatchesAreScaledToTheMotifWithTheirSurroundings(t *testing.T) {
	motif := []float64{0, 4, 1, 3}
	var matches []Stretch
	for i, after := range []float64{-5, 5, 9} {
		values := []float64{7, 7, 7, 0, 4, 1, 3, after}
		for k := range values {
			values[k] = 1000*float64(i) + values[k]*float64(1+10*i)
		}
		matches = append(matches, Stretch{values, 3, 4})
	}
	b := Curves(motif, matches)
	for k, want := range []float64{7, 7, 7, 0, 4, 1, 3, 5} {
		if !(math.Abs(b.Middle[k]-want) < 1e-9) {
			t.Fatalf("the middle is %v", b.Middle)
		}
	}
	if math.Round(b.Low[7]) != -5 || math.Round(b.High[7]) != 9 || !math.IsNaN(b.Middle[8]) || !math.IsNaN(b.Motif[7]) {
		t.Errorf("afterwards it runs from %v to %v, and then is %v", b.Low[7], b.High[7], b.Middle[8])
	}
}

func TestASpikeThatComesLateIsAlignedWithTheMotifs(t *testing.T) {
	spike := func(at float64) (values []float64) {
		for i := range 40 {
			values = append(values, math.Exp(-math.Pow((float64(i)-at)/2, 2)))
		}
		return values
	}
	if b := Curves(spike(20), []Stretch{{spike(23), 0, 40}}); b.Middle[b.Margin+20] < 0.8 {
		t.Errorf("under the motif's spike, the match is at %v", b.Middle[b.Margin+20])
	}
}
