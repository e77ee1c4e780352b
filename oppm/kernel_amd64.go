//go:build !purego

package oppm

import "golang.org/x/sys/cpu"

// uncheckedTests run on a block before the first look for survivors. By then
// there are seldom any, so the processor predicts the exit.
const uncheckedTests = 12 //nolint:unused // the assembly reads it

// compareFast does as many whole words of compareAll as it can, and returns the values done.
func compareFast[T Number](planes []bitmap, a, b []T) (done int) {
	x, isFloat64 := any(a).([]float64)
	y, _ := any(b).([]float64)
	done = min(len(a), len(b)-len(planes)+1) / wordBits * wordBits
	if !isFloat64 || !cpu.X86.HasAVX2 || done <= 0 {
		return 0
	}
	compareAVX2(planes, x[:done], y)
	return done
}

// intersect is intersectGo, for a whole number of blocks and at least one test.
func intersect(hits bitmap, tests []planeTest) {
	if cpu.X86.HasAVX2 {
		intersectAVX2(hits, tests)
	} else {
		intersectGo(hits, tests)
	}
}

//go:noescape
func compareAVX2(planes []bitmap, a, b []float64)

//go:noescape
func intersectAVX2(hits []uint64, tests []planeTest)
