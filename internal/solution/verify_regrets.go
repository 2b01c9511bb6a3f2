package solution

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
)

// checkRegrets checks the regrets and alternatives of pairs that are known to be optimal.
func (c *checker[T]) checkRegrets(ctx context.Context, pairs []claimedPair, cells []cell, best score[T]) error {
	explained := c.Flags
	explained.Explain = true
	if err := explained.Validate(setting.Solve); err != nil {
		return fmt.Errorf("its regrets cannot be checked: %w", err)
	}
	regrets, err := c.findRegrets(ctx)
	if err != nil {
		return err
	}
	for k, pair := range pairs {
		// A pair that the solver's own optimum does without has the zero Regret.
		at, claimed := cells[k], pair.Regret.value
		found, sameOptimum := regrets[at]
		switch loss := output.Rounded(output.FormatNumber(found.Loss)); {
		case !pair.Regret.present:
		case found.Essential && (claimed != nil || pair.Alternative.value != nil):
			return c.errorAt(at, "no assignment does without this pair, so its regret and alternative must be null")
		case found.Essential:
		case claimed == nil:
			return c.errorAt(at, "the regret is %s, not null", loss)
		case !agrees(*claimed, found.Loss, best.magnitude+magnitude(found.Loss)):
			return c.errorAt(at, "the regret is %s, not %s", loss, *claimed)
		case pair.Alternative.present:
			col, err := c.findAlternative(at, pair.Alternative.value)
			if err == nil && (!sameOptimum || col != found.Alternative) {
				err = c.checkAlternative(ctx, at, col, found.Loss, best)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}

// findRegrets repeats any lottery, so that ties fall as they did and few alternatives need a check of their own.
func (c *checker[T]) findRegrets(ctx context.Context) (regrets map[cell]assign.Regret[T], err error) {
	d := &drawing[T]{problem: c.problem, options: c.options}
	if c.Flags.Seed != nil {
		d, err = c.draw()
		if err != nil {
			return nil, err
		}
	}
	_, regrets, err = d.regrets(ctx)
	return regrets, err
}

func (c *checker[T]) findAlternative(at cell, name *string) (int, error) {
	if name == nil {
		return assign.Unmatched, nil
	}
	col, found := c.cols.index.Find(*name)
	if !found || col == at.col || c.problem.At(at.row, col) == assign.Forbidden[T]() || c.forbidden[cell{at.row, col}] {
		return 0, c.errorAt(at, "the alternative %q is not another column that the row may take", *name)
	}
	return col, nil
}

// checkAlternative allows for ties: an alternative is right if holding the row to it costs
// just the regret. A row with several partners cannot be held so, and is taken at its word.
func (c *checker[T]) checkAlternative(ctx context.Context, at cell, col int, regret T, best score[T]) error {
	if c.Flags.RowCapacity.Of(at.row) > 1 {
		return nil
	}
	outcome, err := c.holdTo(ctx, at.row, col)
	if err != nil && !errors.Is(err, assign.ErrInfeasible) {
		return err
	}
	if err == nil && (c.Flags.Match == job.MatchAny || outcome.Size == best.size) {
		loss, scale := c.loss(score[T]{size: outcome.Size, total: outcome.Total, magnitude: magnitude(outcome.Total)}, best)
		if near(loss, regret, scale) {
			return nil
		}
	}
	return c.errorAt(at, "the alternative is not what the row gets in a best assignment without this pair")
}

// holdTo finds the best assignment in which a row has that column or none. It solves
// again only where a Solver cannot serve: one of points takes no edges, and none takes all rules.
func (c *checker[T]) holdTo(ctx context.Context, row, col int) (*assign.Outcome[T], error) {
	if c.solver == nil && c.numbers.Points == nil {
		c.solver, _ = assign.NewSolver(ctx, c.problem, c.options...) // any other error comes again below
	}
	if c.solver != nil {
		return c.solver.WhatIf(ctx, func() error {
			if col == assign.Unmatched {
				return c.solver.SetRowEdges(row, nil, nil)
			}
			return c.solver.SetRowEdges(row, []int{col}, []T{c.problem.At(row, col)})
		})
	}
	var others []assign.Pair
	for other := range c.Cols.Names {
		if other != col {
			others = append(others, assign.Pair{Row: row, Col: other})
		}
	}
	r, err := assign.Solve(ctx, c.problem, append(slices.Clone(c.options), assign.Forbid(others...))...)
	if err != nil {
		return nil, err
	}
	return &assign.Outcome[T]{Total: r.Total, Size: c.score(r.Pairs()).size}, nil
}
