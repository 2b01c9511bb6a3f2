package fair

import "math"

// maxExact is the size up to which float64 holds every whole number, and adds them exactly.
const maxExact = 1 << 53

// marginFor returns the share of an amount's size that may be rounding, in sums of so many items.
func marginFor(items int) float64 {
	const (
		step       = 0x1p-51 // twice what the methods allow for one addition
		otherSteps = 8       // room for the rounding outside the sum
	)
	return float64(items+otherSteps) * step
}

// An amount is a value together with what Check needs to know of its rounding.
type amount struct {
	value float64
	size  float64 // of the numbers that it was added up from; more than |value| if signs are mixed
	whole bool    // all of those are whole
}

func amountOf(value float64) amount {
	return amount{value, math.Abs(value), value == math.Trunc(value)}
}

func (a amount) exact() bool { return a.whole && a.size <= maxExact }

func (a amount) plus(b amount) amount {
	return amount{a.value + b.value, a.size + b.size, a.whole && b.whole}
}

// times multiplies by a number of either sign.
func (a amount) times(n float64) amount {
	return amount{float64(a.value * n), float64(a.size * math.Abs(n)), a.whole && n == math.Trunc(n)}
}

// exceeds reports whether a is larger than b by more than rounding can explain.
func (c *Checker) exceeds(a, b amount) bool {
	if a.exact() && b.exact() {
		return a.value > b.value
	}
	return a.value-b.value > c.margin*max(a.size, b.size)
}

// measure values a bundle afresh, without one of its items unless that is NoItem.
func (c *Checker) measure(agent int, bundle []int, without int) (amount, error) {
	if c.table != nil && c.table.additive() {
		total := amountOf(0)
		for _, item := range bundle {
			if item != without {
				total = total.plus(amountOf(c.table.values[agent][item]))
			}
		}
		return total, nil
	}
	c.buffer = c.buffer[:0]
	for _, item := range bundle {
		if item != without {
			c.buffer = append(c.buffer, item)
		}
	}
	value := c.valuation.Value(agent, c.buffer)
	if !usable(value) {
		return amount{}, unusableError(agent, c.culprit(agent, c.buffer), value)
	}
	return amountOf(value), nil
}

// culprit returns the first item with which the value of a bundle cannot be used.
func (c *Checker) culprit(agent int, bundle []int) int {
	item := NoItem
	for n := 0; n < len(bundle) && usable(c.valuation.Value(agent, bundle[:n])); n++ {
		item = bundle[n]
	}
	return item
}
