// Package goals solves under groups, and for several goals in order: the most pairs,
// the best worst cost, the best total, the most even loads, the fewest moves.
//
// No goal is a weight. The engine solves for one at a time, and the duals of each say
// which pairs and loads all its optima share. Those are fixed, and the next goal chooses among the rest.
package goals

import (
	"context"
	"errors"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/kernel"
)

// Needed reports whether spec asks for more than one Engine does by itself.
func Needed[T costs.Number](spec *costs.Spec[T]) bool {
	bothCapacities := spec.Capacity[costs.Rows] != nil && spec.Capacity[costs.Cols] != nil
	return spec.Worst || spec.Balance || len(spec.Groups[costs.Rows])+len(spec.Groups[costs.Cols]) > 0 || bothCapacities && len(spec.Pins) > 0
}

// ErrTooManyPairs refuses costs that are computed on demand, where a goal would have to store too many.
var ErrTooManyPairs = errors.New("too many pairs")

// MostStored is how many it may store.
const MostStored = 1 << 24

// Solve returns the best pairs, by row and then column, and their certificate. The spec has no Collision.
func Solve[T costs.Number](ctx context.Context, given costs.Problem[T], cfg engine.Config[T]) ([]costs.Cell, costs.Certificate[T], error) {
	if !Needed(&cfg.Spec) {
		return solveForMoves(ctx, given, cfg)
	}
	var c costs.Certificate[T]
	p := given
	if p.Layout() == costs.OnDemand {
		p = nearby.Stored(given, MostStored, MostStored, 1)
	}
	if p == nil {
		return nil, c, ErrTooManyPairs
	}
	if err := checkCosts(p, &cfg.Spec); err != nil {
		return nil, c, err
	}
	ties := costs.TiesForMoves(p)
	if cfg.Balance {
		ties = costs.TiesOf(p)
	}
	o := newOptions(p, cfg)
	best, err := o.pursue(ctx, &cfg.Spec, ties, &c)
	if shortage, ok := errors.AsType[*costs.Shortage](err); ok {
		return nil, c, cfg.Shortfall(p, cfg.Vacant, shortage.Side, shortage.Competing)
	} else if err != nil {
		return nil, c, err
	}
	for s := range c.Duals {
		for _, duals := range [][]T{c.Duals[s], c.GroupDuals[s]} {
			for k, dual := range duals {
				duals[k] = costs.Signed(dual, cfg.Maximize) + 0 // no negative zero
			}
		}
	}
	return o.allPairs(best), c, nil
}

func checkCosts[T costs.Number](p costs.Problem[T], spec *costs.Spec[T]) error {
	var scratch costs.Scratch[T]
	if _, fault := costs.CheckRows(p, 0, p.Size()[costs.Rows], &scratch, spec.Maximize, spec.CostBound(p.Size())); fault != nil {
		return fault
	}
	return nil
}

// pursue takes the goals in order, and notes the duals of each in c.
func (o *options[T]) pursue(ctx context.Context, spec *costs.Spec[T], ties costs.Ties, c *costs.Certificate[T]) (best *optimum[T], err error) {
	if spec.Mode == costs.Most {
		c.Size, err = o.settle(ctx, func(_, _ int32, _ T) T { return -1 })
		if err != nil {
			return nil, err
		}
	}
	if spec.Worst {
		worst, err := o.findWorst(ctx)
		if err != nil {
			return nil, err
		}
		o.edges = upTo(o.edges, worst)
		c.Worst, err = o.settle(ctx, func(_, _ int32, cost T) T { return costs.CountWorst(cost, worst) })
		if err != nil {
			return nil, err
		}
	}
	best, err = minimise(ctx, o, costs.Discounted(o.edges, spec.Earlier, -spec.MoveCost), costs.Signed(spec.Limit, spec.Maximize), false)
	if err != nil {
		return nil, err
	}
	c.Potentials = best.duals
	last := proof[T]{best, ties, spec.Price, false}
	if spec.Balance {
		o.narrow(last)
		best, err = o.count(ctx, o.edges, free, true)
		if err != nil {
			return nil, err
		}
		c.Balance, last = &best.duals, proof[T]{best, costs.Ties{}, free[T], true}
	}
	if keepsAll(spec.Earlier, slices.Concat(best.pairs, o.fixed)) {
		return best, nil
	}
	return o.keepMost(ctx, spec, last, c)
}

// settle keeps the matchings with the least sum of a whole number for each pair.
func (o *options[T]) settle(ctx context.Context, price price[T]) (*costs.Potentials[T], error) {
	best, err := o.count(ctx, o.edges, price, false)
	if err != nil {
		return nil, err
	}
	o.narrow(proof[T]{best, costs.Ties{}, price, false})
	return &best.duals, nil
}

// findWorst returns the least cost that the dearest pair can have, by bisection below the
// dearest pair of the best total.
func (o *options[T]) findWorst(ctx context.Context) (T, error) {
	worstOf := func(pairs []costs.Cell) T {
		worst := o.worstFixed
		for _, pair := range pairs {
			worst = max(worst, o.edges.At(pair.Row, pair.Col))
		}
		return worst
	}
	best, err := minimise(ctx, o, o.edges, 0, false)
	if err != nil {
		return 0, err
	}
	worst := worstOf(best.pairs)
	edges := upTo(o.edges, worst)
	lower := append(costsBetween(edges, o.worstFixed, worst), o.worstFixed)
	slices.Sort(lower)
	lower = slices.Compact(lower)
	// Whatever is left in lower is yet to be tried.
	for {
		end, _ := slices.BinarySearch(lower, worst)
		lower = lower[:end]
		if len(lower) == 0 {
			return worst, nil
		}
		middle := len(lower) / 2
		switch found, err := o.count(ctx, upTo(edges, lower[middle]), free, false); {
		case errors.As(err, new(*costs.Shortage)):
			lower = lower[middle+1:]
		case err != nil:
			return 0, err
		default:
			worst = worstOf(found.pairs)
		}
	}
}

func costsBetween[T costs.Number](p costs.Problem[T], low, high T) (found []T) {
	var scratch costs.Scratch[T]
	for row := range int32(p.Size()[costs.Rows]) {
		for _, cost := range costs.LineOf(p, costs.Rows, row, &scratch).All {
			if low < cost && cost < high {
				found = append(found, cost)
			}
		}
	}
	return found
}

func free[T costs.Number](_, _ int32, _ T) T { return 0 }

func upTo[T costs.Number](p costs.Problem[T], most T) costs.Problem[T] {
	return costs.Derive(p, func(_, _ int32, cost T) T {
		if cost > most {
			return kernel.Inf[T]()
		}
		return cost
	})
}
