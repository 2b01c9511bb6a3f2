package assign

import (
	"context"
	"fmt"
)

// Outcome is what a set of changes would lead to.
type Outcome[T Cost] struct {
	Total T
	Size  int // the number of pairs
	Moves []Move
}

// WhatIf is [Solver.Batch] with nothing changed in the end: it reports the
// outcome and leaves the Solver as it was. It costs about as much as the
// changes themselves. Where assignments tie in a large dense problem, making the
// changes may lead to other moves with the same worth.
func (s *Solver[T]) WhatIf(ctx context.Context, changes func() error) (*Outcome[T], error) {
	e := s.engine()
	if e.Changing() {
		return nil, fmt.Errorf("WhatIf: %w", ErrInBatch)
	}
	defer s.abandon()
	if err := s.attempt(ctx, true, changes); err != nil {
		return nil, err
	}
	total, moves := e.Draft()
	outcome := &Outcome[T]{Total: total, Size: e.Size(), Moves: make([]Move, len(moves))}
	for k, move := range moves {
		outcome.Moves[k] = Move(move)
	}
	return outcome, nil
}
