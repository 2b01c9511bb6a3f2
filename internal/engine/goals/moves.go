package goals

import (
	"context"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
)

// The fewest moves are the last goal. Where they are the only one beyond the engine's, the problem is solved as
// any other, and its certificate picks out the few edges that the best matchings can use. So no cost is
// copied, and points need no matrix.

func keepsAll(earlier costs.Cells, pairs []costs.Cell) bool {
	kept := 0
	for _, pair := range pairs {
		if earlier.Has(pair.Row, pair.Col) {
			kept++
		}
	}
	return kept == len(earlier.List())
}

// keepMost chooses among the matchings that are as good as the last.
func (o *options[T]) keepMost(ctx context.Context, spec *costs.Spec[T], last proof[T], c *costs.Certificate[T]) (*optimum[T], error) {
	o.narrow(last)
	best, err := o.count(ctx, o.edges, spec.CountKept, false)
	if err == nil {
		c.Moves = &best.duals
	}
	return best, err
}

// solveForMoves is Solve where nothing else is Needed.
func solveForMoves[T costs.Number](ctx context.Context, p costs.Problem[T], cfg engine.Config[T]) ([]costs.Cell, costs.Certificate[T], error) {
	var c costs.Certificate[T]
	var pairs []costs.Cell
	err := engine.Solve(ctx, costs.Discounted(p, cfg.Earlier, cfg.Discount()), cfg, func(e *engine.Engine[T]) {
		c = e.Certificate()
		for row, col := range e.Pairs() {
			pairs = append(pairs, costs.Cell{Row: int32(row), Col: int32(col)})
		}
	})
	if err != nil || keepsAll(cfg.Earlier, pairs) {
		return costs.NewCells(pairs).List(), c, err
	}

	f := newFace(p, &cfg.Spec, &c, pairs)
	edges, err := f.edges(ctx)
	if err != nil {
		return nil, c, err
	}
	o := newOptions(edges, cfg)
	first, pinned := &optimum[T]{duals: costs.Potentials[T]{Duals: f.duals}}, costs.NewCells(cfg.Pins)
	for id, covered := range c.Cover {
		for _, v := range covered {
			o.sides[id].minimum[v] = o.sides[id].capacity[v]
		}
	}
	for _, pair := range pairs {
		switch {
		case pinned.Has(pair.Row, pair.Col):
		case f.counts(pair.Row, pair.Col):
			first.pairs = append(first.pairs, pair)
		default: // every largest matching has a pair that misses the cover
			o.fix(pair, 0)
		}
	}
	best, err := o.keepMost(ctx, &cfg.Spec, proof[T]{first, f.ties, cfg.Price, false}, &c)
	if err != nil {
		return nil, c, err
	}
	return costs.NewCells(append(best.pairs, o.fixed...)).List(), c, nil
}
