// Package exact adds numbers without rounding.
package exact

import (
	"math"
	"slices"
)

// Sum is a running total that loses nothing: adding x and later -x leaves it
// as it was, whatever came between. Floats are kept as Shewchuk's expansion,
// parts that share no bits, in ascending magnitude. The zero value is 0.
type Sum[T int | int64 | float64] struct{ parts []T }

// Add adds x, which must be finite.
func (s *Sum[T]) Add(x T) {
	kept := s.parts[:0]
	for _, part := range s.parts {
		var lost T
		x, lost = twoSum(x, part)
		if lost != 0 {
			kept = append(kept, lost)
		}
	}
	if x != 0 {
		kept = append(kept, x)
	}
	s.parts = kept
}

// twoSum returns the rounded sum, and exactly what rounding has lost.
func twoSum[T int | int64 | float64](a, b T) (sum, lost T) {
	sum = a + b
	share := sum - a
	return sum, (a - (sum - share)) + (b - share)
}

// Total is the Value of a Sum of the terms. As a rule two floats hold it, which takes no branch.
func Total(terms []float64) float64 {
	var high, low, beyond float64
	for _, x := range terms {
		high, x = twoSum(high, x)
		low, x = twoSum(low, x)
		beyond += math.Abs(x)
	}
	if beyond == 0 {
		return high + low
	}
	var s Sum[float64]
	for _, x := range terms {
		s.Add(x)
	}
	return s.Value()
}

// Set makes s equal to other, in its own memory.
func (s *Sum[T]) Set(other *Sum[T]) { s.parts = append(s.parts[:0], other.parts...) }

// Value is the total rounded to the nearest T, so it does not depend on the
// order of the additions.
func (s *Sum[T]) Value() T {
	var total T
	for k, part := range slices.Backward(s.parts) {
		sum := total + part
		lost := part - (sum - total)
		total = sum
		if lost == 0 {
			continue
		}
		// At an exact half the smaller parts decide the direction.
		beyondHalf := k > 0 && math.Signbit(float64(lost)) == math.Signbit(float64(s.parts[k-1]))
		if neighbour := total + (lost + lost); beyondHalf && neighbour-total == lost+lost {
			total = neighbour
		}
		break
	}
	return total
}
