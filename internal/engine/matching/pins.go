package matching

import (
	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
)

// A pinned pair is held by its vertex on a side without capacities. That vertex may not
// rest, and package graph hides its other edges.

// Pinning is the side that holds the pins. Not both sides have capacities.
func (m *Matching[T]) Pinning() *Side[T] {
	if m.sides[costs.Rows].capacitated {
		return &m.sides[costs.Cols]
	}
	return &m.sides[costs.Rows]
}

// SetPin ties v to w, or frees it if w is None. The caller gives v a new dual.
func (m *Matching[T]) SetPin(v, w int32) {
	s := m.Pinning()
	m.logVertex(s, v)
	s.setPin(v, w)
}

func (s *Side[T]) setPin(v, w int32) {
	if s.PinOf(v) == w {
		return
	}
	s.pin = buffer.Padded(s.pin, len(s.dual), none)
	s.pinned = buffer.Padded(s.pinned, bitset.Words(len(s.dual)), 0)
	if s.pin[v] != none {
		s.pinCount--
	}
	s.pin[v] = w
	if w != none {
		s.pinCount++
	}
	s.pinned.Put(v, w != none)
	s.setFlag(v, required, w != none)
}

// PinOf is the partner that v is tied to, or None.
func (s *Side[T]) PinOf(v int32) int32 {
	if int(v) < len(s.pin) {
		return s.pin[v]
	}
	return none
}

// Pinned is the vertices that hold a pin.
func (s *Side[T]) Pinned() bitset.Set { return s.pinned }

// AnyPinned reports whether either side holds one.
func (s *Side[T]) AnyPinned() bool { return s.pinCount|s.other.pinCount != 0 }

// IsPinnedAway reports whether v or w is tied to another partner.
func (s *Side[T]) IsPinnedAway(v, w int32) bool {
	own, others := s.PinOf(v), s.other.PinOf(w)
	return own != none && own != w || others != none && others != v
}

// Pins is costs.Spec.Pins as it now stands.
func (m *Matching[T]) Pins() (pins []costs.Cell) {
	s := m.Pinning()
	for v := range s.pinned.Members() {
		row, col := s.id.Cell(v, s.pin[v])
		pins = append(pins, costs.Cell{Row: row, Col: col})
	}
	return pins
}
