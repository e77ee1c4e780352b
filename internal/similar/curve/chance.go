package curve

import (
	"math/rand/v2"
	"slices"
	"sync"
)

// What counts as alike depends on the motif. A random walk often passes for a hump, and any seven values
// for seven others, but nothing looks like a heartbeat by accident. So costs are measured against an
// allowance, which is set by how near random curves come to the motif.
const (
	trials, trialSpacing = 1024, 8
	// chanceMargin is how far the allowance stays under the cost of the best few trials.
	// The best of a hundred times as many is about 0.25 under it.
	chanceMargin = 0.35
	// leastAllowance, for the most points, passes a plain shape under noise of a quarter of its spread, though a walk may do as well.
	leastAllowance = 0.95
	// sketchLeeway is how much more a sketch is allowed at a greater width, where no real curve has its straight lines.
	sketchLeeway = 0.2
	// A lone spike is so little that a spike elsewhere costs only twice what a flat line does. The allowance stays under that.
	mostOverFlat = 1.5
)

// randomCurves returns white noise and a random walk, the same every time.
var randomCurves = sync.OnceValue(func() [2][]float64 {
	source := rand.New(rand.NewPCG(1, 1))
	noise, walk := make([]float64, trials*trialSpacing+maxPoints), make([]float64, trials*trialSpacing+maxPoints)
	for i := range noise {
		noise[i] = source.NormFloat64()
		walk[i] = walk[max(0, i-1)] + noise[i]
	}
	return [2][]float64{noise, walk}
})

// allowanceFor returns the greatest cost at which a stretch is like the motif with these points, drawn from so many values.
func allowanceFor(motif []point, values int) float32 {
	smooth := slices.Clone(motif)
	var flat float32 // the cost of a flat line
	for i := range motif {
		smooth[i][roughness] = 0 // the random curves are drawn point by point, and have none
		flat += distance(&motif[i], &point{}) / float32(len(motif))
	}
	noise, walk := bestByChance(smooth, randomCurves()[0])-chanceMargin, bestByChance(smooth, randomCurves()[1])-chanceMargin
	// Fewer points leave less room for noise, and points that were only filled in are not to be taken at their word.
	points := float32(len(motif))
	unit := sqrt32(sqrt32(points/maxPoints)) * (1 + sketchLeeway*max(0, 1-float32(values)/points))
	// A noisy motif will differ from its own repeats, so it is allowed more, but never so much that noise alone would pass.
	noisy := unit * (leastAllowance + jitter(motif, 1)*(2.0/3+scatter(motif)))
	return max(unit*leastAllowance, min(max(walk, noisy), noise, mostOverFlat*flat))
}

// jitter measures a motif's noise by its median second difference at a lag, which a few sharp turns don't change.
func jitter(motif []point, lag int) float32 {
	bends := []float32{0}
	for i := 2 * lag; i < len(motif); i++ {
		bends = append(bends, abs32(motif[i][height]-motif[i-lag][height]-(motif[i-lag][height]-motif[i-2*lag][height])))
	}
	slices.Sort(bends)
	return bends[len(bends)/2]
}

// scatter is from 0 to 1, as a motif's jitter is scatter about a smooth curve, such as the weather's about the seasons.
// That is no larger at four times the lag, where a random walk's is twice as large. A walk's jitter is its shape, and no excuse.
func scatter(motif []point) float32 {
	near := jitter(motif, 1)
	if len(motif) < maxPoints || near == 0 { // fewer points can't tell the two apart
		return 0
	}
	return min(1, max(0, 2*(2-jitter(motif, 4)/near)))
}

// bestByChance returns the mean cost of the best few stretches of a random curve.
func bestByChance(motif []point, curve []float64) (mean float32) {
	const few = 8
	var values blocks
	values.reset(curve)
	b, w := new(batch), newSampling(len(motif), len(motif))
	costs := make([]float32, 0, trials)
	for len(costs) < trials {
		var starts [laneCount]int
		for lane := range starts {
			starts[lane] = (len(costs) + lane) * trialSpacing
		}
		b.load(&values, w, starts[:])
		scored := b.costs(motif, w.band())
		costs = append(costs, scored[:]...)
	}
	slices.Sort(costs)
	for _, cost := range costs[:few] {
		mean += cost / few
	}
	return mean
}
