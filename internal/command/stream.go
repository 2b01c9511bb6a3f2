package command

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/state"
	"example.com/rematch/internal/stream"
)

// Stream is the command stream, up to its first request.
type Stream struct {
	set  *pflag.FlagSet
	mode modeFlags
	in   inputFlags
}

// Register adds the command's flags to set. Call it first.
func (c *Stream) Register(set *pflag.FlagSet) {
	c.set = set
	c.mode.register(set)
	for _, name := range []string{"row-groups", "col-groups", "forbid", "goal", "balance", "seed"} {
		set.Lookup(name).Hidden = true // known only to be refused by name
	}
	c.in.registerRanks(set)
	c.in.registerPoints(set)
	c.in.register(set)
}

// Named returns the files that the flags name. A flag that names none has the empty name.
func (c *Stream) Named() []string { return c.mode.files().Paths() }

// Open returns the problem of the files, or an empty one if there are none. With a statePath, it
// stores the problem there or resumes the one that is there, and the caller must close the store.
func (c *Stream) Open(ctx context.Context, env Env, files []string, statePath string) (*board.Board, stream.Options, error) {
	opts := stream.Options{Limits: env.bound(c.in.limits)}
	flags, err := c.flags()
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

func (c *Stream) flags() (job.Flags, error) {
	if _, err := c.in.options(); err != nil {
		return job.Flags{}, err
	}
	flags, err := c.mode.resolve()
	if err == nil {
		err = stream.Validate(flags)
	}
	if err != nil {
		return flags, UsageError{err}
	}
	return flags, nil
}

func (c *Stream) start(ctx context.Context, env Env, files []string, flags job.Flags, statePath string) (b *board.Board, store *state.Store, err error) {
	costs := stream.NoCosts()
	switch reading := c.in.reading; {
	case len(files) > 0:
		if costs, err = c.in.readCosts(ctx, env, files, flags.Maximize); err != nil {
			return nil, nil, err
		}
	case reading.RankCosts != "" || reading.Unranked != "":
		return nil, nil, UsageErrorf("--rank-costs and --unranked are for a file of ranked choices, and none is given; a request has the costs themselves")
	case reading.Words != "" || reading.PicksColumns():
		return nil, nil, UsageErrorf("--words, --name-column, --ignore-columns and --edge-columns say how to read FILE, and none is given")
	case reading.Metric != "":
		costs = stream.NoPoints(reading.Space)
	case reading.Within != "":
		return nil, nil, UsageErrorf("--within is for points; give --metric too, or two files of points")
	}
	var problem state.Fingerprint
	if statePath != "" {
		if problem, err = stream.FingerprintOf(costs); err != nil {
			return nil, nil, err
		}
	}
	if err := c.mode.readRules(ctx, env, &c.in, costs, &flags); err != nil {
		return nil, nil, err
	}
	origin := stream.OriginOf(problem, costs, flags)
	step := env.Start("Solving")
	b, notices, err := stream.Start(ctx, costs, flags)
	step.End()
	env.Notify(notices...)
	if err == nil && statePath != "" {
		store, err = state.Create(statePath, origin, b)
	}
	return b, store, err
}

func (c *Stream) resume(ctx context.Context, env Env, files []string, flags job.Flags, statePath string) (*board.Board, *state.Store, error) {
	step := env.Start("Resuming")
	store, b, err := state.Open(ctx, statePath)
	step.End()
	if err != nil {
		return nil, nil, err
	}
	if err := c.agree(ctx, env, files, flags, b.Setup().Rules, store.Origin()); err != nil {
		return nil, nil, errors.Join(fmt.Errorf("cannot resume from the state file %s: %w", statePath, err), store.Close())
	}
	env.Notify(fmt.Sprintf("resuming from %s at seq %d", statePath, b.Seq()))
	return b, store, nil
}

// agree checks what the command line states against how the stored stream began.
func (c *Stream) agree(ctx context.Context, env Env, files []string, flags job.Flags, rules board.Rules, origin state.Origin) error {
	stated := stream.Stated{Flags: flags}
	stated.Flags.Limit, stated.Flags.Space = json.Number(c.mode.limit), c.in.reading.Space
	if len(files) == 2 {
		c.in.reading.Space = c.in.reading.Space.Or(rules.Space)
	}
	if c.set.Changed("maximize") {
		stated.Maximize = &flags.Maximize
	}
	if !c.set.Changed("match") {
		stated.Flags.Match = ""
	}
	costs := &job.Costs{Rows: origin.CapacityNames, Cols: origin.CapacityNames}
	if len(files) > 0 {
		var err error
		if costs, err = c.in.readCosts(ctx, env, files, rules.Maximize); err != nil {
			return err
		}
		if err := stream.CheckCosts(costs, origin); err != nil {
			return fmt.Errorf("%s: %w; leave it out to resume, or give another --state to start afresh", strings.Join(files, " and "), err)
		}
	} else if flags.Pin != nil {
		return errors.New("--pin can be compared with how the stream began only together with FILE; leave it out to resume")
	}
	if err := c.mode.readRules(ctx, env, &c.in, costs, &stated.Flags); err != nil {
		return err
	}
	return stream.CheckFlags(stated, rules, origin)
}
