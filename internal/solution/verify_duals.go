package solution

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/output"
)

func (c *checker[T]) checkCertificate(claim *Claim, cells []cell) error {
	result := resultOf[T](cells, len(c.Rows.Names), len(c.Cols.Names), c.Flags.HasCapacities())
	result.Total, result.CoverRows, result.CoverCols = c.score(result.Pairs()).total, claim.CoverRows, claim.CoverCols
	total, err := c.parseGoal("", &claim.Duals)
	result.RowDuals, result.ColDuals, result.RowGroupDuals, result.ColGroupDuals = total.Rows, total.Cols, total.RowGroups, total.ColGroups
	var sizeErr, worstErr, balanceErr, movesErr error
	result.SizeDuals, sizeErr = c.parseGoal("size_duals.", claim.SizeDuals)
	result.WorstDuals, worstErr = c.parseGoal("worst_duals.", claim.WorstDuals)
	result.BalanceDuals, balanceErr = c.parseGoal("balance_duals.", claim.BalanceDuals)
	result.MovesDuals, movesErr = c.parseGoal("moves_duals.", claim.MovesDuals)
	err = cmp.Or(err, sizeErr, worstErr, balanceErr, movesErr)
	if err == nil {
		err = c.NameError(assign.Verify(c.problem, result, c.options...))
	}
	if err != nil {
		return fmt.Errorf("the pairs are optimal, but the certificate does not prove it: %s", err.Error())
	}
	return nil
}

func (t *task[T]) parseGoal(prefix string, texts *job.Duals) (*assign.Duals[T], error) {
	if texts == nil {
		return nil, nil
	}
	var d assign.Duals[T]
	var errs [4]error
	d.Rows, errs[0] = parseDuals[T](prefix+"row_duals", texts.RowDuals, len(t.Rows.Names))
	d.Cols, errs[1] = parseDuals[T](prefix+"col_duals", texts.ColDuals, len(t.Cols.Names))
	d.RowGroups, errs[2] = parseDuals[T](prefix+"row_group_duals", texts.RowGroupDuals, len(t.Flags.RowGroups))
	d.ColGroups, errs[3] = parseDuals[T](prefix+"col_group_duals", texts.ColGroupDuals, len(t.Flags.ColGroups))
	return &d, cmp.Or(errs[:]...)
}

func parseDuals[T job.Number](field string, texts []json.Number, want int) ([]T, error) {
	if len(texts) != want {
		return nil, fmt.Errorf("%s has %s, but the input needs %d", field, output.Count(len(texts), "number"), want)
	}
	duals := make([]T, want)
	for i, text := range texts {
		var ok bool
		duals[i], ok = job.ParseNumber[T](text)
		if !ok {
			return nil, fmt.Errorf("%s[%d] is not a finite number", field, i)
		}
	}
	return duals, nil
}

// resultOf returns a Result that has the pairs and nothing else.
func resultOf[T job.Number](cells []cell, rows, cols int, hasCapacities bool) *assign.Result[T] {
	colsOf, rowsOf := make([][]int, rows), make([][]int, cols)
	for _, at := range sortedCells(cells) {
		colsOf[at.row] = append(colsOf[at.row], at.col)
		rowsOf[at.col] = append(rowsOf[at.col], at.row)
	}
	r := &assign.Result[T]{ColOf: lowestPartners(colsOf), RowOf: lowestPartners(rowsOf)}
	if hasCapacities {
		r.ColsOf, r.RowsOf = colsOf, rowsOf
	}
	return r
}

func sortedCells(cells []cell) []cell {
	return slices.SortedFunc(slices.Values(cells), func(a, b cell) int { return cmp.Or(a.row-b.row, a.col-b.col) })
}

func lowestPartners(partners [][]int) []int {
	lowest := make([]int, len(partners))
	for i, list := range partners {
		lowest[i] = assign.Unmatched
		if len(list) > 0 {
			lowest[i] = list[0]
		}
	}
	return lowest
}

func isFraction(text json.Number) bool {
	_, isWhole := job.ParseNumber[int64](text)
	return !isWhole
}

// checkFractionalDuals checks whole costs exactly, and then the duals as floats, in which a
// program that knows no integers has computed them.
func (c *checker[T]) checkFractionalDuals(ctx context.Context, claim *Claim, cells []cell, sum score[T]) error {
	if err := c.checkBySolving(ctx, sum); err != nil {
		return err
	}
	copied, numbers := *c.Problem, *c.Ints
	numbers.Cells, copied.Ints = slices.Clone(numbers.Cells), &numbers
	floats, err := newTask(&copied, copied.AsFloats())
	if err != nil {
		return err
	}
	problem, err := floats.numbers.Problem()
	if err != nil {
		return err
	}
	return (&checker[float64]{task: floats, problem: problem}).checkCertificate(claim, cells)
}
