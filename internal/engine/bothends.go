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
	cheapBothWays := !e.dense || !e.borrowing()
	if e.grouped || e.lists.kind == oneSided || !e.tuning.BothEnds.or(cheapBothWays && far.count >= worthwhile && 4*spare*spare <= far.room) {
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
	forward.start(v, false)
	backward.start(w, false)
	defer e.relay.dismiss()
	best := meeting[T]{length: kernel.Inf[T]()}
	for {
		best.look(forward, backward)
		switch {
		case best.from != nil && forward.radius() >= best.length-backward.radius():
			e.relay.dismiss()
			best.join(forward, backward)
			return nil
		case forward.done():
			return forward.conclude()
		case backward.done():
			return backward.conclude()
		}
		// Looking reads both balls, so the rounds get longer as they grow, but
		// less so once a path is known and the end is near.
		steps := 2 + len(forward.reached)/4
		if best.from != nil {
			steps = 2 + len(forward.reached)/20
		}
		if e.worthRelaying(forward, steps) {
			e.relay.grow(forward, backward, steps)
		} else {
			forward.grow(steps)
			backward.grow(steps)
		}
	}
}

// worthRelaying reports whether a round reads so much memory that a second
// core earns what passing the work to it costs.
func (e *Engine[T]) worthRelaying(f *frontier[T], steps int) bool {
	large := f.far.count >= 1<<15 && steps >= 16
	if e.dense {
		large = !f.listed && f.far.count >= 2000 && steps >= 4
	}
	return e.tuning.Workers.or(large && e.cores > 1)
}

// look brings the meeting up to date. A short list may have hidden an edge from
// one search, so it reads the distances of both.
func (m *meeting[T]) look(a, b *frontier[T]) {
	for _, f := range [...]*frontier[T]{a, b} {
		distances := f.queue.labels.Distance
		for _, at := range f.far.front.reached {
			if distance := kernel.Unsettled(distances[at.v]); distance < m.length-at.distance {
				*m = meeting[T]{distance + at.distance, f, at.v}
			}
		}
	}
	a.limit, b.limit = m.length, m.length
}

// join applies the path, giving each search a share of its length within the
// radius it has explored.
func (m *meeting[T]) join(a, b *frontier[T]) {
	share := min(a.radius(), max(m.length/2, m.length-b.radius()))
	a.shiftDuals(share)
	b.shiftDuals(m.length - share)
	w := m.firstShared()
	m.from.far.front.drop(w)
	m.from.augmentTo(w)
	a.renewLists()
	b.renewLists()
}

// firstShared is where to change from one search's path to the other's. Among
// ties the two can cross before the meeting, and no vertex may be used twice.
func (m *meeting[T]) firstShared() int32 {
	s, other := m.from.far, &m.from.far.front
	toggleOthersPath := func() {
		for w := m.w; ; w = other.queue.labels.Via[other.before(w)] {
			if s.flags[w] ^= onPath; w == other.source {
				return
			}
		}
	}
	toggleOthersPath()
	first := m.w
	for w := m.w; w != None; w = m.from.before(m.from.queue.labels.Via[w]) {
		if s.flags[w]&onPath != 0 {
			first = w
		}
	}
	toggleOthersPath()
	return first
}
