package engine

import "example.com/rematch/internal/kernel"

// When the smaller side cannot be filled, mode most splits the graph by a
// minimum vertex cover. Every largest matching pairs the covered rows with
// uncovered columns and the covered columns with uncovered rows, so these are
// two problems in which the covered side must be filled. Edges between two
// covered vertices are ignored. This stands in for a huge reward per pair,
// which would drown the costs in floating point.

// counts reports whether the duals speak about an edge.
func (e *Engine[T]) counts(row, col int32) bool {
	return !e.split || e.sides[Rows].isCovered(row) != e.sides[Cols].isCovered(col)
}

// chooseCover covers v if one of its edges needs that, and returns its least
// reduced cost among the edges that then count.
func (e *Engine[T]) chooseCover(s *side[T], v int32) T {
	toCovered, toUncovered := kernel.Inf[T](), kernel.Inf[T]()
	for w, cost := range e.line(s.id, v).All {
		least := &toUncovered
		if s.other.isCovered(w) {
			least = &toCovered
		}
		if reduced := cost - s.other.dual[w]; reduced < *least {
			*least = reduced
		}
	}
	needed := toUncovered < kernel.Inf[T]()
	e.saveVertex(s, v)
	s.setFlag(v, covered, needed)
	if needed {
		return toUncovered
	}
	return toCovered
}

// splitOff follows a stuck search. The near vertices it reached compete for
// the far ones it settled, so those far ones cover their edges instead.
func (e *Engine[T]) splitOff(stuck *frontier[T]) {
	if !e.split {
		e.startSplit(stuck.near)
	}
	e.exchangeCover(stuck.near, stuck.reached, stuck.settled)
}

// startSplit writes down the cover that is implied so far: all of one side.
func (e *Engine[T]) startSplit(near *side[T]) {
	e.dropLists()
	for id := range e.sides {
		s := &e.sides[id]
		e.saveSide(s)
		for v := range int32(s.count) {
			s.setFlag(v, covered, s == near)
		}
	}
	e.split = true
	e.setOptional(near, true)
	e.setOptional(near.other, true)
}

// exchangeCover takes near vertices out of the cover and puts all their
// uncovered neighbours in. Their duals shift against each other just enough to
// suit the edges that start to count.
func (e *Engine[T]) exchangeCover(near *side[T], leaving, entering []visit[T]) {
	far, shift := near.other, kernel.MinusInf[T]()
	for _, at := range leaving {
		dual := near.dual[at.v]
		shift = max(shift, dual-near.rest)
		for w, cost := range e.line(near.id, at.v).All {
			if far.isCovered(w) {
				shift = max(shift, dual+far.dual[w]-cost)
			}
		}
	}
	for _, at := range entering {
		for _, partner := range far.partners(at.v) {
			if !near.isCovered(partner.To) {
				shift = max(shift, partner.Cost-near.dual[partner.To]-far.dual[at.v])
			}
		}
	}
	if shift == kernel.MinusInf[T]() {
		shift = 0
	}
	for _, at := range leaving {
		e.setDual(near, at.v, min(near.dual[at.v]-shift, near.rest))
		near.setFlag(at.v, covered, false)
	}
	for _, at := range entering {
		e.setDual(far, at.v, far.dual[at.v]+shift)
		far.setFlag(at.v, covered, true)
	}
}

// rejoin ends the split once the smaller side is filled again.
func (e *Engine[T]) rejoin() {
	full := e.leader()
	if !e.split || int64(e.size) < full.room {
		return
	}
	f := &full.other.front
	f.reached, f.settled = f.reached[:0], f.settled[:0]
	for v := range f.near.live.members() {
		if f.near.isCovered(v) {
			f.reached = append(f.reached, visit[T]{v: v})
		}
	}
	for w := range full.live.members() {
		if !full.isCovered(w) {
			f.settled = append(f.settled, visit[T]{v: w})
		}
	}
	e.exchangeCover(f.near, f.reached, f.settled)
	e.split = false
	e.placeDummy()
}

// restartSplit starts afresh with the cover known. Each part is then solved
// from its covered side, and no cost enters the duals only to be displaced.
func (e *Engine[T]) restartSplit() {
	e.gauge, e.margin = gauge[T]{}, 0
	for id := range e.sides {
		s := &e.sides[id]
		s.rest = 0
		clear(s.dual)
	}
	for id := range e.sides {
		s := &e.sides[id]
		for v := range s.live.members() {
			if s.isCovered(v) {
				e.reprice(s, v)
			}
		}
	}
}
