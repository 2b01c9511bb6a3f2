package engine

import (
	"slices"

	"example.com/rematch/internal/hugepage"
)

// extend pads s with fill to at least n elements.
func extend[S ~[]E, E comparable](s S, n int, fill E) S {
	old := len(s)
	if n <= old {
		return s
	}
	s = slices.Grow(s, n-old)[:n]
	for k := old; k < n; k++ {
		s[k] = fill
	}
	return s
}

// grown pads s with zeros to at least n elements.
func grown[S ~[]E, E any](s S, n int) S {
	if cap(s) == 0 {
		return sized(s, n)
	}
	return append(s, make(S, max(0, n-len(s)))...)
}

// sized returns n elements of no particular value, in s if they fit.
func sized[S ~[]E, E any](s S, n int) S {
	if n <= cap(s) {
		return s[:n]
	}
	return hugepage.Make[E](n)
}

// scatter spreads consecutive numbers evenly over the places below n.
func scatter(k int32, n int) int32 {
	const golden = 0x9e3779b1
	return int32(uint64(uint32(k)*golden) * uint64(n) >> 32)
}
