package recurring

import (
	"math"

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
	j := judge{fitBackground(sc, entropy)}
	if T["mid"] > 0 && sc.points == mostPoints {
		j = append(j, fitBackground(sc.withPoints(24), entropy))
	}
	defer func() {
		for i, b := range j {
			if b.trackLen < int(T["few"])*b.points && b.weights[0] > 1.27 {
				j[i].weights = [memory]float64{1.27, -0.34, 0.07}
			}
		}
	}()
	if const_ := int(T["coarse"]); sc.points >= 2*const_ {
		j = append(j, fitBackground(sc.withPoints(const_), entropy))
	}
	return j
}

// fitBackground uses Burg's method, which suits short runs and always gives a stable model.
func fitBackground(sc scale, entropy float64) background {
	const runs, longestRun = 16, 256
	var forward, backward [][]float64
	// Runs are halved until some fit between the gaps.
	for size := min(longestRun, sc.trackLen); len(forward) == 0 && size > memory; size /= 2 {
		for i := range runs {
			run := make([]float64, size)
			if sc.values.Means(run, float64(windows.Scatter(i, sc.trackLen-size+1))*sc.block, sc.block); normalise(run) > 0 {
				forward, backward = append(forward, run), append(backward, append([]float64(nil), run...))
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
	counts, total, entropy := map[float64]float64{}, 0.0, 0.0
	var order []float64
	for i := range min(len(values)-1, 2048) {
		at := windows.Scatter(i, len(values)-1)
		if step := math.Round(resolution * (values[at+1] - values[at])); !math.IsNaN(step) {
			if counts[step] == 0 {
				order = append(order, step)
			}
			counts[step]++
			total++
		}
	}
	for _, step := range order {
		entropy -= counts[step] / total * math.Log(counts[step]/total)
	}
	return entropy
}

// likeness returns the log of the odds against hits being so alike in the background, had their places been fixed beforehand.
// Each is held against the sum of those before it, in what the background could not foresee.
func (b background) likeness(hits []hit) float64 {
	members := sample(hits)
	sum, row, total := make([]float64, b.points), make([]float64, memory+b.points), 0.0
	for i, h := range members {
		block := float64(h.length) / float64(b.points)
		b.values.Means(row, float64(h.start)-memory*block, block)
		for t := memory - 1; t >= 0; t-- {
			if math.IsNaN(row[t]) {
				row[t] = row[t+1]
			}
		}
		news := row[:b.points]
		for t := range news {
			surprise := row[t+memory]
			for k, weight := range b.weights {
				surprise -= weight * row[t+memory-1-k]
			}
			news[t] = surprise
		}
		if !(normalise(news) > 0) {
			continue
		}
		if T["clip"] > 0 {
			for t := range news {
				news[t] = math.Asinh(news[t] * math.Sqrt(float64(b.points)) * T["clip"])
			}
			normalise(news)
		}
		if r := dot(news, sum) / math.Sqrt(dot(sum, sum)+1e-12); i > 0 && r > 0 {
			odds, most := -float64(b.points-2)/2*math.Log(1.001-r*r), b.entropy*float64(h.length)
			total += max(0, odds*most/(odds+most))
		}
		add(sum, news)
	}
	return total * float64(len(hits)-1) / float64(len(members)-1)
}

// evidence is the likeness of hits, less the odds of choosing so many places freely.
func (j judge) evidence(hits []hit) float64 {
	best, count := math.Inf(-1), float64(len(hits))
	for i, b := range j {
		best = max(best, b.likeness(hits)-count*(math.Log(math.E*float64(b.trackLen)/count)+float64(min(i, 1))*T["coarseCost"]+T["cost"]))
	}
	return best
}
