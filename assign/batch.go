package assign

import "context"

// Batch makes the changes that changes calls on s take effect together or not
// at all. Only the end must be feasible, and Moves then lists the net effect.
// The batch is refused if changes returns an error, if any step failed, or if
// ctx is done before the new optimum is found.
//
// Inside changes, Dims, HasRow, HasCol, Cost and the capacities reflect the steps
// so far, while the pairs and the total are still the old ones. A Batch inside a
// Batch is part of it.
func (s *Solver[T]) Batch(ctx context.Context, changes func() error) error {
	e := s.engine()
	if e.Changing() {
		if s.refusal == nil {
			err := changes()
			if s.refusal == nil {
				s.refusal = publicError(err)
			}
		}
		return s.refusal
	}
	defer s.abandon()
	if err := s.attempt(ctx, false, changes); err != nil {
		return err
	}
	e.Commit()
	return nil
}

// change makes one step, alone or as part of the open batch.
func (s *Solver[T]) change(step func() error) error { return s.Batch(context.Background(), step) }

// attempt opens a change and resolves it.
func (s *Solver[T]) attempt(ctx context.Context, trial bool, changes func() error) error {
	s.state.Begin(trial)
	if err := changes(); err != nil {
		return publicError(err)
	}
	if s.refusal != nil {
		return s.refusal
	}
	return publicError(s.state.Resolve(ctx))
}

// abandon undoes a change that was not committed, also after a panic in the
// caller's function.
func (s *Solver[T]) abandon() {
	if s.state.Changing() {
		s.state.Rollback()
	}
	s.refusal = nil
}
