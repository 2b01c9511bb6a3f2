package search

import (
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// With capacities a pair is made at most once, so a chosen pair may have a
// negative slack. Undoing it then has a length, and a far vertex leads to its
// partners through the waiting queue instead of at once.

func (f *frontier[T]) queuePartners(far visit[T]) {
	near, duals, split := f.near, f.near.Duals(), f.near.IsSplit()
	farDual, distances := f.far.Dual(far.v), f.waiting.labels.Distance
	for _, partner := range f.far.Partners(far.v) {
		v := partner.To
		distance := far.distance
		if length := duals[v] + farDual - partner.Cost; length > 0 {
			distance += length
		}
		if distance < f.limit && distance < distances[v] && (!split || near.IsCovered(v) == f.masked) {
			f.waiting.lower(v, distance, far.v)
		}
	}
}

// scanUnchosen scans a near vertex with its present partners hidden.
func (f *frontier[T]) scanUnchosen(at visit[T]) {
	f.hidePartners(at.v)
	if f.listed {
		f.scanList(at)
	} else {
		f.scan(at, at.distance)
	}
	f.showPartners(at.v)
}

func (f *frontier[T]) hidePartners(v int32) {
	distances := f.queue.labels.Distance
	f.hidden = f.hidden[:0]
	for _, partner := range f.near.Partners(v) {
		f.hidden = append(f.hidden, distances[partner.To])
		distances[partner.To] = kernel.MinusInf[T]()
	}
}

func (f *frontier[T]) showPartners(v int32) {
	for k, partner := range f.near.Partners(v) {
		f.queue.labels.Distance[partner.To] = f.hidden[k]
	}
}

// raise makes the slack of a matched vertex without a capacity negative. With its
// dual halfway to its next best offer, only a search that could really move it
// gets to scan it. Otherwise every search would scan all partners of every vertex with a capacity.
func (s *Searcher[T]) raise(singles *matching.Side[T], v int32) {
	pairs, far := singles.Partners(v), singles.Other()
	if len(pairs) == 0 || singles.IsSplit() || s.learned.mostRaise == 0 {
		return
	}
	first, next, w := s.g.Reader().BestTwo(singles, v, far.Duals())
	if w != pairs[0].To {
		next = first
	}
	own := pairs[0].Cost - far.Dual(pairs[0].To)
	if singles.MayRest(v) && next > singles.Rest() {
		next = singles.Rest()
	}
	if next > own {
		s.m.SetDual(singles, v, own+min(next/2-own/2, s.learned.mostRaise))
	}
}

// RaiseSingles does that to all, where one side has capacities, and lets searches
// go on doing it. A next best offer can be huge, so it also sets a limit: a dual
// should be no larger than the costs in use.
func (s *Searcher[T]) RaiseSingles() {
	singles := s.m.Singles()
	if singles == nil {
		return
	}
	var sum float64
	for v := range singles.Vertices() {
		for _, pair := range singles.Partners(v) {
			sum += float64(kernel.Abs(pair.Cost)) + float64(kernel.Abs(singles.Other().Dual(pair.To)))
		}
	}
	s.learned.mostRaise = T(min(4*sum/float64(s.m.Size()+1), float64(s.m.CostBound())))
	for v := range singles.Vertices() {
		s.raise(singles, v)
	}
}

// StopRaising keeps the duals as small as they can be, until RaiseSingles.
func (s *Searcher[T]) StopRaising() { s.learned.mostRaise = 0 }

func (s *Searcher[T]) raiseVisited(f *frontier[T]) {
	singles, visits := s.m.Singles(), f.reached
	if singles == nil {
		return
	}
	if singles == f.far {
		visits = f.settled
	}
	for _, at := range visits {
		if at.distance < f.exit.distance {
			s.raise(singles, at.v)
		}
	}
}
