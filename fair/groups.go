package fair

import (
	"cmp"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// The most agents and items in a group, and how many groups in a row for each agent may bring nothing.
const (
	groupAgents = 8
	groupItems  = 20
	patience    = 40
)

// searchGroups divides the items of one small group of agents after another anew. While there
// are grudges, each group is formed around one.
func (o *optimizer) searchGroups(a aim, work int) {
	everyone := basic.Indexes[int](len(o.values))
	for idle, settled := 0, false; work > 0 && idle < patience*len(everyone) && o.ctx.Err() == nil; idle++ {
		o.work = 0
		group := []int{o.random.IntN(len(everyone))}
		if !settled {
			grudges := o.grudges(o.bundles, everyone, math.MaxInt)
			if settled = len(grudges) == 0; !settled {
				g := grudges[o.random.IntN(len(grudges))]
				group = []int{g.agent, g.other}
			} else if a == noLoss {
				return
			}
		}
		group, items := o.gather(group)
		work += o.work - groupWork
		o.work = groupWork
		s := newSearch(o, group, items, a)
		if s.run(); s.gained {
			idle = 0
		}
		work += o.work
	}
}

// gather adds to a group the owners of items that its members covet, and returns it with those of
// its items that are most coveted within it.
func (o *optimizer) gather(group []int) (members, items []int) {
	own, owner := basic.OwnValues(o.values, o.bundles), make([]int, len(o.values[0]))
	o.work -= 4 * max(len(own)-len(owner), 0) // in a crowd, most of the work is to pass over those who have nothing
	for agent, bundle := range o.bundles {
		for _, item := range bundle {
			owner[item] = agent
		}
	}
	// regret is what an item adds to welfare where it is, against what it would with an agent, blurred.
	regret := func(agent, item int) float64 {
		here, there, blur := o.values[owner[item]][item], o.values[agent][item], 1+o.random.Float64()
		switch {
		case o.chores:
			return (here - there) * blur
		case here == 0:
			return 0
		case own[agent] == 0:
			return math.Inf(1)
		}
		return math.Abs(here*o.unit(agent, own[agent])/(there*o.unit(owner[item], own[owner[item]]))-0.5) * blur
	}
	size := min(2+o.random.IntN(groupAgents-1), len(own))
	for range size - len(group) {
		o.work -= 4 * len(owner)
		member, newcomer, least := group[o.random.IntN(len(group))], o.random.IntN(len(own)), math.Inf(1)
		for item, holder := range owner {
			if r := regret(member, item); r < least && !slices.Contains(group, holder) {
				newcomer, least = holder, r
			}
		}
		if !slices.Contains(group, newcomer) {
			group = append(group, newcomer)
		}
	}
	regrets := make([]float64, len(owner))
	for _, holder := range group {
		for _, item := range o.bundles[holder] {
			items, regrets[item] = append(items, item), math.Inf(1)
			for _, agent := range group {
				if agent != holder {
					regrets[item] = min(regrets[item], regret(agent, item))
				}
			}
		}
	}
	o.work -= len(owner) + 4*len(group)*len(items)
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(regrets[a], regrets[b]) })
	return group, items[:min(len(items), groupItems)]
}
