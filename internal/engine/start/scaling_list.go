package start

import (
	"math/bits"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// list fills a cache line with the costs and objects of a bidder's best edges, and last a bound
// for the offers of all others. An offer is a cost plus a price. Prices soon
// hardly move, and a list then serves for many bids.
type list [listed + 1]packed

const listed = 7

// bestTwo returns the least listed offers. Within its caller, which loads from
// their prices, it would be compiled to branches.
//
//go:noinline
func (l *list) bestTwo(prices []packed, indexMask packed) (first, second packed) {
	offer := func(k int) packed { return l[k] + prices[l[k]&indexMask]&^indexMask }
	first, second = offer(0), offer(1)
	first, second = min(first, second), max(first, second)
	take := func(x packed) { first, second = min(first, x), min(second, max(first, x)) }
	take(offer(2))
	take(offer(3))
	take(offer(4))
	take(offer(5))
	take(offer(6))
	return first, second
}

// Visit makes the first list of v.
func (s *Scaling[T]) Visit(r *graph.Reader[T], _ *matching.Side[T], v int32) {
	if s.isBidder(v) {
		s.relist(r, v, packedInf)
	}
}

// worst is just above the listed offers, so a new list needs none from there up.
func (l *list) worst(prices []packed, indexMask packed) (worst packed) {
	for _, edge := range l[:listed] {
		worst = max(worst, edge+prices[edge&indexMask]&^indexMask)
	}
	return min(worst|indexMask, packedInf)
}

// relist finds the best edges of v among those that offer less than bound.
func (s *Scaling[T]) relist(r *graph.Reader[T], v int32, bound packed) {
	l, edges := &s.lists[v], r.Edges(s.p.Near, v)
	*l = list{bound, bound, bound, bound, bound, bound, bound, bound}
	var offers [64]packed
	for len(edges) > 0 {
		some := edges[:min(len(offers), len(edges))]
		edges = edges[len(some):]
		if len(edges) > 0 {
			kernel.Prefetch(edges[:min(len(offers), len(edges))])
		}
		l.keepLeast(&offers, offersOf(&offers, some, s.prices, s.low, s.fixedPoint, l[listed]))
	}
	for k, offer := range l[:listed] {
		l[k] = packedInf
		if offer < bound {
			l[k] = offer - s.prices[offer&s.indexMask]&^s.indexMask
		}
	}
}

// offersOf fills offers, and returns the places of those below bound. Within its caller it would run out of registers.
//
//go:noinline
func offersOf[T costs.Number](offers *[64]packed, edges []costs.Edge[T], prices []packed, low T, format fixedPoint, bound packed) (below uint64) {
	for k := len(edges) - 1; k >= 0; k-- { //nolint:modernize // the auction's hottest loop stays plain
		offer := format.pack(float64(edges[k].Cost-low)) + prices[edges[k].To]&^format.indexMask + packed(edges[k].To)
		_, less := bits.Sub64(offer, bound, 0)
		offers[k%64] = offer
		below = 2*below + less
	}
	return below
}

// keepLeast merges some of the offers into l, which holds offers in ascending order.
func (l *list) keepLeast(offers *[64]packed, some uint64) {
	a, b, c, d, e, f, g, h := l[0], l[1], l[2], l[3], l[4], l[5], l[6], l[7]
	for ; some != 0; some &= some - 1 {
		x := offers[bits.TrailingZeros64(some)%64]
		h = min(h, max(g, x))
		g = min(g, max(f, x))
		f = min(f, max(e, x))
		e = min(e, max(d, x))
		d = min(d, max(c, x))
		c = min(c, max(b, x))
		b = min(b, max(a, x))
		a = min(a, x)
	}
	l[0], l[1], l[2], l[3], l[4], l[5], l[6], l[7] = a, b, c, d, e, f, g, h
}
