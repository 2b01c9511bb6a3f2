// Package progress shows that a long step is under way: on a terminal, and nowhere else.
package progress

import (
	"context"
	"io"
	"os"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"
)

const (
	quietTime = 500 * time.Millisecond // a step that ends sooner shows nothing
	frameTime = 100 * time.Millisecond
)

// Step is a piece of work under way. It is shown as a spinner, or as a bar once its size is known.
type Step struct {
	done, total atomic.Int64
	stop        func()
}

// Start begins a step, which is drawn on w if that is a terminal until End or the end of ctx.
func Start(ctx context.Context, w io.Writer, label string) *Step {
	if file, ok := w.(*os.File); !ok || !term.IsTerminal(int(file.Fd())) || os.Getenv("TERM") == "dumb" {
		return &Step{stop: func() {}}
	}
	return start(ctx, w, label)
}

func start(ctx context.Context, w io.Writer, label string) *Step {
	ctx, cancel := context.WithCancel(ctx)
	erased := make(chan struct{})
	step := &Step{stop: func() { cancel(); <-erased }}
	go func() {
		defer close(erased)
		step.draw(ctx, w, label)
	}()
	return step
}

// Update says how much of the step is done. A total below 1 is one that is not known.
func (s *Step) Update(done, total int64) {
	s.done.Store(done)
	s.total.Store(total)
}

// End erases the step from the terminal, and returns when other output may follow.
func (s *Step) End() { s.stop() }

// draw ignores write errors: a lost frame is no reason to fail the work.
func (s *Step) draw(ctx context.Context, w io.Writer, label string) {
	if !wait(ctx, quietTime) {
		return
	}
	const unknown = -1
	bar := newBar(w, label, unknown)
	for size := int64(unknown); ; {
		done, total := s.done.Load(), s.total.Load()
		if done >= total {
			total = unknown // a full bar would claim that the step is over
		}
		if total != size {
			_ = bar.Clear()
			bar, size = newBar(w, label, total), total
		}
		if size == unknown {
			_ = bar.Add(1)
		} else {
			_ = bar.Set64(done)
		}
		if !wait(ctx, frameTime) {
			_, _ = io.WriteString(w, "\b\b  ") // the terminal may have echoed ^C after the bar
			_ = bar.Clear()
			return
		}
	}
}

func newBar(w io.Writer, label string, total int64) *progressbar.ProgressBar {
	return progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(w),
		progressbar.OptionSetDescription(label),
		progressbar.OptionSetWidth(20),
		progressbar.OptionSetSpinnerChangeInterval(0), // no goroutine of its own
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
	)
}

// wait reports whether ctx outlived the pause.
func wait(ctx context.Context, pause time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pause):
		return true
	}
}
