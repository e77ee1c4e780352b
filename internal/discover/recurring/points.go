package recurring

import "math"

// normalise gives points a mean of 0 and a length of 1, unless they are flat. It returns the length that they had once centred.
func normalise(points []float64) float64 {
	mean := meanOf(points)
	for i := range points {
		points[i] -= mean
	}
	norm := math.Sqrt(dot(points, points))
	share := 1 / max(norm, 1e-9)
	for i := range points {
		points[i] *= share
	}
	return norm
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += x * b[i]
	}
	return sum
}

// add adds one row of points to another.
func add(sum, points []float64) {
	for i, p := range points {
		sum[i] += p
	}
}

func meanOf(points []float64) float64 {
	sum := 0.0
	for _, p := range points {
		sum += p
	}
	return sum / float64(len(points))
}

// tilt adds a line that rises by so much over some points, and normalises them.
func tilt(points []float64, rise float64) (norm float64) {
	rise /= float64(len(points))
	for i := range points {
		points[i] += rise * float64(i)
	}
	return normalise(points)
}
