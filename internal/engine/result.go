package engine

import (
	"iter"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/ties"
	"example.com/rematch/internal/kernel"
)

// Side tells the indexes, capacities and partners of the rows or the columns.
func (e *Engine[T]) Side(id costs.Side) *matching.Side[T] { return e.matching.Side(id) }

// Spec is the one that now stands.
func (e *Engine[T]) Spec() costs.Spec[T] {
	m := &e.matching
	return costs.Spec[T]{
		Maximize: e.maximize, Mode: m.Mode(), Limit: e.signed(m.Limit()),
		Capacity: m.Capacities(), Minimum: m.Minimums(false), Groups: m.Groups(), Pins: m.Pins(), MoveCost: e.moveCost,
	}
}

// Pins are those that now stand.
func (e *Engine[T]) Pins() []costs.Cell { return e.matching.Pins() }

// Vacant lists the removed indexes of each side.
func (e *Engine[T]) Vacant() [2][]int { return e.matching.Vacant() }

// Size is the number of pairs.
func (e *Engine[T]) Size() int { return e.matching.Size() }

// Pairs yields each row with each of its columns.
func (e *Engine[T]) Pairs() iter.Seq2[int, int] { return e.matching.Pairs() }

// Total is the sum of the chosen costs as of the last commit.
func (e *Engine[T]) Total() T {
	if e.moveCost != 0 {
		return e.signed(e.plainTotal)
	}
	return e.signed(e.matching.CommittedTotal())
}

// Moves are those of the last commit, by row. The next change reuses the slice.
func (e *Engine[T]) Moves() []ties.Move { return e.moves }

// Draft is Total and Moves for a change that is resolved and still open.
func (e *Engine[T]) Draft() (T, []ties.Move) {
	if e.moveCost != 0 {
		return e.signed(e.editor.PlainTotal()), e.change.moves
	}
	return e.signed(e.matching.Total()), e.change.moves
}

// Cost is one cost in the caller's sense, or Inf.
func (e *Engine[T]) Cost(row, col int32) T {
	if plain, isDiscounted := e.editor.PlainCost(costs.Cell{Row: row, Col: col}); isDiscounted {
		return e.signed(plain)
	}
	if cost := e.graph.GivenCost(e.matching.Side(costs.Rows), row, col); cost < kernel.Never[T]() {
		return e.signed(cost)
	}
	return kernel.Inf[T]()
}

// Problem is a copy of the costs that the Engine keeps, in the caller's sense.
func (e *Engine[T]) Problem() costs.Problem[T] { return e.editor.Export() }

func (e *Engine[T]) signed(cost T) T { return costs.Signed(cost, e.maximize) }

// Work counts what an Engine has read.
type Work struct {
	Edges  int64 // scanned by searches
	Scans  int64 // vertices whose edges searches and bids have scanned
	Visits int64 // vertices read by passes over a side
}

// Work is that since the Engine was made.
func (e *Engine[T]) Work() Work {
	work := e.graph.Work()
	return Work{Edges: work.Edges, Scans: work.Scans, Visits: e.matching.Visits()}
}
