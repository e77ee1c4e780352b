package search

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/search/rank"
	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// These come before any sum of the differences between the steps of a match and of the motif.
const (
	identicalSteps  = -2
	transposedSteps = -1
)

func (e *exactMatcher) measure(f found, bound rank.Distance) (d rank.Distance, isCloser bool) {
	form := f.hit.Form()
	d.Form = uint8(form)
	canBe := func(steps float64) bool { return rank.Distance{Steps: steps, Form: d.Form}.Compare(bound) < 0 }
	x := e.variants[form].values
	values := f.values(len(x))
	if !canBe(identicalSteps) || !canBe(transposedSteps) && !slices.Equal(values, x) {
		return d, false
	}
	i := 1
	for ; i < len(x) && d.Steps <= max(0, bound.Steps); i++ {
		d.Steps += math.Abs((values[i] - values[i-1]) - (x[i] - x[i-1]))
	}
	// Rounding leaves a transposition's sum a little above 0, so that is asked apart.
	switch relation, _ := e.likeness(values, form); relation {
	case Identical:
		d.Steps = identicalSteps
	case Transposed:
		d.Steps = transposedSteps
	}
	if !canBe(d.Steps) {
		return d, false
	}
	switch {
	case e.rhythm == nil || f.series.Melody == nil:
	case f.extent != nil && f.extent.Notes != nil:
		d.Rhythm = e.rhythmDistance(series.TonesOf(f.extent.Notes), form)
	case f.extent == nil || f.extent.Turns == nil:
		d.Rhythm = e.rhythmDistance(f.series.Tones(f.hit.Start(), len(x)), form)
	}
	return d, d.Compare(bound) < 0
}

func (e *exactMatcher) rhythmDistance(tones []music.Tone, form Form) float32 {
	got, sum := proportions(tones), 0.0
	if form&Reversed != 0 {
		slices.Reverse(got)
	}
	for i := range got {
		sum += math.Abs(got[i] - e.rhythm[i])
	}
	return float32(math.Round(sum * 1e4)) // so that equal rhythms tie, and stay in order of position
}

// proportions gives each gap between onsets as a share of the whole, so that tempo doesn't count.
func proportions(tones []music.Tone) []float64 {
	shares := make([]float64, len(tones)-1)
	for i := range shares {
		shares[i] = float64(tones[i+1].Start-tones[i].Start) / float64(max(1, tones[len(shares)].Start))
	}
	return shares
}
