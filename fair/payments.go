package fair

import (
	"cmp"
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// Payments returns the least non-negative subsidy for each agent such that nobody prefers
// another's bundle and subsidy to their own. Values must be in one currency for all agents.
// Taking the mean from each subsidy gives transfers that sum to zero and remove envy as well.
// With [Shares], a bundle and its subsidy count over their holder's share, also in the total below.
//
// Such subsidies exist exactly if no way of passing the bundles around raises their total
// value, as after [Matching]. Otherwise the error is [ErrEnvyCycle]. For n agents and k distinct
// bundles it asks for nk values, and takes O(nk²) time at worst. Capacities and conflicts
// are refused with [errors.ErrUnsupported].
func Payments(v Valuation, bundles [][]int) ([]float64, error) {
	c, err := NewChecker(v, bundles)
	if err != nil {
		return nil, err
	}
	return c.Payments(context.Background())
}

// Payments is the function [Payments] for the Checker's allocation.
func (c *Checker) Payments(ctx context.Context) ([]float64, error) {
	if c.hasSeats() {
		return nil, unsupported("payments", seatRules)
	}
	views := basic.NewRows[amount](len(c.bundles), len(c.holders))
	largest := amountOf(0)
	for agent := range views {
		if err := c.view(ctx, agent, views[agent]); err != nil {
			return nil, err
		}
		for at, holders := range c.holders {
			view := views[agent][at].times(1 / c.shares[holders[0]])
			views[agent][at] = view
			largest.size, largest.whole = max(largest.size, view.size), largest.whole && view.whole
		}
	}
	subsidies := c.subsidies(ctx, views, amountOf(0))
	if subsidies == nil && !largest.exact() {
		// A gain too small to show in the total value is rounding, even if it is plain
		// to the agents concerned: no matching in floats could have told it apart.
		subsidies = c.subsidies(ctx, views, largest.times(float64(len(views))))
	}
	if subsidies == nil {
		return nil, cmp.Or(ctx.Err(), ErrEnvyCycle)
	}
	payments := make([]float64, len(subsidies))
	for agent, subsidy := range subsidies {
		payments[agent] = subsidy.value * c.shares[agent]
	}
	return payments, nil
}

// subsidies returns each agent's longest path in the graph whose edges weigh how much more
// another's bundle is worth, which is the least subsidy (Halpern and Shah, 2019). It uses Bellman and
// Ford's method, and returns nil if a cycle has positive weight or ctx ends.
//
// Of those who hold equal bundles only the best paid can be envied most, so a path meets each distinct
// bundle once. Noise is an amount of value 0 whose size widens the margin of every comparison.
func (c *Checker) subsidies(ctx context.Context, views [][]amount, noise amount) []amount {
	subsidies := slices.Repeat([]amount{amountOf(0)}, len(views))
	highest := slices.Repeat([]amount{amountOf(0)}, len(c.holders)) // by distinct bundle
	raised := basic.Indexes[int](len(c.holders))
	for range len(c.holders) + 1 {
		var next []int
		for agent, row := range views {
			if ctx.Err() != nil {
				return nil
			}
			held := c.distinctOf[agent]
			for _, at := range raised {
				theirs := row[at].plus(highest[at])
				if c.exceeds(theirs.plus(noise), row[held].plus(subsidies[agent])) {
					subsidies[agent] = theirs.plus(row[held].times(-1))
				}
			}
			if subsidies[agent].value > highest[held].value {
				highest[held] = subsidies[agent]
				next = append(next, held)
			}
		}
		if len(next) == 0 {
			return subsidies
		}
		slices.Sort(next)
		raised = slices.Compact(next)
	}
	return nil
}
