package fair

import (
	"fmt"
	"math"
	"slices"
)

// CheckRents is [Check] for rooms and rents together: a bundle is one room, and is worth its value
// less its holder's rent. Money counts to the nearest cent, and one cent is not envy, since whole
// cents cannot always avoid it. No item ends any other envy, so EFX and EF1 say the same as EnvyFree.
// An empty room has no rent, and is not compared.
func CheckRents(t *Table, bundles [][]int, rents []float64) (*Report, error) {
	if err := admitRooms(t); err != nil {
		return nil, err
	}
	c, err := NewChecker(t, bundles)
	if err != nil {
		return nil, err
	}
	if len(rents) != len(bundles) || slices.ContainsFunc(bundles, func(rooms []int) bool { return len(rooms) != 1 }) {
		return nil, fmt.Errorf("%w: each agent must have one room and one rent", ErrShape)
	}
	if agent := slices.IndexFunc(rents, func(rent float64) bool { return !usable(rent) }); agent >= 0 {
		return nil, unusableError(agent, NoItem, rents[agent])
	}
	r, agents := &Report{EnvyCounts: make([]int, len(rents)), Unallocated: c.unallocated}, float64(len(rents))
	for agent, values := range t.values {
		net := func(other int) float64 {
			return math.Round(100*values[bundles[other][0]]) - math.Round(100*rents[other])
		}
		views, whole := make([]float64, len(rents)), 0.0
		for other := range rents {
			views[other], whole = net(other)/100, whole+net(other)
			if net(other) > net(agent)+1 {
				r.Envy = append(r.Envy, Envy{agent, other, NoItem, bundles[other][0]})
				r.EnvyCounts[agent]++
			}
		}
		if whole > agents*(net(agent)+1) {
			r.BelowShare = append(r.BelowShare, agent)
		}
		r.Values, r.FairShares = append(r.Values, views), append(r.FairShares, whole/agents/100)
	}
	r.EnvyFree, r.Proportional = len(r.Envy) == 0, len(r.BelowShare) == 0
	r.EFX, r.EF1 = r.EnvyFree, r.EnvyFree
	return r, nil
}
