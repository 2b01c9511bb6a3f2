package main

import (
	"errors"
	"slices"

	"github.com/spf13/cobra"

	"example.com/rematch/internal/message"
	"example.com/rematch/internal/stream"
)

func newStreamCommand() *cobra.Command {
	var c stream.Command
	var statePath string
	cmd := &cobra.Command{
		Use:   "stream [FILE | ROWS COLS]",
		Short: "Keep an assignment optimal while changes arrive on standard input",
		Long: `Solve FILE, or start with no rows and columns, and keep the pairs optimal while
changes arrive on standard input: one JSON object a line in, one a line out.
The first line out is the starting state.

  {"op": "set_row", "row": "Ana", "costs": {"Mon": 3, "Tue": 5}}
  {"op": "set_col", "col": "Mon", "costs": [3, null, 8]}
  {"op": "set_cost", "row": "Ana", "col": "Tue", "cost": 2}
  {"op": "remove_row", "row": "Ana"}                       and remove_col
  {"op": "set_col_capacity", "col": "Mon", "capacity": 2}  and set_row_capacity
  {"op": "pin", "row": "Ana", "col": "Mon"}                and unpin
  {"op": "batch", "ops": [...]}                            all or nothing
  {"op": "what_if", "ops": [...]}                          changes nothing
  {"op": "get"}                                            the whole state

set_row and set_col create a name that is new. A pair that is left out or null
is forbidden; an array is in order of creation. A change is answered by

  {"seq":1,"total":7,"size":2,"moves":[{"row":"Ana","from":"Mon","to":"Tue"}]}

A stream holds points if it is given two files of them, or --metric. Then

  {"op": "set_row", "row": "Ana", "at": [52.2, 0.12]}      and set_col

places or moves one. On the earth the latitude comes first.

A refused line is answered by {"error":"...","line":13} and changes nothing.
A request's "id" is echoed.`,
		Example: `  rematch stream shifts.csv < changes.jsonl
  rematch stream --match most                  # start empty; never infeasible
  rematch stream shifts.csv --col-capacity 2   # two rows to a column
  rematch stream shifts.csv --state shifts.db  # resumes after a crash`,
		Args: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				return nil
			}
			return takesEither([]string{"FILE"}, []string{"ROWS", "COLS"})(cmd, args)
		},
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			switch {
			case slices.Contains(append(c.Named(), args...), "-"):
				return message.Usagef(`stream reads its changes from standard input, so no file can be "-"`)
			case cmd.Flags().Changed("state") && (statePath == "" || statePath == "-"):
				return message.Usagef("--state needs the name of a file")
			}
			b, opts, err := c.Open(cmd.Context(), envOf(cmd), args, statePath)
			if err != nil {
				return err
			}
			if opts.Store != nil {
				defer func() { err = errors.Join(err, opts.Store.Close()) }()
			}
			opts.Notify = func(notice string) { notify(cmd, notice) }
			return stream.Serve(cmd.Context(), b, cmd.InOrStdin(), cmd.OutOrStdout(), opts)
		},
	}
	c.Register(cmd.Flags())
	cmd.Flags().StringVar(&statePath, "state", "", "store every change in `FILE` before answering it, and resume from that file if it exists")
	return cmd
}
