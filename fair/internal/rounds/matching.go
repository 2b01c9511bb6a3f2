package rounds

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/prefs"
)

// Matching is the method of Brustle, Dippel, Narayan, Suzuki and Vetta (2020): in each round
// a maximum-weight matching gives every agent one of the items that are left. An agent to whom
// that is worth nothing passes, which is the same method with worthless dummies added.
func Matching(ctx context.Context, values [][]float64) ([][]int, error) {
	if fitIntegers(values) {
		return matchInRounds[int64](ctx, values)
	}
	return matchInRounds[float64](ctx, values)
}

func matchInRounds[T int64 | float64](ctx context.Context, values [][]float64) ([][]int, error) {
	lists, err := prefs.NewLists(ctx, values)
	if err != nil {
		return nil, err
	}
	round := round[T]{listed: make([]bool, len(values[0]))}
	bundles, taken := make([][]int, len(values)), make([]bool, len(values[0]))
	agents := basic.Indexes[int](len(values))
	for {
		round.lists = round.lists[:0]
		agents = slices.DeleteFunc(agents, func(agent int) bool { return !lists[agent].WantsMore(taken) })
		for _, agent := range agents {
			round.lists = append(round.lists, &lists[agent])
		}
		if len(agents) == 0 {
			giveWorthless(values, bundles, taken)
			return bundles, nil
		}
		round.listContested(taken)
		picks, err := round.match(ctx)
		if err != nil {
			return nil, err
		}
		takeBetter(picks, round.lists, taken)
		for at, item := range picks {
			if item != basic.NoItem {
				bundles[agents[at]] = append(bundles[agents[at]], item)
				taken[item] = true
			}
		}
	}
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
	lists  []*prefs.List // the rows
	items  []int32       // the columns, ascending
	listed []bool        // by item
	cells  []T
}

// listContested takes as columns the items that are among the n best left for one of the n
// agents. Some best matching uses no others, since the rest of the agents cannot take all n.
func (r *round[T]) listContested(taken []bool) {
	for _, item := range r.items {
		r.listed[item] = false
	}
	r.items = r.items[:0]
	for _, list := range r.lists {
		for _, item := range list.Top(len(r.lists), taken) {
			if !r.listed[item] {
				r.items = append(r.items, item)
				r.listed[item] = true
			}
		}
	}
	slices.Sort(r.items)
}

// match returns each agent's item in a maximum-weight matching, or NoItem.
func (r *round[T]) match(ctx context.Context) ([]int, error) {
	r.cells = slices.Grow(r.cells[:0], len(r.lists)*len(r.items))
	for _, list := range r.lists {
		for _, item := range r.items {
			r.cells = append(r.cells, T(list.Values[item]))
		}
	}
	problem, err := assign.NewDense(len(r.lists), len(r.items), r.cells)
	if err != nil {
		return nil, err
	}
	result, err := assign.Solve(ctx, problem, assign.Maximize())
	if err != nil {
		return nil, err
	}
	picks := slices.Repeat([]int{basic.NoItem}, len(r.lists))
	for agent, col := range result.Pairs() {
		if item := int(r.items[col]); r.lists[agent].Values[item] > 0 {
			picks[agent] = item
		}
	}
	return picks, nil
}
