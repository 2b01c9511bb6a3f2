package solution

import (
	"context"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// task is a problem with names, in the number type that it is solved in.
type task[T job.Number] struct {
	*job.Problem
	numbers  *job.Numbers[T]
	options  []assign.Option
	limit    T // 0 outside mode any
	moveCost T
}

// anyTask is a task of either number type.
type anyTask interface {
	solve(ctx context.Context) (*Answer, error)
	verify(ctx context.Context, claim *Claim) (string, error)
}

// prepare may turn whole costs into floats, with a notice.
func prepare(ctx context.Context, p *job.Problem) (t anyTask, notices message.Notices, err error) {
	if err := p.Flags.Validate(setting.Solve); err != nil {
		return nil, nil, err
	}
	notices = p.FitNumbers(ctx)
	if p.Ints != nil {
		t, err = newTask(p, p.Ints)
	} else {
		t, err = newTask(p, p.Floats)
	}
	return t, notices, err
}

func newTask[T job.Number](p *job.Problem, numbers *job.Numbers[T]) (*task[T], error) {
	options, err := job.Options[T](p)
	limit, _ := job.ParseNumber[T](p.Flags.Limit) // Options has judged it
	moveCost, _ := job.ParseNumber[T](p.Flags.MoveCost)
	return &task[T]{Problem: p, numbers: numbers, options: options, limit: limit, moveCost: moveCost}, err
}
