package recurring

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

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
	return scale{values: values, points: 1, block: float64(length)}.withPoints(min(length, mostPoints))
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

// whitening is the share of each point that is taken from the next, so that a slow drift is less of a shape.
// All of it would leave little but noise.
const whitening = 0.5

// trace writes smoothed and whitened block means.
func (sc scale) trace(points []float64, start, block float64) {
	var first [1]float64
	sc.values.Smoothed(first[:], start-block, block)
	sc.values.Smoothed(points, start, block)
	before := first[0]
	for i, point := range points {
		if math.IsNaN(before) {
			before = point
		}
		points[i], before = point-whitening*before, point
	}
}
