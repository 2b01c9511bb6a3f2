package assign

import (
	"context"
	"errors"
	"fmt"

	"example.com/rematch/internal/engine"
)

// Resume is [NewSolver] for an assignment that people already know: the Solver
// holds exactly the pairs and vacant indexes of prior, even among ties.
//
// Resume reads the pairs from prior.ColOf, or from prior.RowOf if rows have
// capacities. A valid certificate saves solving p; without one the duals are
// found anew. Pairs that are not optimal give a [*VerifyError].
func Resume[T Cost](ctx context.Context, p Problem[T], prior *Result[T], opts ...Option) (*Solver[T], error) {
	costs, cfg, err := configureSolver(p, opts)
	if err != nil {
		return nil, err
	}
	held, err := completed(prior, costs.Size, cfg.Capacity[engine.Rows] != nil)
	if err != nil {
		return nil, err
	}
	c := newChecker(p, held, cfg)
	if err := c.checkPairs(); err != nil {
		return nil, err
	}
	if _, err := c.sumPairs(); err != nil {
		return nil, err
	}
	var certificate *engine.Certificate[T]
	if c.checkFilled() == nil && c.checkDuals() == nil && (c.covered || cfg.Mode != engine.Most) {
		certificate = &engine.Certificate[T]{
			Duals: [2][]T{held.RowDuals, held.ColDuals},
			Cover: [2][]int{held.CoverRows, held.CoverCols},
		}
	} else if err := c.checkVacant(); err != nil {
		return nil, err
	}
	e, err := engine.Restore(ctx, costs, cfg, [2][]int{held.VacantRows, held.VacantCols}, held.Pairs(), certificate)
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
	side, partnerOf := engine.Rows, prior.ColOf
	if byColumn {
		side, partnerOf = engine.Cols, prior.RowOf
	}
	if len(partnerOf) != size[side] {
		return nil, wrong(fmt.Sprintf("the partners given are not those of %d %ss", size[side], sideNames[side]))
	}
	all := [2][][]int{make([][]int, size[engine.Rows]), make([][]int, size[engine.Cols])}
	for v, w := range partnerOf {
		if w < Unmatched || w >= size[side.Other()] {
			return nil, (&checkedSide[T]{id: side}).wrong(v, "its partner is out of range")
		}
		if w != Unmatched {
			all[side][v], all[side.Other()][w] = partnerOf[v:v+1], append(all[side.Other()][w], v)
		}
	}
	held := *prior
	held.ColsOf, held.RowsOf = all[engine.Rows], all[engine.Cols]
	held.ColOf, held.RowOf = lowestOf(held.ColsOf), lowestOf(held.RowsOf)
	return &held, nil
}

func lowestOf(all [][]int) []int {
	lowest := make([]int, len(all))
	for v, partners := range all {
		if lowest[v] = Unmatched; len(partners) > 0 {
			lowest[v] = partners[0]
		}
	}
	return lowest
}

// checkVacant makes sure of what the engine takes for granted.
func (c *checker[T]) checkVacant() error {
	for edge := range c.p.Edges() {
		if c.sides[engine.Rows].vacant[edge.Row] || c.sides[engine.Cols].vacant[edge.Col] {
			return &VerifyError{Row: edge.Row, Col: edge.Col, Reason: vacantButAllowed}
		}
	}
	return nil
}
