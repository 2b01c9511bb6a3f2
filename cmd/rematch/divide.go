package main

import (
	"io"

	"github.com/spf13/cobra"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/report"
)

func newDivideCommand() *cobra.Command {
	var divide command.Divide
	var out outputFlags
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

Rooms with --rent are envy-free, and --shares makes the guarantee weighted EF1.
With --seats, --pin, --forbid or chores that somebody cannot do, the result says
what holds. With --payments it says who pays whom, so that no envy is left.

Methods:
  auto           the best Nash welfare it can find; of chores, the least burden
  least-envy     as auto, but no envy at all comes first, and then EFX
  envy-dag       the envy-cycle procedure, by longest paths
  envy-dijkstra  the same, by the assignment solver
  envy-cycle     the same, one cycle at a time
  round-robin    agents take turns to pick; additive values only
  matching       repeated matchings, for small payments; additive values only`,
		Example: `  rematch divide estate.csv                     # who gets what, and how fairly
  rematch divide estate.csv --payments          # with money to remove all envy
  rematch divide estate.csv --shares will.csv   # among heirs with unequal claims
  rematch divide estate.csv --pin agreed.csv    # around what is settled already
  rematch divide minutes.csv --chores           # the least burden, fairly shared
  rematch divide rooms.csv --rent 2400          # a room and a rent for each
  rematch divide bids.csv --agent-capacity 3 --item-capacity 20
  rematch divide estate.csv --report page.html  # with a page for those concerned
  rematch divide bids.xlsx --transpose -o result.json`,
		Args: takesArgs("FILE"),
		RunE: func(cmd *cobra.Command, args []string) error {
			inputs, err := divide.Check(args[0])
			if err != nil {
				return err
			}
			if err := out.check(inputs...); err != nil {
				return err
			}
			doc, err := divide.Run(cmd.Context(), envOf(cmd), args[0])
			if err != nil {
				return err
			}
			return out.write(cmd, doc, func(w io.Writer) error { return report.Division(w, doc) })
		},
	}
	divide.Register(cmd.Flags())
	out.register(cmd)
	return cmd
}
