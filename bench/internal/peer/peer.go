// Package peer runs other solvers as outside commands.
//
// A peer is given the path of an instance file as its last argument. For each solve it makes, it prints
// a line with the seconds taken and the total. It exits with status 3 if it does not take such instances.
package peer

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"os/exec"
	"strings"
	"time"

	"example.com/rematch/bench/internal/timing"
)

const statusUnsupported = 3

// Peer is a solver to compare with.
type Peer struct {
	Name    string
	Command []string
}

// Parse reads "name=command arguments".
func Parse(text string) (Peer, error) {
	name, command, _ := strings.Cut(text, "=")
	peer := Peer{name, strings.Fields(command)}
	if name == "" || len(peer.Command) == 0 {
		return Peer{}, errors.New("write a peer as name=command")
	}
	return peer, nil
}

// Status says how a peer's run ended.
type Status string

// The ways a run ends without an error.
const (
	Solved      Status = "solved"
	TimedOut    Status = "timed out"
	Unsupported Status = "unsupported"
)

// Result is a peer's performance on one instance.
type Result struct {
	Status  Status  `json:"status"`
	Seconds float64 `json:"seconds"` // the median, or the time after which it was stopped
	Total   float64 `json:"total"`
}

// Run starts the peer on the file until it has been sampled enough. Each start may take the timeout.
func (p Peer) Run(ctx context.Context, file string, timeout time.Duration) (Result, error) {
	var samples timing.Samples
	var total float64
	for !samples.Enough() {
		output, status, err := p.start(ctx, file, timeout)
		if err != nil {
			return Result{}, err
		}
		if status == Unsupported {
			return Result{Status: Unsupported}, nil
		}
		if status == TimedOut && strings.TrimSpace(output) == "" {
			break
		}
		var more timing.Samples
		more, total, err = parseOutput(output)
		if err != nil {
			return Result{}, fmt.Errorf("peer %s: %w", p.Name, err)
		}
		samples = append(samples, more...)
		if status == TimedOut {
			break
		}
	}
	if len(samples) == 0 {
		return Result{Status: TimedOut, Seconds: timeout.Seconds()}, nil
	}
	return Result{Status: Solved, Seconds: samples.Median(), Total: total}, nil
}

func (p Peer) start(ctx context.Context, file string, timeout time.Duration) (string, Status, error) {
	limited, cancel := context.WithTimeout(ctx, timeout)
	defer cancel()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(limited, p.Command[0], p.Command[1:]...)
	cmd.Args = append(cmd.Args, file)
	cmd.Stderr = &stderr
	cmd.WaitDelay = time.Second
	output, err := cmd.Output()
	switch {
	case err == nil:
		return string(output), Solved, nil
	case ctx.Err() != nil:
		return "", "", ctx.Err()
	case limited.Err() != nil:
		return string(output), TimedOut, nil
	case cmd.ProcessState.ExitCode() == statusUnsupported:
		return "", Unsupported, nil
	}
	return "", "", fmt.Errorf("peer %s: %w\n%s", p.Name, err, &stderr)
}

func parseOutput(output string) (samples timing.Samples, total float64, err error) {
	for line := range strings.SplitSeq(strings.TrimSpace(output), "\n") {
		var seconds float64
		if _, err := fmt.Sscan(line, &seconds, &total); err != nil || seconds <= 0 || !finite(seconds) || !finite(total) {
			return nil, 0, fmt.Errorf("it printed %q, not the seconds and the total", line)
		}
		samples = append(samples, seconds)
	}
	return samples, total, nil
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
