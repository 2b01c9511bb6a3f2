package assign

import (
	"context"
	"errors"
	"fmt"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/goals"
	"example.com/rematch/internal/engine/small"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/exact"
)

// Solve returns an optimal assignment. If the smaller side cannot be filled in
// the default mode, the error is an [*InfeasibleError]; a cost that cannot be
// accepted gives a [*CostError]. Once ctx is done, Solve returns its error before the next search.
//
// Solve reads stored costs where they lie, and copies them only for [Forbid], [MoveCost], groups, further
// goals, and pins with capacities on both sides. It may use several cores on a large problem.
func Solve[T Cost](ctx context.Context, p Problem[T], opts ...Option) (*Result[T], error) {
	problem, cfg, err := configure(p, opts)
	if err != nil {
		return nil, err
	}
	if err := checkCollision(problem, &cfg); err != nil {
		return nil, err
	}
	if goals.Needed(&cfg.Spec) || cfg.HasEarlier() {
		return solveForGoals(ctx, problem, cfg)
	}
	if r := solveSmall(problem, &cfg); r != nil && ctx.Err() == nil {
		return r, nil
	}
	var r *Result[T]
	err = engine.Solve(ctx, problem, cfg, func(e *engine.Engine[T]) { r = resultOf(e) })
	return r, publicError(err)
}

// solveSmall returns nil if the problem needs the engine.
func solveSmall[T Cost](p costs.Problem[T], cfg *engine.Config[T]) *Result[T] {
	matrix, isMatrix := p.(*costs.Matrix[T])
	shared := cfg.Capacity[costs.Rows] != nil || cfg.Capacity[costs.Cols] != nil
	if !isMatrix || shared || !cfg.IsPlain() || cfg.Tuning != (tuning.Choices{}) {
		return nil
	}
	found, ok := small.Solve(matrix, &cfg.Spec)
	if !ok {
		return nil
	}
	r := &Result[T]{
		ColOf: found.Partners[costs.Rows], RowOf: found.Partners[costs.Cols], Total: found.Total,
		RowDuals: found.Duals[costs.Rows], ColDuals: found.Duals[costs.Cols],
	}
	if cfg.Mode == costs.Most { // the smaller side is filled, so it covers every pair
		cover := make([]int, min(len(r.ColOf), len(r.RowOf)))
		for v := range cover {
			cover[v] = v
		}
		if len(cover) == len(r.ColOf) {
			r.CoverRows = cover
		} else {
			r.CoverCols = cover
		}
	}
	return r
}

func solveForGoals[T Cost](ctx context.Context, p costs.Problem[T], cfg engine.Config[T]) (*Result[T], error) {
	pairs, certificate, err := goals.Solve(ctx, p, cfg)
	if errors.Is(err, goals.ErrTooManyPairs) {
		return nil, fmt.Errorf("%w: groups, the best worst cost, balance, and pins with capacities on both sides keep every allowed pair in memory, "+
			"and the fewest moves every pair that ties, so with points or a cost function they take at most %d pairs; a reach allows fewer", ErrOption, goals.MostStored)
	}
	if err != nil {
		return nil, publicError(err)
	}
	colsOf, rowsOf := make([][]int, p.Size()[costs.Rows]), make([][]int, p.Size()[costs.Cols])
	var total exact.Sum[T]
	for _, pair := range pairs {
		colsOf[pair.Row] = append(colsOf[pair.Row], int(pair.Col))
		rowsOf[pair.Col] = append(rowsOf[pair.Col], int(pair.Row))
		total.Add(p.At(pair.Row, pair.Col))
	}
	r := &Result[T]{ColOf: lowestOf(colsOf), RowOf: lowestOf(rowsOf), Total: total.Value()}
	if cfg.Capacity[costs.Rows] != nil || cfg.Capacity[costs.Cols] != nil {
		r.ColsOf, r.RowsOf = colsOf, rowsOf
	}
	r.certify(certificate)
	return r, nil
}
