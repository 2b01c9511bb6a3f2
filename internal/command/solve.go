package command

import (
	"context"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/job"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/solution"
)

// Solve is the command solve.
type Solve struct{ Settings }

// Register adds the command's flags to set. Call it first.
func (c *Solve) Register(set *pflag.FlagSet) { c.RegisterFor(setting.Solve, set) }

// Check refuses what is wrong before any file is read, and returns the names of all the files that Run will read.
func (c *Solve) Check(files []string) (inputs []string, err error) {
	if _, err := c.Flags(); err != nil {
		return nil, err
	}
	inputs = append(c.Named(), files...)
	return inputs, checkOneStdin(inputs)
}

// Read returns the problem that the flags and files describe. If only its rules are at fault, it returns it with the error.
func (c *Solve) Read(ctx context.Context, env Env, files []string) (*job.Problem, error) {
	flags, err := c.Flags()
	if err != nil {
		return nil, err
	}
	p, err := c.ReadCosts(ctx, env, files, flags)
	if err != nil {
		return nil, err
	}
	return p, c.ReadRules(ctx, env, p)
}

// Run reads the problem and solves it.
func (c *Solve) Run(ctx context.Context, env Env, files []string) (*solution.Answer, error) {
	p, err := c.Read(ctx, env, files)
	if err != nil {
		return nil, err
	}
	step := env.Start("Solving")
	answer, err := solution.Solve(ctx, p)
	step.End()
	if err != nil {
		return nil, err
	}
	env.Notify(append(answer.Notices, p.LeftOut()...)...)
	return answer, nil
}
