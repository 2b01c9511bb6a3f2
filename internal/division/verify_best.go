package division

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/rematch/fair"
)

// checkBestNash searches again, since such a claim has no short certificate.
func (t task) checkBestNash(ctx context.Context, doc *Document, claimed bool, bundles [][]int) error {
	if !claimed {
		return nil
	}
	method := fair.Auto
	if t.flags.Method == fair.LeastEnvy {
		method = fair.LeastEnvy
	}
	found, err := fair.Allocate(ctx, t.table, method, t.lottery())
	if err != nil {
		return t.named(err)
	}
	if !doc.HasChores && t.hasHigherNash(found.Bundles, bundles) {
		return errors.New(`the result says that "best_nash" is true, but divide finds a higher Nash welfare`)
	}
	doc.BestNash = found.BestNash
	if !found.BestNash {
		return errors.New(`the result says that "best_nash" is true, and divide cannot prove that for these values`)
	}
	return nil
}

// hasHigherNash reports whether a division serves more agents than another, or as many with a
// higher product of their values.
func (t task) hasHigherNash(bundles, other [][]int) bool {
	const rounding = 1e-11
	var served int
	var welfare float64
	for agent := range bundles {
		weight := 1.0
		if t.shares != nil {
			weight = t.shares[agent] / slices.Max(t.shares)
		}
		if value := t.table.Value(agent, bundles[agent]); value > 0 {
			served, welfare = served+1, welfare+weight*math.Log(value)
		}
		if value := t.table.Value(agent, other[agent]); value > 0 {
			served, welfare = served-1, welfare-weight*math.Log(value)
		}
	}
	return served > 0 || served == 0 && welfare > rounding*float64(len(bundles))
}

// checkRents requires that rents add up to the total and, if they leave no envy, that the
// worst-off has within a cent of the most that they could.
func (t task) checkRents(ctx context.Context, doc *Document, rents []float64) error {
	if rents == nil {
		return nil
	}
	if sum := sumInCents(rents); sum != *t.flags.Rent {
		return fmt.Errorf("the rents add up to %s, but the total is %s", money(sum), money(*t.flags.Rent))
	}
	if !doc.EnvyFree {
		return nil // checkGuarantee has judged that
	}
	best, _, err := t.divide(ctx)
	if err != nil {
		return err
	}
	if slices.Min(rents) < 0 && slices.Min(best.Rents) >= 0 {
		return errors.New("a rent is negative, though envy-free rents need not be")
	}
	least, most := math.Inf(1), math.Inf(1)
	for agent := range doc.Shares {
		least, most = min(least, doc.View(agent, agent)), min(most, t.Worth[agent][best.Bundles[agent][0]]-best.Rents[agent])
	}
	if toCents(most-least) > 0.01 {
		return fmt.Errorf("the rents are not the best for the worst-off, who has %s left and could have %s", money(least), money(most))
	}
	return nil
}
