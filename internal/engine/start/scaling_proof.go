package start

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
)

// prove turns prices into duals under which the pairs are tight, by the
// Bellman-Ford method, and reports whether that has ended within the work of a few sweeps. It
// cannot unless the pairs are optimal. Whole duals then fall at most once, if ε is below 1/n.
func (s *Scaling[T]) prove(ctx context.Context) bool {
	const sweeps = 16
	s.roundPrices()
	due, loose := s.due, false
	defer clear(due)
	for v := range s.p.Near.Vertices() {
		due.Put(v, s.isBidder(v))
	}
	budget := sweeps * len(s.lists)
	for due.Next(0) != none && budget > 0 && !loose && ctx.Err() == nil {
		for next := due.Next(0); next != none; next = due.Next(next) {
			var batch [graph.TouchBatch]int32
			some := batch[:0]
			for v := next; v != none && len(some) < len(batch); v = due.Next(next) {
				some = append(some, v)
				next = v + 1
			}
			s.p.Graph.Reader().Touch(s.p.Near, some)
			for _, v := range some {
				due.Put(v, false)
				if content := s.tighten(v); !content {
					loose = true
				}
			}
			budget -= len(some)
		}
		budget -= len(due) / 16
	}
	return !loose && due.Next(0) == none
}

// roundPrices gives duals that err on the high side, as they can only fall from here.
func (s *Scaling[T]) roundPrices() {
	const noise = 1024 // steps
	s.duals = buffer.Sized(s.duals, len(s.prices))
	level := float64(noise * s.step)
	if !s.mayStayUnsold {
		level = s.unpack(s.basePrice())
	}
	for w, price := range s.prices {
		s.duals[w] = 0
		if s.ownerOf(int32(w)) != none {
			s.duals[w] = T(min(level-s.unpack(price), 0))
		}
	}
}

// tighten lowers every dual that v would prefer to what it holds, and makes
// their owners due. It reports false if v should rather stay unmatched or take an unsold object.
func (s *Scaling[T]) tighten(v int32) bool {
	edges, duals, own := s.p.Graph.Reader().Edges(s.p.Near, v), s.duals, s.p.Limit
	if w := s.held[v]; w != none {
		own = edges[slices.IndexFunc(edges, func(edge costs.Edge[T]) bool { return edge.To == w })].Cost - duals[w]
	}
	if own > s.p.DualBound/2 || !s.p.Filling && own-costs.Rounding(own, own) > s.p.Limit {
		return false
	}
	content := true
	for _, edge := range edges {
		w := edge.To
		if offer := edge.Cost - duals[w]; offer >= own || own-offer <= costs.Rounding(own, duals[w]) {
			continue
		}
		if owner := s.ownerOf(w); owner != none {
			// Rounding can make a cycle of ties negative, and this allowance makes it positive.
			duals[w] = edge.Cost - own + costs.Rounding(own, duals[w])/2
			s.due.Put(owner, true)
		} else if s.isForSale(w) {
			content = false
		}
	}
	return content
}
