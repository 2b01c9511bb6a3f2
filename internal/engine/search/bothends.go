package search

import (
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// This file is bidirectional Dijkstra search (Nicholson, 1966). One search grows from an
// open near vertex and one from an open far vertex. The ball of a search is the vertices
// that it has settled, and its radius the distance up to which it has settled all. A
// meeting is an edge that joins the two balls. Once the radii add up to the length of the
// best meeting, no path between the two vertices is shorter.
//
// It departs from the textbook method in these ways:
//   - The searches grow in rounds, and look for meetings once a round, not at each edge.
//     So they write nothing that they share, and may run on two cores.
//   - The two vertices need not be matched with each other. If either search first finds
//     another exit, such as a vertex with room, it is applied alone.
//   - Duals must move too, so each search takes a share of the path's length: see join.

// meeting is the shortest known path between the sources of two searches: an
// edge from a vertex that from has reached to w, which the other has reached.
type meeting[T costs.Number] struct {
	length T
	from   *frontier[T]
	w      int32
}

// otherEnd picks an open far vertex to search from as well, or none. Where
// many vertices have room, one end finds an exit soon enough.
func (s *Searcher[T]) otherEnd(near *matching.Side[T], v int32) int32 {
	const worthwhile = 200 // vertices
	far := near.Other()
	spare := max(near.Room(), far.Room()) - int64(s.m.Size())
	pays := s.g.Layout() != costs.RowMajor && far.Count() >= worthwhile && 4*spare*spare <= far.Room()
	if !s.tuning.BothEnds.Or(pays) || s.m.HasCapacities() || s.lists.OneSided() {
		return none
	}
	w := s.m.NextOpen(far)
	if w == none || near.IsSplit() && far.IsCovered(w) == near.IsCovered(v) {
		return none
	}
	return w
}

// fromBothEnds searches from v and from w, on the other side. Two small balls
// hold far fewer vertices than one that spans the path.
func (s *Searcher[T]) fromBothEnds(near *matching.Side[T], v, w int32) *Stuck[T] {
	forward, backward := &s.fronts[near.ID()], &s.fronts[near.ID().Other()]
	forward.start(v, false)
	if s.m.StoppedResting(near.Other()) {
		s.headStart(forward)
		if forward.done() {
			return s.conclude(forward)
		}
	}
	backward.start(w, false)
	switch s.growBoth(forward, backward) {
	case forward:
		return s.conclude(forward)
	case backward:
		return s.conclude(backward)
	default:
		s.join(forward, backward)
		return nil
	}
}

// growBoth returns the search that is done, or nil once the two have met.
func (s *Searcher[T]) growBoth(forward, backward *frontier[T]) (done *frontier[T]) {
	defer s.g.ForkJoin().Dismiss()
	forward.met, backward.met = meeting[T]{length: kernel.Inf[T]()}, meeting[T]{length: kernel.Inf[T]()}
	for {
		forward.opposite, backward.opposite = backward.reached, forward.reached
		if forward.done() || backward.done() || haveMet(forward, backward) {
			// The last round's meetings may be missing, and the best is needed now.
			forward.findMeeting()
			backward.findMeeting()
		}
		switch {
		case haveMet(forward, backward):
			return nil
		case forward.done():
			return forward
		case backward.done():
			return backward
		}
		// Finding a meeting reads a whole ball, so the rounds get longer as the balls grow.
		const leastSteps, reachedPerStep = 2, 10
		forward.steps = leastSteps + len(forward.reached)/reachedPerStep
		backward.steps = forward.steps
		if s.worthTwoCores(forward) {
			s.g.ForkJoin().Run(forward, backward)
		} else {
			forward.Run()
			backward.Run()
		}
	}
}

// headStart lets a search go alone towards a vertex that rested until now.
// A search from that vertex would raise its dual, and with
// it the next rest level. Where a problem grows at one end, the duals would come to
// rise steadily along it, and searches that end at a rest level would get ever longer.
// So this one may scan as many vertices as those have.
func (s *Searcher[T]) headStart(f *frontier[T]) {
	const free = 16 // scans beyond those
	f.grow(free + s.learned.restScans)
	s.learned.restScans = max(s.learned.restScans-max(len(f.reached)-free, 0), 0)
}

// haveMet gives both searches the better of their meetings, and reports whether
// their radii add up to it.
func haveMet[T costs.Number](a, b *frontier[T]) bool {
	if b.met.length < a.met.length {
		a.met = b.met
	}
	b.met, a.limit, b.limit = a.met, a.met.length, a.met.length
	return a.met.from != nil && a.radius() >= a.met.length-b.radius()
}

// Run is one round: a search's work between two exchanges with the other.
func (f *frontier[T]) Run() {
	f.grow(f.steps)
	f.findMeeting()
}

// worthTwoCores reports whether a round reads so much memory that a second
// core earns what passing the work to it costs.
func (s *Searcher[T]) worthTwoCores(f *frontier[T]) bool {
	const (
		manySteps    = 16
		manyVertices = 1 << 15 // of a sparse graph, whose scans then miss the cache
		manyCosts    = 4000    // of a matrix
	)
	large := f.far.Count() >= manyVertices && f.steps >= manySteps
	if f.tree != nil {
		large = f.steps >= manySteps
	} else if f.dense {
		large = !f.listed && f.far.Count()*f.steps >= manyCosts
	}
	return s.tuning.Workers.Or(large && s.g.Cores() > 1)
}

// findMeeting finds the best one with the vertices that the other search has
// reached. Both must look, as a short list may have hidden an edge from one.
func (f *frontier[T]) findMeeting() {
	distances := f.queue.labels.Distance
	for _, at := range f.opposite {
		if distance := kernel.Unsettled(distances[at.v]); distance < f.met.length-at.distance {
			f.met = meeting[T]{distance + at.distance, f, at.v}
		}
	}
}

// join applies the path, giving each search a share of its length within the
// radius it has explored.
func (s *Searcher[T]) join(a, b *frontier[T]) {
	met := a.met
	share := min(a.radius(), max(met.length/2, met.length-b.radius()))
	a.shiftDuals(share)
	b.shiftDuals(met.length - share)
	other := &s.fronts[met.from.far.ID()]
	w := s.firstShared(met.from, other, met.w)
	other.takeOff(w)
	met.from.augmentTo(w)
	a.renewLists()
	b.renewLists()
}

// firstShared is where to change from one search's path to the other's. Among
// ties the two can cross before the meeting, and no vertex may be used twice.
func (s *Searcher[T]) firstShared(from, other *frontier[T], meeting int32) int32 {
	s.onPath = buffer.Padded(s.onPath, kernel.Blocks(other.near.Count()), 0)
	markOthersPath := func(on bool) {
		for w := meeting; ; w = other.queue.labels.Via[other.before(w)] {
			s.onPath.Put(w, on)
			if w == other.source {
				return
			}
		}
	}
	markOthersPath(true)
	first := meeting
	for w := meeting; w != none; w = from.before(from.queue.labels.Via[w]) {
		if s.onPath.Has(w) {
			first = w
		}
	}
	markOthersPath(false)
	return first
}
