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

// Outcome is a division, and what the search has proved.
type Outcome struct {
	Bundles  [][]int // by agent, each in no order
	BestNash bool    // no division has a higher Nash welfare
	NoEF1    bool    // the barred pairs leave no division that is EF1
}

// Divide gives out every item. With leastEnvy, less envy comes before more welfare.
func Divide(ctx context.Context, in basic.Instance, leastEnvy bool) (Outcome, error) {
	if in.Barred != nil {
		return divideRestricted(ctx, in, leastEnvy)
	}
	c, bundles, err := improvedStart(ctx, in)
	if err != nil {
		return Outcome{}, err
	}
	bundles, bestNash, err := optimize(ctx, c, bundles, leastEnvy)
	return Outcome{Bundles: bundles, BestNash: bestNash}, err
}

// improvedStart returns the start after all moves and swaps that help, and the criteria that it meets.
func improvedStart(ctx context.Context, in basic.Instance) (criteria, [][]int, error) {
	bundles, guarantee, err := start(ctx, in)
	if err != nil {
		return criteria{}, nil, err
	}
	c := newCriteria(in, guarantee)
	if !c.chores && !c.unequal && guarantee == ef1 {
		bundles = moveFreely(ctx, c, bundles)
	}
	return c, bundles, newLocalSearch(c, bundles).run(ctx)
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
