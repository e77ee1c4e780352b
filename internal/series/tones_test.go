package series

import (
	"slices"
	"testing"
)

func TestPitchesKeepATablesShape(t *testing.T) {
	if got, want := AsPitches([]float64{1000, 0.001, 0.002, 0, 1000}), []float64{79, 56, 57, 55, 79}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
