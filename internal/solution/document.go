// Package solution is the solve job at work: it runs package assign on a problem with names,
// describes the answer as a document, and checks such a document against its input.
package solution

import (
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
)

// Answer is a problem together with what was found for it.
type Answer struct {
	Problem   *job.Problem
	Document  *job.Document  // the best assignment; without duals if Flags.Best is set
	Solutions []job.Solution // if Flags.Best is set: the best assignments, in order
	Notices   message.Notices
}
