package engine

import "example.com/rematch/internal/kernel"

// meeting is the shortest known path between the sources of two searches: an
// edge from a vertex that from has reached to w, which the other has reached.
type meeting[T Number] struct {
	length T
	from   *frontier[T]
	w      int32
}

// partnerFor picks an open far vertex to search from as well, or None. Where
// many vertices have room, one end finds an exit soon enough.
func (e *Engine[T]) partnerFor(near *side[T], v int32) int32 {
	far := near.other
	spare := max(near.room, far.room) - int64(e.size)
	const worthwhile = 200 // vertices
	cheapBothWays := !e.dense || !e.borrowing() && e.lists.kind != oneSided
	if e.grouped || !e.tuning.BothEnds.or(cheapBothWays && far.count >= worthwhile && 4*spare*spare <= far.room) {
		return None
	}
	w := e.nextOpen(far)
	if w == None || e.split && far.isCovered(w) == near.isCovered(v) {
		return None
	}
	return w
}

// searchBothEnds grows a ball around v and one around w, on the other side,
// until their radii add up to the shortest path between them. Two small balls
// hold far fewer vertices than one that spans the path. If either search finds
// another exit first, only that one counts. It returns the search that got
// stuck, if any.
func (e *Engine[T]) searchBothEnds(near *side[T], v, w int32) (stuck *frontier[T]) {
	forward, backward := &near.front, &near.other.front
	if e.lists.kind == oneSided {
		e.dropLists()
	}
	forward.start(v, false)
	backward.start(w, false)
	best := meeting[T]{length: kernel.Inf[T]()}
	for steps, nextLook := 0, 0; ; steps++ {
		// Looking for the meeting reads both balls, so it is done ever more rarely.
		if steps == nextLook || forward.done() || backward.done() || best.within(forward, backward) {
			best.look(forward, backward)
			nextLook = steps + steps/8 + 2
			if best.within(forward, backward) {
				best.join(forward, backward, forward.radius(), backward.radius())
				return nil
			}
		}
		for _, f := range [...]*frontier[T]{forward, backward} {
			if f.done() {
				return f.conclude()
			}
		}
		small, large := forward, backward
		if len(large.reached) < len(small.reached) {
			small, large = large, small
		}
		switch far := small.next(); {
		case far.v == None:
		case large.queue.isSettled(small.far.pair[far.v].To):
			// The balls touch. They must not overlap, or the path could repeat a vertex.
			small.queue.labels.Distance[far.v] = far.distance
			best.look(small, large)
			best.join(small, large, far.distance, large.radius())
			return nil
		default:
			small.settle(far)
		}
	}
}

func (m *meeting[T]) within(a, b *frontier[T]) bool {
	return m.from != nil && a.radius() >= m.length-b.radius()
}

// look brings the meeting up to date. A short list may have hidden an edge from
// one search, so it reads the distances of both.
func (m *meeting[T]) look(a, b *frontier[T]) {
	for _, f := range [...]*frontier[T]{a, b} {
		distances := f.queue.labels.Distance
		for _, at := range f.far.front.reached {
			if distance := distances[at.v]; distance < kernel.Inf[T]() && distance < m.length-at.distance {
				*m = meeting[T]{distance + at.distance, f, at.v}
			}
		}
	}
	a.limit, b.limit = m.length, m.length
}

// join applies the path, giving each search a share of its length within the
// radius it has explored.
func (m *meeting[T]) join(a, b *frontier[T], radiusA, radiusB T) {
	share := min(radiusA, max(m.length/2, m.length-radiusB))
	a.shiftDuals(share)
	b.shiftDuals(m.length - share)
	m.from.far.front.drop(m.w)
	m.from.augmentTo(m.w)
	a.renewLists()
	b.renewLists()
}
