package curve

import "math"

// Each loop here has a twin in assembly that gives the same bits. The conversions
// around products keep a compiler from fusing them with the sums that follow.

func abs32(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }

func sqrt32(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// pairUpGo joins each block with the one lag further on. It updates rough in place, and out may be mean.
func pairUpGo(out, mean, rough []float64, lag int) {
	for i := range out {
		a, b := float64(mean[i]/2), float64(mean[i+lag]/2)
		out[i] = a + b
		rough[i] = min(float64(rough[i]/2)+float64(rough[i+lag]/2)+math.Abs(a-b), math.MaxFloat64)
	}
}

// correlateGo sets out[i] to the correlation of standardised taps with values[i], values[i+spacing] and so on.
// That is NaN or infinite where the values are flat, or their squares are out of range.
func correlateGo(out, values, taps []float64, spacing int) {
	count := float64(len(taps))
	for i := range out {
		var sum, squares, products float64
		window := values[i:]
		for k, tap := range taps {
			d := window[k*spacing] - window[0]
			sum += d
			squares += float64(d * d)
			products += float64(d * tap)
		}
		out[i] = products / math.Sqrt(float64(squares*count)-float64(sum*sum))
	}
}

// gatherGo fills the lanes with the blocks at offsets from each start. Heights count from the first, so no digit is lost to an offset.
func gatherGo(b *batch, mean, rough []float64, offsets []int32, starts *[laneCount]int) {
	columns := b.columns[:len(offsets)]
	for lane, start := range starts[:b.used] {
		mean, rough := mean[start:], rough[start:]
		for i, offset := range offsets {
			columns[i][height][lane] = float32(mean[offset] - mean[0])
			columns[i][roughness][lane] = min(float32(rough[offset]), mostRough)
		}
	}
}

// standardiseGo turns raw heights and roughness into their channels, and notes each lane's standard deviation.
func standardiseGo(b *batch, points int) {
	columns, count := b.columns[:points], float32(points)
	for lane := range b.used {
		var mean, squares float32
		for i := range columns {
			mean += columns[i][height][lane]
		}
		mean /= count
		for i := range columns {
			d := columns[i][height][lane] - mean
			squares += float32(d * d)
		}
		spread := sqrt32(squares/count + tiny)
		inverse := heightWeight / spread
		for i := range columns {
			c := &columns[i]
			c[height][lane] = (c[height][lane] - mean) * inverse
			c[roughness][lane] = roughnessWeight * c[roughness][lane] / (c[roughness][lane] + spread)
		}
		b.spreads[lane] = spread
	}
}

// compareGo fills a channel with the soft comparison of each height with the one lag further on, or the last there is.
func compareGo(b *batch, points, channel, lag int) {
	columns := b.columns[:points]
	for lane := range b.used {
		var total, drift float32
		for i := range columns {
			d := columns[min(max(i+lag, 0), points-1)][height][lane] - columns[i][height][lane]
			columns[i][channel][lane] = d
			total += abs32(d)
			drift += d
		}
		drift /= float32(points)
		knee := softness*total/float32(points) + tiny
		for i := range columns {
			d := columns[i][channel][lane] - drift
			columns[i][channel][lane] = comparisonWeight * d / (abs32(d) + knee)
		}
	}
}

// unreachable is the cost of a cell outside the band.
const unreachable = 1e30

// warpGo finds the cheapest pairing of each lane's points with the motif's, and the sum of squared differences in height with no warping.
func warpGo(b *batch, motif []point, band int, warped, squares *lanes) {
	for lane := range b.used {
		var row [maxPoints]float32
		var stretch [maxPoints]point
		squares[lane] = 0
		for i := range motif {
			row[i], stretch[i] = unreachable, b.columns[i].lane(lane)
			d := stretch[i][height] - motif[i][height]
			squares[lane] += float32(d * d)
		}
		var diagonal float32
		for i := range motif {
			from, to, left := max(0, i-band), min(len(motif), i+band+1), float32(unreachable)
			if from > 0 {
				diagonal = row[from-1]
			}
			// The distance is spelled out, since a call here doubles the time.
			h, s, t, r := motif[i][height], motif[i][slope], motif[i][trend], motif[i][roughness]
			for j := from; j < to; j++ {
				p, above := &stretch[j], row[j]
				total := abs32(h-p[height]) + abs32(s-p[slope]) + (abs32(t-p[trend]) + abs32(r-p[roughness])) + min(diagonal, above+warpCost, left)
				row[j], diagonal, left = total, above, total+warpCost
			}
			diagonal = unreachable
		}
		warped[lane] = row[len(motif)-1]
	}
}

func distance(a, b *point) float32 {
	return abs32(a[0]-b[0]) + abs32(a[1]-b[1]) + (abs32(a[2]-b[2]) + abs32(a[3]-b[3]))
}
