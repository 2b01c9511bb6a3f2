package main

import (
	"context"
	"errors"

	"github.com/spf13/cobra"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
)

const (
	exitDone       = 0
	exitFailed     = 1
	exitUsage      = 2
	exitInfeasible = 3
	// As a shell reports a process that a signal ended.
	exitInterrupted = 130
	exitClosedPipe  = 141
	exitTerminated  = 143
)

// execute runs the command line, reports its error and returns the exit status.
func execute(ctx context.Context, root *cobra.Command) int {
	parsed := false
	root.PersistentPreRun = func(*cobra.Command, []string) { parsed = true }
	cmd, err := root.ExecuteContextC(ctx)
	switch {
	case err == nil:
		return exitDone
	case ctx.Err() != nil:
		return exitInterrupted
	case isClosedPipe(err):
		return exitClosedPipe
	}
	root.PrintErrln("rematch:", output.PrintableLines(err.Error()))
	if !parsed || message.KindOf(err) == message.Usage {
		root.PrintErrf("Run '%s --help' for usage.\n", cmd.CommandPath())
		return exitUsage
	}
	if errors.Is(err, assign.ErrInfeasible) {
		return exitInfeasible
	}
	return exitFailed
}

// notify tells the user, on standard error, of something that is not an error.
func notify(cmd *cobra.Command, notices ...string) {
	for _, notice := range notices {
		cmd.PrintErrln("note:", output.Printable(notice))
	}
}
