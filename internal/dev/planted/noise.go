package planted

import (
	"math"
	"math/rand/v2"
)

// Noise returns white noise with a standard deviation of 1.
func Noise(seed uint64, length int) []float64 {
	random, values := rand.New(rand.NewPCG(seed, uint64(length))), make([]float64, length)
	for i := range values {
		values[i] = random.NormFloat64()
	}
	return values
}

// Walk returns a random walk whose steps are [Noise].
func Walk(seed uint64, length int) []float64 {
	values := Noise(seed, length)
	for i := 1; i < length; i++ {
		values[i] += values[i-1]
	}
	return values
}

// Beats returns a pulse of height 1 and its echo, about every period values but never quite regularly, and where each beat starts.
// The values end with the last beat that fits in a length.
func Beats(seed uint64, length, period int, noise float64) (values []float64, starts []int) {
	random := rand.New(rand.NewPCG(seed, 0))
	values = Noise(seed, length)
	for i := range values {
		values[i] *= noise
	}
	for start := 0; start+period <= length; start += period - period/10 + random.IntN(period/5+1) {
		starts = append(starts, start)
		for i := range period {
			at := float64(i) / float64(period)
			values[start+i] += Bell(at, 0.4, 0.04) - 0.3*Bell(at, 0.5, 0.03) + 0.4*Bell(at, 0.7, 0.07)
		}
	}
	return values[:starts[len(starts)-1]+period], starts
}

// Bell returns the height at x of a bell curve that is 1 at its centre.
func Bell(x, centre, width float64) float64 {
	away := (x - centre) / width
	return math.Exp(-away * away / 2)
}
