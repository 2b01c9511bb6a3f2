// Package welfare divides additive items for the best welfare that it can find within a limit on envy.
//
// Welfare is the total value if there are chores. Of goods it is Nash welfare, the product of the
// agents' values, each raised to the power of their share; the code works with its logarithm.
// With equal shares, the best Nash welfare is envy-free up to one item by itself (Caragiannis,
// Kurokawa, Moulin, Procaccia, Shah and Wang, 2016), but to find it is NP-hard.
//
// So a division that is sure to be fair comes first, and gives way only to a better one that is as
// fair. Moves and swaps of single items improve it, and then a branch and bound does, over all agents
// or over a few at a time. Every step is bounded by work, a count of values read, and never by time.
package welfare

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/envy"
	"example.com/rematch/fair/internal/prefs"
	"example.com/rematch/fair/internal/rounds"
)

// Divide returns each agent's bundle, in no order, and whether its Nash welfare is proved the best.
// With leastEnvy, less envy comes before more welfare.
func Divide(ctx context.Context, in basic.Instance, leastEnvy bool) (bundles [][]int, bestNash bool, err error) {
	bundles, guarantee, err := start(ctx, in)
	if err != nil {
		return nil, false, err
	}
	c := newCriteria(in, guarantee)
	if !c.chores && !c.unequal && guarantee == ef1 {
		bundles = moveFreely(ctx, c, bundles)
	}
	if err := newLocalSearch(c, bundles).run(ctx); err != nil {
		return nil, false, err
	}
	return optimize(ctx, c, bundles, leastEnvy)
}

// start returns a division and the level that it is sure to meet. Of goods, as many agents as
// possible have something that they value.
func start(ctx context.Context, in basic.Instance) (bundles [][]int, guarantee level, err error) {
	if in.Chores {
		bundles, err = rounds.DoubleRoundRobin(ctx, in.Values)
		return bundles, ef1, err
	}
	var order []int32
	if in.Shares == nil {
		order, _ = prefs.CommonOrder(in.Values)
	}
	guarantee = ef1
	give := func(first []int) ([][]int, error) { return rounds.Weighted(ctx, in, first) }
	if order != nil {
		guarantee = efx
		give = func(first []int) ([][]int, error) { return envy.Greedy(ctx, envy.Additive(in.Values), order, first) }
	}
	bundles, err = give(nil)
	if err != nil || !slices.Contains(basic.OwnValues(in.Values, bundles), 0) {
		return bundles, guarantee, err
	}
	first, err := rounds.First(ctx, in, order)
	if err == nil {
		bundles, err = give(first)
	}
	return bundles, guarantee, err
}
