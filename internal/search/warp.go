package search

import "github.com/ordgrep/ordgrep/internal/similar/curve"

// A Warp is how a stretch of a series lies against the motif, as a curve.
type Warp struct {
	curve.Warp
	// Shape is the motif in the match's form, to which the path and the scaling refer. An inversion has its values negated.
	Shape  []float64
	Values []float64 // of the stretch
}

// Charges shares what a curve's similarity lacks of 100 among its causes.
func (w Warp) Charges() (charges []Charge) {
	if w.Costs.Total() == 0 {
		return nil
	}
	for _, part := range []Charge{
		{"paired values differ in height", w.Costs.Height},
		{"they rise and fall differently", w.Costs.Slope},
		{"they head for different places", w.Costs.Trend},
		{"they differ in fine detail", w.Costs.Roughness},
		{"one curve waits for the other", w.Costs.Warping},
		{"the curves differ as they lie, unstretched", w.Costs.Straight},
	} {
		charges = charged(charges, part.Cause, (100-w.Similarity())*part.Points/w.Costs.Total())
	}
	return charges
}
