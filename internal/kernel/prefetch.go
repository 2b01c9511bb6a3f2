package kernel

import "unsafe"

// Prefetch is a hint that s will soon be read.
func Prefetch[E any](s []E) {
	prefetch((*byte)(unsafe.Pointer(unsafe.SliceData(s))), len(s)*int(unsafe.Sizeof(s[0])))
}
