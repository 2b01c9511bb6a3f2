package bridge

import (
	"context"
	"errors"
	"math"
	"slices"
	"unsafe"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
)

// Matrices are problems of one shape, end to end, under the rules of SciPy and lap. There, every finite
// number is a cost, however large, and only the infinity that is worst forbids a pair.
type Matrices struct {
	Count, Rows, Cols int
	Floats            bool
	Maximize          bool
	Limit             *float64 // only pairs that are better are made
	Force             bool     // as in lap, who is left is paired at exactly the limit, or without one by forbidden pairs
	Stacked           bool     // an error says which matrix it is about

	before int // matrices of the stack that come before these
}

// The messages are SciPy's, which callers look for.
const (
	infeasibleMessage = "cost matrix is infeasible"
	invalidMessage    = "matrix contains invalid numeric entries"
)

// SolveSmall solves one matrix on the caller's thread, and returns the number of pairs. It writes
// their rows to out, and from its middle on their columns. If the matrix is large or anything goes
// wrong it returns -1, and the caller makes a request instead.
func (m *Matrices) SolveSmall(cells, out unsafe.Pointer) int {
	if m.Rows*m.Cols > quickSteps/max(min(m.Rows, m.Cols), 16) {
		return -1
	}
	pairs, err := m.solveRange(context.Background(), cells, out, 0, 1)
	if err != nil {
		return -1
	}
	return pairs
}

// solveRange returns the number of pairs in the last of its matrices.
func (m *Matrices) solveRange(ctx context.Context, cells, out unsafe.Pointer, first, end int) (pairs int, err error) {
	defer keepAlive(&err)
	size, most := m.Rows*m.Cols, min(m.Rows, m.Cols)
	indexes := unsafe.Slice((*int64)(out), 2*m.Count*most)
	for k := first; k < end && size > 0; k++ {
		var colOf []int
		if m.Floats {
			colOf, err = solveAndFill(ctx, m, unsafe.Slice((*float64)(cells), m.Count*size)[k*size:][:size])
		} else {
			colOf, err = solveAndFill(ctx, m, unsafe.Slice((*int64)(cells), m.Count*size)[k*size:][:size])
		}
		if err != nil {
			return 0, m.restate(k, err)
		}
		pairs = 0
		for row, col := range colOf {
			if col != assign.Unmatched {
				indexes[k*most+pairs], indexes[(m.Count+k)*most+pairs] = int64(row), int64(col)
				pairs++
			}
		}
	}
	return pairs, nil
}

func (m *Matrices) restate(k int, err error) error {
	restated := message.Of(err)
	if errors.Is(err, assign.ErrInfeasible) {
		p := job.Problem{Rows: job.Members{Names: indexNames(m.Rows)}, Cols: job.Members{Names: indexNames(m.Cols)}}
		restated = message.Errorf(infeasibleMessage).Restating(err)
		restated.Members = message.Of(p.NameError(err)).Members
	}
	if m.Stacked {
		return message.Errorf("matrix %d of the stack: %w", m.before+k, restated)
	}
	return restated
}

// solveAndFill is solveMatrix, and then makes the pairs at exactly the limit, which gain nothing but which lap keeps.
func solveAndFill[T job.Number](ctx context.Context, m *Matrices, cells []T) ([]int, error) {
	colOf, err := solveMatrix(ctx, m, cells)
	if err != nil || m.Limit == nil || !m.Force {
		return colOf, err
	}
	edges := freePairsAtLimit(m, cells, colOf)
	if edges == nil {
		return colOf, nil
	}
	problem, err := assign.NewSparse(m.Rows, m.Cols, edges)
	if err != nil {
		return nil, err
	}
	r, err := assign.Solve(ctx, problem, assign.MatchMost())
	if err != nil {
		return nil, err
	}
	for row, col := range r.ColOf {
		if col != assign.Unmatched {
			colOf[row] = col
		}
	}
	return colOf, nil
}

