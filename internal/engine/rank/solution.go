package rank

import (
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// solution is a matching that has been listed, with the limits of its part. It
// holds at most 32 bytes for each near vertex and none for far ones, whose duals
// are at the rest level unless they are matched.
type solution[T costs.Number] struct {
	excess T // over the best matching

	// By near vertex.
	partner           []int32
	dual, partnerDual []T

	// order lists the near vertices, the fixed ones first, then as the parts fix them.
	order    []int32
	bounds   []T // of the unexamined parts, for the free end of order
	excluded *exclusion[T]
}

// record saves the matching as the best of a part that fixes the start of order.
func (r *ranker[T]) record(excess T, order []int32, fixed int, excluded *exclusion[T]) *solution[T] {
	n := len(order)
	vertices, numbers := make([]int32, 2*n), make([]T, 3*n-fixed)
	s := &solution[T]{
		excess: excess, excluded: excluded, partner: vertices[:n], order: vertices[n:],
		dual: numbers[:n], partnerDual: numbers[n : 2*n], bounds: numbers[2*n:],
	}
	copy(s.order, order)
	copy(s.dual, r.near.Duals())
	partner, partnerDual, farDuals := s.partner, s.partnerDual, r.far.Duals()
	for v, pair := range r.near.Pairs() {
		partner[v] = pair.To
		if pair.To != none {
			partnerDual[v] = farDuals[pair.To]
		}
	}
	return s
}

// load changes only the pairs that differ, which between good matchings are few.
func (r *ranker[T]) load(s *solution[T]) {
	r.farDuals = buffer.Sized(r.farDuals, r.far.Count())
	pairs, farDuals, partnerDual := r.near.Pairs()[:len(s.partner)], r.farDuals, s.partnerDual[:len(s.partner)]
	if r.far.IsOptional() {
		kernel.Fill(farDuals, r.far.Rest())
	}
	for v, w := range s.partner {
		if pairs[v].To != w {
			r.relink(int32(v), w)
		}
		if w != none {
			farDuals[w] = partnerDual[v]
		}
	}
	r.Matching.SetDuals(r.near, s.dual)
	r.Matching.SetDuals(r.far, farDuals)
}

func (r *ranker[T]) relink(v, w int32) {
	m, near, far := r.Matching, r.near, r.far
	if now := near.Partner(v); now != none {
		m.Unlink(near, v, now)
	}
	if w == none {
		return
	}
	if holder := far.Partner(w); holder != none {
		m.Unlink(near, holder, w)
	}
	m.Link(near, v, w, r.Graph.Cost(near, v, w))
}
