// Package windows compares the windows of a series with one another, for the discovery of recurring and unusual stretches.
//
// A stretch of any length is reduced to a few dozen points, each the mean of a block of values, so the longer the
// stretches are, the fewer points a series has:
//
//	values ─► Pyramid ─► a Track of block means ─► a Set of its windows ─► Scanner ─► the Matches of a Query
//
// With c their covariance, the distance between two windows is
//
//	own₁ + own₂ − 2·c·scale₁·scale₂ + (level₁ − level₂)²
//
// and a [Metric] chooses scale and level. Covariances are summed over the steps between points, not over
// the points, so that single precision is enough however far from zero a series lies or drifts.
package windows

import (
	"context"
	"math"
)

// MaxPoints is the most that a window can have.
const MaxPoints = 64

// A Track is a row of points that are made on demand, so that a long one is never held whole.
type Track struct {
	Len  int
	Fill func(points []float64, from int) // NaN at gaps; called on several goroutines
}

// A Metric says what makes two windows differ. With none of its fields set, it is their
// mean squared difference once each is centred, in units of the usual variance of a window.
type Metric struct {
	// ByShape divides each window by its own spread, so that the distance is 2·(1 − correlation).
	ByShape bool
	// Floor is a share of the usual variance that is added to each window's first, so that nearly flat ones are alike.
	Floor float64
	// SizeWeight, with ByShape, charges for the squared log of the ratio of two spreads.
	SizeWeight float64
	// ByLevel, without ByShape, counts the difference of the means too.
	ByLevel bool
}

// A Set is every window of some number of points in a track. It is safe for concurrent use.
type Set struct {
	Points, Count int

	metric Metric
	usual  float64 // a window's variance
	// These are padded, so that the kernel can work in whole groups.
	steps             []float32
	own, scale, level []float32 // own is infinite where a window has a gap
}

// NewSet prepares the windows of a track, which has at least as many points as one of them.
func NewSet(ctx context.Context, track Track, points int, metric Metric) (*Set, error) {
	count := track.Len - points + 1
	s := &Set{Points: points, Count: count, metric: metric, steps: make([]float32, track.Len+group+MaxPoints)}
	s.own, s.scale, s.level = make([]float32, count+group), make([]float32, count+group), make([]float32, count+group)
	variances, means := s.own, s.level // until the usual variance is known
	err := InChunks(ctx, count, func(from, to int) {
		part := make([]float64, to-from+points-1)
		track.Fill(part, from)
		Moments(means[from:to], variances[from:to], part, points)
		stepCount := to - from
		if to == count {
			stepCount = len(part) - 1
		}
		for i := range stepCount {
			if step := part[i+1] - part[i]; !math.IsNaN(step) {
				s.steps[from+i] = float32(step)
			}
		}
	})
	if err != nil {
		return nil, err
	}
	s.usual = Usual(variances[:count]) + tiny
	return s, InChunks(ctx, count, func(from, to int) {
		for i := from; i < to; i++ {
			s.own[i], s.scale[i], s.level[i] = s.terms(means[i], variances[i])
		}
	})
}

// tiny is a variance far under that of any real change, as a [Pyramid]'s usual step is about 1.
const tiny = 1e-9

// terms returns what a window brings to the distance.
func (s *Set) terms(mean, variance float32) (own, scale, level float32) {
	if math.IsNaN(float64(variance)) {
		return float32(math.Inf(1)), 0, 0
	}
	unit := float32(s.usual)
	if s.metric.ByShape {
		unit = variance + float32(s.metric.Floor)*unit + tiny
	}
	scale = 1 / float32(math.Sqrt(float64(unit*float32(s.Points))))
	switch {
	case s.metric.SizeWeight > 0:
		level = float32(s.metric.SizeWeight) * Log(unit) / 2
	case s.metric.ByLevel:
		level = mean / float32(math.Sqrt(s.usual))
	}
	return variance / unit, scale, level
}

// HasGap reports whether a window has one. Such a window matches nothing.
func (s *Set) HasGap(i int) bool { return s.own[i] > math.MaxFloat32 }

// Size returns a window's spread as a multiple of the usual one.
func (s *Set) Size(i int) float64 {
	return math.Sqrt(float64(s.own[i])/(float64(s.Points)*s.usual)) / float64(s.scale[i])
}

// Steps returns the differences between a window's points. They must not be changed.
func (s *Set) Steps(i int) []float32 { return s.steps[i : i+s.Points-1] }

// A Query is a window to look for.
type Query struct {
	// taps weigh another window's steps, to give −2·c·scale₁.
	taps       [MaxPoints]float32
	own, level float32
}

// Window sets a query to one of the set's own windows, which has no gap.
func (s *Set) Window(q *Query, i int) {
	q.own, q.level = s.own[i], s.level[i]
	q.setTaps(s.Steps(i), s.scale[i])
}

// Draw sets a query to some points, as many as a window has and with no gap.
func (s *Set) Draw(q *Query, points []float64) {
	var mean, variance [1]float32
	var steps [MaxPoints]float32
	Moments(mean[:], variance[:], points, len(points))
	for i := range points[1:] {
		steps[i] = float32(points[i+1] - points[i])
	}
	var scale float32
	q.own, scale, q.level = s.terms(mean[0], variance[0])
	q.setTaps(steps[:len(points)-1], scale)
}

// setTaps sums by parts: a step raises all the later points, so its weight is minus the sum of the earlier centred ones.
func (q *Query) setTaps(steps []float32, scale float32) {
	var point, total float32
	for _, step := range steps {
		point += step
		total += point
	}
	point, total = -total/float32(len(steps)+1), 0
	for i, step := range steps {
		total += point
		q.taps[i] = 2 * scale * total
		point += step
	}
	clear(q.taps[len(steps):])
}

// Distance returns how far one window is from a query.
func (s *Set) Distance(q *Query, i int) float32 {
	apart := s.level[i] - q.level
	return s.own[i] + q.own + apart*apart + s.scale[i]*dot(q.taps[:s.tapCount()], s.steps[i:])
}

// tapCount is the number of a window's steps, rounded up to what the kernel takes at a time.
func (s *Set) tapCount() int { return (s.Points - 1 + tapGroup - 1) / tapGroup * tapGroup }

// StepsBetween returns the differences from one point of the track to another.
func (s *Set) StepsBetween(from, to int) []float32 { return s.steps[from:to] }
