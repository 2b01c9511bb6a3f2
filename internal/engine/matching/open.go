package matching

import "slices"

// IsOptional reports whether vertices of s may stay short of partners.
func (s *Side[T]) IsOptional() bool { return s.optional }

// Rest is the rest level of an optional side. No vertex that may rest has a higher dual.
func (s *Side[T]) Rest() T { return s.rest }

// MayRest reports whether v may stay short of partners, once its dual is at the rest level.
func (s *Side[T]) MayRest(v int32) bool {
	return s.optional && s.flags[v]&required == 0 && (!s.split || s.flipped.Has(v) == s.covering)
}

// IsOpen reports whether v needs a search.
func (s *Side[T]) IsOpen(v int32) bool {
	if s.bounded {
		return s.isBoundedOpen(v)
	}
	return s.spare.Has(v) && s.flags[v]&postponed == 0 && (s.dual[v] < s.rest || !s.MayRest(v))
}

// FirstRests reports whether the first vertex with room is at the rest level. It
// is a quick sign that this level is the highest dual.
func (s *Side[T]) FirstRests() bool {
	v := s.spare.First()
	return v != none && s.flags[v]&stale == 0 && s.dual[v] == s.rest
}

// IsPostponed reports what SetPostponed has set.
func (s *Side[T]) IsPostponed(v int32) bool { return s.flags[v]&postponed != 0 }

// MostOpen is an upper bound for the number of open vertices.
func (s *Side[T]) MostOpen() int { return len(s.open) }

// Open puts v on the stack that NextOpen reads. It does no harm if v is not open.
func (m *Matching[T]) Open(s *Side[T], v int32) { s.open = append(s.open, v) }

// NextOpen returns the open vertex of s that was opened last, or None.
func (m *Matching[T]) NextOpen(s *Side[T]) int32 {
	for n := len(s.open); n > 0; n-- {
		if v := s.open[n-1]; s.IsOpen(v) {
			s.open = s.open[:n]
			return v
		}
	}
	s.open = s.open[:0]
	return none
}

// ListOpen rebuilds the stack of open vertices, with the lowest index on top.
func (m *Matching[T]) ListOpen(s *Side[T]) {
	open, mostRest := s.open[:0], s.optional && !s.split && !s.bounded
	if cap(open) == 0 { // growing it step by step would allocate five times as much
		open = make([]int32, 0, s.Nodes())
	}
	for v := range s.spare.Members() {
		if rests := mostRest && s.flags[v]&required == 0 && s.dual[v] >= s.rest; !rests && s.IsOpen(v) {
			open = append(open, v)
		}
		s.visits++
	}
	for node := int32(s.count); int(node) < s.Nodes(); node++ {
		open = append(open, node)
	}
	slices.Reverse(open)
	s.open = open
}

// TakeOpen hands over the stack, whose memory is the caller's until ListOpen.
func (m *Matching[T]) TakeOpen(s *Side[T]) []int32 { return s.open }

// SetPostponed keeps v from being open, or opens it again. The caller takes it
// back before the change ends.
func (m *Matching[T]) SetPostponed(s *Side[T], v int32, on bool) {
	s.setFlag(v, postponed, on)
	if !on {
		m.Open(s, v)
	}
}

// SetRequired keeps v from resting. A rollback does not undo it.
func (m *Matching[T]) SetRequired(s *Side[T], v int32, on bool) { s.setFlag(v, required, on) }

// SetRest gives s its rest level, and opens nothing.
func (m *Matching[T]) SetRest(s *Side[T], optional bool, level T) {
	s.optional, s.rest = optional, level
}

// SetOptional lets the vertices of s rest at its highest dual, or opens those that rest.
func (m *Matching[T]) SetOptional(s *Side[T], optional bool) {
	if s.optional == optional {
		return
	}
	s.optional = optional
	if optional {
		s.rest = s.HighestDual()
	}
	m.ListOpen(s)
}

// StoppedResting reports whether s was optional before the open change, and is not now.
func (m *Matching[T]) StoppedResting(s *Side[T]) bool {
	return !s.optional && m.log.active && m.log.sides[s.id].optional
}

// LetRest closes a vertex that an equally good matching leaves unmatched. Its
// dual can be off the rest level by rounding only.
func (m *Matching[T]) LetRest(s *Side[T], v int32) {
	if s.bounded {
		m.Snap(s, v, false)
	} else if s.IsOpen(v) && s.MayRest(v) {
		m.SetDual(s, v, s.rest)
	}
}
