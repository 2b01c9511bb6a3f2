package assign

import (
	"fmt"

	"example.com/rematch/internal/engine/costs"
)

// The sides, under names that a parameter called costs does not hide.
const rowSide, colSide = costs.Rows, costs.Cols

// SetRow replaces the costs of row i. It takes one cost for each column index,
// and ignores those at vacant ones.
func (s *Solver[T]) SetRow(i int, costs []T) error {
	return s.change(func() error { return s.setDense(rowSide, i, costs) })
}

// SetCol is [Solver.SetRow] for column j.
func (s *Solver[T]) SetCol(j int, costs []T) error {
	return s.change(func() error { return s.setDense(colSide, j, costs) })
}

// SetRowEdges gives row i the cost costs[k] for column cols[k], and forbids
// all its other pairs.
func (s *Solver[T]) SetRowEdges(i int, cols []int, costs []T) error {
	return s.change(func() error { return s.setEdges(rowSide, i, cols, costs) })
}

// SetColEdges is [Solver.SetRowEdges] for column j.
func (s *Solver[T]) SetColEdges(j int, rows []int, costs []T) error {
	return s.change(func() error { return s.setEdges(colSide, j, rows, costs) })
}

// SetCost replaces one cost; [Forbidden] removes the pair. A change that cannot
// affect the optimum, such as raising a cost that is not chosen, needs no search.
// Among [Points] it can only remove a pair, until either end is moved.
func (s *Solver[T]) SetCost(i, j int, cost T) error {
	return s.change(func() error {
		if err := s.checkPair(i, j); err != nil {
			return err
		}
		if s.state.Points() != nil && cost != Forbidden[T]() {
			return errHoldsPoints
		}
		return s.state.SetCost(int32(i), int32(j), cost)
	})
}

// AddRow adds a row with costs as for [Solver.SetRow] and a capacity of 1. It
// returns the row's index: the lowest vacant one, or else the next.
func (s *Solver[T]) AddRow(costs []T) (int, error) {
	return s.add(rowSide, func(i int) error { return s.setDense(rowSide, i, costs) })
}

// AddCol is [Solver.AddRow] for a column.
func (s *Solver[T]) AddCol(costs []T) (int, error) {
	return s.add(colSide, func(j int) error { return s.setDense(colSide, j, costs) })
}

// AddRowEdges is [Solver.AddRow] with costs as for [Solver.SetRowEdges].
func (s *Solver[T]) AddRowEdges(cols []int, costs []T) (int, error) {
	return s.add(rowSide, func(i int) error { return s.setEdges(rowSide, i, cols, costs) })
}

// AddColEdges is [Solver.AddRowEdges] for a column.
func (s *Solver[T]) AddColEdges(rows []int, costs []T) (int, error) {
	return s.add(colSide, func(j int) error { return s.setEdges(colSide, j, rows, costs) })
}

// RemoveRow makes index i vacant.
func (s *Solver[T]) RemoveRow(i int) error { return s.remove(rowSide, i) }

// RemoveCol makes index j vacant.
func (s *Solver[T]) RemoveCol(j int) error { return s.remove(colSide, j) }

// SetRowCapacity lets row i take up to n columns, in a Solver that was made
// with [RowCapacities]. It costs a search for each column gained or lost.
func (s *Solver[T]) SetRowCapacity(i, n int) error { return s.setCapacity(rowSide, i, n) }

// SetColCapacity is [Solver.SetRowCapacity] for column j and [ColCapacities].
func (s *Solver[T]) SetColCapacity(j, n int) error { return s.setCapacity(colSide, j, n) }

func (s *Solver[T]) checkIndex(side costs.Side, v int) error {
	switch {
	case s.has(side, v):
		return nil
	case v >= 0 && v < s.count(side):
		return fmt.Errorf("%w: %s %d was removed", ErrIndex, side, v)
	default:
		return fmt.Errorf("%w: %s %d of %d", ErrIndex, side, v, s.count(side))
	}
}

func (s *Solver[T]) checkPair(i, j int) error {
	if err := s.checkIndex(rowSide, i); err != nil {
		return err
	}
	return s.checkIndex(colSide, j)
}

func (s *Solver[T]) checkLine(side costs.Side, v int) error {
	if s.state.Points() != nil {
		return errHoldsPoints
	}
	return s.checkIndex(side, v)
}

func (s *Solver[T]) setDense(side costs.Side, v int, costs []T) error {
	if err := s.checkLine(side, v); err != nil {
		return err
	}
	if want := s.count(side.Other()); len(costs) != want {
		return fmt.Errorf("%w: %s %d has %d costs for %d %ss", ErrShape, side, v, len(costs), want, side.Other())
	}
	return s.state.SetDense(side, int32(v), costs)
}

func (s *Solver[T]) setEdges(side costs.Side, v int, to []int, costs []T) error {
	if err := s.checkLine(side, v); err != nil {
		return err
	}
	if len(costs) != len(to) {
		return fmt.Errorf("%w: %s %d has %d costs for %d %ss", ErrShape, side, v, len(costs), len(to), side.Other())
	}
	others := s.state.Side(side.Other())
	for _, w := range to {
		if w < 0 || w >= others.Count() || !others.Has(int32(w)) { // as in has, whose call would be felt on a long line
			return s.checkIndex(side.Other(), w)
		}
	}
	return s.state.SetEdges(side, int32(v), to, costs)
}

func (s *Solver[T]) add(side costs.Side, fill func(v int) error) (int, error) {
	var v int
	err := s.change(func() error {
		v = int(s.state.Add(side))
		return fill(v)
	})
	if err != nil {
		return Unmatched, err
	}
	return v, nil
}

func (s *Solver[T]) remove(side costs.Side, v int) error {
	return s.change(func() error {
		if err := s.checkIndex(side, v); err != nil {
			return err
		}
		return s.state.Remove(side, int32(v))
	})
}

func (s *Solver[T]) setCapacity(side costs.Side, v, n int) error {
	return s.change(func() error {
		if err := s.checkCount(side, v, "capacity", n); err != nil {
			return err
		}
		s.state.SetCapacity(side, int32(v), n)
		return nil
	})
}

func (s *Solver[T]) checkCount(side costs.Side, v int, noun string, n int) error {
	if err := s.checkIndex(side, v); err != nil {
		return err
	}
	if !s.state.Side(side).HasCapacities() {
		return fmt.Errorf("%w: the Solver was made without %s capacities", ErrOption, side)
	}
	if n < 0 {
		return negativeCount(side, v, noun, n)
	}
	return nil
}
