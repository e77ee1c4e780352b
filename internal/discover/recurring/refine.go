package recurring

import (
	"context"
	"math"
	"slices"
)

// mostAveraged is enough hits for their mean to have lost their noise.
const mostAveraged = 24

// sample returns up to mostAveraged hits, from the nearest to the farthest.
func sample(hits []hit) []hit {
	some := make([]hit, min(len(hits), mostAveraged))
	for i := range some {
		some[i] = hits[i*len(hits)/len(some)]
	}
	return some
}

// stretches are the speeds at which a shape is sought, so that together they take in a tenth either way.
var stretches = []float64{1, 0.92, 1.08}

// refine matches the mean of a candidate's hits, which has less noise than any one of them.
func (m *matcher) refine(ctx context.Context, c candidate) []candidate {
	members := sample(c.hits)
	refined := candidate{scale: m.scale}
	var all []hit
	var mirrored float64
	for _, stretch := range stretches {
		mean, agreement := m.average(members, stretch)
		if agreement == 0 {
			continue
		}
		m.set.Draw(&m.query, mean)
		hits, upsideDown := m.scan(ctx, stretch)
		if stretch == 1 {
			refined.form, mirrored = formOf(mean, c.size), upsideDown
		}
		for i, h := range hits {
			if h.isNear(members, 0.25) {
				hits[i].distance = max(h.distance, withoutItself(h.distance, agreement))
			}
		}
		all = append(all, hits...)
	}
	if refined.richness == 0 {
		return nil
	}
	all = m.thin(all)
	// A swell that follows on itself many times, as the sunspots' does, is much the same upside down and yet no accident.
	const manyTimes = 12
	swell := refined
	swell.cut = cutAt(slices.Clone(all), refined.chance(1))
	refined.cut = cutAt(all, refined.chance(mirrored))
	if count := len(swell.hits); count >= manyTimes && 2*count > 3*len(refined.hits) && 3*count*m.length() > 2*len(m.values.Values()) {
		return []candidate{swell, refined}
	}
	return []candidate{refined}
}

// average returns the mean of some hits at their usual size, as a window would see it if it were stretched.
// Their agreement is the length of their sum once each is normalised, or 0 if there are not two.
func (sc scale) average(members []hit, stretch float64) (mean []float64, agreement float64) {
	mean, points := make([]float64, sc.points), make([]float64, sc.points)
	logSize, count := 0.0, 0.0
	for _, h := range members {
		span := float64(h.length) / stretch
		sc.trace(points, float64(h.start)+(float64(h.length)-span)/2, span/float64(sc.points))
		if norm := normalise(points); norm > 0 {
			add(mean, points)
			logSize, count = logSize+math.Log(norm), count+1
		}
	}
	if count < 2 {
		return nil, 0
	}
	agreement = normalise(mean)
	size := math.Exp(logSize / count)
	for i := range mean {
		mean[i] *= size
	}
	return mean, agreement
}

// withoutItself turns a member's distance from the mean into that from the mean of the others.
func withoutItself(distance float32, agreement float64) float32 {
	along := (1 - float64(distance)) * agreement
	return float32(1 - (along-1)/math.Sqrt(max(1e-9, agreement*agreement-2*along+1)))
}

// thin keeps the nearest of the hits that the stretches have at one place.
func (sc scale) thin(all []hit) []hit {
	slices.SortStableFunc(all, func(a, b hit) int { return a.middle() - b.middle() })
	apart := leastApart*float64(sc.length()) - sc.block
	kept := all[:0]
	for _, h := range all {
		if last := len(kept) - 1; last < 0 || float64(h.middle()-kept[last].middle()) >= apart {
			kept = append(kept, h)
		} else if h.distance < kept[last].distance {
			kept[last] = h
		}
	}
	return kept
}
