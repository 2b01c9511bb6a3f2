package solution

import (
	"context"
	"iter"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/output"
)

// Solve finds what flags ask for. It may turn whole costs into floats, in place.
func Solve(ctx context.Context, costs *input.Costs, flags Flags) (*Answer, error) {
	j, notices, err := prepare(ctx, costs, flags)
	if err != nil {
		return nil, err
	}
	answer, err := j.solve(ctx)
	if err != nil {
		return nil, NameError(err, costs.Rows, costs.Cols, flags)
	}
	answer.Notices = notices
	return answer, nil
}

func (j *job[T]) solve(ctx context.Context) (*Answer, error) {
	switch {
	case j.flags.Best > 0:
		return j.rank(ctx)
	case j.flags.Explain:
		return j.explain(ctx)
	}
	result, err := assign.Solve(ctx, j.problem, j.options...)
	if err != nil {
		return nil, err
	}
	return j.answer(result), nil
}

func (j *job[T]) answer(r *assign.Result[T]) *Answer {
	return &Answer{Costs: j.costs, Document: Describe(j.costs.Rows, j.costs.Cols, j.flags, r, j.problem.At)}
}

func (j *job[T]) rank(ctx context.Context) (*Answer, error) {
	var solutions []Solution
	for next, err := range assign.Ranked(ctx, j.problem, j.options...) {
		if err != nil {
			return nil, err
		}
		solutions = append(solutions, describeSolution(j.costs.Rows, j.costs.Cols, pairsOf(next), next.Total, j.problem.At))
		if len(solutions) == j.flags.Best {
			break
		}
	}
	return &Answer{Costs: j.costs, Document: &Document{Solution: solutions[0], Flags: j.flags}, Solutions: solutions}, nil
}

func pairsOf[T number](a assign.Assignment[T]) iter.Seq2[int, int] {
	return (&assign.Result[T]{ColOf: a.ColOf}).Pairs()
}

func (j *job[T]) explain(ctx context.Context) (*Answer, error) {
	solver, regrets, err := j.regrets(ctx)
	if err != nil {
		return nil, err
	}
	answer := j.answer(solver.Result())
	for k, pair := range answer.Document.Pairs {
		regret, explanation := regrets[cell{pair.RowIndex, pair.ColIndex}], new(Explanation)
		if !regret.Essential {
			explanation.Regret = new(output.FormatNumber(regret.Loss))
			if regret.Alternative != assign.Unmatched {
				explanation.Alternative = &j.costs.Cols[regret.Alternative]
			}
		}
		answer.Document.Pairs[k].Explanation = explanation
	}
	return answer, nil
}

// cell is a pair by its indexes.
type cell struct{ row, col int }

func (j *job[T]) regrets(ctx context.Context) (*assign.Solver[T], map[cell]assign.Regret[T], error) {
	solver, err := assign.NewSolver(ctx, j.problem, j.options...)
	if err != nil {
		return nil, nil, err
	}
	list, err := solver.Regrets(ctx)
	regrets := make(map[cell]assign.Regret[T], len(list))
	for _, regret := range list {
		regrets[cell{regret.Row, regret.Col}] = regret
	}
	return solver, regrets, err
}
