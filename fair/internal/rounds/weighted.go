package rounds

import (
	"cmp"
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// Weighted is the picking sequence of Chakraborty, Igarashi, Suksompong and Zick (2020), which is
// weighted EF1: the next to pick is whoever has the fewest items for their share. Its proof asks
// only that nobody prefers a later pick to their own, so a first round may be given, and those who
// want nothing more may leave. With equal shares it is round robin.
func Weighted(ctx context.Context, in basic.Instance, first []int) ([][]int, error) {
	lists, err := prefs.NewLists(ctx, in.Values)
	if err != nil {
		return nil, err
	}
	bundles, taken := make([][]int, len(in.Values)), make([]bool, len(in.Values[0]))
	for agent, item := range first {
		if item != basic.NoItem {
			bundles[agent] = []int{item}
			taken[item] = true
		}
	}
	shares := in.AllShares()
	turn := func(agent int) float64 { return float64(len(bundles[agent])) / shares[agent] }
	earlier := func(a, b int) int { return cmp.Or(cmp.Compare(turn(a), turn(b)), a-b) }
	queue := slices.SortedFunc(slices.Values(basic.Indexes[int](len(bundles))), earlier)
	for len(queue) > 0 && ctx.Err() == nil {
		agent := queue[0]
		queue = queue[1:]
		if lists[agent].WantsMore(taken) {
			item := lists[agent].Favourite(taken)
			bundles[agent] = append(bundles[agent], item)
			taken[item] = true
			at, _ := slices.BinarySearchFunc(queue, agent, earlier)
			queue = slices.Insert(queue, at, agent)
		}
	}
	giveWorthless(in.Values, bundles, taken)
	return bundles, ctx.Err()
}
