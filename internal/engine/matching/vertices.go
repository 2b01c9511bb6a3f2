package matching

import "math"

// Add takes the lowest vacant index of s into use, or else a new one at the end,
// with room for one partner.
func (m *Matching[T]) Add(s *Side[T]) int32 {
	v := int32(s.count)
	if s.occupied < s.count {
		v = s.vacant.First()
	} else {
		s.resize(s.count + 1)
	}
	m.logVertex(s, v)
	s.dual[v] = 0
	if s.capacitated {
		s.setCapacity(v, 1)
	}
	s.setVacant(v, false)
	return v
}

// Remove makes v vacant. The caller ends its pairs.
func (m *Matching[T]) Remove(s *Side[T], v int32) {
	m.logVertex(s, v)
	if m.log.active {
		s.flags[v] |= removed
		for _, partner := range s.Partners(v) {
			m.logPairs(s, v, partner.To)
		}
	}
	s.setVacant(v, true)
	if s.bounded {
		s.minimum[v] = 0
	}
}

// Resize puts exactly the indexes below count in use. The caller ends the pairs of the others.
func (m *Matching[T]) Resize(s *Side[T], count int) {
	s.resize(count)
	m.logSide(s)
	for v := range int32(len(s.dual)) {
		s.setVacant(v, int(v) >= count)
	}
}

// SetCapacity is for a side with capacities. The caller ends the pairs beyond it.
func (m *Matching[T]) SetCapacity(s *Side[T], v int32, capacity int) {
	m.logVertex(s, v)
	s.setCapacity(v, clampCapacity(capacity))
}

// Capacities is costs.Spec.Capacity as it now stands.
func (m *Matching[T]) Capacities() (capacity [2][]int) {
	for id := range m.sides {
		if s := &m.sides[id]; s.capacitated {
			capacity[id] = make([]int, s.count)
			for v := range capacity[id] {
				capacity[id][v] = int(s.capacity[v])
			}
		}
	}
	return capacity
}

// Vacant lists the indexes of each side that are not in use.
func (m *Matching[T]) Vacant() (vacant [2][]int) {
	for id := range m.sides {
		s := &m.sides[id]
		for v := range s.vacant.Members() {
			if int(v) < s.count {
				vacant[id] = append(vacant[id], int(v))
			}
		}
	}
	return vacant
}

func clampCapacity(n int) int32 { return int32(min(n, math.MaxInt32)) }

func (s *Side[T]) setVacant(v int32, vacant bool) {
	if s.live.Has(v) != vacant {
		return
	}
	step := 1
	if vacant {
		step = -1
	}
	s.occupied += step
	s.room += int64(step) * int64(s.Capacity(v))
	s.live.Put(v, !vacant)
	s.vacant.Put(v, vacant)
	s.maxima.forget(v)
	s.refreshClosed(v)
	s.refreshSpare(v)
}

func (s *Side[T]) setCapacity(v, capacity int32) {
	if s.live.Has(v) {
		s.room += int64(capacity) - int64(s.capacity[v])
	}
	s.capacity[v] = capacity
	s.refreshClosed(v)
	s.refreshSpare(v)
}

func (s *Side[T]) refreshSpare(v int32) {
	s.spare.Put(v, s.live.Has(v) && len(s.Partners(v)) < s.Capacity(v))
}

func (s *Side[T]) refreshClosed(v int32) {
	if !s.capacitated {
		return
	}
	if s.closed.Has(v) {
		s.closedCount--
	}
	s.closed.Put(v, s.live.Has(v) && s.capacity[v] == 0)
	if s.closed.Has(v) {
		s.closedCount++
	}
}
