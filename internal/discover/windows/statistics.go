package windows

import (
	"math"
	"slices"
)

// Moments writes the mean and variance of each window of some points; both are NaN where it has a gap.
//
// A running sum would carry the rounding of one huge value into every later window. Here a window is the end of
// one block plus the start of the next, each summed from the point where they meet, and nothing is ever taken out.
func Moments(means, variances []float32, track []float64, points int) {
	var sums, squares [MaxPoints]float64
	share := 1 / float64(points)
	for first := 0; first < len(means); first += points {
		block := track[first:]
		base, sum, square := block[points-1], 0.0, 0.0
		for i := points - 1; i >= 0; i-- {
			d := block[i] - base
			sum, square = sum+d, square+d*d
			sums[i], squares[i] = sum, square
		}
		sum, square = 0, 0
		for i := range min(points, len(means)-first) {
			d := block[points-1+i] - base
			sum, square = sum+d, square+d*d
			mean := (sums[i] + sum) * share
			means[first+i], variances[first+i] = float32(base+mean), float32(math.Abs((squares[i]+square)*share-mean*mean))
		}
	}
}

// Sample returns a few thousand values from all over a list, in rising order and without its gaps.
func Sample[T float32 | float64](values []T) []T {
	const most = 2048
	sample := make([]T, 0, min(len(values), most))
	for i := range cap(sample) {
		if len(values) > most {
			i = Scatter(i, len(values))
		}
		if !math.IsNaN(float64(values[i])) {
			sample = append(sample, values[i])
		}
	}
	slices.Sort(sample)
	return sample
}

// Scatter returns the i-th of a row of places under n that spread evenly, and keep step with no cycle in the data.
func Scatter(i, n int) int {
	_, fraction := math.Modf(float64(i) * math.Phi)
	return int(fraction * float64(n))
}

// Median returns that of some values in rising order, or 0 if there are none.
func Median[T float32 | float64](sorted []T) T {
	if len(sorted) == 0 {
		return 0
	}
	return sorted[len(sorted)/2]
}

// Usual returns about the mean of some sizes, but a few huge ones count no more than the largest of the rest.
func Usual[T float32 | float64](sizes []T) float64 {
	sample := Sample(sizes)
	zeros, _ := slices.BinarySearch(sample, math.SmallestNonzeroFloat32)
	if zeros == len(sample) {
		return 0
	}
	ceiling, sum := sample[len(sample)-1-(len(sample)-zeros)/20], 0.0
	for _, size := range sample {
		sum += float64(min(size, ceiling))
	}
	return sum / float64(len(sample))
}

// Log returns the natural logarithm of a positive number to within 0.001, several times as fast as math.Log.
func Log(x float32) float32 {
	const fractionBits, bias = 23, 127
	if math.IsNaN(float64(x)) {
		return x
	}
	word := math.Float32bits(x)
	exponent := float32(int32(word>>fractionBits) - bias)
	f := float32(word&(1<<fractionBits-1)) / (1 << fractionBits)
	return math.Ln2*exponent + f*(0.98621+f*(-0.40024+f*0.10718)) // a cubic through ln 1 and ln 2
}
