package engine

import "slices"

// scanList relaxes the short list of a near vertex, and queues the distance at
// which the list stops being enough.
func (f *frontier[T]) scanList(at visit[T]) {
	lists := &f.near.lists
	bound := lists.bound[at.v]
	if f.engine.lists.kind == twoSided && lists.ceiling[at.v] < bound {
		bound = lists.ceiling[at.v]
	}
	f.relaxEdges(at, lists.of(at.v), f.far.lists.version)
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

// renewLists follows a search whose duals are applied. It rebuilds the lists
// that did not suffice.
func (f *frontier[T]) renewLists() {
	e, near := f.engine, f.near
	if !f.listed && e.lists.kind == oneSided {
		e.dropLists() // the search has raised duals that their bounds rely on
	}
	for _, v := range slices.Backward(f.stale) { // the latest are still in the cache
		costs := e.costs.denseLine(near.id, v)
		if e.lists.kind == oneSided {
			e.buildList(&e.crew.workers[0], near, v, costs)
			continue
		}
		first := v != f.source && near.lists.bound[v] == -distant[T]()
		e.lists.charge(len(costs), e.lift(near, v, costs), first)
		e.buildList(&e.crew.workers[0], near, v, costs)
		e.lists.balance(near.lists.bound[v] - near.dual[v])
	}
}

// bestTwoListed is twoLowest for v, from its one-sided list. The second value
// may be too low.
func (e *Engine[T]) bestTwoListed(near *side[T], v int32) (first, second T, w int32) {
	far, lists := near.other, &near.lists
	if first, second, w = twoLowestEdges(lists.of(v), far.dual); first > lists.bound[v] {
		e.buildList(&e.crew.workers[0], near, v, e.costs.denseLine(near.id, v))
		first, second, w = twoLowestEdges(lists.of(v), far.dual)
	}
	if bound := lists.bound[v]; bound < second && bound < distant[T]() {
		second = bound
	}
	return first, second, w
}
