package command

import (
	"cmp"
	"context"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/division"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/setting"
)

// Divide is the command divide.
type Divide struct{ Settings }

// Register adds the command's flags to set. Call it first.
func (c *Divide) Register(set *pflag.FlagSet) { c.RegisterFor(setting.Divide, set) }

// Check refuses what is wrong before any file is read, and returns the names of all the files that Run will read.
func (c *Divide) Check(file string) (inputs []string, err error) {
	if err := cmp.Or(c.divideFlags().Validate(), c.options(c.flags.Reading).Validate()); err != nil {
		return nil, asUsage(err)
	}
	inputs = append(c.Named(), file)
	return inputs, checkOneStdin(inputs)
}

// Read returns the job that the flags and the file describe.
func (c *Divide) Read(ctx context.Context, env Env, file string) (*job.Values, job.DivideFlags, error) {
	flags := c.divideFlags()
	if _, err := c.Check(file); err != nil {
		return nil, flags, err
	}
	flags.MaxCells = c.Limits(env).Cells
	values, err := c.readValues(ctx, env, file, flags.Terms)
	if err != nil {
		return nil, flags, err
	}
	env.Notify(division.Notices(values, flags)...)
	flags.Terms, err = c.readTerms(ctx, env, values)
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
