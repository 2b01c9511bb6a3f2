package solution

import (
	"context"
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// mostListed is how many members or pairs a result may list beyond what its input does. It follows the limit on cells.
func (t *task[T]) mostListed() int {
	const cellsEach, alwaysAllowed = 10, 1_000_000
	if t.flags.MaxCells == 0 {
		return math.MaxInt
	}
	return int(max(t.flags.MaxCells/cellsEach, alwaysAllowed))
}

// checkPairs refuses a problem that could have too many pairs. With capacities on both sides, a
// short file of points or choices can pair everyone with everyone.
func (t *task[T]) checkPairs(ctx context.Context, problem assign.Problem[T]) error {
	most, isComputed := t.mostListed(), t.costs.Points() != nil || t.costs.Choices != nil
	hasSeveralEach := t.flags.RowCapacity != nil && t.flags.ColCapacity != nil
	if !isComputed || !hasSeveralEach || t.flags.Places(len(t.costs.Rows), len(t.costs.Cols)) <= int64(most) {
		return nil
	}
	limit, hasLimit := job.ParseNumber[T](t.flags.Limit)
	count, seen := 0, 0
	for edge := range problem.Edges() {
		if !hasLimit || edge.Cost == limit || edge.Cost > limit == t.flags.Maximize {
			count++
		}
		if count > most {
			return job.LimitErrorf("with these capacities there could be more than the limit of %d pairs; lower them, or raise it with --max-cells", most)
		}
		seen++
		if seen%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}
