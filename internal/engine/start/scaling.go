package start

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/internal/engine/bitset"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// Scaling is the auction for sparse problems, where a search costs as much as
// thousands of bids. It scales ε down until the pairs are optimal, and then finds
// duals that prove it, so that as a rule no search is left to do.
//
// There are no capacities. In a split matching it solves the part in which Near is covered.
type Scaling[T costs.Number] struct {
	p     Problem[T]
	far   *matching.Side[T]
	low   T    // taken off every cost, so that no offer is negative
	spare bool // far vertices may stay unsold, at a price of 0

	currency
	leaving    money // what staying unmatched costs a bidder, at most the ceiling
	overflowed bool  // a bidder has found all its offers at the ceiling

	lists   []list  // by near vertex, or bidder
	lots    []money // by far vertex: minus its dual, and its owner
	paid    []money // by bidder: the offer that it holds, or the cost of leaving; 0 if it takes no part
	held    []int32 // by bidder: its lot, or none. Rounds of bids do not keep it up
	waiting []int32
	due     bitset.Set // of bidders
	duals   []T

	step       float64 // ε
	stragglers int     // may be left waiting in a round: the last few would take most of its bids
	budget     int64   // bids left
}

const (
	patience = 2000 // bids a head, after which an auction that should end is given up
	stride   = 6    // from one step to the next
)

// Guess makes none if the bidding does not end. Unless the near side is known
// to be fillable, it does not wait long for that.
func (s *Scaling[T]) Guess(ctx context.Context, p *Problem[T], fillable bool) Guess[T] {
	s.prepare(ctx, p)
	settled := false     // the last round has left no straggler
	spread := 8 * s.step // a step above this, which huge costs can call for, does not tell the usual ones apart
	for before := ceiling; ; s.step, s.stragglers = s.step/stride, s.stragglers/stride {
		if s.isFinest() {
			s.stragglers = 0
		}
		s.open()
		if !settled {
			if !s.sellSoon(ctx, fillable) {
				return Guess[T]{}
			}
			s.budget = patience * int64(len(s.lists))
		}
		if !s.sell(ctx) || !s.sellRest(ctx) {
			return Guess[T]{}
		}
		settled = s.stragglers == 0
		if !settled {
			continue
		}
		total, dearest := s.tally()
		if dearest > float64(p.DualBound/4) {
			return Guess[T]{}
		}
		if finer := 2 * max(dearest, boldest*s.step); s.tick() < 1024*s.unit() && 16*finer < s.top() {
			s.exchange(ctx, finer)
		}
		// Pairs that a finer step does not improve, beyond the rounding of their costs, are most likely optimal.
		if s.isFinest() || s.step <= spread && min(before-total, total-before) <= s.unit()*money(4*math.Sqrt(float64(len(s.lists)))) {
			if s.prove(ctx) || s.isFinest() {
				return Guess[T]{Duals: s.duals, Partners: s.held}
			}
		}
		before = total
	}
}

// tick is the step in money.
func (s *Scaling[T]) tick() money { return max(s.of(s.step), s.unit()) }

func (s *Scaling[T]) isFinest() bool {
	return s.tick() == s.unit() || !kernel.IsFloat[T]() && 3*s.step*float64(len(s.lists)) < 1
}

func (s *Scaling[T]) prepare(ctx context.Context, p *Problem[T]) {
	s.p, s.far, s.low = *p, p.Near.Other(), p.Graph.Extent().Low
	s.spare = !p.Filling || s.far.IsSplit() || s.far.Occupied() > p.Near.Occupied()
	bidders, lots := p.Near.Count(), s.far.Count()
	s.lists, s.held, s.waiting = buffer.Sized(s.lists, bidders), buffer.Sized(s.held, bidders), buffer.Sized(s.waiting, max(bidders, lots))
	s.lots, s.paid, s.due = buffer.Grown(s.lots[:0], lots), buffer.Grown(s.paid[:0], bidders), buffer.Grown(s.due[:0], bitset.Words(bidders))
	s.step = s.usualSpread() / 8
	if s.step == 0 {
		s.step = max(s.span(), 1)
	}
	s.currency, s.stragglers = currencyFor(max(bidders, lots), 1), bidders/256
	s.exchange(ctx, 2*boldest*s.step)
}

// span is the most that a bidder could pay if there were no prices.
func (s *Scaling[T]) span() float64 {
	if s.p.Filling {
		return float64(s.p.Graph.Extent().High - s.low)
	}
	return max(float64(s.p.Limit-s.low), 0)
}

func (s *Scaling[T]) bids(v int32) bool {
	return s.p.Near.Has(v) && (!s.p.Near.IsSplit() || s.p.Near.IsCovered(v))
}

