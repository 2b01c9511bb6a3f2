package main

import (
	"io"

	"github.com/spf13/cobra"

	"example.com/rematch/fair"
	"example.com/rematch/internal/division"
	"example.com/rematch/internal/progress"
	"example.com/rematch/internal/report"
)

type divideFlags struct {
	method   fair.Method
	payments bool
	out      outputFlags
	in       inputFlags
}

func newDivideCommand() *cobra.Command {
	flags := divideFlags{method: fair.Auto}
	cmd := &cobra.Command{
		Use:   "divide FILE",
		Short: "Divide indivisible items fairly",
		Long: `Give out every item so that the outcome is envy-free up to one item (EF1):
whoever prefers another's bundle would not if one item were taken from it.

FILE says what each item is worth to each agent: a table with agents down and
items across, or JSON. An empty cell is 0, and a negative value is a chore.
JSON can also give budgets, best items and bonuses:

  {"valuations": {"Ana": {"sofa": 40, "lamp": 5},
                  "Ben": {"sofa": 10, "lamp": 30}},
   "budgets": {"Ana": 42},
   "best": {"Ben": 1},
   "bonuses": {"Ana": [{"items": ["sofa", "lamp"], "value": 10}]}}

Methods:
  auto           gives items where they gain most; it alone takes chores
  envy-dag       the envy-cycle procedure, by longest paths
  envy-dijkstra  the same, by the assignment solver
  envy-cycle     the same, one cycle at a time
  round-robin    agents take turns to pick; additive values only
  matching       repeated matchings, for small payments; additive values only`,
		Example: `  rematch divide estate.csv                     # who gets what, and how fairly
  rematch divide estate.csv --payments          # with money to remove all envy
  rematch divide estate.csv --report page.html  # with a page for those concerned
  rematch divide bids.xlsx --transpose -o result.json`,
		Args: takesArgs("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return flags.run(cmd, args[0]) },
	}
	choiceFlag(cmd, &flags.method, "method", "`METHOD` of dividing, as listed above", fair.Methods()...)
	cmd.Flags().BoolVar(&flags.payments, "payments", false, "add the least payments that remove all envy; auto then uses matching")
	flags.out.register(cmd)
	flags.in.registerTranspose(cmd)
	flags.in.register(cmd)
	return cmd
}

func (f *divideFlags) run(cmd *cobra.Command, path string) error {
	if err := f.out.check(path); err != nil {
		return err
	}
	values, err := f.in.readValues(cmd, path)
	if err != nil {
		return err
	}
	step := progress.Start(cmd.Context(), cmd.ErrOrStderr(), "Dividing")
	doc, err := division.Divide(cmd.Context(), values, f.method, f.payments)
	step.End()
	if err != nil {
		return err
	}
	doc.Reading = f.in.reading
	return f.out.write(cmd, doc, func(w io.Writer) error { return report.Division(w, doc) })
}
