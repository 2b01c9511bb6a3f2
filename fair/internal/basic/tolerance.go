package basic

import "math"

// MaxExact is the size up to which float64 holds every whole number, and adds them exactly.
const MaxExact = 1 << 53

// MaxValue is the largest size of a value. It leaves room to add up all agents' values below what
// package assign takes for infinite.
const MaxValue = 1e290

// MinRise is the least factor by which a trade must raise Nash welfare. It is far above rounding,
// so that no trades go round in a circle.
const MinRise = 1 + 1e-9

// Tolerance is the share of a value that the methods put down to rounding. The checker allows twice
// as much, because it adds the same numbers in another order.
type Tolerance float64

// ToleranceFor returns the tolerance for sums of so many items.
func ToleranceFor(items int) Tolerance {
	const (
		epsilon    = 0x1p-52 // more than the share of a sum that one addition can lose
		otherSteps = 8       // room for the rounding outside the sum, as in multiplying by a share
	)
	return Tolerance(items+otherSteps) * epsilon
}

// Threshold returns the most that a bundle may be worth without arousing the envy of an agent who
// has own. It never falls as own rises, so envy that has ended does not come back.
func (t Tolerance) Threshold(own float64) float64 {
	const wholeMargin = 0.25 // so that whole numbers that differ are never equal
	size := math.Abs(own)
	margin := float64(float64(t) * size)
	if size <= MaxExact {
		margin = min(margin, wholeMargin)
	}
	return own + margin
}
