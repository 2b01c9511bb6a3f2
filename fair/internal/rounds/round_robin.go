package rounds

import (
	"context"

	"example.com/rematch/fair/internal/prefs"
)

// RoundRobin lets the agents take turns at picking their favourite item, in the order of their indexes.
func RoundRobin(ctx context.Context, values [][]float64) ([][]int, error) {
	lists, err := prefs.NewLists(ctx, values)
	if err != nil {
		return nil, err
	}
	bundles, taken := make([][]int, len(values)), make([]bool, len(values[0]))
	for turn := range taken {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		agent := turn % len(values)
		item := lists[agent].Favourite(taken)
		bundles[agent] = append(bundles[agent], item)
		taken[item] = true
	}
	return bundles, nil
}
