package fair

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/assign"
)

// repeatedMatching is the method of Brustle, Dippel, Narayan, Suzuki and Vetta: in each round
// a maximum-weight matching gives every agent one of the items that are left.
func repeatedMatching(ctx context.Context, values [][]float64) ([][]int, error) {
	lists, err := newWishlists(ctx, values)
	if err != nil {
		return nil, err
	}
	agents, items := len(values), len(values[0])
	match := matchRound[float64]
	if fitIntegers(values) {
		match = matchRound[int64]
	}
	bundles, taken := make([][]int, agents), make([]bool, items)
	for left := items; left > 0; left -= agents {
		picks, err := match(ctx, values, contested(lists, taken))
		if err != nil {
			return nil, err
		}
		takeBetter(picks, lists, taken)
		for agent, item := range picks {
			if item != NoItem {
				bundles[agent], taken[item] = append(bundles[agent], item), true
			}
		}
	}
	return bundles, nil
}

// fitIntegers reports whether the values can be matched exactly, as whole numbers.
func fitIntegers(values [][]float64) bool {
	limit := float64(assign.MaxCost[int64](len(values), len(values)))
	for _, row := range values {
		if slices.ContainsFunc(row, func(value float64) bool { return value >= limit || value != math.Trunc(value) }) {
			return false
		}
	}
	return true
}

// contested returns the items that are among the n best left for one of the n agents. Some
// best matching uses no others, since the rest of the agents cannot take all n.
func contested(lists []wishlist, taken []bool) []int32 {
	var items []int32
	for agent := range lists {
		items = append(items, lists[agent].top(len(lists), taken)...)
	}
	slices.Sort(items)
	return slices.Compact(items)
}

// matchRound returns each agent's item in a maximum-weight matching, or NoItem.
func matchRound[T int64 | float64](ctx context.Context, values [][]float64, items []int32) ([]int, error) {
	cells := make([]T, 0, len(values)*len(items))
	for _, row := range values {
		for _, item := range items {
			cells = append(cells, T(row[item]))
		}
	}
	problem, err := assign.NewDense(len(values), len(items), cells)
	if err != nil {
		return nil, err
	}
	result, err := assign.Solve(ctx, problem, assign.Maximize())
	if err != nil {
		return nil, err
	}
	picks := slices.Repeat([]int{NoItem}, len(values))
	for agent, col := range result.Pairs() {
		picks[agent] = int(items[col])
	}
	return picks, nil
}

// takeBetter lets agents exchange their picks for better items that nobody picked. EF1 rests
// on there being none, and a matching in floats can overlook an agent whose values are tiny.
func takeBetter(picks []int, lists []wishlist, taken []bool) {
	picked := make(map[int]bool, len(picks))
	for _, item := range picks {
		picked[item] = true
	}
	if picked[NoItem] {
		return // the last round: nothing is left over
	}
	for changed := true; changed; {
		changed = false
		for agent, pick := range picks {
			list := &lists[agent]
			for _, item := range list.top(len(picks), taken) {
				if list.values[item] <= list.values[pick] {
					break
				}
				if !picked[int(item)] {
					picked[pick], picked[int(item)], picks[agent], changed = false, true, int(item), true
					break
				}
			}
		}
	}
}
