package start

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
)

// reverseAuction lets each unsold object lower its price until a bidder comes over, or
// to 0 (Bertsekas, Castañon and Tsaknakis, 1993). It reports whether the budget has sufficed.
// The objects that stragglers have left get a few turns too: to sell one that is far
// too dear, forward bids would have to raise all other prices.
func (s *Scaling[T]) reverseAuction(ctx context.Context) bool {
	const leastTurns = 4
	if !s.mayStayUnsold && len(s.waiting) == 0 {
		return true
	}
	s.noteHeld()
	unsold, step := s.waiting[:0], s.packedStep()
	for w := range int32(len(s.prices)) {
		if s.ownerOf(w) == none && s.prices[w] > s.indexMask && s.isForSale(w) {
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
			w = s.reverseBid(w, step)
			if w != none && s.prices[w] > s.indexMask {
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

// reverseBid wins a bidder for w. It returns the object that the bidder gives up, or none.
func (s *Scaling[T]) reverseBid(w int32, step packed) (left int32) {
	first, second := s.highestTwo(s.p.Graph.Reader().Edges(s.far, w))
	v := int32(first & s.indexMask)
	first &^= s.indexMask
	second &^= s.indexMask
	if first <= step {
		s.prices[w] = s.indexMask
		return none
	}
	price := max(second, step, first-min(first, maxIncrement*step)) - step
	s.paid[v] -= first - price
	left = s.held[v]
	if left != none {
		s.prices[left] |= s.indexMask
	}
	s.prices[w], s.held[v] = price+packed(v), w
	return left
}

// highestTwo returns the prices at which the two best bidders would come over, and makes all of them due.
//
//go:noinline
func (s *Scaling[T]) highestTwo(edges []costs.Edge[T]) (first, second packed) {
	for k := range edges {
		v := edges[k].To
		s.due.Put(v, true)
		price := s.paid[v] - min(s.paid[v], s.pack(float64(edges[k].Cost-s.low))) + packed(v)
		first, second = max(first, price), max(second, min(first, price))
	}
	return first, second
}
