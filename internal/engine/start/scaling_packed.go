package start

import (
	"math"
	"math/bits"
)

// packed holds two things in one word: a cost or price as a fixed-point number in the
// high bits, and the index of a vertex in the low bits.
//
// An edge is packed with its object. Adding that object's price, its index masked off,
// gives an offer, and the least of some offers still names its object. So the inner
// loops need only integer additions and minima, with no branches.
type packed = uint64

// packedInf stands for an amount too large for the format, and for what is not on offer.
// The sum of two still fits in a word.
const packedInf packed = 1 << 62

// fixedPoint is the format of packed words. The auction changes it as prices grow or its step shrinks.
type fixedPoint struct {
	indexMask packed  // the low bits. With all of them set, they name no vertex
	scale     float64 // from a cost to a word; a power of 2
}

// fixedPointFor has room for so many vertices, and for amounts up to top.
func fixedPointFor(vertices int, top float64) fixedPoint {
	const leastExponent = -960 // keeps the scale finite
	_, exponent := math.Frexp(top)
	return fixedPoint{
		indexMask: 1<<bits.Len(uint(vertices)) - 1,
		scale:     math.Ldexp(float64(packedInf), -max(exponent, leastExponent)),
	}
}

// unit is the least positive amount.
func (f fixedPoint) unit() packed { return f.indexMask + 1 }

// largest is the cost at which the format runs out.
func (f fixedPoint) largest() float64 { return f.unpack(packedInf) }

// unpack returns the amount in a word.
func (f fixedPoint) unpack(word packed) float64 { return float64(word&^f.indexMask) / f.scale }

// pack rounds down an amount that is not negative, and leaves the index 0.
func (f fixedPoint) pack(amount float64) packed {
	amount *= f.scale
	if amount < float64(packedInf) {
		return packed(int64(amount)) &^ f.indexMask
	}
	return packedInf
}
