package planted

import (
	"math"
	"math/rand/v2"
)

// Curves is a series of curves of one length, end to end. Each is of a class, with its own offset, scale, timing and noise.
type Curves struct {
	Values  []float64
	Length  int
	Classes []int // of each curve
}

// CurveClasses is the number of classes. They come in pairs that are easily confused.
const CurveClasses = len(shapes)

func bump(x, middle, width float64) float64 {
	return math.Exp(-(x - middle) * (x - middle) / (width * width))
}

// window is 1 in the middle of a curve, with steep sides.
func window(x float64) float64 { return (math.Tanh(40*(x-0.25)) - math.Tanh(40*(x-0.75))) / 2 }

// shapes draws each class from 0 to 1.
var shapes = [...]func(x float64) float64{
	window,
	func(x float64) float64 { return bump(x, 0.5, 0.25) },
	// A rise and a sudden fall, and the reverse.
	func(x float64) float64 { return window(x) * (2*x - 0.3) },
	func(x float64) float64 { return window(x) * (1.7 - 2*x) },
	// A heartbeat, and one whose last wave is upside down.
	func(x float64) float64 { return bump(x, 0.35, 0.04) + 0.3*bump(x, 0.7, 0.08) },
	func(x float64) float64 { return bump(x, 0.35, 0.04) - 0.2*bump(x, 0.7, 0.08) },
	// A wave, and the same with a ripple on its first half.
	func(x float64) float64 { return math.Sin(2*math.Pi*x) / 2 },
	func(x float64) float64 { return math.Sin(2*math.Pi*x)/2 + 0.2*bump(x, 0.3, 0.2)*math.Sin(70*math.Pi*x) },
}

// NewCurves draws so many curves of each class, in a random order. The noise is a share of a curve's height: 0.1 is hard.
func NewCurves(seed uint64, each, length int, noise float64) Curves {
	random := rand.New(rand.NewPCG(seed, 1978))
	c := Curves{Length: length}
	for _, n := range random.Perm(each * CurveClasses) {
		class := n % CurveClasses
		offset, scale := random.NormFloat64()/4, math.Exp(random.NormFloat64()/4)
		lead, drift := 0.08*(2*random.Float64()-1), 0.1*random.NormFloat64()
		for i := range length {
			x := float64(i) / float64(length-1)
			value := offset + scale*(shapes[class](x+lead*math.Sin(math.Pi*x))+drift*x+noise*random.NormFloat64())
			c.Values = append(c.Values, math.Round(1e4*value)/1e4) // as a file would have it
		}
		c.Classes = append(c.Classes, class)
	}
	return c
}

// Curve returns the values of one curve.
func (c Curves) Curve(i int) []float64 { return c.Values[i*c.Length:][:c.Length] }

// Starts returns where the curves of a class start.
func (c Curves) Starts(class int) (starts []float64) {
	for i, own := range c.Classes {
		if own == class {
			starts = append(starts, float64(i*c.Length))
		}
	}
	return starts
}
