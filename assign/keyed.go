package assign

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
)

// Keyed is a [Solver] whose rows and columns are known by keys of the caller's own, such as IDs.
// A change that is refused leaves the keys as they were, along with everything else.
//
// Its methods act as those of a Solver with the same names, at the further price of some lookups and
// allocations. A key that it does not have gives [ErrIndex]. Make one with [NewKeyed].
type Keyed[R, C comparable, T Cost] struct {
	solver *Solver[T]
	rows   *directory[R]
	cols   *directory[C]
	moves  []KeyedMove[R, C]
}

// NewKeyed takes over s, which must not be used afterwards. There is a key for each index; those at
// vacant ones are ignored. To start with nobody, give a Solver of an empty problem, and no keys.
func NewKeyed[R, C comparable, T Cost](s *Solver[T], rows []R, cols []C) (*Keyed[R, C, T], error) {
	if s.engine().Changing() {
		return nil, fmt.Errorf("NewKeyed: %w", ErrInBatch)
	}
	rowKeys, err := newDirectory(s, rowSide, rows)
	if err != nil {
		return nil, err
	}
	colKeys, err := newDirectory(s, colSide, cols)
	if err != nil {
		return nil, err
	}
	return &Keyed[R, C, T]{solver: s, rows: rowKeys, cols: colKeys}, nil
}

// Indexed returns a copy of the Solver, and the key at each of its indexes: to verify, explain or save it.
// [NewKeyed] puts the three together again.
func (k *Keyed[R, C, T]) Indexed() (s *Solver[T], rows []R, cols []C) {
	return k.solver.Clone(), slices.Clone(k.rows.keys), slices.Clone(k.cols.keys)
}

// Total is the sum of the chosen costs.
func (k *Keyed[R, C, T]) Total() T { return k.solver.Total() }

// Size is the number of pairs.
func (k *Keyed[R, C, T]) Size() int { return k.solver.Size() }

// HasRow reports whether there is such a row.
func (k *Keyed[R, C, T]) HasRow(row R) bool { return k.rows.index(row) != Unmatched }

// HasCol reports whether there is such a column.
func (k *Keyed[R, C, T]) HasCol(col C) bool { return k.cols.index(col) != Unmatched }

// Cost is the cost of a pair, or [Forbidden] if there is no such pair.
func (k *Keyed[R, C, T]) Cost(row R, col C) T {
	return k.solver.Cost(k.rows.index(row), k.cols.index(col))
}

// ColOf returns the column of a row, or one of several, if it has any.
func (k *Keyed[R, C, T]) ColOf(row R) (col C, found bool) {
	return k.cols.acceptedKey(k.solver.ColOf(k.rows.accepted(row)))
}

// RowOf returns the row of a column, or one of several, if it has any.
func (k *Keyed[R, C, T]) RowOf(col C) (row R, found bool) {
	return k.rows.acceptedKey(k.solver.RowOf(k.cols.accepted(col)))
}

// ColsOf yields the columns of a row. Make no change while ranging over them.
func (k *Keyed[R, C, T]) ColsOf(row R) iter.Seq[C] {
	return k.cols.acceptedKeys(k.solver.ColsOf(k.rows.accepted(row)))
}

// RowsOf yields the rows of a column. Make no change while ranging over them.
func (k *Keyed[R, C, T]) RowsOf(col C) iter.Seq[R] {
	return k.rows.acceptedKeys(k.solver.RowsOf(k.cols.accepted(col)))
}

// Pairs yields each chosen pair. Make no change while ranging over them.
func (k *Keyed[R, C, T]) Pairs() iter.Seq2[R, C] {
	return func(yield func(R, C) bool) {
		for i, j := range k.solver.Pairs() {
			if !yield(k.rows.keys[i], k.cols.keys[j]) {
				return
			}
		}
	}
}

// Moves yields what the last accepted change did to the pairs, also to those of a row that it removed.
func (k *Keyed[R, C, T]) Moves() iter.Seq[KeyedMove[R, C]] { return slices.Values(k.moves) }

// Batch is [Solver.Batch]. Inside changes, HasRow, HasCol and Cost reflect the steps so far, while the
// pairs are still the old ones.
func (k *Keyed[R, C, T]) Batch(ctx context.Context, changes func() error) error {
	if k.solver.engine().Changing() {
		return k.solver.Batch(ctx, changes)
	}
	defer k.discard()
	if err := k.solver.Batch(ctx, changes); err != nil {
		return k.withKeys(err)
	}
	k.moves = k.keyedMoves(k.solver.Moves())
	k.rows.commit()
	k.cols.commit()
	return nil
}

// KeyedOutcome is an [Outcome] by keys.
type KeyedOutcome[R, C comparable, T Cost] struct {
	Total T
	Size  int // the number of pairs
	Moves []KeyedMove[R, C]
}

// WhatIf is [Solver.WhatIf].
func (k *Keyed[R, C, T]) WhatIf(ctx context.Context, changes func() error) (*KeyedOutcome[R, C, T], error) {
	if k.solver.engine().Changing() {
		return nil, fmt.Errorf("WhatIf: %w", ErrInBatch)
	}
	defer k.discard()
	outcome, err := k.solver.WhatIf(ctx, changes)
	if err != nil {
		return nil, k.withKeys(err)
	}
	return &KeyedOutcome[R, C, T]{outcome.Total, outcome.Size, k.keyedMoves(slices.Values(outcome.Moves))}, nil
}

func (k *Keyed[R, C, T]) discard() {
	k.rows.discard()
	k.cols.discard()
}

// KeyedError is an error of a [Keyed] that names indexes, together with their keys.
type KeyedError[R, C comparable] struct {
	Rows []R
	Cols []C
	Err  error // holds an [*InfeasibleError], a [*CostError] or a [*PointError]
}

func (e *KeyedError[R, C]) Error() string {
	const shown = 10
	return fmt.Sprintf("%v (by key, rows %v and columns %v)", e.Err, e.Rows[:min(shown, len(e.Rows))], e.Cols[:min(shown, len(e.Cols))])
}

// Unwrap returns the error by index.
func (e *KeyedError[R, C]) Unwrap() error { return e.Err }

func (k *Keyed[R, C, T]) withKeys(err error) error {
	if e, ok := errors.AsType[*InfeasibleError](err); ok {
		return &KeyedError[R, C]{k.rows.keysAt(e.Rows...), k.cols.keysAt(e.Cols...), err}
	}
	if e, ok := errors.AsType[*CostError](err); ok {
		return &KeyedError[R, C]{k.rows.keysAt(e.Row), k.cols.keysAt(e.Col), err}
	}
	if e, ok := errors.AsType[*PointError](err); ok {
		return &KeyedError[R, C]{k.rows.keysAt(e.Row), k.cols.keysAt(e.Col), err}
	}
	return err
}
