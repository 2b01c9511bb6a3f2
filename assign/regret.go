package assign

import (
	"context"
	"errors"
	"fmt"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/goals"
	"example.com/rematch/internal/exact"
)

// Regret says why a pair was chosen: what the best assignment without it is like.
type Regret[T Cost] struct {
	Row, Col int
	// Loss is how much worse that assignment is, and never negative. With
	// MatchAny it is counted in the sum of cost - limit. It includes any [MoveCost].
	Loss T
	// Alternative is the column that the row would get instead, or Unmatched.
	Alternative int
	// Essential is set if there is no such assignment, or with MatchMost none
	// with as many pairs. Loss is then 0 and Alternative is Unmatched.
	Essential bool
}

// Explain is [Solve] and [Solver.Regrets] in one. Unlike a Solver it takes capacities on both
// sides, though then no pins, and minimums on either. It takes no groups or further goals.
func Explain[T Cost](ctx context.Context, p Problem[T], opts ...Option) (*Result[T], []Regret[T], error) {
	problem, cfg, err := configure(p, opts)
	if err != nil {
		return nil, nil, err
	}
	if goals.Needed(&cfg.Spec) || cfg.HasEarlier() || cfg.MoveCost != 0 {
		return nil, nil, fmt.Errorf("%w: Explain takes no groups, further goals, From or MoveCost, and no pins with capacities on both sides", ErrOption)
	}
	s, err := newSolver(ctx, problem, cfg)
	if err != nil {
		return nil, nil, err
	}
	regrets, err := s.Regrets(ctx)
	return s.Result(), regrets, err
}

// Regrets explains each pair, by row and then column, with one update apiece.
// It leaves the Solver as it was.
func (s *Solver[T]) Regrets(ctx context.Context) ([]Regret[T], error) {
	spec := s.engine().Spec()
	regrets := make([]Regret[T], 0, s.Size())
	for row, col := range s.Result().Pairs() {
		regret := Regret[T]{Row: row, Col: col, Alternative: Unmatched}
		without, err := s.WhatIf(ctx, func() error { return s.SetCost(row, col, Forbidden[T]()) })
		switch {
		case errors.Is(err, ErrInfeasible), err == nil && spec.Mode == costs.Most && without.Size < s.Size():
			regret.Essential = true
		case err != nil:
			return nil, err
		default:
			regret.Loss, regret.Alternative = s.loss(without.Moves, spec), gainedBy(row, without.Moves)
		}
		regrets = append(regrets, regret)
	}
	return regrets, nil
}

// loss sums the moves, since a difference of two totals would lose digits.
func (s *Solver[T]) loss(moves []Move, spec costs.Spec[T]) T {
	var loss exact.Sum[T]
	for _, move := range moves {
		if move.From != Unmatched {
			loss.Add(-s.Cost(move.Row, move.From))
			loss.Add(spec.Limit)
			loss.Add(-spec.Discount())
		}
		if move.To != Unmatched {
			loss.Add(s.Cost(move.Row, move.To))
			loss.Add(-spec.Limit)
		}
	}
	if spec.Maximize {
		return max(0, -loss.Value())
	}
	return max(0, loss.Value())
}

func gainedBy(row int, moves []Move) int {
	for _, move := range moves {
		if move.Row == row && move.To != Unmatched {
			return move.To
		}
	}
	return Unmatched
}
