package assign

import (
	"context"
	"errors"
	"fmt"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/verify"
)

// Resume is [NewSolver] for an assignment that people already know: the Solver
// holds exactly the pairs and vacant indexes of prior, even among ties.
//
// Resume reads the pairs from prior.ColOf, or from prior.RowOf if rows have
// capacities. A valid certificate saves solving p; without one the duals are
// found anew. Pairs that are not optimal give a [*VerifyError]. With [MoveCost], they
// need only be so good that no moves would pay.
func Resume[T Cost](ctx context.Context, p Problem[T], prior *Result[T], opts ...Option) (*Solver[T], error) {
	problem, cfg, err := configureSolver(p, opts)
	if err != nil {
		return nil, err
	}
	held, err := completed(prior, problem.Size(), cfg.Capacity[costs.Rows] != nil)
	if err != nil {
		return nil, err
	}
	cfg.Earlier = ownPairs(held, problem.Size(), cfg.MoveCost)
	certificate, err := verify.Matching(problem, cfg.Spec, claimOf(held))
	if err != nil {
		return nil, publicError(err)
	}
	cfg.Vacant = [2][]int{held.VacantRows, held.VacantCols}
	if err := checkCollision(problem, &cfg); err != nil {
		return nil, err
	}
	e, err := engine.Restore(ctx, problem, cfg, held.Pairs(), certificate)
	if errors.Is(err, engine.ErrNotOptimal) {
		return nil, wrong(err.Error())
	}
	if err != nil {
		return nil, publicError(err)
	}
	return &Solver[T]{state: e}, nil
}

// completed copies prior with all four lists of partners derived from one.
func completed[T Cost](prior *Result[T], size [2]int, byColumn bool) (*Result[T], error) {
	if prior == nil {
		return nil, wrong("there is no result")
	}
	side, partnerOf := costs.Rows, prior.ColOf
	if byColumn {
		side, partnerOf = costs.Cols, prior.RowOf
	}
	if len(partnerOf) != size[side] {
		return nil, wrong(fmt.Sprintf("the partners given are not those of %d %ss", size[side], side))
	}
	all := [2][][]int{make([][]int, size[costs.Rows]), make([][]int, size[costs.Cols])}
	for v, w := range partnerOf {
		if w < Unmatched || w >= size[side.Other()] {
			row, col := side.Cell(int32(v), -1)
			return nil, &VerifyError{Row: int(row), Col: int(col), Reason: "its partner is out of range"}
		}
		if w != Unmatched {
			all[side][v] = partnerOf[v : v+1]
			all[side.Other()][w] = append(all[side.Other()][w], v)
		}
	}
	held := *prior
	held.ColsOf, held.RowsOf = all[costs.Rows], all[costs.Cols]
	held.ColOf, held.RowOf = lowestOf(held.ColsOf), lowestOf(held.RowsOf)
	return &held, nil
}

func lowestOf(all [][]int) []int {
	lowest := make([]int, len(all))
	for v, partners := range all {
		lowest[v] = Unmatched
		if len(partners) > 0 {
			lowest[v] = partners[0]
		}
	}
	return lowest
}
