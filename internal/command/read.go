package command

import (
	"context"
	"slices"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// Limits returns the limits on input that hold.
func (s *Settings) Limits(env Env) input.Limits { return env.bound(s.limits) }

func (s *Settings) options(reading job.Reading) input.Options {
	return input.Options{Reading: reading, Limits: s.limits}
}

// startReading returns the options for reading some files, and shows progress until done is called.
func (s *Settings) startReading(env Env, reading job.Reading, paths ...string) (opts input.Options, done func()) {
	opts = input.Options{Reading: reading, Limits: s.Limits(env), Open: env.Open, Preview: env.Preview}
	if env.Keyboard && slices.Contains(paths, "-") {
		env.Notify(message.Errorf("reading from the keyboard; end with Ctrl-D (on Windows, Ctrl-Z and Enter)"))
		return opts, func() {}
	}
	step := env.Start("Reading")
	opts.Progress = step.Update
	return opts, step.End
}

// ReadCosts returns the problem of one file of costs or two of points, with the flags.
func (s *Settings) ReadCosts(ctx context.Context, env Env, files []string, flags job.Flags) (p *job.Problem, err error) {
	if len(files) == 1 && flags.Space != (job.Space{}) {
		return nil, message.Usagef("%s and %s are for points, which come in two files, ROWS and COLS", setting.Metric, setting.Within)
	}
	opts, done := s.startReading(env, flags.Reading, files...)
	opts.Maximize = flags.Maximize
	if len(files) == 2 {
		p, err = input.ReadPoints(ctx, [2]string(files), opts)
	} else {
		p, err = input.ReadCosts(ctx, files[0], opts)
	}
	done()
	if err != nil {
		return nil, err
	}
	env.Notify(p.Notices...)
	flags.MaxCells = opts.Limits.Cells
	return p.With(flags), nil
}

// ReadRules puts the content of the files that the flags name into the problem.
func (s *Settings) ReadRules(ctx context.Context, env Env, p *job.Problem) error {
	opts, done := s.startReading(env, s.flags.Reading, s.ruleFiles().Paths()...)
	notices, err := input.ReadRules(ctx, s.ruleFiles(), p, opts)
	done()
	env.Notify(notices...)
	return err
}

// readValues reads what items are worth.
func (s *Settings) readValues(ctx context.Context, env Env, path string, terms job.Terms) (*job.Values, error) {
	opts, done := s.startReading(env, s.flags.Reading, path)
	opts.Seats, opts.Chores = terms.HasSeats(), terms.Chores
	values, err := input.ReadValues(ctx, path, opts)
	done()
	if err == nil {
		env.Notify(values.Notices...)
	}
	return values, err
}

// readTerms returns the terms of a division with the content of their files.
func (s *Settings) readTerms(ctx context.Context, env Env, values *job.Values) (terms job.Terms, err error) {
	terms = s.divideFlags().Terms
	terms.AgentCapacity, err = s.readCapacities(ctx, env, s.agentCapacity, values.Agents)
	if err != nil {
		return terms, message.Errorf("%s: %w", setting.AgentCapacity, err)
	}
	terms.ItemCapacity, err = s.readCapacities(ctx, env, s.itemCapacity, values.Items)
	if err != nil {
		return terms, message.Errorf("%s: %w", setting.ItemCapacity, err)
	}
	if s.files.Pin+s.files.Forbid != "" {
		opts, done := s.startReading(env, s.flags.Reading, s.files.Pin, s.files.Forbid)
		notices, err := input.ReadAgreed(ctx, s.files, values, &terms, opts)
		done()
		if err != nil {
			return terms, err
		}
		env.Notify(notices...)
	}
	if s.shares == "" {
		return terms, nil
	}
	opts, done := s.startReading(env, s.flags.Reading, s.shares)
	shares, err := input.ReadShares(ctx, s.shares, values.Agents, opts)
	done()
	if err != nil {
		return terms, message.Errorf("%s: %w", setting.Shares, err)
	}
	env.Notify(shares.Notices...)
	terms.Shares = shares.Of
	return terms, nil
}

// readCapacities returns those of the members, or nil if the flag was not given.
func (s *Settings) readCapacities(ctx context.Context, env Env, given capacityValue, members []string) (*job.Capacity, error) {
	if given.path == "" {
		return given.unread(), nil
	}
	opts, done := s.startReading(env, s.flags.Reading, given.path)
	file, err := input.ReadCapacities(ctx, given.path, members, opts)
	done()
	if err != nil {
		return nil, err
	}
	env.Notify(file.Notices...)
	return &job.Capacity{Each: append([]int{}, file.Of...)}, nil
}

// checkOneStdin refuses to read standard input for more than one of paths.
func checkOneStdin(paths []string) error {
	if first := slices.Index(paths, "-"); first >= 0 && slices.Contains(paths[first+1:], "-") {
		return message.Usagef(`only one file can be "-", standard input`)
	}
	return nil
}
