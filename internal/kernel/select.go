package kernel

import "slices"

// The functions here look at reduced costs, costs[j] - duals[j], and pass over
// forbidden pairs.

// TwoLowest returns the two least reduced costs, Inf where there are too few,
// and the first place of the least.
func TwoLowest[T Number](costs, duals []T) (first, second T, at int) {
	first, second = Inf[T](), Inf[T]()
	r, done := vectorFor[T](len(costs))
	if done > 0 {
		a, b, place := r.twoLowest(address(costs), address(duals[:done]), done)
		first, second, at = fromBits[T](a), fromBits[T](b), int(place)
	}
	if done == len(costs) {
		return first, second, at
	}
	return twoLowestGo(costs, duals, done, first, second, at)
}

func twoLowestGo[T Number](costs, duals []T, start int, first, second T, at int) (T, T, int) {
	duals, never := duals[:len(costs)], Never[T]()
	for j := uint(start); j < uint(len(costs)); j++ {
		x := costs[j] - duals[j]
		switch {
		case x >= second || costs[j] >= never:
		case x < first:
			first, second, at = x, first, int(j)
		default:
			second = x
		}
	}
	return first, second, at
}

// Stripes is the number of interleaved parts into which Cutoff cuts a line.
const Stripes = 32

// Cutoff estimates in one pass a value that a few reduced costs lie below: of
// the stripes' minima, the one of the given rank, counted from 0. The line has
// at least Stripes costs.
func Cutoff[T Number](costs, duals []T, rank int) T {
	duals = duals[:len(costs)]
	_ = costs[Stripes-1]
	if r, _ := vectorFor[T](len(costs)); r != nil {
		return fromBits[T](r.cutoff(address(costs), address(duals), len(costs), uint64(rank)))
	}
	return cutoffGo(costs, duals, rank)
}

func cutoffGo[T Number](costs, duals []T, rank int) T {
	var minima [Stripes]T
	Fill(minima[:], Inf[T]())
	never := Never[T]()
	for start := 0; start < len(costs); start += Stripes {
		start = min(start, len(costs)-Stripes) // the last round overlaps the one before
		c, d := (*[Stripes]T)(costs[start:]), (*[Stripes]T)(duals[start:])
		for k := range minima {
			if x := c[k] - d[k]; x < minima[k] && c[k] < never {
				minima[k] = x
			}
		}
	}
	slices.Sort(minima[:])
	return minima[rank]
}

// Below makes found the set of places whose reduced cost is less than cut.
func Below[T Number](found []uint64, costs, duals []T, cut T) {
	found = found[:Blocks(len(costs))]
	r, done := vectorFor[T](len(costs))
	if done > 0 {
		r.below(address(costs), address(duals[:done]), &found[0], done, toBits(cut))
	}
	belowGo(found, costs, duals, cut, done)
}

func belowGo[T Number](found []uint64, costs, duals []T, cut T, start int) {
	clear(found[Blocks(start):])
	duals, never := duals[:len(costs)], Never[T]()
	for j := uint(start); j < uint(len(costs)); j++ {
		if costs[j]-duals[j] < cut && costs[j] < never {
			found[j/Block] |= 1 << (j % Block)
		}
	}
}
