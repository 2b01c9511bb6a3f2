package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"example.com/rematch/assign"
)

// ChooseNumbers keeps whole costs as integers where those will do under the flags. Otherwise it turns them
// into floats, with a notice if that may round them.
func (c *Costs) ChooseNumbers(ctx context.Context, flags Flags) (notices []string) {
	if c.Ints == nil {
		return nil
	}
	fits, notice := fitsIntegers(ctx, c, flags)
	if !fits {
		c.AsFloats()
	}
	if notice != "" {
		notices = []string{notice}
	}
	return notices
}

// fitsIntegers reports whether the flags, too, suit the integer solver.
func fitsIntegers(ctx context.Context, costs *Costs, flags Flags) (fits bool, notice string) {
	if flags.Match != MatchAny && !flags.HasCapacities() {
		return true, ""
	}
	rows, cols, largest := len(costs.Rows), len(costs.Cols), largestWhole(costs.Ints)
	limit, limitIsWhole := ParseNumber[int64](cmp.Or(flags.Limit, "0"))
	switch {
	case !limitIsWhole && largest*int64(min(rows, cols)) > 1<<52:
		return false, fmt.Sprintf("--limit %s needs floats, so whole numbers of this size may be rounded", flags.Limit)
	case !limitIsWhole:
		return false, ""
	case max(largest, limit, -(limit+1)) < assign.MaxCost[int64](rows, cols)/int64(max(rows, cols)+1):
		return true, "" // even if every pair were made
	case overflows(ctx, rows, cols, largest, flags):
		return false, "with these flags, the whole numbers are too large for the integer solver, so floats are used"
	}
	return true, ""
}

// overflows asks the integer solver, whose bound depends on the flags, about a problem of
// this size with the largest cost as its only pair. Any other error will come again in the task.
func overflows(ctx context.Context, rows, cols int, largest int64, flags Flags) bool {
	var edges []assign.Edge[int64]
	if rows > 0 && cols > 0 {
		edges = append(edges, assign.Edge[int64]{Cost: largest})
	}
	flags.Rules = Rules{} // they do not bear on the bound
	problem, problemErr := assign.NewSparse(rows, cols, edges)
	options, optionsErr := Options[int64](flags, rows, cols)
	err := cmp.Or(problemErr, optionsErr)
	if err == nil {
		_, err = assign.Solve(ctx, problem, options...)
	}
	return errors.Is(err, assign.ErrOverflow)
}

func largestWhole(numbers *Numbers[int64]) (largest int64) {
	for _, cost := range numbers.Cells {
		if cost != assign.Forbidden[int64]() {
			largest = max(largest, cost, -cost)
		}
	}
	for _, edge := range numbers.Edges {
		largest = max(largest, edge.Cost, -edge.Cost)
	}
	return largest
}
