package goals

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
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
	if f.isWide() {
		// Where so much ties, those who had no usable pair can mostly be placed without moving anybody.
		// Nothing keeps more than every pair that could be kept, and duals of zero prove that.
		best, o, err := f.keepMost(ctx, cfg, &c, f.lacksEarlier)
		if err != nil {
			return nil, c, err
		}
		if o.keepsAllOpen(cfg.Earlier, best.pairs) {
			clear(c.Moves.Duals[costs.Rows])
			clear(c.Moves.Duals[costs.Cols])
			return o.allPairs(best), c, nil
		}
	}
	best, o, err := f.keepMost(ctx, cfg, &c, func(int32) bool { return true })
	if err != nil {
		return nil, c, err
	}
	return o.allPairs(best), c, nil
}

// keepsAllOpen reports whether the pairs have every earlier one that is among the edges.
func (o *options[T]) keepsAllOpen(earlier costs.Cells, pairs []costs.Cell) bool {
	made := costs.NewCells(pairs)
	return !slices.ContainsFunc(earlier.List(), func(pair costs.Cell) bool {
		return o.edges.At(pair.Row, pair.Col) < kernel.Never[T]() && !made.Has(pair.Row, pair.Col)
	})
}

// keepMost chooses among the chosen pairs, the earlier ones, and the other edges of some rows.
func (f *face[T]) keepMost(ctx context.Context, cfg engine.Config[T], c *costs.Certificate[T], isScanned func(row int32) bool) (*optimum[T], *options[T], error) {
	edges, err := f.edges(ctx, isScanned)
	if err != nil {
		return nil, nil, err
	}
	o := newOptions(edges, cfg)
	for id, covered := range c.Cover {
		for _, v := range covered {
			o.sides[id].minimum[v] = o.sides[id].capacity[v]
		}
	}
	first := &optimum[T]{duals: costs.Potentials[T]{Duals: f.duals}}
	for _, pair := range f.chosen.List() {
		switch {
		case f.pinned.Has(pair.Row, pair.Col):
		case f.counts(pair.Row, pair.Col):
			first.pairs = append(first.pairs, pair)
		default: // every largest matching has a pair that misses the cover
			o.fix(pair, 0)
		}
	}
	best, err := o.keepMost(ctx, f.spec, proof[T]{first, f.ties, f.spec.Price, false}, c)
	return best, o, err
}
