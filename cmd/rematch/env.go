package main

import (
	"io"
	"os"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"example.com/rematch/internal/command"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/progress"
)

// envOf gives a command the file system and the terminal.
func envOf(cmd *cobra.Command) command.Env {
	return command.Env{
		Open: func(path string) (io.Reader, error) {
			if path == "-" {
				return cmd.InOrStdin(), nil
			}
			return os.Open(path)
		},
		Notify:   func(notices ...*message.Message) { notify(cmd, message.Notices(notices).Texts()...) },
		Start:    func(label string) command.Step { return progress.Start(cmd.Context(), cmd.ErrOrStderr(), label) },
		Keyboard: term.IsTerminal(int(os.Stdin.Fd())),
	}
}
