package fair

import "context"

func roundRobin(ctx context.Context, values [][]float64) ([][]int, error) {
	lists, err := newWishlists(ctx, values)
	if err != nil {
		return nil, err
	}
	bundles, taken := make([][]int, len(values)), make([]bool, len(values[0]))
	for turn := range taken {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		agent := turn % len(values)
		item := lists[agent].favourite(taken)
		bundles[agent], taken[item] = append(bundles[agent], item), true
	}
	return bundles, nil
}
