package assign

import (
	"iter"

	"example.com/rematch/internal/engine"
)

// Unmatched stands in for the partner of a row or column that has none.
const Unmatched = -1

// Result is an optimal assignment and the proof that it is.
//
// When minimising, RowDuals[i] + ColDuals[j] <= cost(i, j) for every allowed
// pair, with equality on the chosen ones. A row or column that need not be
// matched has a dual of at most 0, and of 0 if it is not. So the duals add up
// to the total. Maximising flips the inequalities. Beyond that:
//
//   - With [MatchAny], read cost - limit for cost.
//   - With [MatchMost], the cover is what must be matched, and pairs within the
//     cover are left out of the inequality.
//   - With capacities, each dual counts as often as its capacity, and the pairs
//     of a row or column with capacity 0 are left out. With capacities on both
//     sides, the duals of a chosen pair may add up to more than its cost.
type Result[T Cost] struct {
	// ColOf is each row's column and RowOf each column's row, or Unmatched.
	// With capacities they hold the lowest partner.
	ColOf, RowOf []int
	// ColsOf and RowsOf hold all partners, ascending. They are nil without capacities.
	ColsOf, RowsOf [][]int
	// Total is the sum of the chosen costs.
	Total T

	RowDuals, ColDuals []T
	// CoverRows and CoverCols, set by MatchMost only, touch every allowed pair
	// that is not chosen, and no chosen pair twice. That shows that no more
	// pairs can be made.
	CoverRows, CoverCols []int
	// VacantRows and VacantCols are the indexes removed from a Solver. They have
	// no allowed pair and do not count towards the size of their side.
	VacantRows, VacantCols []int
}

// Pairs yields each chosen pair as row and column, ascending.
func (r *Result[T]) Pairs() iter.Seq2[int, int] {
	return func(yield func(row, col int) bool) {
		for row := range r.ColOf {
			cols := r.ColOf[row : row+1]
			if row < len(r.ColsOf) {
				cols = r.ColsOf[row]
			}
			for _, col := range cols {
				if col != Unmatched && !yield(row, col) {
					return
				}
			}
		}
	}
}

func resultOf[T Cost](e *engine.Engine[T]) *Result[T] {
	c, vacant := e.Certificate(), e.Vacant()
	r := &Result[T]{
		ColOf: bySide(e, engine.Rows, e.Partner), RowOf: bySide(e, engine.Cols, e.Partner), Total: e.Total(),
		RowDuals: c.Duals[engine.Rows], ColDuals: c.Duals[engine.Cols],
		CoverRows: c.Cover[engine.Rows], CoverCols: c.Cover[engine.Cols],
		VacantRows: vacant[engine.Rows], VacantCols: vacant[engine.Cols],
	}
	if e.Grouped(engine.Rows) || e.Grouped(engine.Cols) {
		r.ColsOf, r.RowsOf = bySide(e, engine.Rows, e.Partners), bySide(e, engine.Cols, e.Partners)
	}
	return r
}

func bySide[T Cost, V int | []int](e *engine.Engine[T], side engine.Side, of func(engine.Side, int32) V) []V {
	values := make([]V, e.Count(side))
	for v := range values {
		values[v] = of(side, int32(v))
	}
	return values
}
