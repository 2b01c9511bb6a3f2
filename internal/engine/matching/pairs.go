package matching

import (
	"iter"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/exact"
)

// Size is the number of pairs.
func (m *Matching[T]) Size() int { return m.size }

// Pairs yields each row with each of its columns.
func (m *Matching[T]) Pairs() iter.Seq2[int, int] {
	return func(yield func(row, col int) bool) {
		rows := &m.sides[costs.Rows]
		for row := range rows.count {
			for _, pair := range rows.Partners(int32(row)) {
				if !yield(row, int(pair.To)) {
					return
				}
			}
		}
	}
}

// Link pairs v of side s with w. Both have room.
func (m *Matching[T]) Link(s *Side[T], v, w int32, cost T) {
	if m.log.active {
		m.logPairs(s, v, w)
	}
	s.attach(v, w, cost)
	s.other.attach(w, v, cost)
	m.size++
}

// Unlink ends a pair. It is up to the caller to open its vertices.
func (m *Matching[T]) Unlink(s *Side[T], v, w int32) {
	if m.log.active {
		m.logPairs(s, v, w)
	}
	s.detach(v, w)
	s.other.detach(w, v)
	m.size--
}

// SetPairCost records a new cost for the pair of v, on a side without capacities.
func (m *Matching[T]) SetPairCost(s *Side[T], v int32, cost T) {
	if pair := s.pair[v]; pair.Cost != cost {
		m.Unlink(s, v, pair.To)
		m.Link(s, v, pair.To, cost)
	}
}

// Release ends all pairs of v and opens its partners.
func (m *Matching[T]) Release(s *Side[T], v int32) {
	for partners := s.Partners(v); len(partners) > 0; partners = s.Partners(v) {
		w := partners[0].To
		m.Unlink(s, v, w)
		m.Open(s.other, w)
	}
}

// ReleaseAll is Release for every row.
func (m *Matching[T]) ReleaseAll() {
	for v := int32(0); m.size > 0; v++ {
		m.Release(&m.sides[costs.Rows], v)
	}
}

func (s *Side[T]) attach(v, w int32, cost T) {
	if !s.capacitated {
		s.pair[v] = costs.Edge[T]{To: w, Cost: cost}
		s.spare.Put(v, false)
		return
	}
	s.group[v] = append(s.group[v], costs.Edge[T]{To: w, Cost: cost})
	s.countInGroup(v, len(s.group[v]), 1)
	s.refreshSpare(v)
}

func (s *Side[T]) detach(v, w int32) {
	if !s.capacitated {
		s.pair[v].To = none
		s.spare.Put(v, s.live.Has(v))
		return
	}
	k := s.partnerIndex(v, w)
	s.countInGroup(v, len(s.group[v]), -1)
	s.group[v] = slices.Delete(s.group[v], k, k+1)
	s.refreshSpare(v)
}

// sums are those of the chosen costs, and of the negative ones among them.
type sums[T costs.Number] struct{ total, negative exact.Sum[T] }

func (s *sums[T]) magnitude() T { return s.total.Value() - 2*s.negative.Value() }

func (s *sums[T]) set(other *sums[T]) {
	s.total.Set(&other.total)
	s.negative.Set(&other.negative)
}

func (s *sums[T]) add(pairs []costs.Edge[T], sign T) {
	for _, pair := range pairs {
		s.total.Add(sign * pair.Cost)
		if pair.Cost < 0 {
			s.negative.Add(sign * pair.Cost)
		}
	}
}

// Tally adds up the chosen costs, for Total, Magnitude and Commit. Within a
// change it reads only the pairs that have changed.
func (m *Matching[T]) Tally() {
	rows := &m.sides[costs.Rows]
	if !m.log.active {
		m.draft.set(&sums[T]{})
		for row := range int32(rows.count) {
			if pairs := rows.Partners(row); len(pairs) > 0 {
				m.draft.add(pairs, 1)
			}
		}
		return
	}
	m.draft.set(&m.committed)
	for _, saved := range m.log.rows {
		m.draft.add(m.log.pairs[saved.from:saved.to], -1)
		m.draft.add(rows.Partners(saved.row), 1)
	}
}

// Total is the sum of the chosen costs at a Tally that is not yet committed.
func (m *Matching[T]) Total() T { return m.draft.total.Value() }

// Magnitude is Total for their magnitudes.
func (m *Matching[T]) Magnitude() T { return m.draft.magnitude() }

// CommittedTotal is Total as of the last Commit.
func (m *Matching[T]) CommittedTotal() T { return m.committed.total.Value() }
