package kernel

import (
	"math"
	"math/bits"
)

// Block is the number of labels summed up by one minimum and one word of bits.
const Block = 64

// Blocks is the number of blocks that hold n labels.
func Blocks(n int) int { return (n + Block - 1) / Block }

// Labels is the state of a Dijkstra search over one side's vertices.
type Labels[T Number] struct {
	Distance []T      // tentative; negative once settled
	Via      []int32  // the vertex whose line gave the distance
	Mins     []T      // least unsettled distance of each block
	Improved []uint64 // the distances that the last Relax lowered
}

// Settled is a negative number that stands for a final distance.
func Settled[T Number](distance T) T {
	if IsFloat[T]() {
		return T(math.Float64frombits((math.Float64bits(float64(distance)) + 1) | 1<<63))
	}
	return -distance - 1
}

// Unsettled is the distance that a label stands for, settled or not.
func Unsettled[T Number](label T) T {
	if IsFloat[T]() {
		word := math.Float64bits(float64(label))
		return T(math.Float64frombits(word&^(1<<63) - word>>63))
	}
	return max(label, -label-1)
}

// Relax lowers each distance to costs[j] - duals[j] + offset where that is
// below limit. A value under floor, which only rounding causes, counts as floor.
func (l *Labels[T]) Relax(costs, duals []T, offset, floor, limit T, from int32) {
	n := len(costs)
	r, done := vectorFor[T](n)
	if done > 0 {
		blocks := Blocks(n)
		duals, labels, via, mins, improved := duals[:n], l.Distance[:n], l.Via[:n], l.Mins[:blocks], l.Improved[:blocks]
		start := 0
		if n >= 4*Block { // memory serves two streams faster than one
			start = n &^ (2*Block - 1)
			r.relaxHalves(address(costs), address(duals), address(labels), address(mins), &improved[0], &via[0],
				start, toBits(offset), toBits(floor), toBits(limit), uint64(from))
		}
		if start < done {
			r.relax(address(costs[start:]), address(duals[start:]), address(labels[start:]), address(mins[start/Block:]),
				&improved[start/Block], &via[start], done-start, toBits(offset), toBits(floor), toBits(limit), uint64(from))
		}
	}
	if done < n {
		l.relaxGo(costs, duals, offset, floor, limit, from, done)
	}
}

func (l *Labels[T]) relaxGo(costs, duals []T, offset, floor, limit T, from int32, start int) {
	clear(l.Improved[Blocks(start):Blocks(len(costs))])
	duals, labels, never := duals[:len(costs)], l.Distance[:len(costs)], Never[T]()
	for j := uint(start); j < uint(len(costs)); j++ {
		distance := costs[j] - duals[j] + offset
		if distance >= limit || distance >= labels[j] || costs[j] >= never {
			continue
		}
		if distance < floor {
			distance = floor
			if distance >= limit || distance >= labels[j] {
				continue
			}
		}
		labels[j], l.Via[j] = distance, from
		l.Improved[j/Block] |= 1 << (j % Block)
		if distance < l.Mins[j/Block] {
			l.Mins[j/Block] = distance
		}
	}
}

// Take finds a place in block that holds least, its smallest non-negative value,
// and the smallest such value in the other places. Of several places it takes the
// first from start on, going round.
func Take[T Number](block *[Block]T, least T, start int) (at int, rest T) {
	var equal uint64
	if r, _ := vectorFor[T](Block); r != nil {
		var above uint64
		equal, above = r.take(address(block[:]), toBits(least), toBits(Inf[T]()))
		rest = fromBits[T](above)
	} else {
		equal, rest = takeGo(block, least)
	}
	if equal&(equal-1) != 0 {
		rest = least
	}
	return (start + bits.TrailingZeros64(bits.RotateLeft64(equal, -start))) & (Block - 1), rest
}

func takeGo[T Number](block *[Block]T, least T) (equal uint64, above T) {
	above = Inf[T]()
	for j, x := range block {
		if x < above && x >= least {
			if x == least {
				equal |= 1 << j
			} else {
				above = x
			}
		}
	}
	return equal, above
}

// TagBits is the number of low bits of a key that hold its tag.
const TagBits = 15

// LowerKeys is Relax for a short line, and returns the least key. A key is the magnitude
// of cost - dual + offset as bits, the lowest of which are replaced by its tag and via.
// Keys are below 2⁶³.
func LowerKeys(keys, tags []uint64, costs, duals []float64, offset float64, via uint64) uint64 {
	keys, tags, duals = keys[:len(costs)], tags[:len(costs)], duals[:len(costs)]
	least := uint64(math.MaxInt64)
	r, done := vectorFor[float64](len(costs))
	if done > 0 {
		least = r.lowerKeys(&keys[0], &tags[0], address(costs), address(duals), done, toBits(offset), via)
	}
	return lowerKeysGo(keys, tags, costs, duals, offset, via, done, least)
}

func lowerKeysGo(keys, tags []uint64, costs, duals []float64, offset float64, via uint64, start int, least uint64) uint64 {
	for j := uint(start); j < uint(len(costs)); j++ {
		key := min(keys[j], math.Float64bits(costs[j]-duals[j]+offset)&(1<<63-1<<TagBits)|via|tags[j])
		keys[j], least = key, min(least, key)
	}
	return least
}
