// Package curve finds the stretches of a series that resemble a motif, whatever their offset and scale.
//
// A stretch is reduced to at most 64 points, each the mean of a block of values, so scoring one
// costs the same however long the motif is. Dynamic time warping in a band (Sakoe and Chiba, 1978)
// then pairs its points with the motif's:
//
//	values ─► block means ─► correlation ─► warping ─► climbing ─► thinning
//	          blocks.go      filter.go      batch.go   climb.go    thin.go
//
// The filter proposes starts, on a grid. Warping scores them, the best of each neighbourhood
// climb to the start and length that score best, and of those that largely overlap one stays.
// Time is linear in the series, and memory is that of the piece being scanned.
package curve

import (
	"math"
	"slices"
	"sort"
)

// DefaultBar is the least similarity at which two curves look like the same thing.
const DefaultBar = 70

// Options say where a motif is sought.
type Options struct {
	// Shortest and Longest bound the length of a match, which is at least 2. Zero is the motif's length.
	Shortest, Longest int
	// Unfiltered scores every place.
	Unfiltered bool
}

// A Pattern is a compiled motif. It is safe for concurrent use.
type Pattern struct {
	forms      [][]float64
	distinct   []int // the forms that are no copy of an earlier one
	ladder     []*width
	probes     []*probes // by form; nil if it is flat
	unfiltered bool

	mostPoints    int
	wideAllowance func() float32 // of the widths that have the most points
}

// Compile prepares the forms of a motif: lists of two or more finite values, all of one length.
func Compile(forms [][]float64, options Options) *Pattern {
	p := &Pattern{forms: forms, unfiltered: options.Unfiltered}
	for i, form := range forms {
		p.probes = append(p.probes, newProbes(form))
		if !slices.ContainsFunc(forms[:i], func(earlier []float64) bool { return isCopy(earlier, form) }) {
			p.distinct = append(p.distinct, i)
		}
	}
	if options.Shortest == 0 {
		options.Shortest, options.Longest = len(forms[0]), len(forms[0])
	}
	p.layLadder(options.Shortest, options.Longest)
	return p
}

// Shortest returns the least length of a match.
func (p *Pattern) Shortest() int { return p.ladder[0].length }

func (p *Pattern) longest() int { return p.ladder[len(p.ladder)-1].length }

// fitting returns the widths that are no longer than a length.
func (p *Pattern) fitting(length int) []*width {
	return p.ladder[:sort.Search(len(p.ladder), func(i int) bool { return p.ladder[i].length > length })]
}

// PieceSize returns how many starts to give [Pattern.Scan] at a time: some milliseconds' work,
// and enough that a match can overlap only those of the pieces on either side.
func (p *Pattern) PieceSize() int {
	size := 1 << 16
	if p.unfiltered {
		size /= len(p.ladder)
	}
	return max(size, 2*p.longest())
}

// A Place is where a form of the motif may lie.
type Place struct {
	Start, Length int
	Form          int // an index into the forms that were compiled
}

// A Match is a place with its score.
type Match struct {
	Place
	Cost float32 // 0 for a copy, and 1 at the default bar; see [Costs]
}

// Similarity returns the cost on a scale from 0 to 100, rounded down to one decimal. Only a copy has 100.
func (m Match) Similarity() float64 {
	if m.Cost == 0 {
		return 100
	}
	cost := float64(m.Cost)
	return min(99.9, math.Floor(1000*math.Pow(DefaultBar/100.0, cost*math.Sqrt(cost)))/10)
}

// highestCost returns the greatest cost whose similarity reaches a bar.
func highestCost(bar float64) float32 {
	// Floats that aren't negative are in the order of their bits.
	fails := func(bits int) bool { return Match{Cost: math.Float32frombits(uint32(bits))}.Similarity() < bar }
	return math.Float32frombits(uint32(max(0, sort.Search(int(math.Float32bits(float32(math.Inf(1)))), fails)-1)))
}

// nearCopy is the most that rounding a copy's values can cost.
const nearCopy = 0.05

// settle looks at every value of a stretch whose points agree with the motif's, so that a copy costs nothing, and nothing else does.
func settle(cost float32, motif, stretch []float64) float32 {
	if cost <= nearCopy && isCopy(resample(motif, len(stretch)), stretch) {
		return 0
	}
	return max(cost, roundingCost)
}
