package fair

import (
	"context"
	"slices"

	"example.com/rematch/fair/internal/basic"
	"example.com/rematch/fair/internal/envy"
	"example.com/rematch/fair/internal/prefs"
	"example.com/rematch/fair/internal/rounds"
	"example.com/rematch/fair/internal/seating"
)

// auto finds a division that has the guarantee, and then improves it as far as its size allows.
func auto(ctx context.Context, v Valuation, leastEnvy bool) (*Division, error) {
	t, isTable := v.(*Table)
	if isTable && t.seats != nil {
		bundles, err := seating.Allocate(ctx, t.values, t.seats)
		return &Division{Bundles: bundles}, err
	}
	if !isTable || !t.additive() {
		bundles, err := envy.Greedy(ctx, forEnvy(v), nil, nil)
		return &Division{Bundles: bundles}, fromEnvy(err)
	}
	bundles, guarantee, err := start(ctx, t)
	if err != nil {
		return nil, err
	}
	s := newStandard(t.instance(), guarantee)
	if !s.chores && !s.unequal && guarantee == ef1 {
		bundles = moveFreely(ctx, s, bundles)
	}
	if err := newPolisher(s, bundles).run(ctx); err != nil {
		return nil, err
	}
	return optimize(ctx, s, bundles, leastEnvy)
}

// start returns a division of an additive Table and the level that it is sure to meet. Of goods,
// as many agents as possible have something that they value.
func start(ctx context.Context, t *Table) (bundles [][]int, guarantee level, err error) {
	if t.chore != nil {
		bundles, err = rounds.DoubleRoundRobin(ctx, t.values)
		return bundles, ef1, err
	}
	give, order := func(ctx context.Context, t *Table, first []int) ([][]int, error) {
		return rounds.Weighted(ctx, t.instance(), first)
	}, []int32(nil)
	guarantee = ef1
	if t.shares == nil {
		order, _ = prefs.CommonOrder(t.values)
	}
	if order != nil {
		guarantee = efx
		give = func(ctx context.Context, t *Table, first []int) ([][]int, error) {
			return envy.Greedy(ctx, envy.Additive(t.values), order, first)
		}
	}
	bundles, err = give(ctx, t, nil)
	if err != nil || !slices.Contains(basic.OwnValues(t.values, bundles), 0) {
		return bundles, guarantee, err
	}
	first, err := rounds.First(ctx, t.instance(), order)
	if err == nil {
		bundles, err = give(ctx, t, first)
	}
	return bundles, guarantee, err
}
