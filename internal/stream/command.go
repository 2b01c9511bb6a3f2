package stream

import (
	"context"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/command"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/state"
)

// Command is the command stream, up to its first request.
type Command struct{ command.Settings }

// Register adds the command's flags to set. Call it first.
func (c *Command) Register(set *pflag.FlagSet) { c.RegisterFor(setting.Stream, set) }

// Open returns the problem of the files, or an empty one if there are none. With a statePath, it
// stores the problem there or resumes the one that is there, and the caller must close the store.
func (c *Command) Open(ctx context.Context, env command.Env, files []string, statePath string) (*board.Board, Options, error) {
	opts := Options{Limits: c.Limits(env)}
	flags, err := c.Flags()
	if err != nil {
		return nil, opts, err
	}
	open := c.start
	if statePath != "" {
		if exists, err := state.Exists(statePath); err != nil {
			return nil, opts, err
		} else if exists {
			open = c.resume
		}
	}
	b, store, err := open(ctx, env, files, flags, statePath)
	opts.Store = store
	return b, opts, err
}

func (c *Command) start(ctx context.Context, env command.Env, files []string, flags job.Flags, statePath string) (*board.Board, *state.Store, error) {
	var p *job.Problem
	var err error
	if len(files) > 0 {
		p, err = c.ReadCosts(ctx, env, files, flags)
	} else {
		p, err = emptyProblem(flags)
	}
	var fingerprint state.Fingerprint
	if err == nil && statePath != "" {
		fingerprint, err = fingerprintOf(p)
	}
	if err == nil {
		err = c.ReadRules(ctx, env, p)
	}
	if err != nil {
		return nil, nil, err
	}
	step := env.Start("Solving")
	b, notices, err := board.Start(ctx, p)
	step.End()
	env.Notify(notices...)
	if err != nil || statePath == "" {
		return b, nil, err
	}
	store, err := state.Create(statePath, originOf(fingerprint, p), b)
	return b, store, err
}

// emptyProblem returns the problem of a stream that is given no file.
func emptyProblem(flags job.Flags) (*job.Problem, error) {
	switch {
	case flags.RankCosts != "" || flags.Unranked != "":
		return nil, message.Usagef("%s and %s are for a file of ranked choices, and none is given; a request has the costs themselves",
			setting.RankCosts, setting.Unranked)
	case flags.Words != "" || flags.PicksColumns():
		return nil, message.Usagef("%s, %s, %s and %s say how to read FILE, and none is given",
			setting.Words, setting.NameColumn, setting.IgnoreColumns, setting.EdgeColumns)
	case flags.Metric != "":
		const usualDims = 2 // the first point may have another number
		return &job.Problem{Costs: (&job.Points{Space: flags.Space, Dims: usualDims}).Costs(), Flags: flags}, nil
	case flags.Within != "":
		return nil, message.Usagef("%s is for points", setting.Within).Advise("give %s too, or two files of points", setting.Metric)
	}
	return &job.Problem{Costs: job.Costs{Ints: new(job.Numbers[int64])}, Flags: flags}, nil
}
