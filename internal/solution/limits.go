package solution

import (
	"context"
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// mostListed is how many members or pairs a result may list beyond what its input does. It follows the limit on cells.
func (t *task[T]) mostListed() int {
	const cellsEach, alwaysAllowed = 10, 1_000_000
	if t.Flags.MaxCells == 0 {
		return math.MaxInt
	}
	return int(max(t.Flags.MaxCells/cellsEach, alwaysAllowed))
}

// checkPairs refuses a problem that could have too many pairs. With capacities on both sides, a
// short file of points or choices can pair everyone with everyone.
func (t *task[T]) checkPairs(ctx context.Context, problem assign.Problem[T]) error {
	most, isComputed := t.mostListed(), t.Points() != nil || t.Choices != nil
	hasSeveralEach := t.Flags.RowCapacity != nil && t.Flags.ColCapacity != nil
	if !isComputed || !hasSeveralEach || min(t.Places(0), t.Places(1)) <= int64(most) {
		return nil
	}
	limit, hasLimit := job.ParseNumber[T](t.Flags.Limit)
	count, seen := 0, 0
	for edge := range problem.Edges() {
		if !hasLimit || edge.Cost == limit || edge.Cost > limit == t.Flags.Maximize {
			count++
		}
		if count > most {
			return message.Errorf("with these capacities there could be more than the limit of %d pairs", most).OfKind(message.Limit).
				Advise("lower them").Advise("or raise it with %s", setting.MaxCells)
		}
		seen++
		if seen%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}
