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
	kept     Line[T] // see usable
	findings findings[T]
	help     func()
}

func (w *worker[T]) scratch(length int) bitset {
	w.found = sized(w.found, kernel.Blocks(length))
	return w.found
}

func (c *crew[T]) lend(p *Problem[T], negate bool) {
	for k := range c.workers {
		v := &c.workers[k].view
		v.problem, v.negate, v.panelStart, v.lastColumn = p, negate, None, None
	}
}

func (e *Engine[T]) crewSize() int {
	const worthSharing = 1 << 18 // cells
	large := e.dense && int64(e.sides[Rows].count)*int64(e.sides[Cols].count) >= worthSharing
	switch {
	case e.tuning.Workers == Always:
		return maxWorkers
	case e.tuning.Workers.or(large):
		return min(runtime.GOMAXPROCS(0), maxWorkers)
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
	const share = 4 * panelWidth // lines; no two workers meet in a panel
	c, costs := &e.crew, e.costs
	if e.borrowing() {
		costs = &w.view
	}
	if c.pass&surveyPass != 0 {
		w.findings.reset(c.pass&reducePass != 0, c.side.other.count)
	}
	for c.ctx.Err() == nil {
		end := c.next.Add(share)
		if end-share >= int64(c.side.count) {
			return
		}
		w.view.lastColumn = int32(end-share) - 1
		for v := int32(end - share); v < int32(min(end, int64(c.side.count))); v++ {
			e.visitLine(w, v, costs.line(c.side.id, v))
		}
	}
}

func (e *Engine[T]) visitLine(w *worker[T], v int32, line Line[T]) {
	todo := e.crew.pass
	if todo&surveyPass != 0 && !e.survey(w, v, line) {
		return
	}
	if todo&pricePass != 0 {
		e.price(w, e.crew.side, v, w.usable(e.crew.side, v, line))
	}
	if matrix, ok := e.store.(*denseStore[T]); ok && todo&copyPass != 0 {
		copy(matrix.slot(Rows, v), line.Dense)
	}
}
