package assign

import (
	"fmt"

	"example.com/rematch/internal/engine/costs"
)

// Pin makes row i and column j a pair, and keeps them one whatever the costs, until
// [Solver.Unpin] or the removal of either. It costs a constant number of searches. A pair
// that is forbidden, or for which other pins leave no room, gives an [*InfeasibleError].
func (s *Solver[T]) Pin(i, j int) error {
	return s.changePin(i, j, func(v, w, now int32) error {
		side := s.state.Pinning().ID()
		switch now {
		case w:
		case costs.None:
			s.state.SetPin(v, w)
		default:
			row, col := side.Cell(v, now)
			pins := []costs.Cell{{Row: row, Col: col}, {Row: int32(i), Col: int32(j)}}
			return &costs.Shortage{Side: side, Competing: []int{int(v)}, Wanted: 2, Offered: 1, Own: true, Pins: pins}
		}
		return nil
	})
}

// Unpin frees a pinned pair, which stays as long as it is optimal. A pair that is not pinned gives [ErrOption].
func (s *Solver[T]) Unpin(i, j int) error {
	return s.changePin(i, j, func(v, w, now int32) error {
		if now != w {
			return fmt.Errorf("%w: row %d and column %d are not pinned", ErrOption, i, j)
		}
		s.state.SetPin(v, costs.None)
		return nil
	})
}

// changePin gives step the vertex that would hold the pin, the other, and what the first is pinned to now.
func (s *Solver[T]) changePin(i, j int, step func(v, w, now int32) error) error {
	return s.change(func() error {
		if err := s.checkPair(i, j); err != nil {
			return err
		}
		v, w := s.state.Pinning().ID().Cell(int32(i), int32(j))
		return step(v, w, s.state.Pinning().PinOf(v))
	})
}

// IsPinned reports whether row i is pinned to column j.
func (s *Solver[T]) IsPinned(i, j int) bool {
	if !s.HasRow(i) || !s.HasCol(j) {
		return false
	}
	v, w := s.state.Pinning().ID().Cell(int32(i), int32(j))
	return s.state.Pinning().PinOf(v) == w
}

// Pins lists the pinned pairs, by row and then column.
func (s *Solver[T]) Pins() []Pair { return pairsOf(costs.NewCells(s.engine().Pins()).List()) }

// SetRowMinimum gives row i at least n columns, in a Solver that was made with
// [RowCapacities]. It costs a search for each column gained or lost.
func (s *Solver[T]) SetRowMinimum(i, n int) error { return s.setMinimum(rowSide, i, n) }

// SetColMinimum is [Solver.SetRowMinimum] for column j and [ColCapacities].
func (s *Solver[T]) SetColMinimum(j, n int) error { return s.setMinimum(colSide, j, n) }

func (s *Solver[T]) setMinimum(side costs.Side, v, n int) error {
	return s.change(func() error {
		if err := s.checkCount(side, v, "minimum", n); err != nil || n == s.minimum(side, v) {
			return err
		}
		s.state.SetMinimum(side, int32(v), n)
		return nil
	})
}

// RowMinimum is the fewest columns that row i may have; 0 if there is no such row.
func (s *Solver[T]) RowMinimum(i int) int { return s.minimum(rowSide, i) }

// ColMinimum is the fewest rows that column j may have; 0 if there is no such column.
func (s *Solver[T]) ColMinimum(j int) int { return s.minimum(colSide, j) }

func (s *Solver[T]) minimum(side costs.Side, v int) int {
	if !s.has(side, v) || !s.state.Side(side).HasCapacities() {
		return 0
	}
	return s.state.Side(side).Minimum(int32(v))
}
