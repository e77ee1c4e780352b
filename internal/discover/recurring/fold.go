package recurring

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// mostFolded is how many rounds are laid over each other to judge a cycle.
const mostFolded = 64

// agreement returns the mean correlation between two of some rounds.
func (c cycle) agreement(first, span int) float64 {
	sum, count := c.fold(first, span)
	if count < leastRounds || 2*count < float64(min(span, mostFolded)) {
		return 0
	}
	return (dot(sum, sum) - count) / (count * (count - 1))
}

// fold adds up some rounds, and counts those that are neither flat nor broken by a gap.
func (c cycle) fold(first, span int) (sum []float64, count float64) {
	sum, points := make([]float64, c.points), make([]float64, c.points)
	for i := range min(span, mostFolded) {
		if span > mostFolded {
			i = windows.Scatter(i, span)
		}
		if first+i < c.rounds() && c.round(points, first+i) {
			add(sum, points)
			count++
		}
	}
	return sum, count
}

// round writes the normalised points of a round, without the drift from the one before to the one after.
func (c cycle) round(points []float64, index int) (hasShape bool) {
	start := float64(c.from) + float64(index)*c.period
	c.values.Means(points, start, c.period/float64(c.points))
	own := meanOf(points)
	rise, sides := 0.0, 0.0
	for _, side := range [2]int{-1, 1} {
		if other := index + side; other >= 0 && other < c.rounds() {
			var beside [16]float64
			c.values.Means(beside[:min(16, c.points)], start+float64(side)*c.period, c.period/float64(min(16, c.points)))
			if level := meanOf(beside[:min(16, c.points)]); !math.IsNaN(level) {
				rise, sides = rise+float64(side)*(level-own), sides+1
			}
		}
	}
	if !(tilt(points, -rise/max(1, sides)) > flat) {
		return false
	}
	if c.inner == 0 {
		return true
	}
	size := c.points / c.inner
	for phase := range size {
		common := 0.0
		for i := phase; i < c.points; i += size {
			common += points[i] / float64(c.inner)
		}
		for i := phase; i < c.points; i += size {
			points[i] -= common
		}
	}
	return normalise(points) > flat
}

// swing returns the standard deviation of a usual round's blocks, about the line between its ends.
func (c cycle) swing(block float64) float64 {
	// The edges of a block are soft, and let through a tenth of a shorter cycle. So each is made of finer ones.
	const parts = 8
	count := int(math.Round(c.period / block))
	points, fine := make([]float64, count), make([]float64, parts*count)
	var swings []float64
	for i := range min(c.rounds(), mostFolded) {
		c.values.Means(fine, float64(c.hit(windows.Scatter(i, c.rounds())).start), block/parts)
		for k := range points {
			points[k] = meanOf(fine[k*parts:][:parts])
		}
		rise := (points[count-1] - points[0]) * float64(count) / float64(count-1)
		swings = append(swings, tilt(points, -rise)/math.Sqrt(float64(count)))
	}
	return windows.Median(windows.Sample(swings))
}
