package recurring

import (
	"math"
	"slices"

	"github.com/ordgrep/ordgrep/internal/discover/windows"
)

// A background is what a series would be if nothing recurred in it: each point follows from a few before, plus noise.
// That takes in white noise, random walks, and what lies between.
type background struct {
	scale
	weights [memory]float64 // of the points before, the latest first
	entropy float64         // of one step between values, in nats
}

const memory = 3

// A judge weighs whether hits are more alike than chance makes them. It looks both closely, and from so far
// that noise is averaged away, as a smooth shape under noise shows only then.
type judge []background

func newJudge(sc scale, entropy float64) judge {
	const coarsePoints = 12
	j := judge{fitBackground(sc, entropy)}
	if sc.points >= 2*coarsePoints {
		j = append(j, fitBackground(sc.withPoints(coarsePoints), entropy))
	}
	// Where few windows fit, the shapes themselves are much of what was fitted, and would explain themselves away.
	const few = 32
	for i, b := range j {
		if b.trackLen < few*b.points && b.weights[0] > randomWalk[0] {
			j[i].weights = randomWalk
		}
	}
	return j
}

// randomWalk has the weights that the block means of one have.
var randomWalk = [memory]float64{1.27, -0.34, 0.07}

// fitBackground uses Burg's method, which suits short runs and always gives a stable model.
func fitBackground(sc scale, entropy float64) background {
	const runs, longestRun = 16, 256
	var forward, backward [][]float64
	// Runs are halved until some fit between the gaps.
	for size := min(longestRun, sc.trackLen); len(forward) == 0 && size > memory; size /= 2 {
		for i := range runs {
			run := make([]float64, size)
			sc.values.Means(run, float64(windows.Scatter(i, sc.trackLen-size+1))*sc.block, sc.block)
			if normalise(run) > 0 {
				forward, backward = append(forward, run), append(backward, slices.Clone(run))
			}
		}
	}
	b := background{scale: sc, entropy: entropy}
	for order := range memory {
		product, power := 0.0, 1e-12
		for i := range forward {
			forward[i], backward[i] = forward[i][1:], backward[i][:len(backward[i])-1]
			product, power = product+dot(forward[i], backward[i]), power+dot(forward[i], forward[i])+dot(backward[i], backward[i])
		}
		reflection, earlier := 2*product/power, b.weights
		for k := range order {
			b.weights[k] -= reflection * earlier[order-1-k]
		}
		b.weights[order] = reflection
		for i := range forward {
			for t, f := range forward[i] {
				forward[i][t], backward[i][t] = f-reflection*backward[i][t], backward[i][t]-reflection*f
			}
		}
	}
	return b
}

// stepEntropy is small for a series that moves in only a few ways, such as by one tick. Exact repeats are common in it.
func stepEntropy(values []float64) float64 {
	const resolution = 64 // for each usual step
	var steps []float64
	for i := range min(len(values)-1, 2048) {
		at := windows.Scatter(i, len(values)-1)
		steps = append(steps, math.Round(resolution*(values[at+1]-values[at])))
	}
	steps = windows.Sample(steps)
	entropy := 0.0
	for from, to := 0, 0; from < len(steps); from = to {
		for to < len(steps) && steps[to] == steps[from] {
			to++
		}
		share := float64(to-from) / float64(len(steps))
		entropy -= share * math.Log(share)
	}
	return entropy
}

// likeness returns the log of the odds against hits being so alike in the background, had their places been fixed beforehand.
// The news of each is held against the sum of those before it.
func (b background) likeness(hits []hit) float64 {
	members := sample(hits)
	sum, total := make([]float64, b.points), 0.0
	for i, h := range members {
		news := b.news(h)
		if !(normalise(news) > 0) {
			continue
		}
		if r := dot(news, sum) / math.Sqrt(dot(sum, sum)+1e-12); i > 0 && r > 0 {
			// No match can say more than its values hold.
			odds, most := -float64(b.points-2)/2*math.Log(1-0.999*r*r), b.entropy*float64(h.length)
			total += odds * most / (odds + most)
		}
		add(sum, news)
	}
	return total * float64(len(hits)-1) / float64(len(members)-1)
}

// news returns what the background could not foresee of each point of a hit.
func (b background) news(h hit) []float64 {
	row, block := make([]float64, memory+b.points), float64(h.length)/float64(b.points)
	b.values.Means(row, float64(h.start)-memory*block, block)
	for t := memory - 1; t >= 0; t-- {
		if math.IsNaN(row[t]) { // it follows a gap
			row[t] = row[t+1]
		}
	}
	for t := range b.points {
		unforeseen := row[t+memory]
		for k, weight := range b.weights {
			unforeseen -= weight * row[t+memory-1-k]
		}
		row[t] = unforeseen
	}
	return row[:b.points]
}

// evidence is the likeness of hits, less the odds of choosing so many places freely.
func (j judge) evidence(hits []hit) float64 {
	best, count := math.Inf(-1), float64(len(hits))
	for i, b := range j {
		places := float64(b.trackLen << i) // a hit was placed more finely than coarse points tell
		best = max(best, b.likeness(hits)-count*math.Log(math.E*places/count))
	}
	return best
}
