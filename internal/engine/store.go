package engine

import (
	"context"

	"example.com/rematch/internal/kernel"
)

// lines gives costs in the engine's sense. A dense line may hold forbidden
// costs, a line of edges never does.
type lines[T Number] interface {
	// A line is valid until the next call. Only the one that suits the storage may be asked for.
	denseLine(s Side, v int32) []T
	sparseLine(s Side, v int32) []Edge[T]
	at(row, col int32) T
}

// store is the engine's own copy of the costs.
type store[T Number] interface {
	lines[T]
	set(row, col int32, cost T)
	// replace takes a line of the store's own kind.
	replace(s Side, v int32, line Line[T])
	// resize makes vertices with no allowed pair, or drops such.
	resize(s Side, count int)
	clone() store[T]
}

// wholeLine is a line of either kind.
func (e *Engine[T]) wholeLine(from lines[T], id Side, v int32) Line[T] {
	if e.dense {
		return Line[T]{Dense: from.denseLine(id, v)}
	}
	return Line[T]{Edges: from.sparseLine(id, v)}
}

func (e *Engine[T]) costOf(s *side[T], v, w int32) T { return e.costs.at(s.id.cell(v, w)) }

// borrow makes the engine read its costs from p.
func (e *Engine[T]) borrow(p *Problem[T]) {
	e.dense = p.IsDense()
	e.countCores()
	e.crew.lend(p, e.maximize)
	e.costs = &e.crew.workers[0].view
}

// keep copies the borrowed problem into the engine's store.
func (e *Engine[T]) keep(p *Problem[T]) {
	if p.IsDense() {
		matrix, ok := e.store.(*denseStore[T])
		if !ok {
			matrix = new(denseStore[T])
		}
		matrix.reshape(p.Size)
		e.store = matrix
		e.everyLine(context.Background(), copyPass, Rows)
	} else {
		graph, ok := e.store.(*sparseStore[T])
		if !ok {
			graph = new(sparseStore[T])
		}
		graph.load(p, e.costs)
		e.store = graph
	}
	e.useStore()
}

// warmUp does now the transposing and listing that would otherwise fall on the
// first changes.
func (e *Engine[T]) warmUp() {
	switch rows, cols := e.sides[Rows].count, e.sides[Cols].count; {
	case e.listsFit(min(rows, cols)):
		e.startLists(twoSided, e.leader())
		e.everyLine(context.Background(), listPass, Cols)
		e.everyLine(context.Background(), listPass, Rows)
	case e.dense:
		e.everyLine(context.Background(), readPass, Cols)
	}
}

func (e *Engine[T]) useStore() {
	_, e.dense = e.store.(*denseStore[T])
	e.crew.share(e.store)
	e.costs = e.store
	e.dropLists()
}

func (e *Engine[T]) borrowing() bool { return e.costs != lines[T](e.store) }

// flipped is the cost of a gain, or the gain of a cost.
func flipped[T Number](cost T) T {
	if cost >= kernel.Never[T]() {
		return kernel.Inf[T]()
	}
	return 0 - cost
}
