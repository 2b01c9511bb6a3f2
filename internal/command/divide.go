package command

import (
	"context"

	"github.com/spf13/pflag"

	"example.com/rematch/fair"
	"example.com/rematch/internal/division"
	"example.com/rematch/internal/job"
)

// Divide is the command divide.
type Divide struct {
	method   fair.Method
	seed     seedValue
	payments bool
	terms    termFlags
	in       inputFlags
}

// Register adds the command's flags to set. Call it first.
func (c *Divide) Register(set *pflag.FlagSet) {
	c.method = fair.Auto
	ChoiceFlag(set, &c.method, "method", "`METHOD` of dividing, as listed above", fair.Methods()...)
	set.BoolVar(&c.payments, "payments", false, "add the least payments that remove all envy; auto then uses matching")
	set.Var(&c.seed, "seed", "draw lots for ties with the seed `N`; auto and least-envy use 0 by default, and other methods the order of FILE")
	completeWith(set, "seed")
	c.terms.register(set)
	c.in.registerTranspose(set)
	c.in.register(set)
}

func (c *Divide) flags() job.DivideFlags {
	return job.DivideFlags{Method: c.method, Seed: c.seed.given, Payments: c.payments, Terms: c.terms.unread(), Reading: c.in.reading}
}

// Named returns the files that the flags name. A flag that names none has the empty name.
func (c *Divide) Named() []string { return c.terms.files() }

// Check refuses what is wrong before any file is read, and returns the names of all the files that Run will read.
func (c *Divide) Check(file string) (inputs []string, err error) {
	if err := c.flags().Validate(); err != nil {
		return nil, UsageError{err}
	}
	inputs = append(c.Named(), file)
	return inputs, checkOneStdin(inputs)
}

// Read returns the job that the flags and the file describe.
func (c *Divide) Read(ctx context.Context, env Env, file string) (*job.Values, job.DivideFlags, error) {
	flags := c.flags()
	if _, err := c.Check(file); err != nil {
		return nil, flags, err
	}
	flags.MaxCells = env.bound(c.in.limits).Cells
	values, err := c.in.readValues(ctx, env, file, flags.HasSeats())
	if err != nil {
		return nil, flags, err
	}
	flags.Terms, err = c.terms.read(ctx, env, &c.in, values)
	return values, flags, err
}

// Run reads the job and divides the items.
func (c *Divide) Run(ctx context.Context, env Env, file string) (*division.Document, error) {
	values, flags, err := c.Read(ctx, env, file)
	if err != nil {
		return nil, err
	}
	defer env.Start("Dividing").End()
	return division.Divide(ctx, values, flags)
}
