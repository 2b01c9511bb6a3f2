package engine

import (
	"runtime"
	"sync/atomic"
)

// relay offers the backward half of each round to a second core. If no helper
// has taken it by the time the forward half is done, the caller does it, so the
// outcome is the same with any number of cores and nobody waits for a wake-up.
type relay[T Number] struct {
	_       cacheLine
	state   atomic.Int32
	helping atomic.Bool // a helper has been started and has not left
	front   *frontier[T]
	steps   int
	help    func() // made once, so that starting it allocates nothing
	_       cacheLine
}

// cacheLine keeps apart what two cores write.
type cacheLine [64]byte

// States of a relay.
const (
	relayOver int32 = iota
	relayIdle
	relayOffered
	relayTaken
)

// run takes both searches the given number of steps further.
func (r *relay[T]) run(forward, backward *frontier[T], steps int) {
	r.front, r.steps = backward, steps
	r.state.Store(relayOffered)
	if r.helping.CompareAndSwap(false, true) {
		if r.help == nil {
			r.help = r.serve
		}
		go r.help()
	}
	forward.round(steps)
	if r.state.CompareAndSwap(relayOffered, relayIdle) {
		backward.round(steps)
	}
	for spins := 1; r.state.Load() != relayIdle; spins++ {
		yieldNowAndThen(spins)
	}
}

// dismiss lets the helper go. It lives no longer than one search.
func (r *relay[T]) dismiss() { r.state.Store(relayOver) }

func (r *relay[T]) serve() {
	defer r.helping.Store(false)
	for spins := 1; ; spins++ {
		switch state := r.state.Load(); {
		case state == relayOver:
			return
		case state == relayOffered && r.state.CompareAndSwap(relayOffered, relayTaken):
			r.front.round(r.steps)
			r.state.Store(relayIdle)
			spins = 0
		default:
			yieldNowAndThen(spins)
		}
	}
}

// yieldNowAndThen keeps a wait from starving other goroutines.
func yieldNowAndThen(spins int) {
	if spins%(1<<16) == 0 {
		runtime.Gosched()
	}
}
