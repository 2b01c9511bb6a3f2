package engine

// link pairs v of side s with w.
func (e *Engine[T]) link(s *side[T], v, w int32, cost T) {
	e.savePairs(s, v, w)
	s.attach(v, w, cost)
	s.other.attach(w, v, cost)
	e.size++
}

func (e *Engine[T]) unlink(s *side[T], v, w int32) {
	e.savePairs(s, v, w)
	s.detach(v, w)
	s.other.detach(w, v)
	e.size--
}

// linked reports whether v of side s is paired with w.
func (s *side[T]) linked(v, w int32) bool {
	if s.grouped {
		return s.other.partnerIndex(w, v) != None
	}
	return s.pair[v].To == w
}

// release ends all pairs of v and marks its partners as open.
func (e *Engine[T]) release(s *side[T], v int32) {
	for partners := s.partners(v); len(partners) > 0; partners = s.partners(v) {
		w := partners[0].To
		e.unlink(s, v, w)
		s.other.open = append(s.other.open, w)
	}
}

func (e *Engine[T]) releaseAll() {
	rows := &e.sides[Rows]
	for v := int32(0); e.size > 0; v++ {
		e.release(rows, v)
	}
}
