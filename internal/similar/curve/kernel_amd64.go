//go:build !purego

package curve

import (
	"slices"

	"golang.org/x/sys/cpu"
)

// tuning hands the assembly the numbers that the Go kernels are written with.
type tuning struct { //nolint:unused // the assembly reads it
	softness, heightWeight, comparisonWeight, roughnessWeight, warpCost, tiny, unreachable, mostRough float32
}

//nolint:unused // the assembly reads it
var tuned = tuning{softness, heightWeight, comparisonWeight, roughnessWeight, warpCost, tiny, unreachable, mostRough}

func pairUp(out, mean, rough []float64, lag int) {
	done := 0
	if cpu.X86.HasAVX2 && len(out) >= 4 {
		done = len(out) &^ 3
		pairUpAVX2(out[:done], mean[:done+lag], rough[:done+lag], lag)
	}
	pairUpGo(out[done:], mean[done:], rough[done:], lag)
}

func correlate(out, values, taps []float64, spacing int) {
	done := 0
	if cpu.X86.HasAVX2 && len(out) >= 8 {
		done = len(out) &^ 7
		correlateAVX2(out[:done], values[:done+(len(taps)-1)*spacing], taps, spacing)
	}
	correlateGo(out[done:], values[done:], taps, spacing)
}

func gather(b *batch, mean, rough []float64, offsets []int32, starts *[laneCount]int) {
	if cpu.X86.HasAVX2 {
		last := slices.Max(starts[:]) + int(offsets[len(offsets)-1])
		gatherAVX2(b, mean[:last+1], rough[:last+1], offsets, starts)
	} else {
		gatherGo(b, mean, rough, offsets, starts)
	}
}

func standardise(b *batch, points int) {
	if cpu.X86.HasAVX2 {
		standardiseAVX2(b, points)
	} else {
		standardiseGo(b, points)
	}
}

func compare(b *batch, points, channel, lag int) {
	if cpu.X86.HasAVX2 {
		compareAVX2(b, points, channel, lag)
	} else {
		compareGo(b, points, channel, lag)
	}
}

func warp(b *batch, motif []point, band int, warped, squares *lanes) {
	if cpu.X86.HasAVX2 {
		warpAVX2(b, motif, band, warped, squares)
	} else {
		warpGo(b, motif, band, warped, squares)
	}
}

//go:noescape
func pairUpAVX2(out, mean, rough []float64, lag int)

//go:noescape
func correlateAVX2(out, values, taps []float64, spacing int)

//go:noescape
func gatherAVX2(b *batch, mean, rough []float64, offsets []int32, starts *[laneCount]int)

//go:noescape
func standardiseAVX2(b *batch, points int)

//go:noescape
func compareAVX2(b *batch, points, channel, lag int)

//go:noescape
func warpAVX2(b *batch, motif []point, band int, warped, squares *lanes)
