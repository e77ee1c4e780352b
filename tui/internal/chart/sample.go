package chart

import (
	"math"

	"github.com/ordgrep/ordgrep/internal/display"
)

// Sample returns the value for a column that covers the positions from one to another.
// Where it covers several, that is the one farthest from the line through its ends, so that no spike is lost.
func Sample(values []float64, from, to float64) float64 {
	at := func(position float64) float64 {
		position = max(0, min(position, float64(len(values)-1)))
		i := min(int(position), len(values)-2)
		share := position - float64(i)
		return values[i]*(1-share) + values[i+1]*share
	}
	middle := at(from)/2 + at(to)/2
	best := at((from + to) / 2)
	for i := max(0, int(math.Ceil(from))); i < len(values) && float64(i) <= to; i++ {
		if math.Abs(values[i]-middle) > math.Abs(best-middle) {
			best = values[i]
		}
	}
	return best
}

// Sparkline draws values, which have no gaps, in at most width blocks. Each is the middle of its part, or else its spike.
func Sparkline(values []float64, width int) string {
	if len(values) <= width || width < 2 {
		return display.Sparkline(values, width)
	}
	all, mean := boundsOf(values), 0.0
	for _, value := range values {
		mean += value / float64(len(values))
	}
	sampled := make([]float64, width)
	for x := range sampled {
		switch part := boundsOf(values[x*len(values)/width : (x+1)*len(values)/width]); {
		case part.High/2-part.Low/2 < (all.High/2-all.Low/2)/3:
			sampled[x] = part.Low/2 + part.High/2
		case part.Low/2+part.High/2 > mean:
			sampled[x] = part.High
		default:
			sampled[x] = part.Low
		}
	}
	return display.Sparkline(sampled, width)
}