func (s *Scaling[T]) isForSale(w int32) bool {
	return s.far.Has(w) && (!s.far.IsSplit() || !s.far.IsCovered(w))
}

func (s *Scaling[T]) ownerOf(w int32) int32 {
	if owner := s.lots[w] & s.vertex; owner != s.vertex {
		return int32(owner)
	}
	return none
}

// floor is the price that stands for 0. If all lots are to be sold, only differences count.
func (s *Scaling[T]) floor() money {
	if s.spare {
		return 0
	}
	return slices.Min(s.lots) &^ s.vertex
}

// exchange changes to a currency with room up to top, which is at least the boldest bid.
func (s *Scaling[T]) exchange(ctx context.Context, top float64) {
	old := s.currency
	s.currency, s.leaving, s.overflowed = currencyFor(max(len(s.lists), len(s.lots)), top), ceiling, false
	if !s.p.Filling {
		s.leaving = s.of(s.span())
	}
	floor, room := s.floor(), money(0)
	if !s.spare { // for reverse bids
		room = ceiling / 4
	}
	for w, lot := range s.lots {
		price := ceiling
		if s.isForSale(int32(w)) {
			price = room + s.of(old.amount(lot-floor))
		}
		s.lots[w] = price + lot&s.vertex
	}
	for v, paid := range s.paid {
		if paid > 0 {
			s.paid[v] = room + s.of(old.amount(max(paid, floor)-floor))
		}
	}
	s.p.Graph.EachLine(ctx, s.p.Near, s)
}

// widen reports false if prices have outgrown any that a solution could need.
func (s *Scaling[T]) widen(ctx context.Context) bool {
	if s.top() > min(float64(s.p.DualBound), (s.span()+boldest*s.step)*float64(2*len(s.lists))) {
		return false
	}
	s.exchange(ctx, 8*s.top())
	return true
}

// sellSoon raises the step until a round ends soon. Starting from the largest
// cost would let a few huge ones drown the others in the prices.
func (s *Scaling[T]) sellSoon(ctx context.Context, fillable bool) bool {
	const bidsEach = 8
	heads := int64(len(s.lists))
	for before := math.MaxInt; ; s.step, s.stragglers = s.step*stride, 0 {
		if boldest*s.step > s.top() {
			s.exchange(ctx, 8*boldest*s.step)
		}
		last, sure := s.step > s.span(), fillable || !s.p.Filling
		s.budget = bidsEach * heads
		if last && sure {
			s.budget = patience * heads
		}
		if ended := s.sell(ctx); ended || last || !sure && len(s.waiting) == before {
			return ended
		}
		before = len(s.waiting)
	}
}

// usualSpread is how far the costs of a bidder lie above its least, in the median
// over a sample of those that differ, or 0.
func (s *Scaling[T]) usualSpread() float64 {
	const samples, each = 16, 16
	var found [samples * each]float64
	spreads := found[:0]
	for v := 0; v < len(s.lists); v += len(s.lists)/samples + 1 {
		edges, least := s.p.Graph.Reader().Edges(s.p.Near, int32(v)), math.Inf(1)
		for _, edge := range edges {
			least = min(least, float64(edge.Cost))
		}
		for k := 0; k < len(edges); k += len(edges)/each + 1 {
			if spread := float64(edges[k].Cost) - least; spread > 0 {
				spreads = append(spreads, spread)
			}
		}
	}
	slices.Sort(spreads)
	if len(spreads) == 0 {
		return 0
	}
	return spreads[len(spreads)/2]
}

// open starts a round with nothing sold.
func (s *Scaling[T]) open() {
	s.waiting = s.waiting[:0]
	for w := range s.lots {
		s.lots[w] |= s.vertex
	}
	for v := range s.p.Near.Vertices() {
		if s.bids(v) {
			s.waiting = append(s.waiting, v)
		}
	}
}

func (s *Scaling[T]) noteHeld() {
	for v := range s.held {
		s.held[v] = none
	}
	for w := range int32(len(s.lots)) {
		if v := s.ownerOf(w); v != none {
			s.held[v] = w
		}
	}
}

// tally returns the cost of the pairs beyond that of leaving, which may wrap around, and the most that a bidder has paid.
func (s *Scaling[T]) tally() (total money, dearest float64) {
	s.noteHeld()
	var most money
	for v, w := range s.held {
		if w == none {
			continue
		}
		total, most = total+s.paid[v]-s.lots[w]&^s.vertex, max(most, s.paid[v])
		if !s.p.Filling {
			total -= s.leaving
		}
	}
	return total, s.amount(most - s.floor())
}
