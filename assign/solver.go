package assign

import (
	"context"
	"fmt"
	"iter"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/goals"
)

// Solver keeps an assignment optimal while its problem changes.
//
// A change around one row or column costs a constant number of searches, and
// steady changes allocate nothing. If the present pairs are still optimal after
// a change, they stay. A change that returns an error has changed nothing.
//
// Indexes never shift: a removed one is vacant until an add reuses it. Storage
// is that of the starting problem, dense or sparse, and every method works on
// both. [Points] are changed by [Solver.SetRowAt] and its like instead.
//
// A Solver is for one goroutine at a time. The zero value holds an empty
// dense problem with the default options.
type Solver[T Cost] struct {
	state   *engine.Engine[T]
	refusal error // of the first step that failed in the open batch
}

// Move is a row that changed its column. From or To is [Unmatched] where it had
// or has none. They are equal where a batch removed the row or its column, and a
// newcomer who was given the same index has taken its place in the pair.
type Move struct{ Row, From, To int }

// NewSolver solves p as [Solve] does, and keeps a copy of it. It takes capacities on one
// side, minimums on that side, [Pin], [Forbid], [From] and [MoveCost].
func NewSolver[T Cost](ctx context.Context, p Problem[T], opts ...Option) (*Solver[T], error) {
	problem, cfg, err := configureSolver(p, opts)
	if err != nil {
		return nil, err
	}
	if !cfg.HasEarlier() && cfg.MoveCost == 0 {
		return newSolver(ctx, problem, cfg)
	}
	first, err := Solve(ctx, p, opts...)
	if err != nil {
		return nil, err
	}
	return Resume(ctx, p, first, opts...)
}

func newSolver[T Cost](ctx context.Context, p costs.Problem[T], cfg engine.Config[T]) (*Solver[T], error) {
	if err := checkCollision(p, &cfg); err != nil {
		return nil, err
	}
	e, err := engine.New(ctx, p, cfg)
	if err != nil {
		return nil, publicError(err)
	}
	return &Solver[T]{state: e}, nil
}

func configureSolver[T Cost](p Problem[T], opts []Option) (costs.Problem[T], engine.Config[T], error) {
	problem, cfg, err := configure(p, opts)
	hasLoneMinimums := func(side costs.Side) bool { return cfg.Minimum[side] != nil && cfg.Capacity[side] == nil }
	switch {
	case err != nil:
	case isFunc(p):
		err = errFunc
	case cfg.Capacity[costs.Rows] != nil && cfg.Capacity[costs.Cols] != nil:
		err = fmt.Errorf("%w: a Solver takes RowCapacities or ColCapacities, not both", ErrOption)
	case goals.Needed(&cfg.Spec):
		err = fmt.Errorf("%w: a Solver takes no RowGroups, ColGroups, BestWorst or Balance", ErrOption)
	case hasLoneMinimums(costs.Rows) || hasLoneMinimums(costs.Cols):
		err = fmt.Errorf("%w: a Solver takes minimums only on the side that has capacities", ErrOption)
	}
	return problem, cfg, err
}

func (s *Solver[T]) engine() *engine.Engine[T] {
	if s.state == nil {
		// An empty problem cannot be refused.
		s.state, _ = engine.New(context.Background(), new(costs.Matrix[T]), engine.Config[T]{})
	}
	return s.state
}

// Total is the sum of the chosen costs, in O(1). It is rounded once, however
// many changes came before.
func (s *Solver[T]) Total() T { return s.engine().Total() }

// Size is the number of pairs.
func (s *Solver[T]) Size() int { return s.engine().Size() }

// Dims returns the number of row and of column indexes, vacant ones included.
func (s *Solver[T]) Dims() (rows, cols int) {
	return s.count(costs.Rows), s.count(costs.Cols)
}

func (s *Solver[T]) count(side costs.Side) int { return s.engine().Side(side).Count() }

func (s *Solver[T]) has(side costs.Side, v int) bool {
	vertices := s.engine().Side(side)
	return v >= 0 && v < vertices.Count() && vertices.Has(int32(v))
}

// HasRow reports whether row i is in range and not vacant.
func (s *Solver[T]) HasRow(i int) bool { return s.has(costs.Rows, i) }

// HasCol reports whether column j is in range and not vacant.
func (s *Solver[T]) HasCol(j int) bool { return s.has(costs.Cols, j) }

