package engine

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"

	"example.com/rematch/internal/kernel"
)

// pass is a set of things to do to every line of one side.
type pass uint8

const (
	surveyPass pass = 1 << iota // check the costs and find their extent
	reducePass                  // with surveyPass: find the columns' least reduced costs
	pricePass                   // find each vertex's least reduced cost
	listPass                    // build short lists
	copyPass                    // fill the dense store
	readPass                    // only read, which fills in the transposed copy
)

// maxWorkers is about where memory, not cores, limits a pass.
const maxWorkers = 4

// crew spreads a pass over several cores. What a line yields does not depend on
// who reads it, so neither does the result.
type crew[T Number] struct {
	workers [maxWorkers]worker[T]
	busy    int // workers in the last pass

	ctx      context.Context //nolint:containedctx // held for one pass, so that starting a worker allocates nothing
	pass     pass
	side     *side[T]
	bound    T // of a cost, in a survey
	next     atomic.Int64
	finished sync.WaitGroup
}

type worker[T Number] struct {
	view     view[T]
	found    bitset
	reader   reader[T]
	findings findings[T]
	help     func()
}

func (w *worker[T]) scratch(length int) bitset {
	w.found = sized(w.found, kernel.Blocks(length))
	return w.found
}

// lend gives each worker a view of p.
func (c *crew[T]) lend(p *Problem[T], negate bool) {
	for k := range c.workers {
		w := &c.workers[k]
		w.view.problem, w.view.negate, w.view.panelStart, w.view.lastColumn = p, negate, None, None
		w.reader.from = &w.view
	}
}

// share points all workers at the store, and lets go of the caller's problem.
func (c *crew[T]) share(store store[T]) {
	c.lend(nil, false)
	for k := range c.workers {
		c.workers[k].reader.from = store
	}
}

// countCores spares small problems the lock that asking takes.
func (e *Engine[T]) countCores() {
	const small = 256
	if max(e.sides[Rows].count, e.sides[Cols].count) >= small {
		e.cores = runtime.GOMAXPROCS(0)
	}
}

func (e *Engine[T]) crewSize() int {
	const worthSharing = 1 << 18 // cells
	large := e.dense && int64(e.sides[Rows].count)*int64(e.sides[Cols].count) >= worthSharing
	switch {
	case e.tuning.Workers == Always:
		return maxWorkers
	case e.tuning.Workers.or(large):
		return min(e.cores, maxWorkers)
	default:
		return 1
	}
}

// everyLine stops early if ctx is done.
func (e *Engine[T]) everyLine(ctx context.Context, todo pass, id Side) {
	c := &e.crew
	c.ctx, c.pass, c.side, c.busy = ctx, todo, &e.sides[id], e.crewSize()
	c.next.Store(0)
	c.finished.Add(c.busy - 1)
	for k := 1; k < c.busy; k++ {
		w := &c.workers[k]
		if w.help == nil {
			w.help = func() {
				e.work(w)
				c.finished.Done()
			}
		}
		go w.help()
	}
	e.work(&c.workers[0])
	c.finished.Wait()
	c.ctx = nil
}

func (e *Engine[T]) work(w *worker[T]) {
	c := &e.crew
	if c.pass&surveyPass != 0 {
		w.findings.reset(c.pass&reducePass != 0, c.side.other.count)
	}
	// Workers take whole panels, so that no two fill in the same one.
	share := panelWidth * min(1+c.side.count/512, 8)
	for c.ctx.Err() == nil {
		start := int(c.next.Add(int64(share))) - share
		if start >= c.side.count {
			return
		}
		w.view.lastColumn = int32(start) - 1
		end := min(start+share, c.side.count)
		if c.pass == surveyPass && e.surveyBlock(w, start, end) {
			continue
		}
		for v := start; v < end; v++ {
			e.visitLine(w, int32(v))
		}
	}
}

func (e *Engine[T]) visitLine(w *worker[T], v int32) {
	todo, s := e.crew.pass, e.crew.side
	if todo&surveyPass != 0 && !e.survey(w, v) {
		return
	}
	if todo&pricePass != 0 {
		e.price(w, s, v)
	}
	if todo&listPass != 0 {
		e.buildList(w, s, v, w.reader.dense(s, v))
	}
	if todo&readPass != 0 {
		w.reader.from.denseLine(s.id, v)
	}
	if matrix, ok := e.store.(*denseStore[T]); ok && todo&copyPass != 0 {
		copy(matrix.slot(Rows, v), w.reader.from.denseLine(Rows, v))
	}
}
