package fair

import (
	"context"

	"example.com/rematch/fair/internal/envy"
	"example.com/rematch/fair/internal/seating"
	"example.com/rematch/fair/internal/welfare"
)

// auto picks the method that suits the kind of valuation.
func auto(ctx context.Context, v Valuation, leastEnvy bool) (*Division, error) {
	t, isTable := v.(*Table)
	switch {
	case isTable && t.seats != nil:
		bundles, err := seating.Allocate(ctx, t.values, t.seats)
		return &Division{Bundles: bundles}, err
	case isTable && t.additive():
		found, err := welfare.Divide(ctx, t.instance(), leastEnvy)
		return &Division{Bundles: found.Bundles, BestNash: found.BestNash, NoEF1: found.NoEF1}, err
	}
	bundles, err := envy.Greedy(ctx, forEnvy(v), nil, nil)
	return &Division{Bundles: bundles}, fromEnvy(err)
}
