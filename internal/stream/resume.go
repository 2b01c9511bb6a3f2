package stream

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/command"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/state"
)

func (c *Command) resume(ctx context.Context, env command.Env, files []string, flags job.Flags, statePath string) (*board.Board, *state.Store, error) {
	step := env.Start("Resuming")
	store, b, err := state.Open(ctx, statePath)
	step.End()
	if err != nil {
		return nil, nil, err
	}
	if err := c.agree(ctx, env, files, flags, beginning{b.Flags(), store.Origin()}); err != nil {
		return nil, nil, errors.Join(fmt.Errorf("cannot resume from the state file %s: %w", statePath, err), store.Close())
	}
	env.Notify(message.Errorf("resuming from %s at seq %d", statePath, b.Seq()))
	return b, store, nil
}

// beginning is how a stored stream began.
type beginning struct {
	flags job.Flags
	state.Origin
}

// agree checks what the command line states against how the stream began.
func (c *Command) agree(ctx context.Context, env command.Env, files []string, flags job.Flags, began beginning) error {
	stated := &job.Problem{Rows: job.Members{Names: began.CapacityNames}, Cols: job.Members{Names: began.CapacityNames}}
	if len(files) > 0 {
		reading := flags
		reading.Maximize = began.flags.Maximize
		if len(files) == 2 {
			reading.Space = flags.Space.Or(began.flags.Space)
		}
		var err error
		stated, err = c.ReadCosts(ctx, env, files, reading)
		if err != nil {
			return err
		}
		if err := began.checkCosts(stated); err != nil {
			return fmt.Errorf("%s: %w; leave it out to resume, or name another state file to start afresh", strings.Join(files, " and "), err)
		}
	} else if flags.Pin != nil {
		return message.Errorf("%s can be compared with how the stream began only together with FILE", setting.Pin).Advise("leave it out to resume")
	}
	stated.Flags = flags
	c.ForgetEarlier() // it served the start, and may since have been replaced
	if err := c.ReadRules(ctx, env, stated); err != nil {
		return err
	}
	if given, differs := c.findDifference(stated.Flags, began); differs {
		return message.Errorf("%s differs from how the stream began, which was with %w", given, began.describe())
	}
	return nil
}

func (b beginning) checkCosts(p *job.Problem) error {
	given, err := fingerprintOf(p)
	if err == nil && given != b.Problem {
		return errors.New("its names or costs differ from those that the stream began with")
	}
	return err
}

// findDifference returns a setting that is given, and contradicts how the stream began.
func (c *Command) findDifference(stated job.Flags, began beginning) (setting.Given, bool) {
	switch was := began.flags; {
	case c.IsGiven(setting.Maximize) && stated.Maximize != was.Maximize:
		return setting.Given{Name: setting.Maximize}, true
	case c.IsGiven(setting.Match) && stated.Match != was.Match:
		return setting.Match.Is(string(stated.Match)), true
	case c.IsGiven(setting.Limit) && stated.Limit != was.Limit:
		return setting.Limit.Is(stated.Limit.String()), true
	case c.IsGiven(setting.MoveCost) && stated.MoveCost != was.MoveCost:
		return setting.MoveCost.Is(stated.MoveCost.String()), true
	case stated.Metric != "" && stated.Metric != was.Metric:
		return setting.Metric.Is(stated.Metric), true
	case stated.Within != "" && stated.Within != was.Within:
		return setting.Within.Is(stated.Within.String()), true
	}
	for side, given := range stated.Sides() {
		was := began.flags.Sides()[side]
		if given.Capacity != nil && (was.Capacity == nil || !began.hadCapacity(given.Capacity, was.Capacity.All)) {
			return setting.Given{Name: given.CapacitySetting}, true
		}
		if given.Minimum != nil && (was.Capacity == nil || given.Minimum.All != was.Minimum.All || !slices.Equal(given.Minimum.Each, began.Minimums)) {
			return setting.Given{Name: given.MinimumSetting}, true
		}
	}
	return setting.Given{Name: setting.Pin}, stated.Pin != nil && !slices.Equal(stated.Pin, began.Pins)
}

func (b beginning) hadCapacity(capacity *job.Capacity, usual int) bool {
	if capacity.Each != nil {
		return b.CapacityFile && slices.Equal(capacity.Each, b.Capacities)
	}
	return !b.CapacityFile && capacity.All == usual
}

func (b beginning) describe() *message.Message {
	var words []*message.Message
	addIf := func(isSet bool, name setting.Name, value string) {
		if isSet {
			words = append(words, message.Errorf("%s %s", name, value))
		}
	}
	if b.flags.Maximize {
		words = append(words, message.Errorf("%s", setting.Maximize))
	}
	addIf(true, setting.Match, string(b.flags.Match))
	addIf(b.flags.Limit != "", setting.Limit, b.flags.Limit.String())
	addIf(b.flags.MoveCost != "", setting.MoveCost, b.flags.MoveCost.String())
	addIf(b.flags.Metric != "", setting.Metric, b.flags.Metric)
	addIf(b.flags.Within != "", setting.Within, b.flags.Within.String())
	if _, counts := board.CapacitySide(b.flags); counts.Capacity != nil {
		addIf(b.CapacityFile, counts.CapacitySetting, "from a file")
		addIf(!b.CapacityFile, counts.CapacitySetting, strconv.Itoa(counts.Capacity.All))
		addIf(len(b.Minimums) > 0, counts.MinimumSetting, "from a file")
		addIf(len(b.Minimums) == 0 && counts.Minimum.All > 0, counts.MinimumSetting, strconv.Itoa(counts.Minimum.All))
	}
	addIf(len(b.Pins) > 0, setting.Pin, "of "+output.Count(len(b.Pins), "pair"))
	return message.Join(words, " ")
}
