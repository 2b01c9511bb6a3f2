package engine

import (
	"slices"

	"example.com/rematch/internal/kernel"
)

// reader gives one goroutine the lines that a matching can use. It leaves out
// the edges of vertices whose capacity is 0, whose costs would weigh on the
// duals to no purpose.
type reader[T Number] struct {
	from lines[T]
	kept Line[T]
}

func (r *reader[T]) dense(s *side[T], v int32) []T {
	costs := r.from.denseLine(s.id, v)
	if s.closedCount|s.other.closedCount == 0 {
		return costs
	}
	r.kept.Dense = append(r.kept.Dense[:0], costs...)
	if s.capacityOf(v) == 0 {
		kernel.Fill(r.kept.Dense, kernel.Inf[T]())
	}
	for w := range s.other.closed.members() {
		r.kept.Dense[w] = kernel.Inf[T]()
	}
	return r.kept.Dense
}

func (r *reader[T]) edges(s *side[T], v int32) []Edge[T] {
	edges := r.from.sparseLine(s.id, v)
	if s.closedCount|s.other.closedCount == 0 {
		return edges
	}
	r.kept.Edges = slices.DeleteFunc(append(r.kept.Edges[:0], edges...), func(edge Edge[T]) bool {
		return s.capacityOf(v) == 0 || s.other.capacityOf(edge.To) == 0
	})
	return r.kept.Edges
}

// reader is the one for the calling goroutine.
func (e *Engine[T]) reader() *reader[T] { return &e.crew.workers[0].reader }

// line is for the paths that need not be fast.
func (e *Engine[T]) line(id Side, v int32) Line[T] {
	r := e.reader()
	if e.dense {
		return Line[T]{Dense: r.dense(&e.sides[id], v)}
	}
	return Line[T]{Edges: r.edges(&e.sides[id], v)}
}

// bestTwo returns the two least of cost - farDuals around v, and the far end of the least.
func (e *Engine[T]) bestTwo(r *reader[T], s *side[T], v int32, farDuals []T) (first, second T, w int32) {
	if !e.dense {
		return twoLowestEdges(r.edges(s, v), farDuals)
	}
	first, second, at := kernel.TwoLowest(r.dense(s, v), farDuals)
	return first, second, int32(at)
}
