package rounds

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// First returns an item for each agent, or NoItem. As many as possible get one that they
// value, with the best product, and nobody prefers an item that is left. If some must go without,
// those chosen are the ones whom the best Nash welfare serves, since the items that they compete
// for can only go one each.
//
// If all agents share an order, the first items in it are given, whether they are wanted or not.
func First(ctx context.Context, in basic.Instance, order []int32) ([]int, error) {
	agents, items := in.Dims()
	lists, err := prefs.NewLists(ctx, in.Values)
	if err != nil {
		return nil, err
	}
	taken, contenders := make([]bool, items), make([]*prefs.List, agents)
	top := order[:min(agents, len(order))]
	for agent := range lists {
		contenders[agent] = &lists[agent]
	}
	picks, err := MatchFavourites(ctx, in, func(agent int) []int32 {
		if order != nil {
			return top
		}
		return lists[agent].Top(agents, taken)
	})
	if err != nil {
		return nil, err
	}
	if order == nil {
		takeBetter(picks, contenders, taken)
	}
	for _, item := range top {
		if !slices.Contains(picks, int(item)) {
			picks[slices.Index(picks, basic.NoItem)] = int(item)
		}
	}
	return picks, nil
}

// MatchFavourites gives as many agents as possible one of their candidates that they value, and
// among such matchings finds the one with the best Nash welfare.
func MatchFavourites(ctx context.Context, in basic.Instance, candidates func(agent int) []int32, opts ...assign.Option) ([]int, error) {
	var edges []assign.Edge[float64]
	for agent, weight := range in.Weights() {
		for _, item := range candidates(agent) {
			if value := in.Values[agent][item]; value > 0 {
				edges = append(edges, assign.Edge[float64]{Row: agent, Col: int(item), Cost: weight * math.Log(value)})
			}
		}
	}
	agents, items := in.Dims()
	problem, err := assign.NewSparse(agents, items, edges)
	if err != nil {
		return nil, err
	}
	result, err := assign.Solve(ctx, problem, append(opts, assign.Maximize(), assign.MatchMost())...)
	if err != nil {
		return nil, err
	}
	picks := slices.Repeat([]int{basic.NoItem}, agents)
	for agent, item := range result.Pairs() {
		picks[agent] = item
	}
	return picks, nil
}
