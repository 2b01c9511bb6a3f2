package solution

import (
	"context"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// task is a problem with names, in the number type that it is solved in.
type task[T job.Number] struct {
	costs   *job.Costs
	numbers *job.Numbers[T]
	flags   job.Flags
	options []assign.Option
	limit   T // 0 outside mode any
}

// anyTask is a task of either number type.
type anyTask interface {
	solve(ctx context.Context) (*Answer, error)
	verify(ctx context.Context, claim *Claim) (string, error)
}

// prepare chooses integers where they will do. Otherwise it turns costs into floats, with
// a notice if that may round them.
func prepare(ctx context.Context, costs *job.Costs, flags job.Flags) (t anyTask, notices []string, err error) {
	if err := flags.Validate(); err != nil {
		return nil, nil, err
	}
	notices = costs.ChooseNumbers(ctx, flags)
	if costs.Ints != nil {
		t, err = newTask(costs, costs.Ints, flags)
		return t, notices, err
	}
	t, err = newTask(costs, costs.Floats, flags)
	return t, notices, err
}

func newTask[T job.Number](costs *job.Costs, numbers *job.Numbers[T], flags job.Flags) (*task[T], error) {
	t := &task[T]{costs: costs, numbers: numbers, flags: flags}
	var err error
	if t.options, err = job.Options[T](flags, len(costs.Rows), len(costs.Cols)); err != nil {
		return nil, err
	}
	if flags.Match == job.MatchAny {
		t.limit, _ = job.ParseNumber[T](flags.Limit) // Options has accepted it
	}
	return t, nil
}

func (t *task[T]) nameError(err error) error {
	return job.NameError(err, t.costs.Rows, t.costs.Cols, t.flags)
}
