package engine

import "example.com/rematch/internal/kernel"

// looksTied reports whether a few lines each have two best costs. Reducing the
// columns then changes little, and is not worth a second pass over a large matrix.
func (e *Engine[T]) looksTied(near *side[T]) bool {
	const samples = 6
	if near.count < shortestListed {
		return false
	}
	for k := range samples {
		if first, second, _ := e.bestTwo(e.reader(), near, int32(k*near.count/samples), near.other.dual); first != second {
			return false
		}
	}
	return true
}

// reduceColumns sets each column's dual to its least cost, after each row's
// least cost is taken off. That removes any row and column offsets.
func (e *Engine[T]) reduceColumns() {
	cols, least := &e.sides[Cols], e.crew.workers[0].findings.least
	for k := 1; k < e.crew.busy; k++ {
		for col, x := range e.crew.workers[k].findings.least {
			least[col] = min(least[col], x)
		}
	}
	for col, x := range least {
		if x < kernel.Inf[T]() {
			cols.dual[col] = x
		}
	}
	if !e.filling {
		_, top := cols.dualRange()
		for col := range least {
			cols.dual[col] -= top
		}
	}
}
