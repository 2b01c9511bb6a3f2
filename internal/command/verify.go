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
	"example.com/rematch/internal/output"
	"example.com/rematch/internal/solution"
)

// Verify is the command verify.
type Verify struct {
	set    *pflag.FlagSet
	mode   modeFlags
	terms  termFlags
	in     inputFlags
	inputs []string
	result string
}

// Register adds the command's flags to set. Call it first.
func (c *Verify) Register(set *pflag.FlagSet) {
	c.set = set
	c.mode.register(set)
	c.terms.register(set)
	c.in.registerTranspose(set)
	listUnder(set, sectionDivision, "rent", "shares", "seats", "agent-capacity", "item-capacity", "transpose")
	set.Lookup("seed").Hidden = true // a lottery is not drawn again, but a solve's flags may be repeated here
	c.in.registerRanks(set)
	c.in.registerPoints(set)
	c.in.register(set)
}

// Run checks the last of the files, a result, against its input, and writes to out what holds.
func (c *Verify) Run(ctx context.Context, env Env, files []string, out io.Writer) error {
	c.inputs, c.result = files[:len(files)-1], files[len(files)-1]
	if _, err := c.mode.resolve(); err != nil {
		return err
	}
	if err := checkOneStdin(slices.Concat(c.mode.files().Paths(), c.terms.files(), files)); err != nil {
		return err
	}
	data, err := readFile(ctx, env, &c.in, c.result, input.ReadJSON)
	if err != nil {
		return fmt.Errorf("%w\nRESULT, the last file, must be JSON, as --format json writes it", err)
	}
	claim, err := solution.ParseClaim(data)
	if err != nil {
		return fmt.Errorf("%s: %w", input.DisplayName(c.result), err)
	}
	c.in.reading = c.in.reading.Or(claim.Flags.Reading)
	if _, err := c.in.options(); err != nil {
		return fmt.Errorf("%s: its flags: %s", input.DisplayName(c.result), err.Error())
	}
	if claim.Bundles != nil {
		return c.verifyDivision(ctx, env, data, out)
	}
	return c.verifyAssignment(ctx, env, claim, out)
}

func (c *Verify) verifyAssignment(ctx context.Context, env Env, claim *solution.Claim, out io.Writer) error {
	if given := c.terms.unread().Given(); len(given) > 0 {
		return UsageErrorf("%s is for a result of divide, and %s is one of solve", given[0], input.DisplayName(c.result))
	}
	flags := &claim.Flags
	given, _ := c.mode.resolve() // Run has checked it
	if c.set.Changed("maximize") {
		flags.Maximize = given.Maximize
	}
	if c.set.Changed("limit") || c.set.Changed("match") && given.Match != flags.Match {
		flags.Match, flags.Limit = given.Match, given.Limit
	}
	costs, err := c.in.readCosts(ctx, env, c.inputs, flags.Maximize)
	if err != nil {
		return err
	}
	if c.mode.colCapacity.path == "" { // or else that file says which further options there are
		if err := costs.AddOptions(flags.MoreOptions); err != nil {
			return c.failure(err)
		}
	}
	if err := c.mode.readRules(ctx, env, &c.in, costs, &given); err != nil {
		return err
	}
	flags.RowCapacity, flags.ColCapacity = cmp.Or(given.RowCapacity, flags.RowCapacity), cmp.Or(given.ColCapacity, flags.ColCapacity)
	flags.Rules, flags.Seed = given.Rules.Or(flags.Rules), cmp.Or(given.Seed, flags.Seed)

	step := env.Start("Checking")
	summary, err := solution.Verify(ctx, costs, claim)
	step.End()
	if err != nil {
		return c.failure(err)
	}
	_, err = io.WriteString(out, summary)
	return err
}

func (c *Verify) verifyDivision(ctx context.Context, env Env, data []byte, out io.Writer) error {
	for _, name := range append([]string{"maximize", "match", "limit", "row-capacity", "col-capacity", "rank-costs", "unranked", "metric", "within"}, ruleFlags...) {
		if c.set.Changed(name) {
			return UsageErrorf("--%s is for a result of solve, and %s is one of divide", name, input.DisplayName(c.result))
		}
	}
	if len(c.inputs) > 1 {
		return UsageErrorf("%s is a result of divide, which has one input", input.DisplayName(c.result))
	}
	claim, err := division.ParseClaim(data)
	if err != nil {
		return c.failure(err)
	}
	values, err := c.in.readValues(ctx, env, c.inputs[0], c.terms.unread().Or(claim.Flags.Terms).HasSeats())
	if err != nil {
		return err
	}
	given, err := c.terms.read(ctx, env, &c.in, values)
	if err != nil {
		return err
	}
	claim.Flags.Terms, claim.Flags.MaxCells = given.Or(claim.Flags.Terms), env.bound(c.in.limits).Cells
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
