package search

import (
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// ReduceRows is Jonker and Volgenant's augmenting row reduction (1987): an open vertex
// takes its best partner and lowers that one's dual to the level of its second
// best. Each step is one scan with no queue. On some costs it makes tiny steps for long, so its work
// is bounded. With capacities it does nothing, nor on a sparse graph, where an auction does better.
func (s *Searcher[T]) ReduceRows(near *matching.Side[T]) {
	if s.m.HasCapacities() || !s.g.IsDense() {
		return
	}
	const extraScans = 256 // beyond one for each vertex; a second for each in a small problem
	budget := near.Occupied() + min(near.Occupied(), extraScans)
	for waiting := s.m.TakeOpen(near); len(waiting) > 0 && budget > 0; {
		displaced := waiting[:0]
		for _, v := range waiting[:min(budget, len(waiting))] {
			if loser := s.takeBest(near, v); loser != none {
				displaced = append(displaced, loser)
			}
		}
		budget -= len(waiting)
		waiting = displaced
	}
	s.m.ListOpen(near)
}

// takeBest matches v if it has one best partner, and returns the vertex that
// loses its partner by that, or none.
func (s *Searcher[T]) takeBest(near *matching.Side[T], v int32) (loser int32) {
	m, far := s.m, near.Other()
	first, second, w := s.lists.Offers(near, v, far.Duals(), s.lists.OneSided())
	if first == kernel.Inf[T]() || !m.InRange() || first != near.FitDual(v, first) {
		return none
	}
	loser = far.Partner(w)
	if loser != none {
		// A second best that dwarfs the best would only put its rounding into the duals.
		const dwarfs = 1024
		if second == kernel.Inf[T]() || second == first || second/dwarfs > kernel.Abs(first)+m.Peak() {
			return none
		}
		second = near.FitDual(v, second)
		m.Unlink(near, loser, w)
		m.SetDual(far, w, far.Dual(w)-(second-first))
		first = second
	}
	m.SetDual(near, v, first)
	m.Link(near, v, w, s.g.Cost(near, v, w))
	return loser
}