// ColOf is the column of row i, or [Unmatched]. Of several it is the lowest.
func (s *Solver[T]) ColOf(i int) int { return s.partner(costs.Rows, i) }

// RowOf is the row of column j, or [Unmatched]. Of several it is the lowest.
func (s *Solver[T]) RowOf(j int) int { return s.partner(costs.Cols, j) }

func (s *Solver[T]) partner(side costs.Side, v int) int {
	if v < 0 || v >= s.count(side) {
		return Unmatched
	}
	return lowestPartner(s.state.Side(side), int32(v))
}

// ColsOf yields the columns of row i, in no particular order. Like [Solver.RowsOf] and [Solver.Pairs],
// it copies nothing, so do not change the Solver while ranging over it.
func (s *Solver[T]) ColsOf(i int) iter.Seq[int] { return s.partners(costs.Rows, i) }

// RowsOf yields the rows of column j, in no particular order.
func (s *Solver[T]) RowsOf(j int) iter.Seq[int] { return s.partners(costs.Cols, j) }

func (s *Solver[T]) partners(side costs.Side, v int) iter.Seq[int] {
	return func(yield func(int) bool) {
		if v < 0 || v >= s.count(side) {
			return
		}
		for _, pair := range s.state.Side(side).Partners(int32(v)) {
			if !yield(int(pair.To)) {
				return
			}
		}
	}
}

// Pairs yields each chosen pair as row and column, by row.
func (s *Solver[T]) Pairs() iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for i := range s.count(costs.Rows) {
			for j := range s.ColsOf(i) {
				if !yield(i, j) {
					return
				}
			}
		}
	}
}

// RowCapacity is the number of columns that row i may take; 0 if there is no such row.
func (s *Solver[T]) RowCapacity(i int) int { return s.capacity(costs.Rows, i) }

// ColCapacity is the number of rows that column j may take; 0 if there is no such column.
func (s *Solver[T]) ColCapacity(j int) int { return s.capacity(costs.Cols, j) }

func (s *Solver[T]) capacity(side costs.Side, v int) int {
	if !s.has(side, v) {
		return 0
	}
	return s.state.Side(side).Capacity(int32(v))
}

// Cost is the cost of a pair, or [Forbidden] if there is no such pair.
func (s *Solver[T]) Cost(i, j int) T {
	if !s.HasRow(i) || !s.HasCol(j) {
		return Forbidden[T]()
	}
	return s.state.Cost(int32(i), int32(j))
}

// Moves yields the rows whose column the last accepted change altered, by row.
// A row with a capacity may have several, each for a column lost, gained or both.
// Do not change the Solver while ranging over them.
func (s *Solver[T]) Moves() iter.Seq[Move] {
	return func(yield func(Move) bool) {
		for _, move := range s.engine().Moves() {
			if !yield(Move(move)) {
				return
			}
		}
	}
}

// Result is a copy of the present assignment and its certificate.
func (s *Solver[T]) Result() *Result[T] { return resultOf(s.engine()) }

// Problem is a copy of the present costs.
func (s *Solver[T]) Problem() Problem[T] { return wrap(s.engine().Problem()) }

// Clone returns a Solver that shares nothing with s and acts as s would.
// Inside a batch it leaves out the batch's changes.
func (s *Solver[T]) Clone() *Solver[T] { return &Solver[T]{state: s.engine().Clone()} }

// Reset replaces the problem and keeps the options. It reuses the Solver's
// memory and, at the same size, its duals, which pays when costs have moved
// little. It is a change like any other: rows keep their columns where that is
// still optimal, and Moves lists the rest. No index is vacant afterwards, and
// no pair pinned. A side with capacities keeps them and its minimums, and so must keep its size.
func (s *Solver[T]) Reset(ctx context.Context, p Problem[T]) error {
	e := s.engine()
	if e.Changing() {
		return fmt.Errorf("Reset: %w", ErrInBatch)
	}
	problem, err := unwrap(p)
	if err != nil {
		return err
	}
	if isFunc(p) {
		return errFunc
	}
	for id, size := range problem.Size() {
		if side := e.Side(costs.Side(id)); side.HasCapacities() && side.Count() != size {
			return fmt.Errorf("%w: %d capacities for %d %ss", ErrShape, side.Count(), size, side.ID())
		}
	}
	return publicError(e.Reset(ctx, problem))
}
