// Package seating gives out seats, as in courses: an item may have several holders, and capacities
// and conflicts limit what an agent can hold.
//
// It is a heuristic in three steps. A matching gives as many agents as possible a first seat. They
// take turns at the empty seats. Then a local search lets each take a better bundle out of their own
// and the empty seats, and lets pairs of agents trade, to end envy beyond one item and to raise Nash
// welfare, the product of the agents' values. Its work is a count of values read, never time.
package seating

import (
	"context"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
	"example.com/rematch/fair/internal/rounds"
)

// The local search may read baseWork values, so that it ends of itself on small tables, and
// tablePasses times as many as the table has.
const (
	baseWork    = 1 << 26
	tablePasses = 64
)

// allocator is a division of seats under way.
type allocator struct {
	*Constraints
	values    [][]float64
	ranked    [][]int32 // by agent: the items that they value and may hold, best first
	tolerance basic.Tolerance
	work      int // values that may still be read

	bundles [][]int   // by agent; a bundle is replaced or added to, never changed
	holds   [][]bool  // by agent, then item
	own     []float64 // by agent
	free    []int     // by item: the empty seats
	buffer  []float64
}

// Allocate returns each agent's seats, given the values by agent and item.
func Allocate(ctx context.Context, values [][]float64, c *Constraints) ([][]int, error) {
	a := newAllocator(values, c)
	candidates := func(agent int) []int32 { return a.ranked[agent] }
	first, err := rounds.MatchFavourites(ctx, basic.Instance{Values: values}, candidates, assign.ColCapacities(slices.Clone(a.free)))
	if err != nil {
		return nil, err
	}
	for agent, item := range first {
		if item != basic.NoItem {
			a.set(agent, []int{item})
		}
	}
	a.takeTurns(ctx)
	a.work = baseWork + tablePasses*len(values)*len(a.free)
	for improved := true; improved && a.work > 0 && ctx.Err() == nil; {
		improved = a.replanAll(ctx)
		if !improved {
			improved = a.tradeAll(ctx)
		}
		a.takeTurns(ctx)
	}
	return a.bundles, ctx.Err()
}

func newAllocator(values [][]float64, c *Constraints) *allocator {
	agents, items := len(values), len(values[0])
	a := &allocator{
		Constraints: c,
		values:      values,
		ranked:      make([][]int32, agents),
		tolerance:   basic.ToleranceFor(items),
		bundles:     make([][]int, agents),
		holds:       basic.NewRows[bool](agents, items),
		own:         make([]float64, agents),
		free:        make([]int, items),
	}
	for item, capacity := range c.ItemCapacity {
		a.free[item] = min(capacity, agents)
	}
	for agent, row := range values {
		a.ranked[agent] = slices.DeleteFunc(basic.Indexes[int32](items), func(item int32) bool {
			return row[item] == 0 || c.Barred[agent][item] || c.ItemCapacity[item] == 0 || c.AgentCapacity[agent] == 0
		})
		prefs.SortBestFirst(a.ranked[agent], row)
	}
	return a
}

func (a *allocator) set(agent int, bundle []int) {
	for _, item := range a.bundles[agent] {
		a.free[item]++
		a.holds[agent][item] = false
	}
	for _, item := range bundle {
		a.free[item]--
		a.holds[agent][item] = true
	}
	a.bundles[agent], a.own[agent] = bundle, basic.Sum(a.values[agent], bundle)
}

// takeTurns lets the agents add their best empty seat, one after another, until nobody can.
func (a *allocator) takeTurns(ctx context.Context) {
	next := make([]int, len(a.bundles)) // by agent: no earlier choice can be had
	for queue := basic.Indexes[int](len(a.bundles)); len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		agent := queue[0]
		bundle, holds := a.bundles[agent], a.holds[agent]
		isHeld := func(item int) bool { return holds[item] }
		for ; next[agent] < len(a.ranked[agent]) && len(bundle) < a.AgentCapacity[agent]; next[agent]++ {
			item := int(a.ranked[agent][next[agent]])
			if a.free[item] == 0 {
				continue
			}
			a.work -= 1 + len(bundle)
			if !holds[item] && !slices.ContainsFunc(a.Conflicts[item], isHeld) {
				a.bundles[agent] = append(bundle, item)
				holds[item] = true
				a.own[agent] += a.values[agent][item]
				a.free[item]--
				queue = append(queue, agent)
				break
			}
		}
	}
}
