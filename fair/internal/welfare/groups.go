package welfare

import (
	"cmp"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

const (
	// groupAgents and groupItems are the most in a group, so that its search is short.
	groupAgents = 8
	groupItems  = 20
	// patience is how many groups in a row, for each agent, may bring nothing.
	patience = 40
	// ratioOffset is taken off the ratio of what an item adds to welfare where it is and would add
	// elsewhere. That sets ratios further apart, so that the random blur reorders only close ones.
	ratioOffset = 0.5
)

// searchGroups divides the items of one small group of agents after another anew, which is large
// neighbourhood search (Shaw, 1998). While there are violations, each group is formed around one.
func (o *optimizer) searchGroups(a aim, work int) {
	everyone := basic.Indexes[int](len(o.values))
	settled := false // no violation is left
	for idle := 0; work > 0 && idle < patience*len(everyone) && o.ctx.Err() == nil; idle++ {
		o.work = 0
		group := []int{o.random.IntN(len(everyone))}
		if !settled {
			violations := o.violations(o.bundles, everyone, math.MaxInt)
			settled = len(violations) == 0
			if !settled {
				v := violations[o.random.IntN(len(violations))]
				group = []int{v.agent, v.other}
			} else if a == noLoss {
				return
			}
		}
		group, items := o.growGroup(group)
		work += o.work - groupWork
		o.work = groupWork
		s := newSearch(o, group, items, a)
		s.run()
		if s.gained {
			idle = 0
		}
		work += o.work
	}
}

// growGroup adds to a group the owners of items that its members covet, and returns it with those of
// its items that are most coveted within it.
func (o *optimizer) growGroup(group []int) (members, items []int) {
	own, owner := basic.OwnValues(o.values, o.bundles), make([]int, len(o.values[0]))
	o.work -= compareWork * max(len(own)-len(owner), 0) // in a crowd, most of the work is to pass over those who have nothing
	for agent, bundle := range o.bundles {
		for _, item := range bundle {
			owner[item] = agent
		}
	}
	// regret is what an item adds to welfare where it is, against what it would with an agent, blurred.
	regret := func(agent, item int) float64 {
		here, there := o.values[owner[item]][item], o.values[agent][item]
		blur := 1 + o.random.Float64()
		switch {
		case o.chores:
			return (here - there) * blur
		case here == 0:
			return 0
		case own[agent] == 0:
			return math.Inf(1)
		}
		return math.Abs(here*o.unit(agent, own[agent])/(there*o.unit(owner[item], own[owner[item]]))-ratioOffset) * blur
	}
	size := min(2+o.random.IntN(groupAgents-1), len(own))
	for range size - len(group) {
		o.work -= compareWork * len(owner)
		member := group[o.random.IntN(len(group))]
		newcomer, least := o.random.IntN(len(own)), math.Inf(1)
		for item, holder := range owner {
			r := regret(member, item)
			if r < least && !slices.Contains(group, holder) {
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
			items = append(items, item)
			regrets[item] = math.Inf(1)
			for _, agent := range group {
				if agent != holder {
					regrets[item] = min(regrets[item], regret(agent, item))
				}
			}
		}
	}
	o.work -= len(owner) + compareWork*len(group)*len(items)
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(regrets[a], regrets[b]) })
	return group, items[:min(len(items), groupItems)]
}
