package windows

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/ordgrep/ordgrep/internal/machine/bulk"
)

// A Pyramid holds series end to end with a gap between them, and the means of their blocks of 2, 4, 8… values.
// Each series has lost its offset and any steady trend, and is in units of its usual step.
type Pyramid struct {
	levels [][]float64
	starts []int // of each series, and of the one that would follow
}

// NewPyramid takes series whose gaps are NaN. An infinite value is a gap too.
func NewPyramid(ctx context.Context, set ...[]float64) (*Pyramid, error) {
	p := &Pyramid{starts: []int{0}}
	for i, values := range set {
		p.starts = append(p.starts, p.starts[i]+len(values)+1)
	}
	level := bulk.Make[float64](p.starts[len(set)])
	for i, values := range set {
		if err := standardise(ctx, level[p.starts[i]:], values); err != nil {
			return nil, err
		}
		level[p.starts[i+1]-1] = math.NaN()
	}
	p.stack(level[:max(0, len(level)-1)])
	return p, ctx.Err()
}

// Derive returns the pyramid of something that each value has, given those on either side of it.
// A value beside a gap or an end takes its neighbour's.
func (p *Pyramid) Derive(ctx context.Context, trait func(before, value, after float64) float64) (*Pyramid, error) {
	values := p.Values()
	level := bulk.Make[float64](len(values))
	err := InChunks(ctx, len(values), func(from, to int) {
		for i := from; i < to; i++ {
			at := i
			if i == 0 || math.IsNaN(values[i-1]) {
				at++
			} else if i+1 == len(values) || math.IsNaN(values[i+1]) {
				at--
			}
			level[i] = math.NaN()
			if at > 0 && at+1 < len(values) && !math.IsNaN(values[at-1]+values[at]+values[at+1]) {
				level[i] = trait(values[at-1], values[at], values[at+1])
			}
		}
	})
	if err != nil {
		return nil, err
	}
	derived := &Pyramid{starts: p.starts}
	derived.stack(level)
	return derived, nil
}

func (p *Pyramid) stack(level []float64) {
	for p.levels = append(p.levels, level); len(level) > 1; p.levels = append(p.levels, level) {
		below := level
		level = bulk.Make[float64](len(below) / 2)
		for i := range level {
			level[i] = (below[2*i] + below[2*i+1]) / 2
		}
	}
}

// Values returns all the series, end to end. They must not be changed.
func (p *Pyramid) Values() []float64 { return p.levels[0] }

// Range returns where a series lies among the values.
func (p *Pyramid) Range(series int) (from, to int) { return p.starts[series], p.starts[series+1] - 1 }

// Locate returns the series that a position is in, and the position within it.
func (p *Pyramid) Locate(position int) (series, start int) {
	next, _ := slices.BinarySearch(p.starts, position+1)
	return next - 1, position - p.starts[next-1]
}

// Means writes the means of blocks in a row, each of any size and from any start. One that has a gap is NaN.
// Past either end of the values, the value there goes on.
func (p *Pyramid) Means(means []float64, start, block float64) {
	// A block takes in two to five cells of this level, or is one.
	depth := max(0, bits.Len(uint(block))-2)
	if block == float64(int(2)<<depth) && math.Mod(start, block) == 0 {
		depth++
	}
	depth = min(depth, len(p.levels)-1)
	cells, unit := p.levels[depth], 1/float64(int(1)<<depth)
	start, block = start*unit, block*unit
	if first := int(start); block == 1 && start == float64(first) && first >= 0 && first+len(means) <= len(cells) {
		copy(means, cells[first:])
		return
	}
	const sliver = 1e-6 // of a cell: rounding must not reach into a gap
	share, last := 1/block, len(cells)-1
	for i := range means {
		from := start + float64(i)*block
		to := from + block
		a, b := min(max(int(from+sliver), 0), last), min(max(int(to-sliver), 0), last)
		base, sum := cells[a], 0.0
		for c := a + 1; c < b; c++ {
			sum += cells[c] - base
		}
		means[i] = base + (sum+(cells[b]-base)*(to-float64(b)))*share
	}
}

// Smoothed is [Pyramid.Means], with a quarter of each neighbour mixed in, so that a shift by half a block matters little.
func (p *Pyramid) Smoothed(means []float64, start, block float64) {
	var outer [2]float64
	p.Means(means, start, block)
	p.Means(outer[:1], start-block, block)
	p.Means(outer[1:], start+float64(len(means))*block, block)
	before := outer[0]
	for i, mean := range means {
		after := outer[1]
		if i+1 < len(means) {
			after = means[i+1]
		}
		means[i] = mean + (orZero(before-mean)+orZero(after-mean))/4
		before = mean
	}
}

func orZero(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

// Inside writes the means of equal parts of a stretch that has no gap.
// Unlike [Pyramid.Means] it reads every value, and none outside.
func (p *Pyramid) Inside(means []float64, start, length int) {
	stretch := p.Values()[start:][:length]
	for i := range means {
		block, sum := stretch[i*length/len(means):max((i+1)*length/len(means), i*length/len(means)+1)], 0.0
		for _, value := range block {
			sum += value
		}
		means[i] = sum / float64(len(block))
	}
}
