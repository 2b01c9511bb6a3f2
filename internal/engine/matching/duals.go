package matching

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// history is what the duals have been through. They remember every cost that
// passed through them: a float dual that was once 1e18 has lost its digits below
// 128 for good.
type history[T costs.Number] struct {
	rounding float64 // see Matching.Rounding
	peak     T       // see Matching.Peak
	centred  T       // the peak just after the duals were last centred
	rested   bool    // a search has ended at a rest level since then
}

func (h *history[T]) note(dual T) {
	magnitude := kernel.Abs(dual)
	if magnitude > h.peak {
		h.peak = magnitude
	}
	h.rounding += float64(magnitude)
}

// SetDual writes one dual.
func (m *Matching[T]) SetDual(s *Side[T], v int32, dual T) {
	if m.log.active && s.flags[v]&logged == 0 {
		m.appendVertex(s, v)
	}
	if s.dirty.complete && dual > s.dual[v] {
		s.markDirty(v)
	}
	s.dual[v] = dual
	s.maxima.forget(v)
	m.history.note(dual)
}

// PutToRest raises the dual of v to the rest level, where a search has ended.
func (m *Matching[T]) PutToRest(s *Side[T], v int32) {
	m.SetDual(s, v, s.rest)
	m.history.rested = true
}

// SetDuals writes all duals of s, zeros where duals is too short. Peak and
// Rounding take no note of them before ResetHistory.
func (m *Matching[T]) SetDuals(s *Side[T], duals []T) {
	m.logSide(s)
	clear(s.dual[copy(s.dual, duals):])
}

// ZeroDuals sets all duals and both rest levels to zero, which no rounding has touched.
func (m *Matching[T]) ZeroDuals() {
	for id := range m.sides {
		m.SetDuals(&m.sides[id], nil)
		m.sides[id].rest = 0
	}
	m.history = history[T]{}
}

// ResetHistory begins the peak and the rounding anew from the duals of s. Those
// of the other side are about to be derived from them.
func (m *Matching[T]) ResetHistory(s *Side[T]) {
	m.history = history[T]{}
	for v, dual := range s.Duals() {
		if dual != 0 && s.live.Has(int32(v)) {
			m.history.note(dual)
		}
	}
}

// SetStale marks a vertex whose costs are new and whose dual is not, or takes
// the mark off. No mark outlasts its change.
func (m *Matching[T]) SetStale(s *Side[T], v int32, on bool) {
	m.logVertex(s, v)
	s.setFlag(v, stale, on)
	s.markDirty(v)
	s.maxima.forget(v)
}

// IsStale reports what SetStale has set.
func (s *Side[T]) IsStale(v int32) bool { return s.flags[v]&stale != 0 }

// Peak is the largest magnitude that a dual has had since they were last centred.
func (m *Matching[T]) Peak() T { return m.history.peak }

// DualBound is the magnitude past which the duals must be found anew. Below it
// no integer distance overflows; see costs.Bound.
func (m *Matching[T]) DualBound() T {
	bound := kernel.Inf[T]() / 16 * 3
	if m.mode == costs.Any && m.filling {
		bound = min(bound, m.limit/8)
	}
	return bound
}

// InRange reports whether the duals are within that bound.
func (m *Matching[T]) InRange() bool { return m.history.peak <= m.DualBound() }

// Epsilon is the spacing of floats at 1.
const Epsilon = 1.0 / (1 << 52)

// Rounding times Epsilon bounds the rounding in all duals together. Every write
// adds the magnitude written.
func (m *Matching[T]) Rounding() float64 { return m.history.rounding }

// SetRounding replaces that bound by another.
func (m *Matching[T]) SetRounding(rounding float64) { m.history.rounding = rounding }

// Recentre undoes drift between changes. Raising all duals of one side and
// lowering the other's alike changes no slack, and searches do that by the way.
// It returns what it has added to the rows' duals.
func (m *Matching[T]) Recentre() (rowShift T) {
	switch {
	case m.IsSplit():
	case !m.filling:
		m.spreadRestLevels()
	case m.history.peak/2 > m.history.centred:
		return m.centreDuals()
	}
	return 0
}

// MarkCentred tells Recentre that the duals need not be smaller than they are.
func (m *Matching[T]) MarkCentred() { m.history.centred = m.history.peak }

func (m *Matching[T]) centreDuals() (rowShift T) {
	larger := m.Smaller().other
	shift := larger.rest
	if !larger.optional {
		var sum float64
		for w := range larger.Vertices() {
			sum += float64(larger.dual[w])
		}
		shift = T(sum / float64(max(larger.occupied, 1)))
	}
	m.history.peak = 0
	for _, s := range [...]*Side[T]{larger, larger.other} {
		shift = -shift
		s.rest += shift
		for v := range s.Vertices() {
			m.SetDual(s, v, s.dual[v]+shift)
		}
		if s.id == costs.Rows {
			rowShift = shift
		}
	}
	m.MarkCentred()
	return rowShift
}

// spreadRestLevels serves mode any while everybody is matched. The two levels
// add up to the limit, but nothing else pins them then, and searches from both
// ends are cut short unless both sides have room below theirs.
func (m *Matching[T]) spreadRestLevels() {
	rows, cols := m.Sides()
	if !m.history.rested && m.history.centred != 0 || int64(m.size) != rows.room || rows.room != cols.room {
		return
	}
	rowTop, colTop := rows.HighestDual(), cols.HighestDual()
	room := m.limit - rowTop - colTop
	if level := colTop + room/2; room > 0 && kernel.Abs(level) <= kernel.Abs(m.limit)+m.committed.magnitude() {
		cols.rest = level
		rows.rest = max(m.limit-cols.rest, rowTop)
	}
	m.history.rested = false
	m.MarkCentred()
}
