package envy

import (
	"context"
	"math"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// lookahead bounds the valuation calls that Greedy spends on comparing items when values are not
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
	k := max(lookahead/v.Agents/max(v.Items, 1), 1)
	if v.Singles == nil {
		return inOrder(basic.Indexes[int32](v.Items), k), nil
	}
	if v.NewTally == nil {
		k = 1
	}
	lists, err := prefs.NewLists(ctx, v.Singles)
	return func(agent int, taken []bool) []int32 { return lists[agent].Top(k, taken) }, err
}

// Greedy runs Algorithm 2 with the choices that people would make: next comes the item that gains an
// unenvied agent most. If there is an order, the items go in it. If there is a first round, by
// agent, those items go first.
func Greedy(ctx context.Context, v Valuation, order []int32, first []int) (bundles [][]int, err error) {
	offer := inOrder(order, 1)
	if order == nil {
		offer, err = favourites(ctx, v)
		if err != nil {
			return nil, err
		}
	}
	p, err := New(ctx, v, PrunedDAG)
	if err != nil {
		return nil, err
	}
	p.normalize()
	taken, left := make([]bool, v.Items), v.Items
	for agent, item := range first {
		if item == basic.NoItem {
			continue
		}
		// Nobody envies an empty bundle, so it is still the agent's.
		if err := p.give(ctx, item, agent); err != nil {
			return nil, err
		}
		taken[item] = true
		left--
	}
	for range left {
		item, bundle, err := p.largestGain(func(agent int) []int32 { return offer(agent, taken) })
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

// Add puts an item in the unenvied bundle whose owner gains most by it, and returns the agent who has
// it once bundles have changed hands. Items is how many there are by now. After an error the
// bundles are as they were.
func (p *Procedure) Add(item, items int) (agent int, err error) {
	p.graph.tolerance = basic.ToleranceFor(items)
	offered := []int32{int32(item)}
	_, bundle, err := p.largestGain(func(int) []int32 { return offered })
	if err == nil {
		err = p.give(context.Background(), item, bundle)
	}
	if err != nil {
		return -1, err
	}
	return p.graph.owner[bundle], nil
}

// normalize measures each agent's gains against what all items together are worth to them, so that
// nobody profits from writing larger numbers. A value that cannot serve is passed over: if it is a
// fault, the procedure can name the item that causes it.
func (p *Procedure) normalize() {
	all := basic.Indexes[int](p.valuation.Items)
	for agent := range p.units {
		if whole := p.valuation.Value(agent, all); inRange(whole) && whole > 0 {
			p.units[agent] = whole
		}
	}
}

// largestGain returns the unenvied bundle and the item on offer to its owner that gain the
// owner most, in the owner's unit. Among equals it takes the bundle with the fewest items.
func (p *Procedure) largestGain(offered func(agent int) []int32) (item, bundle int, err error) {
	largest := math.Inf(-1)
	for b, enviers := range p.graph.enviers {
		if enviers > 0 {
			continue
		}
		owner := p.graph.owner[b]
		for _, k := range offered(owner) {
			gain, err := p.gain(owner, int(k), b)
			if err != nil {
				return basic.NoItem, 0, err
			}
			gain /= p.units[owner]
			if gain > largest || gain == largest && p.isSmaller(b, bundle) {
				largest, item, bundle = gain, int(k), b
			}
		}
	}
	return item, bundle, nil
}

func (p *Procedure) gain(agent, item, bundle int) (float64, error) {
	if p.additive != nil {
		return p.additive[agent][item], nil
	}
	after, err := p.worthWith(agent, item, bundle)
	return after - p.graph.worth[bundle][agent], err
}
