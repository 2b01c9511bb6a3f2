package fair

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"example.com/rematch/fair/internal/rounds"
)

// Method is a way to divide. The bounds below are for n agents and m items.
type Method string

const (
	// Auto is the method to use unless there is a reason for another. It takes every valuation.
	// For additive goods it gives as many agents as possible something that they value, and then
	// seeks the best Nash welfare, the product of their values. With chores it seeks the best total
	// value that keeps EF1. Among equals it prefers no envy, then EFX. The search is exact on small
	// problems, and its work is bounded by a count, never by time.
	Auto Method = "auto"

	// EnvyDAG is the paper's Algorithm 2, with the matching of agents to bundles kept optimal by a
	// longest path in the acyclic envy graph. It takes O(mn²) time and n valuations an item.
	EnvyDAG Method = "envy-dag"

	// EnvyDijkstra is the same, with the matching kept optimal by the search of package
	// assign. It takes O(mn²) time and n valuations an item.
	EnvyDijkstra Method = "envy-dijkstra"

	// EnvyCycle is the classic procedure of Lipton, Markakis, Mossel and Saberi, which passes
	// bundles around one envy cycle at a time. It takes O(mn³) time and n valuations an item.
	EnvyCycle Method = "envy-cycle"

	// RoundRobin lets the agents take turns at picking their favourite item, in O(nm log m)
	// time. It needs an additive [Table].
	RoundRobin Method = "round-robin"

	// Matching gives out items in rounds of one each, by maximum-weight matchings. Then
	// [Payments] of at most the largest value of one item each remove all envy. Nobody gets an
	// item worth nothing to them that another wants. It needs an additive [Table].
	Matching Method = "matching"

	// LeastEnvy is Auto with envy put before welfare: the division is envy-free if the search finds
	// such a one, else EFX if it finds one, else EF1. It needs an additive [Table].
	LeastEnvy Method = "least-envy"
)

// Methods returns all methods, Auto first.
func Methods() []Method {
	return []Method{Auto, EnvyDAG, EnvyDijkstra, EnvyCycle, RoundRobin, Matching, LeastEnvy}
}

// Division is the outcome of [Allocate], [Settle] or [Rent].
type Division struct {
	Bundles [][]int // by agent, each in ascending order
	// BestNash says that the search proved that no division gives more agents something of value,
	// and none that gives as many has a higher product of their values, beyond rounding.
	// Only Auto and LeastEnvy search, and only among additive goods. With [Pin] or [Forbid],
	// it is about the divisions that keep to them.
	BestNash bool
	// NoEF1 says that the search proved that no division which keeps to [Pin] and [Forbid] is EF1.
	NoEF1      bool
	Rents      []float64 // by agent, from Rent only
	Settlement []float64 // by agent, from Settle only: what they receive, or if negative pay
}

// Divide gives out every item and returns each agent's bundle, in ascending order. Ties fall by
// index; [Allocate] draws lots for them.
//
// The allocation is EF1, or weighted EF1 with [Shares]. If v is an additive [Table] without shares
// or negative values, and one order of the items runs from best to worst for every agent, then
// Auto, LeastEnvy and the three envy methods find that order, and the allocation is EFX. Seats, pins
// and forbidden pairs are the exceptions to all this: see [ItemCapacities] and [Pin].
//
// A valuation that is caught returning NaN, or falling as a bundle grows, is a [*ValueError].
// So is a negative value in a Table, for every method but Auto and LeastEnvy. Only those two take
// shares, pins and forbidden pairs, and only Auto takes seats; the others return [errors.ErrUnsupported].
func Divide(ctx context.Context, v Valuation, method Method) (bundles [][]int, err error) {
	division, err := Allocate(ctx, v, method, nil)
	if err != nil {
		return nil, err
	}
	return division.Bundles, nil
}

// Allocate is [Divide] with ties settled by a lottery, or by index if that is nil. It also says
// whether the Nash welfare is proved the best.
func Allocate(ctx context.Context, v Valuation, method Method, lottery *Lottery) (*Division, error) {
	if err := method.admit(v); err != nil {
		return nil, err
	}
	return lottery.hold(v, func(v Valuation) (*Division, error) { return method.run(ctx, v) })
}

// admit returns the reason why the method cannot divide v, if there is one.
func (m Method) admit(v Valuation) error {
	if _, _, err := dims(v); err != nil {
		return err
	}
	if !slices.Contains(Methods(), m) {
		return fmt.Errorf("%w %q", ErrMethod, m)
	}
	additive := additiveValues(v) != nil
	if m == Auto || m == LeastEnvy && additive {
		return everyItemHasATaker(v)
	}
	if err := cmp.Or(firstChore(v), equalClaims(v, string(m))); err != nil {
		return err
	}
	if !additive && (m == RoundRobin || m == Matching || m == LeastEnvy) {
		return fmt.Errorf("%w: %s is fair only if a bundle is worth the sum of its items", ErrNotAdditive, m)
	}
	return nil
}

func (m Method) run(ctx context.Context, v Valuation) (division *Division, err error) {
	var bundles [][]int
	switch m {
	case Auto, LeastEnvy:
		return auto(ctx, v, m == LeastEnvy)
	case RoundRobin:
		bundles, err = rounds.RoundRobin(ctx, additiveValues(v))
	case Matching:
		bundles, err = rounds.Matching(ctx, additiveValues(v))
	default:
		bundles, err = divideByEnvy(ctx, v, m)
	}
	return &Division{Bundles: bundles}, err
}
