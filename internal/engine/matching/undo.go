package matching

import (
	"slices"

	"example.com/rematch/internal/engine/costs"
)

// undoLog records what the open change has overwritten, once for each vertex, so
// that undoing it costs about as much as making it.
type undoLog[T costs.Number] struct {
	active   bool
	summary  summary[T]
	sides    [2]sideSummary[T]
	vertices []savedVertex[T]
	rows     []savedRow
	pairs    []costs.Edge[T]
}

type savedVertex[T costs.Number] struct {
	dual                      T
	v, capacity, minimum, pin int32
	side                      uint8
	vacant, flipped           bool
}

// savedRow is a row's pairs, as a range of undoLog.pairs.
type savedRow struct{ row, from, to int32 }

func (l *undoLog[T]) clone() undoLog[T] {
	twin := *l
	twin.vertices = slices.Clone(l.vertices)
	twin.rows = slices.Clone(l.rows)
	twin.pairs = slices.Clone(l.pairs)
	return twin
}

// Begin opens a change, which Commit or Rollback ends. Writes outside one cannot be undone.
func (m *Matching[T]) Begin() {
	m.log.active, m.log.summary = true, m.summary
	m.log.sides[costs.Rows], m.log.sides[costs.Cols] = m.sides[costs.Rows].sideSummary, m.sides[costs.Cols].sideSummary
}

// Changing reports whether a change is open.
func (m *Matching[T]) Changing() bool { return m.log.active }

// Edited reports whether the open change has written to a vertex.
func (m *Matching[T]) Edited() bool { return len(m.log.vertices) > 0 }

// Relinked is the number of rows whose pairs the open change has touched.
func (m *Matching[T]) Relinked() int { return len(m.log.rows) }

// PairsBefore returns the k-th of those rows, with the partners that it had.
func (m *Matching[T]) PairsBefore(k int) (row int32, partners []costs.Edge[T]) {
	saved := m.log.rows[k]
	return saved.row, m.log.pairs[saved.from:saved.to]
}

// Commit makes all writes final, and publishes the last Tally.
func (m *Matching[T]) Commit() {
	m.committed, m.draft = m.draft, m.committed
	m.closeLog()
}

// Rollback restores m to what it was at Begin.
func (m *Matching[T]) Rollback() {
	log, rows := &m.log, &m.sides[costs.Rows]
	log.active = false
	for _, saved := range log.rows {
		m.Release(rows, saved.row)
	}
	for _, saved := range log.rows {
		for _, pair := range log.pairs[saved.from:saved.to] {
			m.Link(rows, saved.row, pair.To, pair.Cost)
		}
	}
	for _, saved := range log.vertices {
		s := &m.sides[saved.side]
		s.dual[saved.v] = saved.dual
		s.maxima.forget(saved.v)
		s.markDirty(saved.v)
		s.flipped.Put(saved.v, saved.flipped)
		s.setVacant(saved.v, saved.vacant)
		if s.capacitated {
			s.setCapacity(saved.v, saved.capacity)
		}
		s.setPin(saved.v, saved.pin)
		if s.bounded {
			s.minimum[saved.v] = saved.minimum
		}
	}
	m.summary = log.summary
	rows.sideSummary, rows.other.sideSummary = log.sides[costs.Rows], log.sides[costs.Cols]
	m.closeLog()
}

func (m *Matching[T]) closeLog() {
	log, rows, cols := &m.log, &m.sides[costs.Rows], &m.sides[costs.Cols]
	for _, saved := range log.vertices {
		m.sides[saved.side].flags[saved.v] &^= logged | stale | removed
	}
	for _, saved := range log.rows {
		rows.flags[saved.row] &^= pairsLogged
	}
	log.active = false
	log.vertices = log.vertices[:0]
	log.rows = log.rows[:0]
	log.pairs = log.pairs[:0]
	rows.open, cols.open = rows.open[:0], cols.open[:0]
}

func (m *Matching[T]) logVertex(s *Side[T], v int32) {
	if m.log.active && s.flags[v]&logged == 0 {
		m.appendVertex(s, v)
	}
}

func (m *Matching[T]) appendVertex(s *Side[T], v int32) {
	s.flags[v] |= logged
	m.log.vertices = append(m.log.vertices, savedVertex[T]{
		dual: s.dual[v], v: v, capacity: int32(s.Capacity(v)), minimum: int32(s.Minimum(v)), pin: s.PinOf(v),
		side: uint8(s.id), vacant: !s.live.Has(v), flipped: s.flipped.Has(v),
	})
}

// logSide comes before a write to all vertices of s.
func (m *Matching[T]) logSide(s *Side[T]) {
	s.maxima.forgetAll()
	s.dirty.complete = false
	if m.log.active {
		s.visits += int64(len(s.dual))
		for v := range int32(len(s.dual)) {
			m.logVertex(s, v)
		}
	}
}

func (m *Matching[T]) logPairs(s *Side[T], v, w int32) {
	log, rows := &m.log, &m.sides[costs.Rows]
	row, _ := s.id.Cell(v, w)
	if rows.flags[row]&pairsLogged != 0 {
		return
	}
	rows.flags[row] |= pairsLogged
	from := len(log.pairs)
	log.pairs = append(log.pairs, rows.Partners(row)...)
	log.rows = append(log.rows, savedRow{row, int32(from), int32(len(log.pairs))})
}
