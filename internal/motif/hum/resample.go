package hum

import "math"

const (
	zeroCrossings = 8   // of the kernel on each side
	phases        = 128 // places between two samples that have a kernel of their own
	passband      = 0.9 // of the highest frequency that both rates can hold
)

// A resampler brings sound to analysisRate, by a windowed sinc.
type resampler struct {
	rate    int
	kernels [phases][]float32
	pending []float32 // the input that is still needed
	place   int       // of the next output between two inputs, out of analysisRate
}

func newResampler(rate int) *resampler {
	cutoff := passband * min(1, analysisRate/float64(rate))
	reach := int(math.Ceil(zeroCrossings / cutoff))
	r := &resampler{rate: rate, pending: make([]float32, reach)}
	for phase := range r.kernels {
		r.kernels[phase] = make([]float32, 2*reach+1)
		for i := range r.kernels[phase] {
			x := float64(i-reach) - (float64(phase)+0.5)/phases
			window := 0.5 + 0.5*math.Cos(math.Pi*x/float64(reach+1))
			r.kernels[phase][i] = float32(window * math.Sin(math.Pi*cutoff*x) / (math.Pi * x))
		}
	}
	return r
}

// convert appends to out all that can be told from the samples so far.
func (r *resampler) convert(out, samples []float32) []float32 {
	r.pending = append(r.pending, samples...)
	whole := 0
	for whole+len(r.kernels[0]) <= len(r.pending) {
		out = append(out, dot(r.kernels[r.place*phases/analysisRate], r.pending[whole:]))
		r.place += r.rate
		whole, r.place = whole+r.place/analysisRate, r.place%analysisRate
	}
	r.pending = append(r.pending[:0], r.pending[whole:]...)
	return out
}

// dot multiplies a by as much of b. Four sums keep the processor from waiting for each addition.
func dot(a, b []float32) float32 {
	var s0, s1, s2, s3 float32
	b = b[:len(a)]
	i := 0
	for ; i+4 <= len(a); i += 4 {
		x, y := a[i:i+4:i+4], b[i:i+4:i+4]
		s0 += x[0] * y[0]
		s1 += x[1] * y[1]
		s2 += x[2] * y[2]
		s3 += x[3] * y[3]
	}
	for ; i < len(a); i++ {
		s0 += a[i] * b[i]
	}
	return s0 + s1 + s2 + s3
}
