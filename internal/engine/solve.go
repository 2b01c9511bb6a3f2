package engine

import (
	"context"
	"fmt"
	"iter"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/precision"
	"example.com/rematch/internal/kernel"
)

// solve finds an optimal matching as the end of the paper's Section 3.1 does,
// by one update for each vertex. It tries ever more careful starts until the
// result is precise.
func (e *Engine[T]) solve(ctx context.Context, how startKind) error {
	e.beginSolving()
	defer e.endSolving()
	for knowsCover := false; how <= carefulStart; how++ {
		if knowsCover && how == carefulStart {
			e.startFromCover()
		} else {
			started, err := e.start(ctx, how)
			if err != nil {
				return err
			}
			if !started {
				continue
			}
		}
		optimal, err := e.repair(ctx, how != carefulStart)
		switch {
		case err != nil:
			return err
		case optimal && e.isPrecise():
			return nil
		case optimal:
			knowsCover = e.matching.IsSplit()
		case how == carefulStart:
			return fmt.Errorf("%w: the duals have left their range", costs.ErrOverflow)
		}
	}
	return e.refine(ctx)
}

// beginSolving forgets what serves changes only.
func (e *Engine[T]) beginSolving() {
	e.solving = true
	e.lists.Reset()
	e.precision.Reset()
}

func (e *Engine[T]) endSolving() {
	if e.solving {
		e.solving = false
		e.lists.Reset()
	}
}

// survey checks all costs and the limit. See graph.Graph.Survey.
func (e *Engine[T]) survey(ctx context.Context, visitor graph.Visitor[T]) error {
	bound, limit := e.matching.CostBound(), e.matching.Limit()
	if err := e.graph.Survey(ctx, bound, visitor); err != nil {
		return err
	}
	if kernel.Abs(limit) > bound {
		return fmt.Errorf("%w: the limit %v is beyond ±%v, the bound for integers at this size", costs.ErrOverflow, e.signed(limit), bound)
	}
	return nil
}

// isPrecise also tallies the matching.
func (e *Engine[T]) isPrecise() bool {
	e.matching.Tally()
	return e.precision.IsPrecise(&e.change.Changes)
}

// refine replaces the pairs by exactly optimal ones.
func (e *Engine[T]) refine(ctx context.Context) error {
	pairs, err := precision.Refine(&e.graph, &e.matching, func(p costs.Problem[int64], spec costs.Spec[int64]) (*matching.Matching[int64], error) {
		round := newEngine(p.Size(), &Config[int64]{Spec: spec, Vacant: e.matching.Vacant()})
		return &round.matching, round.solveInPlace(ctx, p)
	})
	if err == nil {
		e.adopt(pairs)
	}
	return err
}

// adopt replaces the pairs by others that are as good, and tallies them.
func (e *Engine[T]) adopt(pairs iter.Seq2[int, int]) {
	m := &e.matching
	rows, cols := m.Sides()
	m.ReleaseAll()
	for row, col := range pairs {
		m.Link(rows, int32(row), int32(col), e.graph.Cost(rows, int32(row), int32(col)))
	}
	for _, s := range [...]*matching.Side[T]{rows, cols} {
		for v := range s.Vertices() {
			m.LetRest(s, v)
		}
	}
	m.Tally()
}
