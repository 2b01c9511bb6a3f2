package start

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// Monge is for costs that come from one number for each row and one for each
// column: a speed times a length, or the gap between two times. Sorted by those
// numbers the matrix has Monge's property, its diagonal is optimal, and the duals
// follow from the cells next to it. These are the hardest problems for searches
// and auctions alike, and trying costs only two sorts.
type Monge[T costs.Number] struct {
	near, far []keyed
	duals     []T
}

type keyed struct {
	v   int32
	key float64
}

// Guess makes none unless the matrix looks like that.
func (m *Monge[T]) Guess(p *Problem[T]) Guess[T] {
	g, near, far := p.Graph, p.Near, p.Near.Other()
	n := near.Occupied()
	if !g.IsDense() || n != far.Occupied() || n < 3 || !p.Filling && p.Limit <= g.Extent().High {
		return Guess[T]{}
	}
	// The far side is sorted by the two ends of the near side, where costs differ most.
	first, middle := twoVertices(far)
	m.near = sortByDifference(m.near, g, near, first, middle)
	m.far = sortByDifference(m.far, g, far, m.near[0].v, m.near[n-1].v)
	cost := func(i, j int) T { return g.Cost(near, m.near[i].v, m.far[j].v) }
	// crossing is what two rows lose by exchanging their columns.
	crossing := func(i, k, j, l int) float64 {
		return (float64(cost(i, l)) - float64(cost(i, j))) - (float64(cost(k, l)) - float64(cost(k, j)))
	}
	if crossing(0, n-1, 0, n-1) < 0 {
		slices.Reverse(m.far)
	}
	faults := 0
	for k := 1; k < n; k++ {
		if max(cost(k-1, k-1), cost(k-1, k), cost(k, k-1), cost(k, k)) >= kernel.Never[T]() {
			return Guess[T]{}
		}
		if crossing(k-1, k, k-1, k) < 0 {
			if faults++; faults > k/16+2 {
				return Guess[T]{}
			}
		}
	}
	m.duals = buffer.Grown(m.duals[:0], far.Count())
	var dual T
	for k := 1; k < n; k++ {
		dual += ((cost(k-1, k) - cost(k-1, k-1)) + (cost(k, k) - cost(k, k-1))) / 2
		m.duals[m.far[k].v] = dual
	}
	measureFrom(highest(far, m.duals), m.duals)
	return Guess[T]{Duals: m.duals}
}

// twoVertices returns the first of s and one from about its middle.
func twoVertices[T costs.Number](s *matching.Side[T]) (first, middle int32) {
	first, middle = none, none
	for v := range s.Vertices() {
		switch {
		case first == none:
			first = v
		case int(v) >= s.Count()/2:
			return first, v
		case middle == none:
			middle = v
		}
	}
	return first, middle
}

// sortByDifference orders s by the difference of its costs to a and b, which under
// Monge's property rises or falls with the hidden number.
func sortByDifference[T costs.Number](order []keyed, g *graph.Graph[T], s *matching.Side[T], a, b int32) []keyed {
	order = buffer.Sized(order, s.Count())[:0]
	for v := range s.Vertices() {
		order = append(order, keyed{v, float64(g.Cost(s, v, a)) - float64(g.Cost(s, v, b))})
	}
	slices.SortFunc(order, func(x, y keyed) int { return cmp.Or(cmp.Compare(x.key, y.key), int(x.v-y.v)) })
	return order
}
