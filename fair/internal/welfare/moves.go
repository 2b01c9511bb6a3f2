package welfare

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// movePasses is how many times moveFreely may read the table.
const movePasses = 8

// moveFreely moves single goods for as long as that raises Nash welfare, with no thought of envy.
// That is many times cheaper than a trade that keeps EF1, and with equal shares it ends EF1 of itself,
// by the argument of Caragiannis and others (2016): envy beyond one item always leaves such a move.
// It starts from the better of the bundles given and giveByAdvantage. If the outcome does not meet
// the level after all, it returns the former.
func moveFreely(ctx context.Context, c criteria, from [][]int) [][]int {
	better, bundles, own := from, make([][]int, len(from)), basic.OwnValues(c.values, from)
	if !slices.Contains(own, 0) && agree(c.values, own) {
		if other := giveByAdvantage(ctx, c.values); c.asGood(other, from) {
			better = other
		}
	}
	owner, loss := make([]int, len(c.values[0])), make([]float64, len(c.values[0]))
	// A move pays if it raises the taker's value by a larger factor than it lowers the giver'c.
	settle := func(agent int) {
		values := c.values[agent]
		own[agent] = basic.Sum(values, bundles[agent])
		for _, item := range bundles[agent] {
			owner[item], loss[item] = agent, 0
			if values[item] > 0 {
				loss[item] = basic.MinRise * values[item] / c.unit(agent, own[agent]-values[item])
			}
		}
		c.work -= 2 * len(bundles[agent]) // it was read twice
	}
	c.work = localWork + movePasses*len(from)*len(owner)
	for agent, bundle := range better {
		bundles[agent] = slices.Clone(bundle)
		settle(agent)
	}
	idle := 0 // agents since the last move
	for taker := 0; idle < len(own) && c.work > 0 && ctx.Err() == nil; taker = (taker + 1) % len(own) {
		c.work -= len(owner)
		idle++
		unit := c.unit(taker, own[taker])
		for item, value := range c.values[taker] {
			if value > loss[item]*unit && owner[item] != taker && unit > 0 && c.work > 0 {
				giver := owner[item]
				bundles[giver] = slices.DeleteFunc(bundles[giver], func(held int) bool { return held == item })
				bundles[taker] = append(bundles[taker], item)
				settle(giver)
				settle(taker)
				unit = c.unit(taker, own[taker])
				idle = 0
			}
		}
	}
	if ctx.Err() == nil && c.meets(c.level, bundles) {
		return bundles
	}
	return from
}

// agree reports whether the agents want much the same items, going by their own values after taking
// turns. Those who agree have one whole between them, and those with unrelated tastes two or more.
func agree(values [][]float64, own []float64) bool {
	const (
		sample  = 16  // agents enough to tell the two apart
		halfway = 1.5 // between one whole and two
	)
	all, wholes := basic.Indexes[int](len(values[0])), 0.0
	for agent, row := range values[:min(sample, len(values))] {
		wholes += own[agent] / basic.Sum(row, all)
	}
	return wholes*float64(len(values)) < halfway*float64(min(sample, len(values)))
}

// giveByAdvantage gives the goods, the dearest first, each to the agent for whom it is the largest
// part of what they have and may still expect. Where agents agree on what is dear, taking turns
// cannot see who likes what more than others do, and no single move makes up for that.
func giveByAdvantage(ctx context.Context, values [][]float64) [][]int {
	agents, items := len(values), len(values[0])
	all, prices, expected := basic.Indexes[int](items), make([]float64, items), make([]float64, agents)
	for agent, row := range values {
		whole := basic.Sum(row, all)
		expected[agent] = whole / float64(agents)
		for item, value := range row {
			prices[item] += value / whole
		}
	}
	order, bundles := basic.Indexes[int32](items), make([][]int, agents)
	prefs.SortBestFirst(order, prices)
	for _, item := range order {
		if ctx.Err() != nil {
			break
		}
		taker, largest := 0, 0.0
		for agent, row := range values {
			value := row[item]
			expected[agent] -= value / float64(agents)
			if value > largest*expected[agent] && value > 0 {
				taker, largest = agent, value/max(expected[agent], 0)
			}
		}
		bundles[taker] = append(bundles[taker], int(item))
		expected[taker] += values[taker][item]
	}
	return bundles
}
