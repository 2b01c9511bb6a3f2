package welfare

import (
	"math"

	"example.com/rematch/fair/internal/basic"
)

// A level is how much envy is allowed. Each implies those before it.
type level int

const (
	anyEnvy level = iota
	ef1           // envy ends without some one item: the level overlooks the largest good or chore
	efx           // envy ends without any one item: the level overlooks the least
	noEnvy
)

// criteria judge divisions: by the envy that a level allows, and by welfare.
type criteria struct {
	values    [][]float64
	shares    []float64
	weights   []float64 // the shares, scaled so that the largest is 1
	unequal   bool      // the shares differ
	chores    bool      // some value may be negative, so welfare is the total
	barred    basic.Barred
	level     level
	tolerance basic.Tolerance
	work      int // values that may still be read
}

func newCriteria(in basic.Instance, l level) criteria {
	_, items := in.Dims()
	return criteria{
		values:    in.Values,
		shares:    in.AllShares(),
		weights:   in.Weights(),
		unequal:   in.Shares != nil,
		chores:    in.Chores,
		barred:    in.Barred,
		level:     l,
		tolerance: basic.ToleranceFor(items),
	}
}

// gain returns how much welfare rises if an agent's value goes from before to after. An agent who
// had no goods of value does not count.
func (c *criteria) gain(agent int, before, after float64) float64 {
	switch {
	case c.chores:
		return after - before
	case before == 0:
		return 0
	}
	return float64(c.weights[agent] * math.Log(after/before))
}

// unit returns how much value makes one of welfare, at the margin, for an agent who has own.
func (c *criteria) unit(agent int, own float64) float64 {
	if c.chores {
		return 1
	}
	return own / c.weights[agent]
}

// rounding returns the gain in welfare that is no gain, for agents who have these values.
func (c *criteria) rounding(own []float64) float64 {
	if !c.chores {
		const margin = 4 // a gain compares two sums, and a search compares two gains
		return margin * float64(c.tolerance) * float64(len(own))
	}
	size := 0.0
	for _, value := range own {
		size += math.Abs(value)
	}
	return max(c.tolerance.Threshold(size)-size, math.SmallestNonzeroFloat64)
}

// asGood reports whether a division has the welfare of another, but for rounding.
func (c *criteria) asGood(bundles, other [][]int) bool {
	before, gain := basic.OwnValues(c.values, other), 0.0
	for agent, after := range basic.OwnValues(c.values, bundles) {
		gain += c.gain(agent, before[agent], after)
	}
	return gain >= -2*c.rounding(before) // a search may itself have lost one rounding
}
