package command

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"example.com/rematch/internal/division"
	"example.com/rematch/internal/input"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/setting"
	"example.com/rematch/internal/solution"
)

// Verify is the command verify.
type Verify struct {
	Settings
	inputs []string
	result string
}

// Register adds the command's flags to set. Call it first.
func (c *Verify) Register(set *pflag.FlagSet) { c.RegisterFor(setting.Verify, set) }

// Run checks the last of the files, a result, against its input, and writes to out what holds.
func (c *Verify) Run(ctx context.Context, env Env, files []string, out io.Writer) error {
	c.inputs, c.result = files[:len(files)-1], files[len(files)-1]
	if _, err := c.Flags(); err != nil {
		return err
	}
	if err := checkOneStdin(append(c.Named(), files...)); err != nil {
		return err
	}
	opts, done := c.startReading(env, c.flags.Reading, c.result)
	data, err := input.ReadJSON(ctx, c.result, opts)
	done()
	if err != nil {
		return fmt.Errorf("%w\nRESULT, the last file, must be JSON, as --format json writes it", err)
	}
	claim, err := solution.ParseClaim(data)
	if err != nil {
		return fmt.Errorf("%s: %w", input.DisplayName(c.result), err)
	}
	c.flags.Reading = c.flags.Reading.Or(claim.Flags.Reading)
	if err := c.options(c.flags.Reading).Validate(); err != nil {
		return fmt.Errorf("%s: its flags: %w", input.DisplayName(c.result), err)
	}
	if claim.Bundles != nil {
		return c.verifyDivision(ctx, env, data, out)
	}
	return c.verifyAssignment(ctx, env, claim, out)
}

// refuseOthers refuses a setting that is given and is not one of the command that made the result.
func (c *Verify) refuseOthers(maker setting.Commands) error {
	const (
		forDivide = "%s is for a result of divide, and %s is one of solve"
		forSolve  = "%s is for a result of solve, and %s is one of divide"
	)
	for _, s := range setting.All {
		isPassedOver := s.Name == setting.Transpose // a solve has no use for it, and no harm from it
		isMakers := slices.ContainsFunc(setting.All, func(same setting.Setting) bool { return same.Name == s.Name && same.Of&maker != 0 })
		switch {
		case isMakers || (s.Of|s.Hidden)&setting.Verify == 0 || !c.IsGiven(s.Name) || isPassedOver:
		case maker == setting.Solve:
			return message.Usagef(forDivide, s.Name, input.DisplayName(c.result))
		default:
			return message.Usagef(forSolve, s.Name, input.DisplayName(c.result))
		}
	}
	return nil
}

func (c *Verify) verifyAssignment(ctx context.Context, env Env, claim *solution.Claim, out io.Writer) error {
	if err := c.refuseOthers(setting.Solve); err != nil {
		return err
	}
	flags := &claim.Flags
	given, _ := c.Flags() // Run has checked them
	if c.IsGiven(setting.Maximize) {
		flags.Maximize = given.Maximize
	}
	if c.IsGiven(setting.Limit) || c.IsGiven(setting.Match) && given.Match != flags.Match {
		flags.Match, flags.Limit = given.Match, given.Limit
	}
	given.Maximize = flags.Maximize
	p, err := c.ReadCosts(ctx, env, c.inputs, given)
	if err != nil {
		return err
	}
	if c.capacity[1].path == "" { // or else that file says which further options there are
		if err := p.AddOptions(flags.MoreOptions); err != nil {
			return c.failure(err)
		}
	}
	if err := c.ReadRules(ctx, env, p); err != nil {
		return err
	}
	flags.RowCapacity, flags.ColCapacity = cmp.Or(p.Flags.RowCapacity, flags.RowCapacity), cmp.Or(p.Flags.ColCapacity, flags.ColCapacity)
	flags.Rules, flags.Goals = p.Flags.Rules.Or(flags.Rules), p.Flags.Goals.Or(flags.Goals)

	step := env.Start("Checking")
	summary, err := solution.Verify(ctx, p, claim)
	step.End()
	if err != nil {
		return c.failure(err)
	}
	_, err = io.WriteString(out, summary)
	return err
}

func (c *Verify) verifyDivision(ctx context.Context, env Env, data []byte, out io.Writer) error {
	if err := c.refuseOthers(setting.Divide); err != nil {
		return err
	}
	if len(c.inputs) > 1 {
		return message.Usagef("%s is a result of divide, which has one input", input.DisplayName(c.result))
	}
	claim, err := division.ParseClaim(data)
	if err != nil {
		return c.failure(err)
	}
	values, err := c.readValues(ctx, env, c.inputs[0], c.divideFlags().Terms.Or(claim.Flags.Terms))
	if err != nil {
		return err
	}
	given, err := c.readTerms(ctx, env, values)
	if err != nil {
		return err
	}
	claim.Flags.Terms, claim.Flags.MaxCells = given.Or(claim.Flags.Terms), c.Limits(env).Cells
	step := env.Start("Checking")
	judged, flaw := division.Verify(ctx, values, claim)
	step.End()
	if judged != nil {
		if err := output.Write(out, output.FormatTable, judged); err != nil {
			return err
		}
	}
	if flaw != nil {
		return c.failure(flaw)
	}
	_, err = fmt.Fprintln(out, "\n"+judged.Verified())
	return err
}

func (c *Verify) failure(err error) error {
	inputs := input.DisplayName(c.inputs[0])
	if len(c.inputs) > 1 {
		inputs += " and " + input.DisplayName(c.inputs[1])
	}
	return fmt.Errorf("%s fails the check against %s: %w", input.DisplayName(c.result), inputs, err)
}
