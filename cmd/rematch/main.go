// Command rematch solves assignment problems, keeps them solved while costs change, and
// divides indivisible items fairly. Run "rematch --help" for its use.
package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// cleanupTime is how long an interrupted command may take to tidy up. One that is blocked,
// say on standard input, is not waited for.
const cleanupTime = 200 * time.Millisecond

func main() { os.Exit(run()) }

func run() int {
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()

	status := make(chan int, 1)
	go func() { status <- execute(ctx, newRootCommand()) }()
	select {
	case code := <-status:
		return code
	case received := <-signals:
		cancel()
		select {
		case <-status:
		case <-time.After(cleanupTime):
		}
		if received == syscall.SIGTERM {
			return exitTerminated
		}
		return exitInterrupted
	}
}
