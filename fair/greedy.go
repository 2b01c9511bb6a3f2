package fair

import (
	"context"
	"math"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// lookahead bounds the valuation calls that Auto spends on comparing items when values are not
// additive. Small problems compare all that are left; the largest, one for each agent.
const lookahead = 1 << 21

// An offer lists the items that an agent is to choose from, among those not taken.
type offer func(agent int, taken []bool) []int32

// inOrder offers everyone the next k items of one order.
func inOrder(order []int32, k int) offer {
	list := prefs.InOrder(order)
	return func(_ int, taken []bool) []int32 { return list.Top(k, taken) }
}

// favourites offers each agent the items that are likely to gain them most. With additive
// values the best one alone is sure to.
func favourites(ctx context.Context, v Valuation) (offer, error) {
	agents, items := v.Dims()
	k := max(lookahead/agents/max(items, 1), 1)
	table, isTable := v.(*Table)
	if !isTable {
		return inOrder(basic.Indexes[int32](items), k), nil
	}
	if table.additive() {
		k = 1
	}
	lists, err := prefs.NewLists(ctx, table.values)
	return func(agent int, taken []bool) []int32 { return lists[agent].Top(k, taken) }, err
}

// giveGreedily runs Algorithm 2 with the choices that people would make. If there is an order, the
// items go in it. If there is a first round, by agent, those items go first.
func giveGreedily(ctx context.Context, v Valuation, order []int32, first []int) (bundles [][]int, err error) {
	offer := inOrder(order, 1)
	if order == nil {
		if offer, err = favourites(ctx, v); err != nil {
			return nil, err
		}
	}
	p, err := newProcedure(ctx, v, Auto)
	if err != nil {
		return nil, err
	}
	agents, items := v.Dims()
	taken, units := make([]bool, items), wholeWorths(v, agents, items)
	for agent, item := range first {
		if item == NoItem {
			continue
		}
		// Nobody envies an empty bundle, so it is still the agent's.
		if err := p.give(ctx, item, agent); err != nil {
			return nil, err
		}
		taken[item] = true
		items--
	}
	for range items {
		item, bundle, err := p.largestGain(func(agent int) []int32 { return offer(agent, taken) }, units)
		if err == nil {
			err = p.give(ctx, item, bundle)
		}
		if err != nil {
			return nil, err
		}
		taken[item] = true
	}
	return p.finish(), nil
}

// wholeWorths returns what all items together are worth to each agent. Gains are measured in
// these units, so that nobody profits from writing larger numbers. A value that cannot serve
// is replaced by 1: if it is a fault, the procedure can name the item that causes it.
func wholeWorths(v Valuation, agents, items int) []float64 {
	all, units := basic.Indexes[int](items), make([]float64, agents)
	for agent := range units {
		if units[agent] = v.Value(agent, all); !usable(units[agent]) || units[agent] <= 0 {
			units[agent] = 1
		}
	}
	return units
}

// largestGain returns the unenvied bundle and the item on offer to its owner that gain the
// owner most, in the owner's unit. Among equals it takes the bundle with the fewest items.
func (p *procedure) largestGain(offered func(agent int) []int32, units []float64) (item, bundle int, err error) {
	largest := math.Inf(-1)
	for b, enviers := range p.graph.enviers {
		if enviers > 0 {
			continue
		}
		owner := p.graph.owner[b]
		for _, k := range offered(owner) {
			gain, err := p.gain(owner, int(k), b)
			if err != nil {
				return NoItem, 0, err
			}
			if gain /= units[owner]; gain > largest || gain == largest && p.isSmaller(b, bundle) {
				largest, item, bundle = gain, int(k), b
			}
		}
	}
	return item, bundle, nil
}

func (p *procedure) gain(agent, item, bundle int) (float64, error) {
	if p.additive != nil {
		return p.additive[agent][item], nil
	}
	after, err := p.worthWith(agent, item, bundle)
	return after - p.graph.worth[bundle][agent], err
}
