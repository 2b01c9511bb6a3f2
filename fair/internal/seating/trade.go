package seating

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// tradeAll lets each agent ask the holders of full items for their seat.
func (a *allocator) tradeAll(ctx context.Context) (improved bool) {
	for taker, ranked := range a.ranked {
		if a.work <= 0 || ctx.Err() != nil {
			return improved
		}
		inViolation := a.violations(taker) > 0
		for _, choice := range ranked {
			item := int(choice)
			if a.work <= 0 || ctx.Err() != nil {
				return improved
			}
			if a.free[item] > 0 || a.holds[taker][item] {
				continue
			}
			a.free[item]++
			wanted := a.plan(taker, basic.NoItem)
			a.free[item]--
			for giver := 0; giver < len(a.bundles) && slices.Contains(wanted, item) && a.work > 0; giver++ {
				a.work -= len(a.bundles[giver])
				if !a.holds[giver][item] {
					continue
				}
				if a.trade(taker, giver, item, wanted, inViolation) {
					improved = true
					break
				}
			}
		}
	}
	return improved
}

// trade gives the taker a bundle with the giver's seat in it, and the giver the best that is then
// left. It stands if there are fewer violations afterwards, or no more and a higher Nash welfare. Nobody
// loses all they have. Welfare may fall only if the taker has a part in a violation.
func (a *allocator) trade(taker, giver, item int, wanted []int, inViolation bool) bool {
	takers, givers := a.bundles[taker], a.bundles[giver]
	takerBefore, giverBefore := a.own[taker], a.own[giver]
	give := func(takers, givers []int) {
		a.set(taker, takers)
		a.set(giver, givers)
	}
	a.set(taker, wanted)
	left := a.plan(giver, item)
	give(takers, givers)
	takerAfter, giverAfter := basic.Sum(a.values[taker], wanted), basic.Sum(a.values[giver], left)
	rises := giverAfter > 0 && (takerAfter/takerBefore)*(giverAfter/giverBefore) > basic.MinRise
	if giverAfter == 0 || !rises && !inViolation {
		return false
	}
	before := a.violations(taker, giver)
	give(wanted, left)
	after := a.violations(taker, giver)
	if after < before || after == before && rises {
		return true
	}
	give(takers, givers)
	return false
}

// violations counts the cases of envy beyond one item that the given agents feel or cause.
func (a *allocator) violations(agents ...int) (count int) {
	for _, agent := range agents {
		for other := range a.bundles {
			if a.violatesEF1(agent, other) {
				count++
			}
			if !slices.Contains(agents, other) && a.violatesEF1(other, agent) {
				count++
			}
		}
	}
	return count
}

// violatesEF1 reports whether an agent prefers what they could hold of the other's bundle, without its best item.
func (a *allocator) violatesEF1(agent, other int) bool {
	a.work -= 1 + 2*len(a.bundles[other]) // to read it and to sort it
	values := a.buffer[:0]
	for _, item := range a.bundles[other] {
		if !a.Barred[agent][item] {
			values = append(values, a.values[agent][item])
		}
	}
	slices.Sort(values)
	a.buffer = values
	rest := 0.0 // from the second best down, as many as the agent may hold
	for at := len(values) - 2; at >= 0 && len(values)-2-at < a.AgentCapacity[agent]; at-- {
		rest += values[at]
	}
	return rest > a.tolerance.Threshold(a.own[agent])
}
