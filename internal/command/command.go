// Package command makes flags of the list of settings, and holds the steps from flags and the names
// of files to a job. The command line and the HTTP service both go through it, so a setting that is
// bound here works in both. It opens no input itself; the caller's Env does.
package command

import (
	"cmp"
	"io"

	"example.com/rematch/internal/input"
	"example.com/rematch/internal/input/table"
	"example.com/rematch/internal/message"
)

// Env is what a command is given by its caller. Open, Notify and Start are required.
type Env struct {
	// Open gives the content of every file that an argument or a flag names.
	Open   func(name string) (io.Reader, error)
	Notify func(notices ...*message.Message)
	Start  func(label string) Step

	Preview  func(name string, preview table.Preview)
	Keyboard bool         // the file "-" is typed by a person
	Ceiling  input.Limits // what the flags cannot raise the limits beyond; a zero field sets no bound
}

// Step is a long piece of work under way.
type Step interface {
	Update(done, total int64)
	End()
}

// bound returns the limits that hold when the flags ask for these.
func (e Env) bound(asked input.Limits) input.Limits {
	asked = asked.WithDefaults()
	lower := func(limit, ceiling int64) int64 { return min(limit, cmp.Or(ceiling, limit)) }
	return input.Limits{
		Cells: lower(asked.Cells, e.Ceiling.Cells), Line: lower(asked.Line, e.Ceiling.Line),
		Depth: lower(asked.Depth, e.Ceiling.Depth), Unpacked: lower(asked.Unpacked, e.Ceiling.Unpacked),
	}
}
