package board

import (
	"cmp"
	"context"
	"fmt"
	"iter"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// Snapshot is all there is to a board, in plain terms. Rows and columns are given by their
// positions in the order of creation.
type Snapshot struct {
	Problem *job.Problem // without costs, unless they are points
	Seq     uint64
	Floats  bool
	Pairs   []Pair
	Cells   iter.Seq[Cell] // the allowed pairs, in any order; may be run many times. Points have none
}

// Pair is a row and a column that are matched.
type Pair struct{ Row, Col int }

// ComparePairs orders pairs by row, then column.
func ComparePairs(a, b Pair) int { return cmp.Or(a.Row-b.Row, a.Col-b.Col) }

// Cell is the cost of an allowed pair.
type Cell struct {
	Row, Col int
	Cost     Cost
}

// Snapshot describes the board. Its Cells are good until the next change.
func (b *Board) Snapshot() *Snapshot {
	s := b.current.snapshot()
	s.Seq = b.seq
	return s
}

func (t *table[T]) snapshot() *Snapshot {
	rows, cols := t.rosters[Rows].positions(), t.rosters[Cols].positions()
	s := &Snapshot{Problem: t.problem(), Floats: !job.IsWhole[T]()}
	if t.dims > 0 {
		s.Problem.Costs = t.points().Costs()
	}
	for row, col := range t.solver.Result().Pairs() {
		s.Pairs = append(s.Pairs, Pair{rows[row], cols[col]})
	}
	s.Cells = func(yield func(Cell) bool) {
		if t.dims > 0 {
			return
		}
		for edge := range t.edges {
			if !yield(Cell{rows[edge.Row], cols[edge.Col], costOf(edge.Cost)}) {
				return
			}
		}
	}
	return s
}

// Restore returns a board with exactly the pairs of s, having checked by their certificate that
// they are optimal. The positions in s must be in range.
func Restore(ctx context.Context, s *Snapshot) (*Board, error) {
	b := &Board{seq: s.Seq}
	for cell := range s.Cells {
		if cell.Cost.kind == inexact && !s.Floats {
			return nil, fmt.Errorf("the cost %v stands among whole numbers", cell.Cost.Float())
		}
		b.census.edges++
	}
	rows, cols := s.Problem.Size()
	dense := s.Problem.Points() == nil && suitsDense(rows*cols, b.census.edges)
	var err error
	if s.Floats {
		b.current, err = resume(ctx, s, pairsOf[float64](s.Problem, s.Pairs), dense)
	} else {
		b.current, err = resume(ctx, s, pairsOf[int64](s.Problem, s.Pairs), dense)
	}
	if err != nil {
		return nil, err
	}
	return b, nil
}

// rebuild returns a copy in another form, with the same pairs and no vacant indexes.
// The duals go along, so nothing is solved again.
func (t *table[T]) rebuild(ctx context.Context, f form) (anyTable, error) {
	s := t.snapshot()
	if points := s.Problem.Points(); points != nil {
		points.Dims = f.dims
	}
	if f.floats {
		return resume(ctx, s, resultByPosition[float64](t), f.dense)
	}
	return resume(ctx, s, resultByPosition[T](t), f.dense)
}

func resume[T job.Number](ctx context.Context, s *Snapshot, prior *assign.Result[T], dense bool) (anyTable, error) {
	p, err := costsOf[T](s, dense)
	if err != nil {
		return nil, err
	}
	options, err := job.Options[T](s.Problem)
	if err != nil {
		return nil, err
	}
	solver, err := assign.Resume(ctx, p, prior, options...)
	if err == nil {
		err = assign.Verify(p, solver.Result(), options...)
	}
	if err != nil {
		return nil, s.Problem.NameError(err)
	}
	if solver.Size() != len(s.Pairs) {
		return nil, fmt.Errorf("%w: some pairs overlap", assign.ErrNotVerified)
	}
	return newTable(solver, s.Problem, dense)
}

func costsOf[T job.Number](s *Snapshot, dense bool) (assign.Problem[T], error) {
	rows, cols := s.Problem.Size()
	if points := s.Problem.Points(); points != nil {
		return (&job.Numbers[T]{Points: points}).Problem()
	}
	if dense {
		cells := slices.Repeat([]T{assign.Forbidden[T]()}, rows*cols)
		for cell := range s.Cells {
			cells[cell.Row*cols+cell.Col] = valueOf[T](cell.Cost)
		}
		return assign.NewDense(rows, cols, cells)
	}
	var edges []assign.Edge[T]
	for cell := range s.Cells {
		edges = append(edges, assign.Edge[T]{Row: cell.Row, Col: cell.Col, Cost: valueOf[T](cell.Cost)})
	}
	return assign.NewSparse(rows, cols, edges)
}

// pairsOf returns a Result that has some pairs and nothing else.
func pairsOf[T job.Number](p *job.Problem, pairs []Pair) *assign.Result[T] {
	r := &assign.Result[T]{
		ColOf: slices.Repeat([]int{assign.Unmatched}, len(p.Rows.Names)),
		RowOf: slices.Repeat([]int{assign.Unmatched}, len(p.Cols.Names)),
	}
	for _, pair := range pairs {
		r.ColOf[pair.Row], r.RowOf[pair.Col] = pair.Col, pair.Row
	}
	return r
}
