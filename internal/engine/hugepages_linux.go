package engine

import (
	"syscall"
	"unsafe"
)

// preferHugePages asks for large pages under a large matrix. A change writes
// one cell in every line of the transposed copy, and with small pages each of
// those writes misses the TLB.
func preferHugePages[T Number](data []T) {
	const hugePage = 2 << 20
	start := unsafe.Pointer(unsafe.SliceData(data))
	bytes := unsafe.Slice((*byte)(start), uintptr(len(data))*unsafe.Sizeof(T(0)))
	skip := int(-uintptr(start) % hugePage)
	if whole := (len(bytes) - skip) / hugePage * hugePage; whole > 0 {
		_ = syscall.Madvise(bytes[skip:skip+whole], syscall.MADV_HUGEPAGE) // only a hint
	}
}
