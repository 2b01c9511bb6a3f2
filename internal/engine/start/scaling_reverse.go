package start

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
)

// sellRest is the reverse auction: each unsold lot lowers its price until a bidder
// comes over, or to 0. It reports whether the budget has sufficed. Stragglers get a few turns
// too: to sell a lot that is far too dear, bids would have to raise all other prices.
func (s *Scaling[T]) sellRest(ctx context.Context) bool {
	const leastTurns = 4
	if !s.spare && len(s.waiting) == 0 {
		return true
	}
	s.noteHeld()
	unsold, step := s.waiting[:0], s.tick()
	for w := range int32(len(s.lots)) {
		if s.ownerOf(w) == none && s.lots[w] > s.vertex && s.isForSale(w) {
			unsold = append(unsold, w)
		}
	}
	for turn := 0; len(unsold) > 0 && (turn < leastTurns || len(unsold) > s.stragglers); turn++ {
		s.budget -= int64(len(unsold))
		if s.budget < 0 || ctx.Err() != nil {
			return false
		}
		left := unsold[:0]
		for k, w := range unsold {
			if k%graph.TouchBatch == 0 {
				s.p.Graph.Reader().Touch(s.far, unsold[k:min(k+graph.TouchBatch, len(unsold))])
			}
			w = s.lure(w, step)
			if w != none && s.lots[w] > s.vertex {
				left = append(left, w)
			}
		}
		unsold = left
	}
	for v := range s.due.Members() { // one of its prices has fallen
		s.lists[v][listed] = 0
	}
	clear(s.due)
	return true
}

// lure is one reverse bid. It returns the lot that a bidder leaves for w, or none.
func (s *Scaling[T]) lure(w int32, step money) (left int32) {
	first, second := s.highestTwo(s.p.Graph.Reader().Edges(s.far, w))
	v := int32(first & s.vertex)
	first, second = first&^s.vertex, second&^s.vertex
	if first <= step {
		s.lots[w] = s.vertex
		return none
	}
	price := max(second, step, first-min(first, boldest*step)) - step
	s.paid[v] -= first - price
	left = s.held[v]
	if left != none {
		s.lots[left] |= s.vertex
	}
	s.lots[w], s.held[v] = price+money(v), w
	return left
}

// highestTwo returns the prices at which the keenest bidders would come over, and makes all of them due.
//
//go:noinline
func (s *Scaling[T]) highestTwo(edges []costs.Edge[T]) (first, second money) {
	for k := range edges {
		v := edges[k].To
		s.due.Put(v, true)
		price := s.paid[v] - min(s.paid[v], s.of(float64(edges[k].Cost-s.low))) + money(v)
		first, second = max(first, price), max(second, min(first, price))
	}
	return first, second
}
