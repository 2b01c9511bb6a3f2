// Package basic holds what the methods of fair division have in common: an additive instance, the
// sums over its bundles, and the tolerance for rounding. The checker has its own.
package basic

import "slices"

// NoItem stands where an item could be named and none is concerned, as in package fair.
const NoItem = -1

// Instance is a problem in which a bundle is worth the sum of its items.
type Instance struct {
	Values [][]float64 // by agent, then item
	Shares []float64   // by agent; nil if they are equal
	Chores bool        // some value is negative
	Barred Barred
}

// Barred says, by agent and then item, who may not have what. It is nil if anyone may have anything.
type Barred [][]bool

// Has reports whether an agent may not have an item.
func (b Barred) Has(agent, item int) bool { return b != nil && b[agent][item] }

// Dims returns the numbers of agents and items.
func (in Instance) Dims() (agents, items int) { return len(in.Values), len(in.Values[0]) }

// AllShares returns each agent's share, which is 1 if they are equal.
func (in Instance) AllShares() []float64 {
	if in.Shares == nil {
		return slices.Repeat([]float64{1}, len(in.Values))
	}
	return in.Shares
}

// Weights returns the shares, scaled so that the largest is 1.
func (in Instance) Weights() []float64 {
	weights := slices.Clone(in.AllShares())
	largest := slices.Max(weights)
	for agent := range weights {
		weights[agent] /= largest
	}
	return weights
}

// Sum returns what a bundle is worth, given the value of each item.
func Sum(values []float64, bundle []int) (total float64) {
	for _, item := range bundle {
		total += values[item]
	}
	return total
}

// OwnValues returns what each agent's own bundle is worth to them.
func OwnValues(values [][]float64, bundles [][]int) []float64 {
	own := make([]float64, len(bundles))
	for agent, bundle := range bundles {
		own[agent] = Sum(values[agent], bundle)
	}
	return own
}
