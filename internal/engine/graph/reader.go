package graph

import (
	"slices"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/kernel"
)

// Reader gives one goroutine the lines of a Graph. A line is for reading only,
// and valid until the Reader is asked for another.
type Reader[T costs.Number] struct {
	_       parallel.CacheLine
	g       *Graph[T]
	worker  int
	work    Work
	scratch costs.Scratch[T]
	usable  costs.Line[T] // a line without the edges that closed and pinned vertices cannot use
	set     bitset.Set
	survey  survey[T]
	query   nearby.Query
	queried int // the work of queries while the trees are shared
	sieve   sieve[T]
}

// Work counts what searches and bids read. Every choice of method rests on such
// counts, never on time, so that results repeat.
type Work struct {
	Scans int64 // vertices
	Edges int64 // by searches only
}

// CountScan adds a vertex to the graph's Work.
func (r *Reader[T]) CountScan() { r.work.Scans++ }

// CountEdges adds edges to the graph's Work.
func (r *Reader[T]) CountEdges(n int) { r.work.Edges += int64(n) }

// Worker is the reader's number, below parallel.MaxWorkers.
func (r *Reader[T]) Worker() int { return r.worker }

// Dense is the line of v in a dense graph. The edges of a vertex with capacity 0
// are forbidden in it, as their costs would weigh on the duals to no purpose.
// So are those that a pin rules out.
func (r *Reader[T]) Dense(s *matching.Side[T], v int32) []T {
	line := r.g.source.DenseLine(s.ID(), v, &r.scratch)
	if r.g.negate {
		line = r.scratch.NegateDense(line)
	}
	if s.AnyClosed() || s.AnyPinned() {
		return r.usableDense(s, v, line)
	}
	return line
}

func (r *Reader[T]) usableDense(s *matching.Side[T], v int32, line []T) []T {
	r.usable.Dense = append(r.usable.Dense[:0], line...)
	if pin := s.PinOf(v); s.Capacity(v) == 0 || pin != costs.None {
		kernel.Fill(r.usable.Dense, kernel.Inf[T]())
		if pin != costs.None {
			r.usable.Dense[pin] = line[pin]
		}
	}
	for w := range s.Other().Pinned().Members() {
		if s.Other().PinOf(w) != v {
			r.usable.Dense[w] = kernel.Inf[T]()
		}
	}
	for w := range s.Other().Closed().Members() {
		r.usable.Dense[w] = kernel.Inf[T]()
	}
	return r.usable.Dense
}

// Edges is Dense for a sparse graph. None of them is forbidden.
func (r *Reader[T]) Edges(s *matching.Side[T], v int32) []costs.Edge[T] {
	edges := r.g.source.EdgeLine(s.ID(), v, &r.scratch)
	if r.g.negate {
		edges = r.scratch.NegateEdges(edges)
	}
	if s.AnyClosed() || s.AnyPinned() {
		return r.usableEdges(s, v, edges)
	}
	return edges
}

func (r *Reader[T]) usableEdges(s *matching.Side[T], v int32, edges []costs.Edge[T]) []costs.Edge[T] {
	r.usable.Edges = slices.DeleteFunc(append(r.usable.Edges[:0], edges...), func(edge costs.Edge[T]) bool {
		return s.Capacity(v) == 0 || s.Other().Capacity(edge.To) == 0 || s.IsPinnedAway(v, edge.To)
	})
	return r.usable.Edges
}

// TouchBatch is the most vertices that Touch takes.
const TouchBatch = 32

// mostTouched is in edges. Beyond that the processor reads ahead by itself.
const mostTouched = 64

// Touch brings the edges of some vertices into the cache, so that the misses overlap.
func (r *Reader[T]) Touch(s *matching.Side[T], vertices []int32) {
	if r.g.IsDense() {
		return
	}
	var lines [TouchBatch][]costs.Edge[T]
	for k, v := range vertices {
		lines[k] = r.g.source.EdgeLine(s.ID(), v, &r.scratch)
	}
	for _, edges := range lines[:len(vertices)] {
		kernel.Prefetch(edges[:min(len(edges), mostTouched)])
	}
}

// ReadAhead is Touch for a walk over the vertices in order, which has come to v.
func (r *Reader[T]) ReadAhead(s *matching.Side[T], v int32) {
	const ahead = 8
	if !r.g.IsDense() && int(v)+ahead < s.Count() {
		edges := r.g.source.EdgeLine(s.ID(), v+ahead, &r.scratch)
		kernel.Prefetch(edges[:min(len(edges), mostTouched)])
	}
}

// Line is Dense or Edges, for the paths that need not be fast.
func (r *Reader[T]) Line(s *matching.Side[T], v int32) costs.Line[T] {
	if r.g.hasReach() {
		return r.inReach(s, v, true)
	}
	if r.g.IsDense() {
		return costs.Line[T]{Dense: r.Dense(s, v)}
	}
	return costs.Line[T]{Edges: r.Edges(s, v)}
}

// WholeLine is Line with the edges of vertices whose capacity is 0.
func (r *Reader[T]) WholeLine(s *matching.Side[T], v int32) costs.Line[T] {
	if r.g.hasReach() {
		return r.inReach(s, v, false)
	}
	line := costs.LineOf(r.g.source, s.ID(), v, &r.scratch)
	if r.g.negate {
		return costs.Line[T]{Dense: r.scratch.NegateDense(line.Dense), Edges: r.scratch.NegateEdges(line.Edges)}
	}
	return line
}

// BestTwo returns the two least of cost - farDuals around v, Inf where there are
// too few, and the far end of the least.
func (r *Reader[T]) BestTwo(s *matching.Side[T], v int32, farDuals []T) (first, second T, w int32) {
	if !r.g.IsDense() {
		return costs.TwoLowest(r.Edges(s, v), farDuals)
	}
	if r.g.HasTrees() {
		return costs.TwoLowest(r.Front(s, v, farDuals, 2).Edges, farDuals)
	}
	first, second, at := kernel.TwoLowest(r.Dense(s, v), farDuals)
	return first, second, int32(at)
}

// SpareSet is room for a set of the vertices below n, with no particular members.
func (r *Reader[T]) SpareSet(n int) bitset.Set {
	r.set = buffer.Sized(r.set, bitset.Words(n))
	return r.set
}
