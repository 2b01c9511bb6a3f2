package fair

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// Settle is [Allocate] with money: it also returns the [Checker.Settlement] of the bundles.
// Values must be in one currency for all agents.
//
// If no payments remove the envy in the bundles that [Auto] finds for an additive [Table], each item
// goes to whoever values it most instead. Then they always do, with or without [Shares], unless pins
// or forbidden pairs stand in the way. Those bundles need not be EF1 without the money.
// With another method, the error is [ErrEnvyCycle]; after [Matching] it never is.
func Settle(ctx context.Context, v Valuation, method Method, lottery *Lottery) (*Division, error) {
	if err := method.admit(v); err != nil {
		return nil, err
	}
	return lottery.hold(v, func(v Valuation) (*Division, error) {
		division, err := method.run(ctx, v)
		if err != nil {
			return nil, err
		}
		c, err := NewChecker(v, division.Bundles)
		if err != nil {
			return nil, err
		}
		if method == Auto && additiveValues(v) != nil {
			if _, err := c.Payments(ctx); errors.Is(err, ErrEnvyCycle) {
				division = &Division{Bundles: c.table.toHighestBidders(division.Bundles)}
				c, _ = NewChecker(v, division.Bundles) // they hold the same items
			}
		}
		division.Settlement, err = c.Settlement(ctx)
		return division, err
	})
}

// toHighestBidders moves each item to whoever values it most and may have it. In a tie it stays.
func (t *Table) toHighestBidders(from [][]int) [][]int {
	bundles := make([][]int, len(from))
	for holder, bundle := range from {
		for _, item := range bundle {
			highest := holder
			for agent, values := range t.values {
				if values[item] > t.values[highest][item] && t.allows(agent, item) {
					highest = agent
				}
			}
			bundles[highest] = append(bundles[highest], item)
		}
	}
	return bundles
}

// Settlement returns what each agent receives from the others, or if negative pays, in whole cents
// that add up to 0. It is the least subsidies, whose cost all bear by their shares. So nobody is
// envious afterwards, and with additive values everyone has their fair share, both to a cent.
//
// If no subsidies remove the envy, the error is [ErrEnvyCycle], unless there are pins or forbidden
// pairs. Then everyone is brought to their fair share, and what is over or short is split by the
// shares, as in Knaster's procedure.
func (c *Checker) Settlement(ctx context.Context) ([]float64, error) {
	claims, err := c.Payments(ctx)
	if errors.Is(err, ErrEnvyCycle) && c.table != nil && c.table.restricted() {
		claims, err = c.shortfalls(), nil
	}
	if err != nil {
		return nil, err
	}
	cost := basic.Sum(claims, basic.Indexes[int](len(claims)))
	for agent, share := range c.shares {
		claims[agent] -= cost * share / c.allShares
	}
	return inCents(claims), nil
}

// shortfalls returns how far each agent's bundle is below their fair share. Values must be additive.
func (c *Checker) shortfalls() []float64 {
	shortfalls := make([]float64, len(c.bundles))
	for agent, values := range c.table.values {
		shortfalls[agent] = basic.Sum(values, c.all)*c.shares[agent]/c.allShares - basic.Sum(values, c.bundles[agent])
	}
	return shortfalls
}

// inCents rounds amounts that add up to 0 so that they still do: all down, and then those with the
// largest remainders up. No difference between two of them changes by more than a cent.
func inCents(amounts []float64) []float64 {
	cents, missing := make([]float64, len(amounts)), 0.0
	for agent, amount := range amounts {
		cents[agent] = math.Floor(100 * amount)
		missing -= cents[agent]
	}
	remainder := func(agent int) float64 { return float64(100*amounts[agent]) - cents[agent] }
	order := basic.Indexes[int](len(amounts))
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(remainder(b), remainder(a)) })
	for rank, agent := range order {
		if float64(rank) < missing {
			cents[agent]++
		}
		cents[agent] = cents[agent]/100 + 0 // −0 is 0
	}
	return cents
}