func freePairsAtLimit[T job.Number](m *Matrices, cells []T, colOf []int) (edges []assign.Edge[int64]) {
	taken := make([]bool, m.Cols)
	for _, col := range colOf {
		if col != assign.Unmatched {
			taken[col] = true
		}
	}
	for row, partner := range colOf {
		if partner != assign.Unmatched {
			continue
		}
		for col, cost := range cells[row*m.Cols:][:m.Cols] {
			if float64(cost) == *m.Limit && !taken[col] {
				edges = append(edges, assign.Edge[int64]{Row: row, Col: col})
			}
		}
	}
	return edges
}

// solveMatrix returns each row's column. It reads the costs in place, unless some are past the
// engine's range and may matter: then it solves a copy in a smaller unit.
func solveMatrix[T job.Number](ctx context.Context, m *Matrices, cells []T) ([]int, error) {
	var result *assign.Result[T]
	var err error
	if !m.Maximize || !hasAtLeast(cells, never[T]()) {
		result, err = solveCells(ctx, m, cells, 1)
		if err == nil && holdsForHugeCosts(result) || ctx.Err() != nil {
			return colsOf(result), err
		}
	}
	huge, invalid := survey(cells, m.Maximize)
	if invalid {
		return nil, errors.New(invalidMessage)
	}
	if !huge && errors.Is(err, assign.ErrInfeasible) {
		return force(ctx, m, cells, err)
	}
	const unit = 0x1p-40
	floats := scaled(cells, unit)
	small, err := solveCells(ctx, m, floats, unit)
	if errors.Is(err, assign.ErrInfeasible) {
		return force(ctx, m, floats, err)
	}
	return colsOf(small), err
}

func solveCells[T job.Number](ctx context.Context, m *Matrices, cells []T, unit float64) (*assign.Result[T], error) {
	problem, err := assign.NewDense(m.Rows, m.Cols, cells)
	switch {
	case err != nil:
		return nil, err
	case m.Limit != nil && m.Maximize:
		return assign.Solve(ctx, problem, assign.MatchAny(*m.Limit*unit), assign.Maximize())
	case m.Limit != nil:
		return assign.Solve(ctx, problem, assign.MatchAny(*m.Limit*unit))
	case m.Maximize:
		return assign.Solve(ctx, problem, assign.Maximize())
	}
	return assign.Solve(ctx, problem)
}

func colsOf[T job.Number](r *assign.Result[T]) []int {
	if r == nil {
		return nil
	}
	return r.ColOf
}

// never is the least cost that the engine takes for a forbidden pair.
func never[T job.Number]() T {
	if job.IsWhole[T]() {
		return assign.Forbidden[T]()
	}
	return T(math.Nextafter(job.LargestFinite, math.Inf(1)))
}

func hasAtLeast[T job.Number](cells []T, least T) bool {
	for _, x := range cells {
		if x >= least {
			return true
		}
	}
	return false
}

// holdsForHugeCosts reports whether the duals are too small for any pair that the engine left out to gain.
func holdsForHugeCosts[T job.Number](r *assign.Result[T]) bool {
	bound := never[T]() / 4
	isLarge := func(dual T) bool { return dual > bound || dual < -bound }
	return !slices.ContainsFunc(r.RowDuals, isLarge) && !slices.ContainsFunc(r.ColDuals, isLarge)
}

func survey[T job.Number](cells []T, maximize bool) (huge, invalid bool) {
	best, bound := math.Inf(-1), float64(never[T]())
	if maximize {
		best = -best
	}
	for _, cell := range cells {
		x := float64(cell)
		if math.IsNaN(x) || x == best {
			return huge, true
		}
		huge = huge || math.Abs(x) >= bound && x != -best
	}
	return huge, false
}

// force makes as many allowed pairs as it can, and pairs the rest in order. Without Force it returns infeasible.
func force[T job.Number](ctx context.Context, m *Matrices, cells []T, infeasible error) ([]int, error) {
	if !m.Force {
		return nil, infeasible
	}
	problem, err := assign.NewDense(m.Rows, m.Cols, cells)
	if err != nil {
		return nil, err
	}
	r, err := assign.Solve(ctx, problem, assign.MatchMost())
	if err != nil {
		return nil, err
	}
	row := 0
	for col, partner := range r.RowOf {
		if free := slices.Index(r.ColOf[row:], assign.Unmatched); partner == assign.Unmatched && free >= 0 {
			row += free
			r.ColOf[row] = col
		}
	}
	return r.ColOf, nil
}
