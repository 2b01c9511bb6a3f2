package engine

import (
	"sync"

	"example.com/rematch/internal/kernel"
)

// Allocating an Engine would be a fifth of the work of a small solve, so those
// are kept for the next one.

const longestRecycled = 256

var spareFloatEngines, spareIntEngines sync.Pool

func spareEngines[T Number]() *sync.Pool {
	if kernel.IsFloat[T]() {
		return &spareFloatEngines
	}
	return &spareIntEngines
}

func recycled[T Number](p *Problem[T], cfg Config[T]) *Engine[T] {
	if max(p.Size[Rows], p.Size[Cols]) <= longestRecycled {
		if e, ok := spareEngines[T]().Get().(*Engine[T]); ok {
			e.configure(cfg)
			return e
		}
	}
	return newEngine(cfg)
}

func (e *Engine[T]) recycle() {
	// A helper of a forced relay could still be on its way out.
	if e.grouped || max(e.sides[Rows].count, e.sides[Cols].count) > longestRecycled || e.relay.help != nil {
		return
	}
	e.crew.lend(nil, false)
	e.status = status[T]{}
	for id := range e.sides {
		s := &e.sides[id]
		s.standing, s.front.scans, s.front.edgesScanned = standing[T]{}, 0, 0
		s.dual, s.pair, s.flags, s.live, s.spare = s.dual[:0], s.pair[:0], s.flags[:0], s.live[:0], s.spare[:0]
	}
	spareEngines[T]().Put(e)
}
