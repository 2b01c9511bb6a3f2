package engine

import "example.com/rematch/internal/kernel"

// outbid is Jonker and Volgenant's augmenting row reduction: an open vertex
// takes its best partner and lowers that one's dual to the level of its second
// best. Each step is one scan with no queue, and keeps all invariants. On some
// costs it creeps, so its work is bounded.
func (e *Engine[T]) outbid(near *side[T]) {
	if e.grouped {
		return
	}
	budget := near.occupied + min(near.occupied, 256)
	for waiting := near.open; len(waiting) > 0 && budget > 0; {
		displaced := waiting[:0]
		for _, v := range waiting[:min(budget, len(waiting))] {
			if loser := e.bidExactly(near, v); loser != None {
				displaced = append(displaced, loser)
			}
		}
		budget, waiting = budget-len(waiting), displaced
	}
	e.listOpen(near)
}

// bidExactly matches v if it has a clear favourite, and returns the vertex that
// loses its partner by that, or None.
func (e *Engine[T]) bidExactly(near *side[T], v int32) (loser int32) {
	far := near.other
	first, second, w := e.bestOffers(near, v, e.lists.kind == oneSided)
	if first == kernel.Inf[T]() || e.gauge.peak > e.dualLimit() || first != e.capDual(near, v, first) {
		return None
	}
	if loser = far.pair[w].To; loser != None {
		// A second best that dwarfs the best would only put its rounding into the duals.
		if second == kernel.Inf[T]() || second == first || second/1024 > kernel.Abs(first)+e.gauge.peak {
			return None
		}
		second = e.capDual(near, v, second)
		e.unlink(near, loser, w)
		e.setDual(far, w, far.dual[w]-(second-first))
		first = second
	}
	e.setDual(near, v, first)
	e.link(near, v, w, e.costOf(near, v, w))
	return loser
}
