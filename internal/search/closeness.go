package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/series"
	"github.com/ordgrep/ordgrep/music"
)

// A distance says how far a match is from the motif.
type distance struct {
	// steps is the sum of the differences between their steps, or one of the constants below.
	// For a similar match it is what its similarity lacks of 100.
	steps  float64
	rhythm float32
	form   Form
}

const (
	identicalSteps  = -2
	transposedSteps = -1
)

var farthest = distance{steps: math.Inf(1), rhythm: math.MaxFloat32, form: formCount}

// compare puts the closer match first.
func (d distance) compare(other distance) int {
	if d.steps != other.steps {
		return cmp.Compare(d.steps, other.steps)
	}
	return cmp.Or(cmp.Compare(d.form, other.form), cmp.Compare(d.rhythm, other.rhythm))
}

func (e *exactMatcher) measure(f found, bound distance) (d distance, isCloser bool) {
	d.form = f.hit.Form()
	canBe := func(steps float64) bool { return distance{steps: steps, form: d.form}.compare(bound) < 0 }
	values, x := f.values(e.Length()), e.variants[d.form].values
	if !canBe(identicalSteps) || !canBe(transposedSteps) && !slices.Equal(values, x) {
		return d, false
	}
	i := 1
	for ; i < len(x) && d.steps <= max(0, bound.steps); i++ {
		d.steps += math.Abs((values[i] - values[i-1]) - (x[i] - x[i-1]))
	}
	// Rounding leaves a transposition's sum a little above 0, so that is asked apart.
	switch relation, _ := e.likeness(values, d.form); relation {
	case Identical:
		d.steps = identicalSteps
	case Transposed:
		d.steps = transposedSteps
	}
	if !canBe(d.steps) {
		return d, false
	}
	switch {
	case e.rhythm == nil || f.series.Melody == nil:
	case f.extent != nil && f.extent.Notes != nil:
		d.rhythm = e.rhythmDistance(series.TonesOf(f.extent.Notes), d.form)
	case f.extent == nil || f.extent.Turns == nil:
		d.rhythm = e.rhythmDistance(f.series.Tones(f.hit.Start(), len(x)), d.form)
	}
	return d, d.compare(bound) < 0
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
