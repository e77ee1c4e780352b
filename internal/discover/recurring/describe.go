package recurring

import (
	"math"
	"slices"
)

// shape turns a candidate into what is listed. It has under two occurrences if gaps took the rest.
func (c candidate) shape() Shape {
	hits := slices.DeleteFunc(slices.Clone(c.hits), func(h hit) bool {
		return slices.ContainsFunc(c.values.Values()[h.start:h.end()], math.IsNaN)
	})
	mean, points := make([]float64, c.points), make([]float64, c.points)
	outline := func(h hit) []float64 {
		c.values.Inside(points, h.start, h.length)
		normalise(points)
		return points
	}
	slices.SortFunc(hits, func(a, b hit) int { return a.start - b.start })
	for _, h := range sample(hits) {
		add(mean, outline(h))
	}
	normalise(mean)
	shape := Shape{IsCycle: c.isCycle, Occurrences: make([]Occurrence, len(hits))}
	best := math.Inf(-1)
	for i, h := range hits {
		likeness := dot(mean, outline(h))
		// Neighbours that overlap meet half way.
		start, end := h.start, h.end()
		if i > 0 {
			start = max(start, (start+hits[i-1].end())/2)
		}
		if i+1 < len(hits) {
			end = min(end, (end+hits[i+1].start)/2)
		}
		o := Occurrence{Length: end - start, Similarity: math.Round(1000*max(0, likeness)) / 10}
		o.Series, o.Start = c.values.Locate(start)
		shape.Occurrences[i] = o
		// One of the shape's own length is the more typical.
		likeness -= math.Abs(float64(o.Length - c.length()))
		if likeness > best {
			best, shape.Typical, shape.Length = likeness, o, o.Length
		}
	}
	return shape
}

func describe(chosen []candidate) []Shape {
	var shapes []Shape
	for _, c := range chosen {
		if shape := c.shape(); len(shape.Occurrences) > 1 {
			shapes = append(shapes, shape)
		}
	}
	return shapes
}
