// Package hugepage makes large arrays that are cheap to touch. With small
// pages, the faults of filling a matrix cost more than parsing its numbers,
// and a walk down one of its columns misses the TLB at every cell.
package hugepage

import "unsafe"

const size = 2 << 20

// Make is make([]T, n), on huge pages where the system gives them on request.
func Make[T any](n int) []T {
	data := make([]T, n)
	start := unsafe.Pointer(unsafe.SliceData(data))
	bytes := unsafe.Slice((*byte)(start), uintptr(n)*unsafe.Sizeof(data[0]))
	skip := int(-uintptr(start) % size)
	if whole := (len(bytes) - skip) / size * size; whole > 0 {
		advise(bytes[skip : skip+whole])
	}
	return data
}
