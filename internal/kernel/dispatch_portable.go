//go:build !amd64 || purego

package kernel

import "unsafe"

func vectorPaths() []Path { return nil }

// prefetch can only read. Several calls in a row still let their cache misses overlap.
//
//go:noinline
func prefetch(first *byte, size int) (sum byte) {
	const cacheLine = 64
	bytes := unsafe.Slice(first, size)
	for k := size - 1; k > -cacheLine && size > 0; k -= cacheLine {
		sum += bytes[max(k, 0)]
	}
	return sum
}
