package recurring

import "math"

// A form is what can be said of a shape by looking at it.
type form struct {
	richness  float64 // its degrees of freedom: about 2 for a hump, and up to its number of points
	offCentre float64 // how far its movement lies from its middle, as a share of its length
	rim       float64 // the share of its movement that is in its first and last eighths
	size      float64 // its spread, as a multiple of the usual one
}

// formOf normalises some points, and describes them.
func formOf(points []float64, size float64) form {
	normalise(points)
	f := form{size: size}
	count, squares := len(points), 0.0
	for i, p := range points {
		f.offCentre += p * p * (float64(i)/float64(count-1) - 0.5)
		if min(i, count-1-i) < count/8 {
			f.rim += p * p
		}
		// The more a shape is like its own rotations, the fewer frequencies it has.
		rotated := dot(points[:count-i], points[i:]) + dot(points[count-i:], points[:i])
		squares += rotated * rotated
	}
	f.offCentre, f.richness = math.Abs(f.offCentre), float64(count)/max(squares, 1)
	return f
}
