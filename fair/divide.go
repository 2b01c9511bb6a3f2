package fair

import (
	"context"
	"fmt"
	"slices"
)

// Method is a way to divide. The bounds below are for n agents and m items.
type Method string

const (
	// Auto is the method to use unless there is a reason for another. It runs the paper's
	// Algorithm 2, each time giving the item that gains an unenvied agent the largest share of
	// what all items are worth to them. For an additive [Table] it then raises Nash welfare, the
	// product of the agents' values, by a bounded number of moves and swaps that keep the
	// guarantee. If the Table has negative values it uses double round robin instead.
	Auto Method = "auto"

	// EnvyDAG is Algorithm 2, with the matching of agents to bundles kept optimal by a longest
	// path in the acyclic envy graph. It takes O(mn²) time and n valuations an item.
	EnvyDAG Method = "envy-dag"

	// EnvyDijkstra is Algorithm 2, with the matching kept optimal by the search of package
	// assign. It takes O(mn²) time and n valuations an item.
	EnvyDijkstra Method = "envy-dijkstra"

	// EnvyCycle is the classic procedure of Lipton, Markakis, Mossel and Saberi, which passes
	// bundles around one envy cycle at a time. It takes O(mn³) time and n valuations an item.
	EnvyCycle Method = "envy-cycle"

	// RoundRobin lets the agents take turns at picking their favourite item, in O(nm log m)
	// time. It needs an additive [Table].
	RoundRobin Method = "round-robin"

	// Matching gives out items in rounds of one each, by maximum-weight matchings. Then
	// [Payments] of at most the largest value of one item each remove all envy. It needs an
	// additive [Table].
	Matching Method = "matching"
)

// Methods returns all methods, Auto first.
func Methods() []Method {
	return []Method{Auto, EnvyDAG, EnvyDijkstra, EnvyCycle, RoundRobin, Matching}
}

// Divide gives out every item and returns each agent's bundle, in ascending order.
//
// The allocation is EF1. If v is an additive [Table] without negative values, and one order
// of the items runs from best to worst for every agent, then Auto and the three envy methods
// find that order, and the allocation is EFX.
//
// A valuation that is caught returning NaN, or falling as a bundle grows, is a [*ValueError].
// So is a negative value in a Table, for every method but Auto.
func Divide(ctx context.Context, v Valuation, method Method) (bundles [][]int, err error) {
	if _, _, err := dims(v); err != nil {
		return nil, err
	}
	if !slices.Contains(Methods(), method) {
		return nil, fmt.Errorf("%w %q", ErrMethod, method)
	}
	if bundles, err = run(ctx, v, method); err != nil {
		return nil, err
	}
	for _, bundle := range bundles {
		slices.Sort(bundle)
	}
	return bundles, nil
}

func run(ctx context.Context, v Valuation, method Method) ([][]int, error) {
	values := additiveValues(v)
	if err := firstChore(v); err != nil {
		if method != Auto {
			return nil, err
		}
		return doubleRoundRobin(ctx, values)
	}
	if values == nil && (method == RoundRobin || method == Matching) {
		return nil, fmt.Errorf("%w: %s is fair only if a bundle is worth the sum of its items", ErrNotAdditive, method)
	}
	switch method {
	case Auto:
		return auto(ctx, v)
	case RoundRobin:
		return roundRobin(ctx, values)
	case Matching:
		return repeatedMatching(ctx, values)
	default:
		p, err := newProcedure(ctx, v, method)
		if err != nil {
			return nil, err
		}
		return p.giveInOrder(ctx)
	}
}
