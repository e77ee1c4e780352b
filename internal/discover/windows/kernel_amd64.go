//go:build !purego

package windows

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// The slices are cut to what the assembly reads, so that a short one panics here.

func score(distances, taps, steps, own, scale, level []float32, queryOwn, queryLevel float32) float32 {
	if n := len(distances); hasVectors {
		return scoreAVX2(distances, taps, steps[:n+len(taps)-1], own[:n], scale[:n], level[:n], queryOwn, queryLevel)
	}
	return scoreGo(distances, taps, steps, own, scale, level, queryOwn, queryLevel)
}

func dot(taps, steps []float32) float32 {
	if hasVectors {
		return dotAVX2(taps, steps[:len(taps)])
	}
	return dotGo(taps, steps)
}

func markDips(marks []uint64, distances []float32, bound float32) {
	if hasVectors {
		markDipsAVX2(marks, distances[:len(marks)*group+2], bound)
	} else {
		markDipsGo(marks, distances, bound)
	}
}

//go:noescape
func scoreAVX2(distances, taps, steps, own, scale, level []float32, queryOwn, queryLevel float32) float32

//go:noescape
func dotAVX2(taps, steps []float32) float32

//go:noescape
func markDipsAVX2(marks []uint64, distances []float32, bound float32)
