package fair

import "math"

// maxExact is the size up to which float64 holds every whole number, and adds them exactly.
const maxExact = 1 << 53

// tolerance is the share of a value that the methods put down to rounding. Check allows twice
// as much, because it adds the same numbers in another order.
type tolerance float64

func toleranceFor(items int) tolerance { return tolerance(items+8) * 0x1p-52 }

// bar returns the most that a bundle may be worth without arousing the envy of an agent who
// has own. It never falls as own rises, so envy that has ended does not come back.
func (t tolerance) bar(own float64) float64 {
	size := math.Abs(own)
	margin := float64(float64(t) * size)
	if size <= maxExact {
		margin = min(margin, 0.25) // whole numbers that differ are never equal
	}
	return own + margin
}
