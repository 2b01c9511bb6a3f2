package engine

import (
	"math/bits"
	"sync"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Allocating an Engine is a good part of the work where a problem is small or
// thin, so one that has served Solve is kept for the next of about its size.

var floatEngines, intEngines sync.Pool

func pool[T costs.Number]() *sync.Pool {
	if kernel.IsFloat[T]() {
		return &floatEngines
	}
	return &intEngines
}

func fromPool[T costs.Number](size [2]int, cfg *Config[T]) *Engine[T] {
	const small = 63
	class := [2]int{bits.Len(uint(size[costs.Rows] | small)), bits.Len(uint(size[costs.Cols] | small))}
	e, ok := pool[T]().Get().(*Engine[T])
	if ok && e.sizeClass == class {
		e.configure(size, cfg)
		return e
	}
	e = newEngine(size, cfg)
	e.sizeClass = class
	return e
}

// returnToPool passes over an engine whose helper goroutine is still on its way out.
func (e *Engine[T]) returnToPool() {
	if !e.matching.HasCapacities() && !e.graph.HasTrees() && !e.graph.ForkJoin().Helping() {
		e.search.Reset()
		e.graph.Release()
		pool[T]().Put(e)
	}
}
