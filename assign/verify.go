package assign

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/verify"
)

// Verify checks that r is an optimal assignment for p under the given options.
// It takes linear time and runs no solver. A result that fails gives a
// [*VerifyError]; a problem or option that [Solve] refuses gives the same error.
//
// Integers must fit the certificate exactly. For floats, all departures from
// it together may come to 1e-9 times the sum of the chosen costs' magnitudes,
// plus the rounding of duals as large as the costs and the limit make necessary.
func Verify[T Cost](p Problem[T], r *Result[T], opts ...Option) error {
	problem, cfg, err := configure(p, opts)
	if err != nil {
		return err
	}
	if r == nil {
		return wrong("there is no result")
	}
	if cfg.MoveCost != 0 && settingsOf(opts).earlier == nil {
		cfg.Earlier = ownPairs(r, problem.Size(), cfg.MoveCost)
	}
	return publicError(verify.Optimal(problem, cfg.Spec, claimOf(r)))
}

// ownPairs returns those of r that are in range, if moves have a cost.
func ownPairs[T Cost](r *Result[T], size [2]int, moveCost T) costs.Cells {
	if moveCost == 0 {
		return costs.Cells{}
	}
	var cells []costs.Cell
	for row, col := range r.Pairs() {
		if row < size[costs.Rows] && col >= 0 && col < size[costs.Cols] {
			cells = append(cells, costs.Cell{Row: int32(row), Col: int32(col)})
		}
	}
	return costs.NewCells(cells)
}

func claimOf[T Cost](r *Result[T]) verify.Claim[T] {
	claim := verify.Claim[T]{Total: r.Total, Sides: [2]verify.SideClaim{
		costs.Rows: {Lowest: r.ColOf, All: r.ColsOf, Vacant: r.VacantRows},
		costs.Cols: {Lowest: r.RowOf, All: r.RowsOf, Vacant: r.VacantCols},
	}}
	claim.Potentials = *(&Duals[T]{r.RowDuals, r.ColDuals, r.RowGroupDuals, r.ColGroupDuals}).potentials()
	claim.Cover = [2][]int{r.CoverRows, r.CoverCols}
	claim.Size = r.SizeDuals.potentials()
	claim.Worst = r.WorstDuals.potentials()
	claim.Balance = r.BalanceDuals.potentials()
	claim.Moves = r.MovesDuals.potentials()
	return claim
}

func wrong(reason string) *VerifyError { return &VerifyError{Row: -1, Col: -1, Reason: reason} }
