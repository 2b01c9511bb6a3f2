package engine

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/ties"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
)

// change is what the open change has left for Resolve to do, and what came of it.
type change struct {
	costs.Changes // only those cells that can affect the optimum
	capacities    []costs.Vertex
	linesOfSide   [2]int
	moves         []ties.Move
	touched       []costs.Cell // pairs whose discount may have to come or go
}

func (c *change) clear() {
	c.clearEdits()
	c.touched = c.touched[:0]
}

func (c *change) clearEdits() {
	c.Lines = c.Lines[:0]
	c.Cells = c.Cells[:0]
	c.capacities = c.capacities[:0]
	c.linesOfSide = [2]int{}
}

// Begin opens a change. The setters then only record it; Resolve finds the new
// optimum, and Commit or Rollback ends it. A trial must be rolled back.
func (e *Engine[T]) Begin(trial bool) {
	e.matching.Begin()
	e.graph.Begin()
	e.search.Begin()
	e.precision.Begin()
	if trial { // the lists are right again after the rollback, if nothing touches them
		e.lists.Suspend()
	}
}

// Changing reports whether a change is open.
func (e *Engine[T]) Changing() bool { return e.matching.Changing() }

// Commit ends a resolved change.
func (e *Engine[T]) Commit() {
	e.moves, e.change.moves = e.change.moves, e.moves
	e.change.clear()
	e.editor.Commit()
	e.plainTotal = e.editor.PlainTotal()
	e.matching.Commit()
	e.lists.Recentred(e.matching.Recentre())
}

// Rollback ends a change and restores all that it touched.
func (e *Engine[T]) Rollback() {
	if !e.lists.Resume() && (e.editor.Edited() || e.matching.Edited()) {
		e.lists.Drop()
	}
	e.change.clear()
	e.editor.Rollback()
	e.matching.Rollback()
	e.graph.Rollback()
	e.search.Rollback()
	e.precision.Rollback()
}

// Resolve restores the optimum after the steps of a change. After an error
// the change must be rolled back.
func (e *Engine[T]) Resolve(ctx context.Context) error {
	if e.moveCost != 0 {
		return e.resolveWithDiscounts(ctx)
	}
	return e.resolve(ctx)
}

func (e *Engine[T]) resolve(ctx context.Context) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	m := &e.matching
	for _, at := range e.change.capacities {
		if s, v := m.Side(at.Side), at.Index; s.Has(v) && s.Minimum(v) > s.Capacity(v) {
			return &costs.Shortage{Side: at.Side, Competing: []int{int(v)}, Wanted: s.Minimum(v), Offered: s.Capacity(v), Own: true}
		}
	}
	// The bound on integers falls as a problem grows.
	if !kernel.IsFloat[T]() && max(e.graph.Extent().Largest(), kernel.Abs(m.Limit())) > m.CostBound() {
		if err := e.survey(ctx, nil); err != nil {
			return err
		}
	}
	if m.Filling() == e.shouldFill() && !e.replacesMany(costs.Rows) && !e.replacesMany(costs.Cols) {
		optimal, err := e.update(ctx)
		e.endSolving()
		if err != nil {
			return err
		}
		if optimal {
			e.keepTies()
			if e.isPrecise() {
				return nil
			}
		}
	}
	for _, at := range e.change.Lines {
		m.SetStale(m.Side(at.Side), at.Index, false)
	}
	return e.solveAgain(ctx, quickStart)
}

// manyLines is how many of a side's lines a batch must replace for a fresh
// solve to be quicker than their updates.
func (e *Engine[T]) manyLines(id costs.Side) int {
	if e.tuning.Auction == tuning.Always {
		return 3
	}
	return 32 + e.matching.Side(id).Count()/8
}

func (e *Engine[T]) replacesMany(id costs.Side) bool {
	return e.change.linesOfSide[id] >= e.manyLines(id)
}

func (e *Engine[T]) keepTies() { e.change.moves = e.ties.Keep(e.change.moves[:0]) }

// solveAgain is solve within a change, where rows keep their columns among ties.
func (e *Engine[T]) solveAgain(ctx context.Context, how startKind) error {
	if err := e.solve(ctx, how); err != nil {
		return err
	}
	// Old pairs that come back can have far smaller costs, and so ask for more precision.
	solved := e.matching.Magnitude()
	e.keepTies()
	if e.isPrecise() || e.matching.Magnitude() >= solved/2 {
		return nil
	}
	if err := e.refine(ctx); err != nil {
		return err
	}
	e.keepTies()
	e.matching.Tally()
	return nil
}

// Reset replaces the whole problem, as one change, and ends all pins. At the same size it starts
// from the present duals. It solves p where it lies and copies it afterwards,
// so that a failure leaves the old problem intact.
func (e *Engine[T]) Reset(ctx context.Context, plain costs.Problem[T]) error {
	p, kept := e.discounted(plain, e.Pairs())
	e.Begin(false)
	how := warmStart
	for v := range e.Pinning().Pinned().Members() {
		e.matching.SetPin(v, none)
		how = quickStart
	}
	for id, count := range p.Size() {
		s := e.matching.Side(costs.Side(id))
		if s.IsSplit() || s.Count() != count || s.Occupied() != count {
			how = quickStart
		}
		e.matching.Resize(s, count)
	}
	e.graph.Use(e.quickestForm(p), e.maximize)
	err := e.solveAgain(ctx, how)
	if err == nil && e.moveCost != 0 {
		err = e.checkDiscountable()
	}
	if err != nil {
		e.Rollback()
		e.graph.Use(e.editor.Store(), false)
		e.graph.KeepNeighbours()
		e.lists.Drop()
		return err
	}
	e.keepCopy(p)
	if e.moveCost != 0 {
		e.editor.NoteDiscounts(plain, kept, e.moveCost)
		err = e.followPairs(context.WithoutCancel(ctx)) // there is no way back from here, and no search ahead
	}
	e.Commit()
	e.graph.KeepNeighbours()
	return err
}
