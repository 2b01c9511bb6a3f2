package matching

// A matching that cannot fill the smaller side is split by a vertex cover; see
// package cover. The cover is kept as one whole side and the exceptions to that,
// so that making and ending a split costs no pass over the vertices.

// IsSplit reports whether there is a cover. Its vertices may not rest.
func (m *Matching[T]) IsSplit() bool { return m.sides[0].split }

// Split makes the cover all of one side.
func (m *Matching[T]) Split(covering *Side[T]) {
	for id := range m.sides {
		s := &m.sides[id]
		for v := range s.flipped.Members() {
			m.logVertex(s, v)
			s.flipped.Put(v, false)
		}
		s.split, s.covering = true, s == covering
	}
}

// Join forgets the cover.
func (m *Matching[T]) Join() { m.sides[0].split, m.sides[1].split = false, false }

// SetCovered puts v in the cover or takes it out.
func (m *Matching[T]) SetCovered(s *Side[T], v int32, covered bool) {
	m.logVertex(s, v)
	s.flipped.Put(v, covered != s.covering)
}

// IsSplit is Matching.IsSplit.
func (s *Side[T]) IsSplit() bool { return s.split }

// IsCovered reports whether v is in the cover of a split matching.
func (s *Side[T]) IsCovered(v int32) bool { return s.flipped.Has(v) != s.covering }

// Counts reports whether the duals speak about the edge from v to w. They do
// unless a cover has both its ends or neither.
func (s *Side[T]) Counts(v, w int32) bool {
	return !s.split || s.flipped.Has(v) == s.other.flipped.Has(w)
}

// IsCovering reports whether s is the side that Split was given.
func (s *Side[T]) IsCovering() bool { return s.covering }

// AppendExceptions appends the vertices that have left or entered the cover since Split.
func (s *Side[T]) AppendExceptions(list []int32) []int32 {
	for v := range s.flipped.Members() {
		s.visits++
		if s.live.Has(v) {
			list = append(list, v)
		}
	}
	return list
}
