package start

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/kernel"
)

// boldest is the steps in one bid, so that a bidder with no second offer does not run away with the price.
const boldest = 1024

// sell takes bids until no more than the stragglers wait, and reports whether the budget has sufficed.
func (s *Scaling[T]) sell(ctx context.Context) bool {
	for turn := 0; len(s.waiting) > s.stragglers; turn++ {
		if s.budget < 0 || (turn%1024 == 0 || len(s.waiting) > graph.TouchBatch) && ctx.Err() != nil {
			return false
		}
		s.budget -= int64(len(s.waiting))
		s.takeTurn()
		if len(s.waiting) > len(s.due) {
			s.sortWaiting()
		}
		if s.overflowed && !s.widen(ctx) {
			return false
		}
	}
	return true
}

// takeTurn lets each who waits bid once. Those who need a new list are put off
// until there are a few, so that their cache misses overlap.
func (s *Scaling[T]) takeTurn() {
	const ahead, cachedLots = 16, 1 << 19
	var putOff [graph.TouchBatch]int32
	r, waiting, stale, step := s.p.Graph.Reader(), s.waiting, putOff[:0], s.tick()
	s.waiting = waiting[:0]
	for k, v := range waiting {
		if k+ahead < len(waiting) {
			kernel.Prefetch(s.lists[waiting[k+ahead]][:])
		}
		if k+ahead/2 < len(waiting) && len(s.lots) > cachedLots {
			for _, edge := range s.lists[waiting[k+ahead/2]][:listed] {
				kernel.Prefetch(s.lots[edge&s.vertex:][:1])
			}
		}
		// A list that misses the best offer by up to two steps will do.
		if first, second := s.lists[v].bestTwo(s.lots, s.vertex); first <= s.lists[v][listed]+2*step {
			s.bid(v, first, second, step)
		} else {
			stale = append(stale, v)
		}
		if len(stale) < len(putOff) && (k+1 < len(waiting) || len(stale) == 0) {
			continue
		}
		r.Touch(s.p.Near, stale)
		for _, v := range stale {
			s.relist(r, v, s.lists[v].worst(s.lots, s.vertex))
			first, second := s.lists[v].bestTwo(s.lots, s.vertex)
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
func (s *Scaling[T]) bid(v int32, first, second, step money) {
	if first >= s.leaving {
		s.paid[v] = s.leaving
		if s.leaving == ceiling {
			s.waiting, s.overflowed = append(s.waiting, v), true
		}
		return
	}
	vertex, lot, count := s.vertex, &s.lots[first&s.vertex], len(s.waiting)
	paid := max(first, min(second, s.lists[v][listed], s.leaving, first+boldest*step))&^vertex + step
	loser := *lot & vertex
	s.paid[v], *lot = paid, *lot-loser+paid-first&^vertex+money(v)
	s.waiting[:count+1][count] = int32(loser)
	if loser != vertex {
		count++
	}
	s.waiting = s.waiting[:count]
}
