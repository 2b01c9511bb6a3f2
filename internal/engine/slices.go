package engine

import "slices"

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

// sized returns n elements of no particular value, in s if they fit.
func sized[S ~[]E, E any](s S, n int) S {
	if n <= cap(s) {
		return s[:n]
	}
	return make(S, n)
}
