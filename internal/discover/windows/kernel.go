package windows

import "math"

// The kernels take windows and taps in whole groups.
const (
	group    = 64
	tapGroup = 16
)

// scoreGo writes each window's distance from a query, and returns the least from the query turned upside down.
func scoreGo(distances, taps, steps, own, scale, level []float32, queryOwn, queryLevel float32) float32 {
	mirrored := float32(math.Inf(1))
	for i := 0; i < len(distances); i += 4 {
		for k, sum := range fourDots(taps, steps[i:]) {
			apart := level[i+k] - queryLevel
			base, cross := own[i+k]+queryOwn+apart*apart, scale[i+k]*sum
			distances[i+k] = base + cross
			if base-cross < mirrored {
				mirrored = base - cross
			}
		}
	}
	return mirrored
}

// fourDots is dotGo at four starts in a row, which share their loads.
func fourDots(taps, steps []float32) [4]float32 {
	var first, second, third, fourth float32
	a, b, c := steps[0], steps[1], steps[2]
	for t, d := range steps[3:][:len(taps)] {
		tap := taps[t]
		first, second, third, fourth = first+tap*a, second+tap*b, third+tap*c, fourth+tap*d
		a, b, c = b, c, d
	}
	return [4]float32{first, second, third, fourth}
}

func dotGo(taps, steps []float32) float32 {
	var sum float32
	for t, step := range steps[:len(taps)] {
		sum += taps[t] * step
	}
	return sum
}

// markDipsGo sets bit i if distances[i+1] is under a bound, under the next, and no more than the one before.
func markDipsGo(marks []uint64, distances []float32, bound float32) {
	clear(marks)
	for i := range len(marks) * group {
		if d := distances[i+1]; d < bound && d <= distances[i] && d < distances[i+2] {
			marks[i/group] |= 1 << (i % group)
		}
	}
}
