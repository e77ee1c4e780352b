package recurring

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

var T = map[string]float64{"whiten": .5, "size": .39, "floor": .003, "chance": -.87, "simple": 1.4, "mirror": .68, "jump": .3, "jumpPower": .26,
	"far": .5, "stretch": .08, "keep": 6, "rich": .37, "big": .53, "centre": .85, "edge": .5, "refine": 1, "apart": .8, "seeds": 72, "coarse": 12, "coarseCost": .7, "cost": 0, "rival": .8, "kind": .15, "looseG": 1.01, "few": 32, "kw": .5, "kf": .002, "loose": 1, "looseM": 1, "strength": .33, "cyc": 20, "kindJump": .7}

// A scale is a length of shape, as some points that are each the mean of a block of values.
type scale struct {
	values   *windows.Pyramid
	points   int
	block    float64
	trackLen int // the points of all the values
}

const (
	mostPoints = 48
	// shortestUnasked is the least length that is tried unasked. Fewer values match by chance, unless they are a cycle.
	shortestUnasked = 16
	// lengthsPerDoubling leaves any length within a tenth of one that is tried.
	lengthsPerDoubling = 4
)

func newScale(values *windows.Pyramid, length int) scale {
	points := min(length, mostPoints)
	block := float64(length) / float64(points)
	return scale{values, points, block, int(float64(len(values.Values())) / block)}
}

// withPoints returns the same length, seen as some other number of points.
func (sc scale) withPoints(points int) scale {
	block := sc.block * float64(sc.points) / float64(points)
	return scale{sc.values, points, block, int(float64(len(sc.values.Values())) / block)}
}

func (sc scale) length() int { return int(math.Round(float64(sc.points) * sc.block)) }

// scales returns those to try, the shortest first.
func scales(values *windows.Pyramid, longestSeries int, options Options) []scale {
	total := len(values.Values())
	shortest, longest := options.Shortest, min(longestSeries, total/3)
	if options.Longest > 0 {
		longest = min(options.Longest, longestSeries, total/2)
	}
	if shortest == 0 {
		shortest = max(MinLength, min(shortestUnasked, longest))
	}
	if shortest > longest {
		return nil
	}
	list := []scale{newScale(values, shortest)}
	ratio := float64(longest) / float64(shortest)
	steps := math.Ceil(lengthsPerDoubling * math.Log2(ratio))
	for step := 1.0; step <= steps; step++ {
		if length := int(math.Round(float64(shortest) * math.Pow(ratio, step/steps))); length > list[len(list)-1].length() {
			list = append(list, newScale(values, length))
		}
	}
	return list
}

// track returns the points that windows are matched on.
func (sc scale) track() windows.Track {
	return windows.Track{Len: sc.trackLen, Fill: func(points []float64, from int) { sc.trace(points, float64(from)*sc.block, sc.block) }}
}

// trace writes smoothed block means, each less a share of the one before, so that a slow drift is less of a shape.
func (sc scale) trace(points []float64, start, block float64) {
	var first [1]float64
	sc.values.Smoothed(first[:], start-block, block)
	sc.values.Smoothed(points, start, block)
	before, share := first[0], T["whiten"]
	for i, point := range points {
		if math.IsNaN(before) {
			before = point
		}
		points[i], before = point-share*before, point
	}
}
