package main

import (
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"example.com/rematch/internal/message"
)

// version is set in release builds, with -ldflags "-X main.version=v1.2.3".
var version string

func newRootCommand() *cobra.Command {
	cobra.EnableCommandSorting = false
	root := &cobra.Command{
		Use:   "rematch",
		Short: "Optimal assignment that stays optimal as costs change, and fair division",
		Long: `rematch pairs rows with columns (people with shifts, drivers with orders) at the
best total cost, keeps the pairs optimal while costs change, and divides
indivisible items fairly.

A FILE of "-" is standard input. Results go to standard output; notices and
errors go to standard error.

Exit status: 0 done, 1 bad input or a failed check, 2 wrong usage, 3 infeasible.`,
		Example: `  rematch solve shifts.csv                   # the cheapest assignment
  rematch solve scores.xlsx --maximize       # the highest total instead
  rematch solve form.csv --col-capacity 20   # place people by their choices
  rematch solve drivers.csv orders.csv       # pair points by their distance
  rematch stream shifts.csv < changes.jsonl  # follow changes, one a line
  rematch divide estate.csv                  # share out items fairly
  rematch verify shifts.csv result.json      # check a result
  rematch serve                              # work in the browser instead`,
		Version:       buildVersion(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("rematch {{.Version}}\n")
	root.AddCommand(newSolveCommand())
	root.AddCommand(newStreamCommand())
	root.AddCommand(newDivideCommand())
	root.AddCommand(newVerifyCommand())
	root.AddCommand(newServeCommand())
	setUpHelp(root)
	return root
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

// takesArgs accepts exactly the named arguments, and says which is missing or extra.
func takesArgs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return message.Usagef(`%s needs %s ("-" reads standard input)`, cmd.Name(), strings.Join(names, " and "))
		case len(args) > len(names):
			return message.Usagef("%s takes only %s; %q is one too many", cmd.Name(), strings.Join(names, " and "), args[len(names)])
		}
		return nil
	}
}

// takesEither is takesArgs for a command that takes one more file when they hold points.
func takesEither(costs, points []string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) > len(costs) {
			return takesArgs(points...)(cmd, args)
		}
		return takesArgs(costs...)(cmd, args)
	}
}
