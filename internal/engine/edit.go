package engine

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// The methods here record one step of an open change. They take indexes that
// are in use and slices of the right length. A bad cost is a *costs.Error.

// SetDense replaces all costs around v. Those at vacant indexes are ignored.
func (e *Engine[T]) SetDense(id costs.Side, v int32, given []T) error {
	e.liftDiscounts(id, v)
	extent, fault := e.editor.SetDense(id, v, given, e.matching.Side(id.Other()).Vacant(), e.matching.CostBound())
	return e.noteLine(id, v, extent, fault)
}

// SetEdges replaces all costs around v; the pairs not named are forbidden.
func (e *Engine[T]) SetEdges(id costs.Side, v int32, to []int, given []T) error {
	e.liftDiscounts(id, v)
	extent, fault := e.editor.SetEdges(id, v, to, given, e.matching.CostBound())
	return e.noteLine(id, v, extent, fault)
}

// Points is the store if it holds points, and else nil. It is for reading only.
func (e *Engine[T]) Points() *costs.Computed[T] { return costs.PointsOf(e.editor.Store()) }

// Move puts v at a point that has passed costs.Space.Check.
func (e *Engine[T]) Move(id costs.Side, v int32, at []float64) {
	e.liftDiscounts(id, v)
	e.graph.Widen(e.editor.Move(id, v, at))
	e.markStale(id, v)
}

func (e *Engine[T]) noteLine(id costs.Side, v int32, extent costs.Extent[T], fault *costs.Error) error {
	if fault != nil {
		return fault
	}
	e.graph.Widen(extent)
	e.markStale(id, v)
	return nil
}

func (e *Engine[T]) markStale(id costs.Side, v int32) {
	if s, c := e.matching.Side(id), &e.change; !s.IsStale(v) {
		e.matching.SetStale(s, v, true)
		c.Lines = append(c.Lines, costs.Vertex{Side: id, Index: v})
		c.linesOfSide[id]++
		if c.linesOfSide[id] == e.manyLines(id) {
			e.editor.Store().ExpectMany(id)
		}
	}
}

// SetCost replaces one cost.
func (e *Engine[T]) SetCost(row, col int32, given T) error {
	e.liftDiscount(costs.Cell{Row: row, Col: col})
	old, cost, fault := e.editor.SetCost(row, col, given, e.matching.CostBound())
	if fault != nil {
		return fault
	}
	if cost < kernel.Never[T]() {
		e.graph.Widen(costs.Extent[T]{Low: cost, High: cost})
	}
	if e.matching.Side(costs.Rows).IsPinnedAway(row, col) {
		return nil
	}
	e.lists.CostChanged(row, col, cost)
	if cost < old || e.matching.Side(costs.Rows).Linked(row, col) {
		e.change.Cells = append(e.change.Cells, costs.Cell{Row: row, Col: col})
	}
	return nil
}

// Add takes the lowest vacant index into use, with room for one partner. The
// caller then sets its line.
func (e *Engine[T]) Add(id costs.Side) int32 {
	s := e.matching.Side(id)
	count := s.Count()
	v := e.matching.Add(s)
	if s.Count() > count {
		e.editor.Grow(id)
		e.graph.CountCores()
	}
	e.lists.VertexAdded(s, v)
	return v
}

// Remove makes v vacant, and ends its pins.
func (e *Engine[T]) Remove(id costs.Side, v int32) error {
	if s := e.matching.Pinning(); s.ID() == id && s.PinOf(v) != none {
		e.SetPin(v, none)
	} else if s.ID() != id && s.AnyPinned() {
		for u := range s.Pinned().Members() {
			if s.PinOf(u) == v {
				e.SetPin(u, none)
			}
		}
	}
	e.matching.Remove(e.matching.Side(id), v)
	if e.Points() != nil {
		e.Move(id, v, nil)
		return nil
	}
	return e.SetEdges(id, v, nil, nil)
}

// SetCapacity changes how many partners v may take, on a side with capacities.
func (e *Engine[T]) SetCapacity(id costs.Side, v int32, capacity int) {
	s := e.matching.Side(id)
	if (capacity == 0) != (s.Capacity(v) == 0) {
		e.markStale(id, v) // its edges start or cease to count
	}
	e.matching.SetCapacity(s, v, capacity)
	e.change.capacities = append(e.change.capacities, costs.Vertex{Side: id, Index: v})
}

// SetMinimum changes how few partners v may have, on a side with capacities.
func (e *Engine[T]) SetMinimum(id costs.Side, v int32, minimum int) {
	e.matching.SetMinimum(e.matching.Side(id), v, minimum)
	e.change.capacities = append(e.change.capacities, costs.Vertex{Side: id, Index: v})
}

// Pinning is the side that holds the pins: one without capacities.
func (e *Engine[T]) Pinning() *matching.Side[T] { return e.matching.Pinning() }

// SetPin ties v of that side to w, or frees it if w is None. To the search it is a new line.
func (e *Engine[T]) SetPin(v, w int32) {
	e.matching.SetPin(v, w)
	e.markStale(e.Pinning().ID(), v)
}
