package recurring

import (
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

// refine matches the mean of a candidate's hits.
func (m *matcher) refine(c candidate) []candidate {
	members := sample(c.hits)
	var all []hit
	refined := candidate{scale: m.scale, refined: true}
	for _, stretch := range []float64{1, 1 - T["stretch"], 1 + T["stretch"]} {
		mean, points, size, count := make([]float64, m.points), make([]float64, m.points), 0.0, 0.0
		for _, h := range members {
			span := float64(h.length) / stretch
			m.trace(points, float64(h.start)+(float64(h.length)-span)/2, span/float64(m.points))
			if norm := normalise(points); norm > 0 {
				add(mean, points)
				size, count = size+math.Log(norm), count+1
			}
		}
		if count < 2 {
			continue
		}
		total := normalise(mean)
		for i := range points {
			points[i] = mean[i] * math.Exp(size/count)
		}
		m.set.Draw(&m.query, points)
		hits, mirrored := m.scan(stretch)
		if stretch == 1 {
			refined.form = formOf(mean)
			refined.form.size, refined.form.mirrored = c.form.size, mirrored
		}
		for i, h := range hits {
			// A member is like the mean in part because it is in it.
			if slices.ContainsFunc(members, func(member hit) bool { return 4*max(h.start-member.start, member.start-h.start) < h.length }) {
				r := 1 - float64(h.distance)
				hits[i].distance = max(h.distance, float32(1-(r*total-1)/math.Sqrt(max(1e-9, total*total-2*r*total+1))))
			}
		}
		all = append(all, hits...)
	}
	slices.SortStableFunc(all, func(a, b hit) int { return a.start + a.end() - b.start - b.end() })
	var hits []hit
	for _, h := range all {
		if last := len(hits) - 1; last < 0 || float64(h.start+h.end()-hits[last].start-hits[last].end())/2 >= T["apart"]*float64(m.length())-m.block {
			hits = append(hits, h)
		} else if h.distance < hits[last].distance {
			hits[last] = h
		}
	}
	if refined.form.richness == 0 {
		return nil
	}
	loose := refined
	loose.form.mirrored = T["looseM"]
	loose.cut(slices.Clone(hits))
	refined.cut(hits)
	loose.gain, loose.jump = max(refined.gain, 1e-3)*T["looseG"], refined.jump
	if T["loose"] > 0 && 2*len(loose.hits) > 3*len(refined.hits) && 2*len(loose.hits)*m.length() > len(m.values.Values()) {
		return []candidate{refined, loose}
	}
	return []candidate{refined}
}
