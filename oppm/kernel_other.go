//go:build !amd64 || purego

package oppm

func compareFast[T Number]([]bitmap, []T, []T) (done int) { return 0 }

func intersect(hits bitmap, tests []planeTest) { intersectGo(hits, tests) }
