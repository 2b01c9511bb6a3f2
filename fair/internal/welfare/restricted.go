package welfare

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.com/rematch/fair/internal/basic"
)

// divideRestricted is Divide where some agents may not have some items. No division is then sure to
// be EF1, so it starts from one that treats everyone well, and searches for an EF1 one from there.
// If it finds none, the start is the outcome.
func divideRestricted(ctx context.Context, in basic.Instance, leastEnvy bool) (Outcome, error) {
	first, err := restrictedStart(ctx, in)
	if err != nil || !moderate(in.Values) {
		return first, err
	}
	c := newCriteria(in, ef1)
	best, finished := first.Bundles, false
	if !c.meets(ef1, best) {
		best, finished = newOptimizer(ctx, c).seek(best, ef1, anyLoss)
	}
	if !c.chores && !c.meets(ef1, best) {
		// A search for Nash welfare never leaves anyone with nothing who had something, and EF1 may need that.
		byTotal := c
		byTotal.chores = true
		best, finished = newOptimizer(ctx, byTotal).seek(best, ef1, anyLoss)
	}
	if !c.meets(ef1, best) {
		first.NoEF1 = finished
		return first, ctx.Err()
	}
	best = cloneBundles(best)
	if err := newLocalSearch(c, best).run(ctx); err != nil {
		return Outcome{}, err
	}
	if worthSearching(c.values, leastEnvy) {
		o := newOptimizer(ctx, c)
		if !first.BestNash || !c.asGood(best, first.Bundles) {
			best, _ = o.seek(best, ef1, anyLoss)
		}
		best = o.lessenEnvy(best, leastEnvy)
	}
	return Outcome{Bundles: best, BestNash: first.BestNash && c.asGood(best, first.Bundles)}, ctx.Err()
}

// restrictedStart spreads chores evenly, and gives goods for the best Nash welfare, whatever the envy.
// For that it is enough to take an item as worthless to those who may not have it.
func restrictedStart(ctx context.Context, in basic.Instance) (Outcome, error) {
	agents, items := in.Dims()
	if in.Chores {
		return Outcome{Bundles: spread(ctx, in, make([][]int, agents), basic.Indexes[int](items))}, ctx.Err()
	}
	masked := basic.Instance{Values: basic.NewRows[float64](agents, items), Shares: in.Shares}
	for agent, row := range in.Values {
		for item, value := range row {
			if !in.Barred[agent][item] {
				masked.Values[agent][item] = value
			}
		}
	}
	c, bundles, err := improvedStart(ctx, masked)
	if err != nil {
		return Outcome{}, err
	}
	proved := false
	if worthSearching(masked.Values, false) {
		bundles, proved = newOptimizer(ctx, c).seek(bundles, anyEnvy, anyLoss)
	}
	kept := make([][]int, agents)
	var misplaced []int
	for agent, bundle := range bundles {
		for _, item := range bundle {
			if in.Barred[agent][item] {
				misplaced = append(misplaced, item)
			} else {
				kept[agent] = append(kept[agent], item)
			}
		}
	}
	return Outcome{Bundles: spread(ctx, in, kept, misplaced), BestNash: proved}, ctx.Err()
}

// spread adds items to the bundles: first those that only one agent may have, then the largest first.
// A good goes to the worst-off agent who wants it, and a chore to whoever is best off with it.
func spread(ctx context.Context, in basic.Instance, bundles [][]int, items []int) [][]int {
	takers := func(item int) []int {
		return slices.DeleteFunc(basic.Indexes[int](len(bundles)), func(agent int) bool { return in.Barred[agent][item] })
	}
	urgency := make(map[int]float64, len(items))
	for _, item := range items {
		agents := takers(item)
		for _, agent := range agents {
			urgency[item] = max(urgency[item], math.Abs(in.Values[agent][item]))
		}
		if len(agents) == 1 {
			urgency[item] = math.Inf(1)
		}
	}
	slices.SortStableFunc(items, func(a, b int) int { return cmp.Compare(urgency[b], urgency[a]) })
	own := basic.OwnValues(in.Values, bundles)
	for _, item := range items {
		if ctx.Err() != nil {
			break
		}
		taker := slices.MaxFunc(takers(item), func(a, b int) int {
			x, y := in.Values[a][item], in.Values[b][item]
			switch {
			case x < 0 && y < 0:
				return cmp.Compare(own[a]+x, own[b]+y)
			case x > 0 && y > 0 || x == y:
				return cmp.Compare(own[b], own[a])
			}
			return cmp.Compare(x, y)
		})
		bundles[taker] = append(bundles[taker], item)
		own[taker] += in.Values[taker][item]
	}
	return bundles
}

func cloneBundles(bundles [][]int) [][]int {
	clone := make([][]int, len(bundles))
	for agent, bundle := range bundles {
		clone[agent] = slices.Clone(bundle)
	}
	return clone
}
