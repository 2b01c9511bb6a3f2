package solution

import (
	"context"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

// Solve finds what a problem's flags ask for. It fills in those that follow from the costs, and may turn whole costs into floats.
func Solve(ctx context.Context, p *job.Problem) (*Answer, error) {
	if p.Flags.Seed == nil && p.Choices != nil {
		p.Flags.Seed = new(uint64)
	}
	if points := p.Points(); points != nil {
		p.Flags.Space = points.Space
	}
	t, notices, err := prepare(ctx, p)
	if err != nil {
		return nil, err
	}
	answer, err := t.solve(ctx)
	if err != nil {
		return nil, p.Diagnose(ctx, err)
	}
	if p.Choices != nil {
		answer.Document.Ranks = p.Choices.Rank(answer.Document.Pairs)
		for k := range answer.Solutions {
			answer.Solutions[k].Ranks = p.Choices.Rank(answer.Solutions[k].Pairs)
		}
	}
	answer.Notices = notices
	return answer, nil
}

func (t *task[T]) solve(ctx context.Context) (*Answer, error) {
	d, err := t.draw()
	if err == nil {
		err = t.checkPairs(ctx, d.problem)
	}
	switch {
	case err != nil:
		return nil, err
	case t.Flags.Best > 0:
		return t.rank(ctx, d)
	case t.Flags.Explain:
		return t.explain(ctx, d)
	}
	result, err := assign.Solve(ctx, d.problem, d.options...)
	if err != nil {
		return nil, d.restoreError(err)
	}
	answer := t.answer(d, d.restore(result))
	if t.Flags.From != nil {
		answer.Document.Changes = t.Compare(answer.Document.Pairs)
	}
	if t.Flags.MoveCost != "" {
		best, err := t.bestTotal(ctx)
		if err != nil {
			return nil, err
		}
		answer.Document.BestTotal = output.FormatNumber(best)
	}
	return answer, nil
}

func (t *task[T]) answer(d *drawing[T], r *assign.Result[T]) *Answer {
	return &Answer{Problem: t.Problem, Document: job.Describe(t.Problem, r, d.cost)}
}

func (t *task[T]) explain(ctx context.Context, d *drawing[T]) (*Answer, error) {
	result, regrets, err := d.regrets(ctx)
	if err != nil {
		return nil, err
	}
	answer := t.answer(d, result)
	for k, pair := range answer.Document.Pairs {
		regret, explanation := regrets[cell{pair.RowIndex, pair.ColIndex}], new(job.Explanation)
		if !regret.Essential {
			explanation.Regret = new(output.FormatNumber(regret.Loss))
			if regret.Alternative != assign.Unmatched {
				explanation.Alternative = &t.Cols.Names[regret.Alternative]
			}
		}
		answer.Document.Pairs[k].Explanation = explanation
	}
	return answer, nil
}

// cell is a pair by its indexes.
type cell struct{ row, col int }

func (d *drawing[T]) regrets(ctx context.Context) (*assign.Result[T], map[cell]assign.Regret[T], error) {
	result, list, err := assign.Explain(ctx, d.problem, d.options...)
	if err != nil {
		return nil, nil, d.restoreError(err)
	}
	regrets := make(map[cell]assign.Regret[T], len(list))
	for _, regret := range list {
		regret.Alternative = d.cols.given(regret.Alternative)
		regrets[cell{d.rows.given(regret.Row), d.cols.given(regret.Col)}] = regret
	}
	return d.restore(result), regrets, nil
}
