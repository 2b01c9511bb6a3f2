package rounds

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// DoubleRoundRobin is the method of Aziz, Caragiannis, Igarashi and Walsh (2019) for goods and chores.
// Items that nobody wants are picked in turns, and then the others in the reverse order, so
// that any two agents each have the advantage in one of the two phases.
func DoubleRoundRobin(ctx context.Context, values [][]float64) ([][]int, error) {
	wanted := make([]bool, len(values[0]))
	for _, row := range values {
		for item, value := range row {
			wanted[item] = wanted[item] || value > 0
		}
	}
	unwanted, chores := make([]bool, len(wanted)), 0
	for item := range wanted {
		unwanted[item] = !wanted[item]
		if unwanted[item] {
			chores++
		}
	}
	bundles := make([][]int, len(values))
	if err := pickChores(ctx, values, wanted, chores, bundles); err != nil {
		return nil, err
	}
	return bundles, pickGoods(ctx, values, unwanted, bundles)
}

// pickChores shares out the count items that are not taken. Everyone has equally many turns:
// the spare ones are passes, which go to the first who would otherwise pick something harmful.
func pickChores(ctx context.Context, values [][]float64, taken []bool, count int, bundles [][]int) error {
	lists, err := prefs.NewLists(ctx, values)
	if err != nil {
		return err
	}
	agents := len(values)
	passes := (agents - count%agents) % agents
	for agent := 0; count > 0 && ctx.Err() == nil; agent = (agent + 1) % agents {
		item := lists[agent].Favourite(taken)
		if passes > 0 && values[agent][item] < 0 {
			passes--
			continue
		}
		bundles[agent] = append(bundles[agent], item)
		taken[item] = true
		count--
	}
	return ctx.Err()
}

// pickGoods shares out the items that are not taken, last agent first. An agent to whom
// nothing that is left is worth anything drops out.
func pickGoods(ctx context.Context, values [][]float64, taken []bool, bundles [][]int) error {
	lists, err := prefs.NewLists(ctx, values)
	if err != nil {
		return err
	}
	queue := basic.Indexes[int](len(values))
	slices.Reverse(queue)
	for ; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		agent := queue[0]
		if lists[agent].WantsMore(taken) {
			item := lists[agent].Favourite(taken)
			bundles[agent] = append(bundles[agent], item)
			taken[item] = true
			queue = append(queue, agent)
		}
	}
	return ctx.Err()
}
