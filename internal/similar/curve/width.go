package curve

import (
	"math"
	"math/bits"
	"sync"
)

const (
	// maxPoints is the most points that a stretch is reduced to. Twice as many rank no better.
	maxPoints = 64
	// A motif of no more values than sketchLength is a sketch. It says nothing of fine detail,
	// so a wide stretch is smoothed down to sketchPoints for it.
	sketchLength = 16
	sketchPoints = 32
	// Lengths are tried a 48th apart, which is all of them up to 96. Warping absorbs far more than that.
	ladderFineness = 48
)

// A sampling is how a stretch of some length is reduced to points.
type sampling struct {
	length, points int
	block          int     // values averaged into a point: the least power of two that leaves none out
	offsets        []int32 // of each point's block
}

func newSampling(length, points int) *sampling {
	s := &sampling{length, points, 1 << bits.Len(uint((length-1)/points)), make([]int32, points)}
	for i := range s.offsets {
		s.offsets[i] = int32(math.Round(float64(i) * float64(length-s.block) / float64(points-1)))
	}
	return s
}

// share returns a fraction of the points, to the nearest.
func (s *sampling) share(denominator int) int { return (s.points + denominator/2) / denominator }

// band is how many points a pairing may stray from the diagonal.
func (s *sampling) band() int { return s.share(8) }

// pace is a step of about one point.
func (s *sampling) pace() int { return max(1, s.length/maxPoints) }

// A shape is a form of the motif, drawn at one width.
type shape struct {
	points []point
	isFlat bool
	taps   []float64 // for the filter: the standardised means of blocks laid end to end
}

// shapeOf reduces a stretch just as a scan does.
func (s *sampling) shapeOf(values []float64) *shape {
	var means blocks
	means.reset(values)
	means.widen(s.block)
	b := new(batch)
	b.load(&means, s, []int{0})
	points := make([]point, s.points)
	for i := range points {
		points[i] = b.columns[i].lane(0)
	}
	return &shape{points, b.isFlat(0), standardised(everyNth(nil, means.mean, s.block))}
}

// A width is one length that a match may have. What takes work is done when
// it is first needed, since a span may reach far beyond any series.
type width struct {
	*sampling
	shapes    []func() *shape // by form
	allowance func() float32
	loss      func() float32 // added to every cost
}

func (p *Pattern) newWidth(length int) *width {
	w := &width{sampling: newSampling(length, min(length, p.mostPoints))}
	for _, form := range p.forms {
		w.shapes = append(w.shapes, sync.OnceValue(func() *shape { return w.shapeOf(resample(form, length)) }))
	}
	// Chance depends on the points, so the widths that have the most share one allowance.
	w.allowance = p.wideAllowance
	if w.points < p.mostPoints {
		w.allowance = sync.OnceValue(func() float32 { return allowanceFor(w.shapes[0]().points, len(p.forms[0])) })
	}
	w.loss = sync.OnceValue(func() float32 { return p.lossAt(length) })
	return w
}

// lossAt is the cost of drawing the motif with too few values. In five, a head and shoulders is a mere peak, and no peak is a copy of it.
func (p *Pattern) lossAt(length int) float32 {
	const unnoticed = 0.5 // smoothing away a motif's noise costs about this much
	full := p.newWidth(min(len(p.forms[0]), p.mostPoints))
	if length >= full.length {
		return 0
	}
	var redrawn blocks
	redrawn.reset(resample(resample(p.forms[0], length), full.length))
	return max(0, new(batch).score(&redrawn, full, 0, []int{0})[0]-unnoticed)
}

// layLadder lists the widths from shortest to longest, among them the motif's own.
func (p *Pattern) layLadder(shortest, longest int) {
	own := len(p.forms[0])
	p.mostPoints = maxPoints
	if own <= sketchLength {
		p.mostPoints = sketchPoints
	}
	p.wideAllowance = sync.OnceValue(func() float32 {
		return allowanceFor(p.newWidth(max(own, p.mostPoints)).shapes[0]().points, len(p.forms[0]))
	})
	longest = min(longest, math.MaxInt32/4)
	length := min(shortest, longest)
	p.ladder = []*width{p.newWidth(length)}
	for length < longest {
		next := min(longest, length+max(1, length/ladderFineness))
		if length < own {
			next = min(next, own)
		}
		length, p.ladder = next, append(p.ladder, p.newWidth(next))
	}
}

// octaves cuts a ladder into the parts that share a block size.
func octaves(ladder []*width) (parts [][]*width) {
	for from, to := 0, 0; from < len(ladder); from = to {
		for to < len(ladder) && ladder[to].block == ladder[from].block {
			to++
		}
		parts = append(parts, ladder[from:to])
	}
	return parts
}
