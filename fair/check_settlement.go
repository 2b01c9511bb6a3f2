package fair

import (
	"cmp"
	"context"
	"fmt"
	"slices"
)

const cent = 0.01

// ReportAfter judges the allocation together with money: each agent has their bundle and what they
// receive in the settlement, whoever made it. What rounding to cents can cause is neither envy nor a
// shortfall. Envy has one pair for each envious agent, the strongest, and names no items; EnvyCounts
// is nil, and EFX and EF1 say the same as EnvyFree.
func (c *Checker) ReportAfter(ctx context.Context, settlement []float64) (*Report, error) {
	if len(settlement) != len(c.bundles) {
		return nil, fmt.Errorf("%w: %d amounts for %d agents", ErrShape, len(settlement), len(c.bundles))
	}
	if agent := slices.IndexFunc(settlement, func(amount float64) bool { return !usable(amount) }); agent >= 0 {
		return nil, unusableError(agent, NoItem, settlement[agent])
	}
	// Between equals, rounding makes a cent of difference. With shares, each side's cent weighs differently.
	doubt := cent / 2
	if slices.Min(c.shares) != slices.Max(c.shares) {
		doubt = cent
	}
	with := func(view amount, holder int, extra float64) amount {
		return view.plus(amountOf(settlement[holder])).plus(amountOf(extra))
	}
	perShare := func(view amount, holder int) float64 { return with(view, holder, -doubt).value / c.shares[holder] }
	bestPaid := make([]int, len(c.holders)) // of those who hold equal bundles, only they can be envied most
	for at, holders := range c.holders {
		bestPaid[at] = slices.MaxFunc(holders, func(a, b int) int { return cmp.Compare(perShare(amount{}, a), perShare(amount{}, b)) })
	}
	r, views := &Report{Unallocated: c.unallocated}, make([]amount, len(c.holders))
	for agent := range c.bundles {
		if err := c.view(ctx, agent, views); err != nil {
			return nil, err
		}
		best := 0
		for at, holder := range bestPaid {
			if perShare(views[at], holder) > perShare(views[best], bestPaid[best]) {
				best = at
			}
		}
		own, other := views[c.distinctOf[agent]], bestPaid[best]
		if c.prefers(agent, other, with(own, agent, doubt), with(views[best], other, -doubt)) {
			r.Envy = append(r.Envy, Envy{agent, other, NoItem, NoItem})
		}
		if err := c.judgeShare(agent, with(own, agent, cent), r); err != nil {
			return nil, err
		}
	}
	r.EnvyFree, r.Proportional = len(r.Envy) == 0, len(r.BelowShare) == 0
	r.EFX, r.EF1 = r.EnvyFree, r.EnvyFree
	return r, nil
}
