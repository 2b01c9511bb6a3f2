package small

import "math/bits"

// set is vertices of one side. Unlike a bitset.Set, it stays in registers.
type set struct{ low, high uint64 }

// only relies on a shift by 64 or more giving 0.
func only(v int) set { return set{1 << uint(v), 1 << uint(v-64)} }

func (a set) or(b set) set      { return set{a.low | b.low, a.high | b.high} }
func (a set) and(b set) set     { return set{a.low & b.low, a.high & b.high} }
func (a set) without(b set) set { return set{a.low &^ b.low, a.high &^ b.high} }
func (a set) isEmpty() bool     { return a.low|a.high == 0 }
func (a set) count() int        { return bits.OnesCount64(a.low) + bits.OnesCount64(a.high) }

// unlessEmpty returns a, or nothing if b is empty, with no branch.
func (a set) unlessEmpty(b set) set {
	mask := -min(b.low|b.high, 1)
	return a.and(set{mask, mask})
}

// pop returns the first member, and the others.
func (a set) pop() (int, set) {
	if a.low != 0 {
		return bits.TrailingZeros64(a.low), set{a.low & (a.low - 1), a.high}
	}
	return (64 + bits.TrailingZeros64(a.high)) & index, set{0, a.high & (a.high - 1)}
}
