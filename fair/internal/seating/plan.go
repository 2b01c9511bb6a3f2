package seating

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// planWork bounds the search for one agent's best bundle. Its first try is the greedy one.
const planWork = 1 << 16

// listWork is the cost of seeing whether a seat is open to an agent, in values read.
const listWork = 4

// replanAll gives each agent the best bundle that their own seats and the empty ones make.
func (a *allocator) replanAll(ctx context.Context) (improved bool) {
	for agent := 0; agent < len(a.bundles) && a.work > 0 && ctx.Err() == nil; agent++ {
		bundle := a.plan(agent, basic.NoItem)
		if basic.Sum(a.values[agent], bundle) > a.tolerance.Threshold(a.own[agent]) {
			a.set(agent, bundle)
			improved = true
		}
	}
	return improved
}

// plan returns the best bundle that an agent can make of their own seats and the empty ones, but for one item.
// It is a branch and bound over the open seats, best first. The bound fills the room that is left with
// the next best seats, conflicts aside.
func (a *allocator) plan(agent, without int) (best []int) {
	var open, bundle []int
	for _, choice := range a.ranked[agent] {
		if item := int(choice); item != without && (a.free[item] > 0 || a.holds[agent][item]) {
			open = append(open, item)
		}
	}
	a.work -= listWork * len(a.ranked[agent])
	values, most, stopAt := a.values[agent], 0.0, math.MinInt
	var extend func(open []int, value float64)
	extend = func(open []int, value float64) {
		if value > most {
			most = value
			best = append(best[:0], bundle...)
		}
		room := a.AgentCapacity[agent] - len(bundle)
		for at, item := range open {
			bestCase := open[at:][:min(room, len(open)-at)]
			a.work -= len(bestCase)
			if a.work < max(stopAt, -planWork) || value+basic.Sum(values, bestCase) <= a.tolerance.Threshold(most) {
				break
			}
			if a.fits(item, bundle) {
				bundle = append(bundle, item)
				extend(open[at+1:], value+values[item])
				bundle = bundle[:len(bundle)-1]
			}
		}
		if stopAt == math.MinInt { // the greedy try has just ended
			stopAt = a.work - planWork
		}
	}
	extend(open, 0)
	return best
}

// fits reports whether an item can join a bundle, capacities aside.
func (a *allocator) fits(item int, bundle []int) bool {
	a.work -= 1 + len(bundle)
	return !slices.ContainsFunc(bundle, func(held int) bool { return held == item || slices.Contains(a.Conflicts[item], held) })
}
