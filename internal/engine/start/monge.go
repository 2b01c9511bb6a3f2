package start

import (
	"cmp"
	"slices"
	"sort"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// A matrix has Monge's property if cost(i, j) + cost(i+1, j+1) <= cost(i, j+1) + cost(i+1, j)
// everywhere. Its main diagonal is then an optimal assignment (Hoffman, 1963), and the
// duals follow from the cells next to it. Costs that come from one number for each row and
// one for each column, such as a speed times a length or the gap between two times, have
// the property when sorted by those numbers. They are the hardest for searches and auctions alike.
//
// This is a guess, so it departs from the theorem:
//   - The numbers are unknown. Each side is sorted by the difference of its costs to two
//     vertices of the other.
//   - The property is checked only along the diagonal, and a few faults are allowed.
//   - Where some vertices stay unmatched, it takes the best diagonal: the one that pairs
//     place i with place i + shift.

// Monge guesses the duals of a matrix that has Monge's property once it is sorted.
type Monge[T costs.Number] struct {
	p           Problem[T]
	near, far   []keyed
	duals, room []T
}

type keyed struct {
	v   int32
	key float64
}

// Guess makes none unless the matrix looks like that.
func (m *Monge[T]) Guess(p *Problem[T]) Guess[T] {
	g, near, far := p.Graph, p.Near, p.Near.Other()
	n := near.Occupied()
	if !g.IsDense() || n < 3 || far.Occupied() < n {
		return Guess[T]{}
	}
	// The far side is sorted by the two ends of the near side, where costs differ most.
	first, middle := twoVertices(far)
	m.p, m.near = *p, sortByDifference(m.near, g, near, first, middle)
	m.far = sortByDifference(m.far, g, far, m.near[0].v, m.near[n-1].v)
	if last := len(m.far) - 1; float64(m.cost(0, last))-float64(m.cost(0, 0)) < float64(m.cost(n-1, last))-float64(m.cost(n-1, 0)) {
		slices.Reverse(m.far)
	}
	whole, shift := len(m.far) == n && (p.Filling || p.Limit > g.Extent().High), 0
	if !whole {
		shift = m.bestShift()
	}
	m.duals = buffer.Grown(m.duals[:0], far.Count())
	if !m.priceDiagonal(shift) || !whole && !m.suits(shift) {
		return Guess[T]{}
	}
	return Guess[T]{Duals: m.duals}
}

func (m *Monge[T]) cost(i, j int) T { return m.p.Graph.Cost(m.p.Near, m.near[i].v, m.far[j].v) }

// span is the places of the near side that a diagonal pairs, each with the far one shift further on.
func (m *Monge[T]) span(shift int) (first, end int) {
	return max(0, -shift), min(len(m.near), len(m.far)-shift)
}

// bestShift takes it that the totals of the diagonals fall and then rise.
func (m *Monge[T]) bestShift() int {
	low, high, limit := 0, len(m.far)-len(m.near), 0.0
	if !m.p.Filling {
		low, high, limit = 1-len(m.near), len(m.far)-1, float64(m.p.Limit)
	}
	total := func(shift int) (sum float64) {
		for i, end := m.span(shift); i < end; i++ {
			sum += float64(m.cost(i, i+shift)) - limit
		}
		return sum
	}
	return low + sort.Search(high-low, func(k int) bool { return total(low+k) <= total(low+k+1) })
}

// priceDiagonal sets the duals along a diagonal, and reports whether it has Monge's property for the most part.
// From one pair to the next they must rise by some least amount, and have some room above that.
func (m *Monge[T]) priceDiagonal(shift int) bool {
	const freeFaults, pairsPerFault = 2, 16 // allows for rounding and a little noise; other costs fail far more often
	first, end := m.span(shift)
	var least, room, top T
	m.room = buffer.Grown(m.room[:0], len(m.far))
	for i, faults := first+1, 0; i < end; i++ {
		j := i + shift
		if max(m.cost(i-1, j-1), m.cost(i-1, j), m.cost(i, j-1), m.cost(i, j)) >= kernel.Never[T]() {
			return false
		}
		rise, most := m.cost(i, j)-m.cost(i, j-1), m.cost(i-1, j)-m.cost(i-1, j-1)
		if most < rise {
			faults++
			if faults > freeFaults+(i-first)/pairsPerFault {
				return false
			}
		}
		least += rise
		room += most - rise
		m.duals[m.far[j].v], m.room[j] = least, room
	}
	// Where near vertices stay unmatched at one end and far ones at the other, the limit fixes the whole rise.
	share := 0.5
	switch {
	case m.p.Filling || room <= 0:
	case first > 0:
		share = float64(m.p.Limit-m.cost(first, 0)-least) / float64(room)
	case end < len(m.near):
		share = float64(m.cost(end-1, end-1+shift)-m.p.Limit-least) / float64(room)
	}
	for j := first + shift; j < end+shift; j++ {
		dual := &m.duals[m.far[j].v]
		*dual += T(min(max(share, 0), 1) * float64(m.room[j]))
		top = max(top, *dual)
	}
	for _, w := range m.far[first+shift : end+shift] {
		m.duals[w.v] -= top
	}
	return true
}

// suits reports whether all but one of a few near vertices choose as the diagonal does. Where some
// stay unmatched, the best pairs need not lie on any one diagonal.
func (m *Monge[T]) suits(shift int) bool {
	const samples = 8
	first, end := m.span(shift)
	faults := 0
	for k := range samples {
		i := (2*k + 1) * len(m.near) / (2 * samples)
		offer, _, _ := m.p.Graph.Reader().BestTwo(m.p.Near, m.near[i].v, m.duals)
		paired, stays := first <= i && i < end, m.p.Filling || offer <= m.p.Limit
		if paired != stays || paired && m.cost(i, i+shift)-m.duals[m.far[i+shift].v] > offer {
			faults++
		}
	}
	return faults <= 1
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
