package engine

import "example.com/rematch/internal/kernel"

// scanList relaxes the short list of a near vertex, and queues the distance at
// which the list stops being enough.
func (f *frontier[T]) scanList(at visit[T]) {
	policy, lists := &f.engine.lists, &f.near.lists
	policy.hit(f.far.count)
	bound := lists.bound[at.v]
	if policy.kind == twoSided {
		f.relaxEdges(at, lists.of(at.v), f.far.lists.version)
		if ceiling := lists.ceiling[at.v]; ceiling < bound {
			bound = ceiling
		}
	} else {
		f.relaxEdges(at, lists.of(at.v), nil)
	}
	if reach := bound - f.near.dual[at.v]; reach < f.limit-at.distance {
		distance := at.distance
		if reach > 0 {
			distance += reach
		}
		f.waiting.lower(int32(len(f.reached)-1), distance, None)
	}
}

func (f *frontier[T]) readInFull(at visit[T], radius T) {
	f.stale = append(f.stale, at.v)
	f.scan(at, radius)
}

// lowerCeilings follows the duals that fell, so that lists stay selective.
func (f *frontier[T]) lowerCeilings() {
	policy := &f.engine.lists
	if policy.kind != twoSided {
		return
	}
	for _, at := range f.settled {
		if ceiling := f.far.dual[at.v] + policy.headroom; ceiling < f.far.lists.ceiling[at.v] {
			f.far.lists.ceiling[at.v] = ceiling
		}
	}
}

// renewLists rebuilds, for the new duals, the lists that did not suffice.
func (f *frontier[T]) renewLists() {
	e, near, far := f.engine, f.near, f.far
	for _, v := range f.stale {
		costs, found := e.costs.line(near.id, v).Dense, e.crew.workers[0].scratch(far.count)
		if e.lists.kind == oneSided {
			e.lists.miss(far.count, 0, false)
			near.lists.build(v, costs, far.dual, nil, found)
			continue
		}
		first := near.lists.bound[v] == -distant[T]()
		inserted := near.lists.lift(v, near.dual[v]+e.lists.headroom, costs, &far.lists, found)
		near.lists.build(v, costs, far.lists.ceiling, far.lists.version, found)
		e.lists.miss(far.count, inserted, first)
		e.lists.balance(near.lists.bound[v] - near.dual[v])
	}
}

// relist follows a new line or dual of v.
func (e *Engine[T]) relist(s *side[T], v int32) {
	if !e.keepsLists() {
		return
	}
	s.lists.forget(v)
	found := e.crew.workers[0].scratch(s.other.count)
	s.lists.lift(v, s.dual[v]+e.lists.headroom, e.costs.line(s.id, v).Dense, &s.other.lists, found)
}

// relistCell follows one new cost.
func (e *Engine[T]) relistCell(row, col int32, cost T) {
	if e.keepsLists() {
		rows, cols := &e.sides[Rows].lists, &e.sides[Cols].lists
		rows.patch(row, col, cost, cols)
		cols.patch(col, row, cost, rows)
	}
}

// shiftLists follows a shift of all duals of s.
func (e *Engine[T]) shiftLists(s *side[T], by T) {
	if e.lists.kind != twoSided {
		return
	}
	for v := range s.live.members() {
		s.lists.ceiling[v] += by
		if bound := s.lists.bound[v]; kernel.Abs(bound) < distant[T]() {
			s.lists.bound[v] = max(min(bound+by, distant[T]()), -distant[T]())
		}
	}
}
