//go:build !amd64 || purego

package windows

func score(distances, taps, steps, own, scale, level []float32, queryOwn, queryLevel float32) float32 {
	return scoreGo(distances, taps, steps, own, scale, level, queryOwn, queryLevel)
}

func dot(taps, steps []float32) float32 { return dotGo(taps, steps) }

func markDips(marks []uint64, distances []float32, bound float32) {
	markDipsGo(marks, distances, bound)
}
