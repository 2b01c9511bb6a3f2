// Package search enlarges a matching along shortest alternating paths, with
// slacks as lengths: Section 2 of the paper. That is Dijkstra's algorithm (1959) on
// reduced costs, as in Tomizawa (1971) and Edmonds and Karp (1972).
//
// A search starts from an open vertex, its source. That side is called near and the
// other far. It settles far vertices in order of distance, thereby reaches their
// partners, and scans the edges of those. It ends at an exit: a far vertex with room,
// or a near vertex that may stay unmatched. Unlike the paper's, it stops there, and
// only the duals of nearer vertices move.
//
// Every method takes a matching whose slacks are valid and leaves it so: no
// allowed pair has a negative slack, unless it is chosen and there are
// capacities, and no chosen pair has a positive one.
package search

import (
	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/engine/tuning"
)

const none = costs.None

// Searcher holds the memory of searches on one matching. It must not be copied after Init.
type Searcher[T costs.Number] struct {
	g      *graph.Graph[T]
	m      *matching.Matching[T]
	lists  *shortlist.Lists[T]
	tuning *tuning.Choices

	learned, learnedBefore learned[T]

	fronts [2]frontier[T] // by the side that they start on
	onPath bitset.Set     // empty between uses
	stuck  Stuck[T]
}

// learned is what earlier searches have told a Searcher. It bears on speed only.
type learned[T costs.Number] struct {
	mostRaise T   // see raise
	restScans int // by searches that ended at a rest level, less what headStart has spent
}

// Stuck is a search that found no path: its near vertices compete for its far
// ones, which have too little room. It is valid until the next search.
type Stuck[T costs.Number] struct {
	Side      *matching.Side[T] // the near one
	Source    int32
	Near, Far []int32
}

// Init ties s to a matching, its graph and their lists, which s keeps true.
func (s *Searcher[T]) Init(g *graph.Graph[T], m *matching.Matching[T], lists *shortlist.Lists[T], choices *tuning.Choices) {
	s.g, s.m, s.lists, s.tuning = g, m, lists, choices
	for id := range s.fronts {
		f := &s.fronts[id]
		f.m, f.lists, f.reader = m, lists, g.ReaderOf(costs.Side(id))
		f.g, f.near, f.far = g, m.Side(costs.Side(id)), m.Side(costs.Side(id).Other())
	}
}

// Reset prepares s for another problem.
func (s *Searcher[T]) Reset() { s.learned = learned[T]{} }

// Begin notes what s has learned, for Rollback.
func (s *Searcher[T]) Begin() { s.learnedBefore = s.learned }

// Rollback forgets the searches since Begin.
func (s *Searcher[T]) Rollback() { s.learned = s.learnedBefore }

// CopyFrom makes s search as from would.
func (s *Searcher[T]) CopyFrom(from *Searcher[T]) {
	s.learned, s.learnedBefore = from.learned, from.learnedBefore
}

// Augment gives the open vertex v a partner, or lets it or another vertex rest,
// whichever is cheapest. It may serve an open vertex of the other side instead.
// It returns nil, or the search that got stuck and has changed nothing.
func (s *Searcher[T]) Augment(near *matching.Side[T], v int32) *Stuck[T] {
	if w := s.otherEnd(near, v); w != none {
		return s.fromBothEnds(near, v, w)
	}
	return s.AugmentFrom(near, v)
}

// AugmentFrom is Augment by a search from v alone.
func (s *Searcher[T]) AugmentFrom(near *matching.Side[T], v int32) *Stuck[T] {
	f := &s.fronts[near.ID()]
	f.start(v, true)
	f.run()
	return s.conclude(f)
}

// AugmentWithin is AugmentFrom that gives up, with nothing changed, once offset
// plus the length of the path is known to exceed limit. It returns that sum, or
// what is known of it, which is Inf if there is no path.
func (s *Searcher[T]) AugmentWithin(near *matching.Side[T], v int32, offset, limit T) (sum T, done bool) {
	f := &s.fronts[near.ID()]
	f.start(v, true)
	for !f.done() {
		if bound := offset + f.radius(); bound > limit {
			return bound, false
		}
		f.grow(1)
	}
	if f.isStuck() {
		return f.exit.distance, false
	}
	s.finish(f)
	return offset + f.exit.distance, true
}

// Exclude keeps the given vertices of far out of the searches to come. It holds on to the slice.
func (s *Searcher[T]) Exclude(far *matching.Side[T], vertices []int32) {
	s.fronts[far.ID().Other()].excluded = vertices
}

func (s *Searcher[T]) conclude(f *frontier[T]) *Stuck[T] {
	if !f.isStuck() {
		s.finish(f)
		return nil
	}
	s.stuck = Stuck[T]{f.near, f.source, appendVertices(s.stuck.Near[:0], f.reached), appendVertices(s.stuck.Far[:0], f.settled)}
	return &s.stuck
}

func appendVertices[T costs.Number](list []int32, visits []visit[T]) []int32 {
	for _, at := range visits {
		list = append(list, at.v)
	}
	return list
}

// finish applies a search that has found its exit.
func (s *Searcher[T]) finish(f *frontier[T]) {
	f.shiftDuals(f.exit.distance)
	if f.exit.rests && (f.near.HasPlainDummy() || f.near.IsGroup(f.exit.v)) {
		s.m.PutToRest(f.near, f.exit.v)
		s.learned.restScans = min(s.learned.restScans+len(f.reached), f.near.Count())
	}
	switch {
	case f.nearBounded || f.farBounded:
		f.exchangeBounded()
	case f.exit.rests:
		f.takeOff(f.exit.v)
	default:
		f.augmentTo(f.exit.v)
	}
	f.renewLists()
	if f.capacities {
		s.raiseVisited(f)
	}
}
