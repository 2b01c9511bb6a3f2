// Package matching holds the pairs and the duals, and can undo a change to them.
// It reads no costs, except those that it is given with each pair.
//
// Only the methods of [Matching] write. Whoever is handed a [Side] can only read.
//
// A Matching keeps its two sides in agreement about the pairs, and keeps track
// of the vertices that are open: those that have room for a partner and may not
// do without. A vertex may do without, or rest, when its side is optional and its
// dual is at the side's rest level. That slacks are valid is up to the callers.
package matching

import (
	"example.com/rematch/internal/engine/costs"
)

const none = costs.None

// Matching is a set of pairs with a dual for each vertex. It must not be copied after Init.
type Matching[T costs.Number] struct {
	sides [2]Side[T]
	mode  costs.Mode
	limit T
	summary[T]

	committed, draft sums[T]
	log              undoLog[T]
}

// summary is the part of a Matching that a rollback restores by copying.
type summary[T costs.Number] struct {
	size    int
	filling bool
	history history[T]
}

// Init makes m a matching of so many rows and columns, with no pairs and all
// duals zero. It reuses the memory that m has.
func (m *Matching[T]) Init(size [2]int, spec *costs.Spec[T], vacant [2][]int) {
	m.mode = spec.Mode
	m.limit = costs.Signed(spec.Limit, spec.Maximize)
	m.summary = summary[T]{}
	for id := range m.sides {
		s := &m.sides[id]
		s.id = costs.Side(id)
		s.other = &m.sides[1-id]
		s.capacitated = spec.Capacity[id] != nil
		s.reset(size[id])
		for v, n := range spec.Capacity[id] {
			s.setCapacity(int32(v), clampCapacity(n))
		}
		for _, v := range vacant[id] {
			s.setVacant(int32(v), true)
		}
		s.initBounds(spec)
	}
	for _, pin := range spec.Pins {
		m.Pinning().setPin(m.Pinning().id.Cell(pin.Row, pin.Col))
	}
}

// CopyFrom makes m share nothing with from, and act as from would, a rollback included.
func (m *Matching[T]) CopyFrom(from *Matching[T]) {
	m.mode = from.mode
	m.limit = from.limit
	m.summary = from.summary
	m.log = from.log.clone()
	m.committed.set(&from.committed)
	for id := range m.sides {
		m.sides[id] = from.sides[id].clone()
		m.sides[id].other = &m.sides[1-id]
	}
}

// Side is the rows or the columns.
func (m *Matching[T]) Side(id costs.Side) *Side[T] { return &m.sides[id] }

// Sides is the rows and the columns.
func (m *Matching[T]) Sides() (rows, cols *Side[T]) {
	return &m.sides[costs.Rows], &m.sides[costs.Cols]
}

// Smaller is the side with less room, or else the rows.
func (m *Matching[T]) Smaller() *Side[T] {
	if m.sides[costs.Cols].room < m.sides[costs.Rows].room {
		return &m.sides[costs.Cols]
	}
	return &m.sides[costs.Rows]
}

// HasCapacities reports whether either side has them.
func (m *Matching[T]) HasCapacities() bool {
	return m.sides[costs.Rows].capacitated || m.sides[costs.Cols].capacitated
}

// Singles is the side without capacities if exactly one has them, and else nil.
func (m *Matching[T]) Singles() *Side[T] {
	switch rows, cols := &m.sides[costs.Rows], &m.sides[costs.Cols]; {
	case rows.capacitated == cols.capacitated:
		return nil
	case rows.capacitated:
		return cols
	default:
		return rows
	}
}

// Mode is that of the costs.Spec.
func (m *Matching[T]) Mode() costs.Mode { return m.mode }

// Limit is that of the costs.Spec, in the sense of minimising.
func (m *Matching[T]) Limit() T { return m.limit }

// Filling reports whether more pairs come before a lower total. If not, both
// sides are optional and their rest levels add up to the limit.
func (m *Matching[T]) Filling() bool { return m.filling }

// SetFilling decides that, for a solve that is about to start.
func (m *Matching[T]) SetFilling(filling bool) { m.filling = filling }

// CostBound is costs.Bound, lowered to keep in range a total that capacities give more terms.
func (m *Matching[T]) CostBound() T {
	rows, cols := &m.sides[costs.Rows], &m.sides[costs.Cols]
	if !m.HasCapacities() {
		return costs.Bound[T](rows.count, cols.count)
	}
	return costs.BoundFor[T](rows.count, cols.count, min(rows.room, cols.room))
}

// Visits is the number of vertices that passes over a side have read.
func (m *Matching[T]) Visits() int64 { return m.sides[costs.Rows].visits + m.sides[costs.Cols].visits }
