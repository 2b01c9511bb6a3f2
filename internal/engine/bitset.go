package engine

import (
	"iter"
	"math/bits"
)

// bitset is a set of vertices.
type bitset []uint64

func (b bitset) has(v int32) bool { return b[v>>6]>>(v&63)&1 != 0 }

func (b bitset) put(v int32, in bool) {
	if in {
		b[v>>6] |= 1 << (v & 63)
	} else {
		b[v>>6] &^= 1 << (v & 63)
	}
}

// fill adds the vertices below n.
func (b bitset) fill(n int) {
	for w := range n >> 6 {
		b[w] = ^uint64(0)
	}
	if n&63 != 0 {
		b[n>>6] |= 1<<(n&63) - 1
	}
}

func (b bitset) len() int {
	n := 0
	for _, word := range b {
		n += bits.OnesCount64(word)
	}
	return n
}

// members yields the vertices in ascending order.
func (b bitset) members() iter.Seq[int32] {
	return func(yield func(int32) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(int32(w<<6 + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// next is the least member from v on, or None.
func (b bitset) next(v int32) int32 {
	mask := ^uint64(0) << (v & 63)
	for w := int(v >> 6); w < len(b); w++ {
		if word := b[w] & mask; word != 0 {
			return int32(w<<6 + bits.TrailingZeros64(word))
		}
		mask = ^uint64(0)
	}
	return None
}
