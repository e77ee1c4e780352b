// Package bulk manages the memory that work on large arrays takes.
package bulk

import (
	"runtime"
	"unsafe"
)

// Make returns a zeroed slice, backed by huge pages where the system offers them.
// With small pages, the faults take longer than reading and parsing the file.
func Make[T byte | uint32 | float64](length int) []T {
	const worthwhile = 8 << 20
	slice := make([]T, length)
	var element T
	if size := length * int(unsafe.Sizeof(element)); size >= worthwhile {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(slice))), size))
	}
	return slice
}

// Headroom spaces out garbage collections until release is called. Work that keeps little alive,
// such as reading many small files, otherwise collects so often that a second core gains nothing.
func Headroom() (release func()) {
	ballast := make([]byte, 16<<20) // never touched, so it only counts toward the collector's goal
	return func() { runtime.KeepAlive(ballast) }
}
