package assign

import (
	"iter"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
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
//   - With [MoveCost], an earlier pair is better by that much.
//   - With [MatchMost], the cover is what must be matched, and pairs within the
//     cover are left out of the inequality.
//   - With capacities, each dual counts as often as its capacity, and the pairs
//     of a row or column with capacity 0 are left out. With capacities on both
//     sides, the duals of a chosen pair may add up to more than its cost.
//   - With minimums, a dual may be above 0 at the minimum. A member of a group
//     measures its dual from the group's, and the group measures its own from 0.
//     Pinned pairs are left out, as are others that pins leave no room for.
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

	// RowGroupDuals and ColGroupDuals have one dual for each group.
	RowGroupDuals, ColGroupDuals []T
	// These prove the goals other than the total, and are nil where there is no such
	// goal. SizeDuals takes the place of the cover under groups and further goals.
	SizeDuals, WorstDuals, BalanceDuals *Duals[T]
	// MovesDuals prove that no more of the pairs of [From] could be kept. They are nil if all are.
	MovesDuals *Duals[T]
}

// Duals are the proof of a goal other than the total. [Verify] checks them; only a checker
// of your own needs to read them.
//
// Each goal is a total to be minimised, under costs of its own. Its duals prove that
// total as those of a [Result] do. The goals come in this order:
//
//  1. The number of pairs: a pair costs -1.
//  2. The worst cost: a pair costs 1 if it is as bad as the worst chosen one, 0 if it
//     is better, and is forbidden if it is worse.
//  3. The total itself, whose duals are in the Result.
//  4. Balance: a pair costs 0, and the n-th partner of a row or column costs 2n - 1.
//  5. The moves: a pair costs -1 if it is an earlier one, and else 0.
//
// A goal is proved only among the assignments that are best by the earlier ones. Those
// agree on each pair whose earlier duals do not add up to its cost, and on the number of
// partners of each row, column and group whose earlier dual does not measure 0. After
// balance, that number may change by the one partner whose cost the dual offsets exactly.
type Duals[T Cost] struct{ Rows, Cols, RowGroups, ColGroups []T }

func (d *Duals[T]) potentials() *costs.Potentials[T] {
	if d == nil {
		return nil
	}
	return &costs.Potentials[T]{Duals: [2][]T{d.Rows, d.Cols}, GroupDuals: [2][]T{d.RowGroups, d.ColGroups}}
}

func dualsOf[T Cost](p *costs.Potentials[T]) *Duals[T] {
	if p == nil {
		return nil
	}
	return &Duals[T]{p.Duals[costs.Rows], p.Duals[costs.Cols], p.GroupDuals[costs.Rows], p.GroupDuals[costs.Cols]}
}

func (r *Result[T]) certify(c costs.Certificate[T]) {
	r.RowDuals, r.ColDuals = c.Duals[costs.Rows], c.Duals[costs.Cols]
	r.RowGroupDuals, r.ColGroupDuals = c.GroupDuals[costs.Rows], c.GroupDuals[costs.Cols]
	r.CoverRows, r.CoverCols = c.Cover[costs.Rows], c.Cover[costs.Cols]
	r.SizeDuals = dualsOf(c.Size)
	r.WorstDuals = dualsOf(c.Worst)
	r.BalanceDuals = dualsOf(c.Balance)
	r.MovesDuals = dualsOf(c.Moves)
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
	vacant, rows, cols := e.Vacant(), e.Side(costs.Rows), e.Side(costs.Cols)
	colOf, rowOf := buffer.Pair[int](rows.Count(), cols.Count())
	r := &Result[T]{
		ColOf: lowestPartners(colOf, rows), RowOf: lowestPartners(rowOf, cols), Total: e.Total(),
		VacantRows: vacant[costs.Rows], VacantCols: vacant[costs.Cols],
	}
	r.certify(e.Certificate())
	if rows.HasCapacities() || cols.HasCapacities() {
		r.ColsOf, r.RowsOf = allPartners(rows), allPartners(cols)
	}
	return r
}

func lowestPartner[T Cost](s *matching.Side[T], v int32) int {
	lowest := Unmatched
	for _, pair := range s.Partners(v) {
		if lowest == Unmatched || int(pair.To) < lowest {
			lowest = int(pair.To)
		}
	}
	return lowest
}

// lowestPartners fills lowest, which has an element for each index of s.
func lowestPartners[T Cost](lowest []int, s *matching.Side[T]) []int {
	for v := range lowest {
		if s.HasCapacities() {
			lowest[v] = lowestPartner(s, int32(v))
		} else {
			lowest[v] = int(s.Partner(int32(v)))
		}
	}
	return lowest
}

func allPartners[T Cost](s *matching.Side[T]) [][]int {
	all := make([][]int, s.Count())
	for v := range all {
		pairs := s.Partners(int32(v))
		all[v] = make([]int, len(pairs))
		for k, pair := range pairs {
			all[v][k] = int(pair.To)
		}
		slices.Sort(all[v])
	}
	return all
}
