package command

import (
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/job"
)

// termFlags say what a fair division is, for divide and for verify.
type termFlags struct {
	rent                        rentValue
	shares                      string
	seats                       bool
	agentCapacity, itemCapacity capacityValue
}

func (f *termFlags) register(set *pflag.FlagSet) {
	set.Var(&f.rent, "rent", "give each agent one room, and split the rent `TOTAL` so that nobody is envious")
	completeWith(set, "rent")
	set.Var((*pathValue)(&f.shares), "shares", "unequal claims, from a `FILE` of name and share, such as 2, 1/3 or 25%")
	set.BoolVar(&f.seats, "seats", false, "apply the capacities and conflicts in a JSON file of values")
	set.Var(&f.agentCapacity, "agent-capacity", "let each agent hold up to `C` items: a number, or a file of name and number; implies --seats")
	set.Var(&f.itemCapacity, "item-capacity", "let up to `C` agents hold each item, likewise")
}

// files returns the paths of the files that the flags name. A flag that names none has the empty path.
func (f *termFlags) files() []string {
	return []string{f.shares, f.agentCapacity.path, f.itemCapacity.path}
}

// unread returns what is known before any file is read.
func (f *termFlags) unread() job.Terms {
	terms := job.Terms{Rent: f.rent.given, Seats: f.seats, AgentCapacity: f.agentCapacity.unread(), ItemCapacity: f.itemCapacity.unread()}
	if f.shares != "" {
		terms.Shares = map[string]float64{}
	}
	return terms
}

// read returns the terms with the content of their files.
func (f *termFlags) read(ctx context.Context, env Env, in *inputFlags, values *job.Values) (terms job.Terms, err error) {
	terms = f.unread()
	if terms.AgentCapacity, err = f.agentCapacity.read(ctx, env, in, values.Agents); err != nil {
		return terms, fmt.Errorf("--agent-capacity: %w", err)
	}
	if terms.ItemCapacity, err = f.itemCapacity.read(ctx, env, in, values.Items); err != nil {
		return terms, fmt.Errorf("--item-capacity: %w", err)
	}
	if f.shares == "" {
		return terms, nil
	}
	shares, err := readFile(ctx, env, in, f.shares, func(ctx context.Context, path string, opts input.Options) (*input.Shares, error) {
		return input.ReadShares(ctx, path, values.Agents, opts)
	})
	if err != nil {
		return terms, fmt.Errorf("--shares: %w", err)
	}
	env.Notify(shares.Notices...)
	terms.Shares = shares.Of
	return terms, nil
}
