package start

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/kernel"
)

// These are in steps.
const (
	maxIncrement  = 1024 // of a price by one bid, which a bidder with no second offer would make infinite
	listTolerance = 2    // by which a list may miss the best offer before it is made anew
)

// forwardAuction takes bids until no more than the stragglers wait, and reports whether the budget has sufficed.
func (s *Scaling[T]) forwardAuction(ctx context.Context) bool {
	const turnsPerLook = 1024 // at ctx, while turns are short
	for turn := 0; len(s.waiting) > s.stragglers; turn++ {
		if s.budget < 0 || (turn%turnsPerLook == 0 || len(s.waiting) > graph.TouchBatch) && ctx.Err() != nil {
			return false
		}
		s.budget -= int64(len(s.waiting))
		s.takeTurn()
		if len(s.waiting) > len(s.due) {
			s.sortWaiting()
		}
		if !s.overflowed {
			continue
		}
		if !s.widen(ctx) {
			return false
		}
	}
	return true
}

// takeTurn lets each who waits bid once. Those who need a new list are put off
// until there are a few, so that their cache misses overlap.
func (s *Scaling[T]) takeTurn() {
	const (
		ahead        = 16      // bidders whose lists are prefetched
		cachedPrices = 1 << 19 // more than these, 4 MB, are prefetched too
	)
	var putOff [graph.TouchBatch]int32
	r, waiting, stale, step := s.p.Graph.Reader(), s.waiting, putOff[:0], s.packedStep()
	s.waiting = waiting[:0]
	for k, v := range waiting {
		if k+ahead < len(waiting) {
			kernel.Prefetch(s.lists[waiting[k+ahead]][:])
		}
		if k+ahead/2 < len(waiting) && len(s.prices) > cachedPrices {
			for _, edge := range s.lists[waiting[k+ahead/2]][:listed] {
				kernel.Prefetch(s.prices[edge&s.indexMask:][:1])
			}
		}
		if first, second := s.lists[v].bestTwo(s.prices, s.indexMask); first <= s.lists[v][listed]+listTolerance*step {
			s.bid(v, first, second, step)
		} else {
			stale = append(stale, v)
		}
		if len(stale) < len(putOff) && (k+1 < len(waiting) || len(stale) == 0) {
			continue
		}
		r.Touch(s.p.Near, stale)
		for _, v := range stale {
			s.relist(r, v, s.lists[v].worst(s.prices, s.indexMask))
			first, second := s.lists[v].bestTwo(s.prices, s.indexMask)
			s.bid(v, first, second, step)
		}
		stale = stale[:0]
	}
}

// sortWaiting lets the bids to come read their memory in order.
func (s *Scaling[T]) sortWaiting() {
	for _, v := range s.waiting {
		s.due.Put(v, true)
	}
	s.waiting = slices.AppendSeq(s.waiting[:0], s.due.Members())
	clear(s.due)
}

// bid lets v take its best offer and raise the price until that is worse than
// the second best. Whoever is outbid waits.
func (s *Scaling[T]) bid(v int32, first, second, step packed) {
	if first >= s.unmatchedCost {
		s.paid[v] = s.unmatchedCost
		if s.unmatchedCost == packedInf {
			s.waiting = append(s.waiting, v)
			s.overflowed = true
		}
		return
	}
	indexMask, price := s.indexMask, &s.prices[first&s.indexMask]
	paid := max(first, min(second, s.lists[v][listed], s.unmatchedCost, first+maxIncrement*step))&^indexMask + step
	outbid := *price & indexMask
	s.paid[v] = paid
	*price = *price - outbid + paid - first&^indexMask + packed(v)
	// Append the bidder that was outbid, if any, without a branch.
	count := len(s.waiting)
	s.waiting[:count+1][count] = int32(outbid)
	if outbid != indexMask {
		count++
	}
	s.waiting = s.waiting[:count]
}
