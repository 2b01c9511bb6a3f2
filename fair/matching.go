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
	if fitIntegers(values) {
		return matchInRounds[int64](ctx, values)
	}
	return matchInRounds[float64](ctx, values)
}

func matchInRounds[T int64 | float64](ctx context.Context, values [][]float64) ([][]int, error) {
	lists, err := newWishlists(ctx, values)
	if err != nil {
		return nil, err
	}
	agents, items := len(values), len(values[0])
	round := round[T]{values: values, listed: make([]bool, items)}
	bundles, taken := make([][]int, agents), make([]bool, items)
	for left := items; left > 0; left -= agents {
		round.listContested(lists, taken)
		picks, err := round.match(ctx)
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

// round is the assignment problem of one round. Its memory serves them all.
type round[T int64 | float64] struct {
	values [][]float64
	items  []int32 // the columns, ascending
	listed []bool  // by item
	cells  []T
}

// listContested takes as columns the items that are among the n best left for one of the n
// agents. Some best matching uses no others, since the rest of the agents cannot take all n.
func (r *round[T]) listContested(lists []wishlist, taken []bool) {
	for _, item := range r.items {
		r.listed[item] = false
	}
	r.items = r.items[:0]
	for agent := range lists {
		for _, item := range lists[agent].top(len(lists), taken) {
			if !r.listed[item] {
				r.items, r.listed[item] = append(r.items, item), true
			}
		}
	}
	slices.Sort(r.items)
}

// match returns each agent's item in a maximum-weight matching, or NoItem.
func (r *round[T]) match(ctx context.Context) ([]int, error) {
	r.cells = slices.Grow(r.cells[:0], len(r.values)*len(r.items))
	for _, row := range r.values {
		for _, item := range r.items {
			r.cells = append(r.cells, T(row[item]))
		}
	}
	problem, err := assign.NewDense(len(r.values), len(r.items), r.cells)
	if err != nil {
		return nil, err
	}
	result, err := assign.Solve(ctx, problem, assign.Maximize())
	if err != nil {
		return nil, err
	}
	picks := slices.Repeat([]int{NoItem}, len(r.values))
	for agent, col := range result.Pairs() {
		picks[agent] = int(r.items[col])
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
