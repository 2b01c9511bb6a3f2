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

// This file and those named scaling_* are cost scaling: Bertsekas's auction (1988) with
// ε-scaling, run until its pairs are optimal. auction.go defines bidder, object, price,
// offer, step and round. Here the prices are stored, and duals are derived at the end.
//
// It departs from the usual method in these ways:
//   - Costs are not multiplied by n so that the last step can be 1. They are rounded to a
//     fixed-point format that follows the prices (scaling_packed.go), so nothing overflows.
//   - The first step comes from the usual spread of costs, not from the largest cost.
//   - A bidder remembers its best few edges, much as in Goldberg and Kennedy's CSA (1995),
//     and reads the others only when those may no longer be best (scaling_list.go).
//   - Early rounds end with a few bidders still waiting, the stragglers. Unsold objects
//     then lower their prices in a reverse auction (scaling_reverse.go).
//   - It stops as soon as exact duals prove the pairs optimal (scaling_proof.go), which
//     is most often long before the step is below 1/n.

// Scaling is the auction for sparse problems, where a search costs as much as
// thousands of bids. As a rule it leaves no search to do.
//
// There are no capacities. In a split matching it solves the part in which Near is covered.
type Scaling[T costs.Number] struct {
	p             Problem[T]
	far           *matching.Side[T]
	low           T    // taken off every cost, so that no offer is negative
	mayStayUnsold bool // objects may, at a price of 0

	fixedPoint
	unmatchedCost packed // what staying unmatched costs a bidder, at most packedInf
	overflowed    bool   // a bidder has found all its offers at packedInf

	lists   []list     // by bidder
	prices  []packed   // by object, each packed with its owner
	paid    []packed   // by bidder: the offer that it holds, or unmatchedCost; 0 if it takes no part
	held    []int32    // by bidder: its object, or none. Only noteHeld and reverse bids keep it up
	waiting []int32    // bidders that hold nothing
	due     bitset.Set // scratch: bidders to be visited
	duals   []T

	step       float64 // ε
	stragglers int     // bidders that may be left waiting in a round
	budget     int64   // bids left
}

const (
	maxBidsEach    = 2000 // for each bidder, after which an auction that should end is given up
	stepsPerSpread = 8    // the first step is this part of usualSpread
	widening       = 8    // how much further than needed a wider format reaches, so that few are needed
)

// Guess makes none if the bidding does not end. Unless the near side is known
// to be fillable, it does not wait long for that.
func (s *Scaling[T]) Guess(ctx context.Context, p *Problem[T], fillable bool) Guess[T] {
	s.prepare(ctx, p)
	complete := false                 // the last round has left no straggler
	spread := stepsPerSpread * s.step // a step above this, which huge costs can call for, does not tell the usual ones apart
	before := packedInf               // the total of the last complete round
	for {
		if s.isFinest() {
			s.stragglers = 0
		}
		s.beginRound()
		if !complete {
			if !s.firstRound(ctx, fillable) {
				return Guess[T]{}
			}
			s.budget = maxBidsEach * int64(len(s.lists))
		}
		if !s.forwardAuction(ctx) {
			return Guess[T]{}
		}
		if !s.reverseAuction(ctx) {
			return Guess[T]{}
		}
		complete = s.stragglers == 0
		if !complete {
			s.shrinkStep()
			continue
		}
		total, mostPaid := s.tally()
		if mostPaid > float64(p.DualBound/4) {
			return Guess[T]{}
		}
		s.narrow(ctx, mostPaid)
		// Pairs that a finer step does not improve are most likely optimal.
		if s.isFinest() || s.step <= spread && s.agree(before, total) {
			proved := s.prove(ctx)
			if proved || s.isFinest() {
				return Guess[T]{Duals: s.duals, Partners: s.held}
			}
		}
		before = total
		s.shrinkStep()
	}
}

func (s *Scaling[T]) shrinkStep() {
	s.step /= stepRatio
	s.stragglers /= stepRatio
}

// agree reports whether two totals differ by no more than the rounding of their costs, which adds up as a random walk.
func (s *Scaling[T]) agree(a, b packed) bool {
	return min(a-b, b-a) <= s.unit()*packed(4*math.Sqrt(float64(len(s.lists))))
}

func (s *Scaling[T]) packedStep() packed { return max(s.pack(s.step), s.unit()) }

// isFinest reports whether the format holds no smaller step, or whole costs need none.
// They need one below 1/n, and a bid from a list may be off by three steps.
func (s *Scaling[T]) isFinest() bool {
	return s.packedStep() == s.unit() || !kernel.IsFloat[T]() && (1+listTolerance)*s.step*float64(len(s.lists)) < 1
}

func (s *Scaling[T]) prepare(ctx context.Context, p *Problem[T]) {
	s.p, s.far, s.low = *p, p.Near.Other(), p.Graph.Extent().Low
	s.mayStayUnsold = !p.Filling || s.far.IsSplit() || s.far.Occupied() > p.Near.Occupied()
	bidders, objects := p.Near.Count(), s.far.Count()
	s.lists = buffer.Sized(s.lists, bidders)
	s.held = buffer.Sized(s.held, bidders)
	s.waiting = buffer.Sized(s.waiting, max(bidders, objects))
	s.prices = buffer.Grown(s.prices[:0], objects)
	s.paid = buffer.Grown(s.paid[:0], bidders)
	s.due = buffer.Grown(s.due[:0], bitset.Words(bidders))
	s.step = s.usualSpread() / stepsPerSpread
	if s.step == 0 {
		s.step = max(s.span(), 1)
	}
	s.stragglers = bidders / biddersPerStraggler
	s.fixedPoint = fixedPointFor(max(bidders, objects), 1)
	s.rescale(ctx, 2*maxIncrement*s.step)
}

// span is the most that a bidder could pay if there were no prices.
func (s *Scaling[T]) span() float64 {
	if s.p.Filling {
		return float64(s.p.Graph.Extent().High - s.low)
	}
	return max(float64(s.p.Limit-s.low), 0)
}

func (s *Scaling[T]) isBidder(v int32) bool {
	return s.p.Near.Has(v) && (!s.p.Near.IsSplit() || s.p.Near.IsCovered(v))
}

func (s *Scaling[T]) isForSale(w int32) bool {
	return s.far.Has(w) && (!s.far.IsSplit() || !s.far.IsCovered(w))
}

func (s *Scaling[T]) ownerOf(w int32) int32 {
	if owner := s.prices[w] & s.indexMask; owner != s.indexMask {
		return int32(owner)
	}
	return none
}

// basePrice is the price that stands for 0. If all objects are to be sold, only differences count.
func (s *Scaling[T]) basePrice() packed {
	if s.mayStayUnsold {
		return 0
	}
	return slices.Min(s.prices) &^ s.indexMask
}

// rescale changes to a format with room up to top, which is at least the largest increment of a bid.
func (s *Scaling[T]) rescale(ctx context.Context, top float64) {
	old := s.fixedPoint
	s.fixedPoint = fixedPointFor(max(len(s.lists), len(s.prices)), top)
	s.unmatchedCost = packedInf
	s.overflowed = false
	if !s.p.Filling {
		s.unmatchedCost = s.pack(s.span())
	}
	basePrice, room := s.basePrice(), packed(0)
	if !s.mayStayUnsold { // for reverse bids
		room = packedInf / 4
	}
	for w, word := range s.prices {
		price := packedInf
		if s.isForSale(int32(w)) {
			price = room + s.pack(old.unpack(word-basePrice))
		}
		s.prices[w] = price + word&s.indexMask
	}
	for v, paid := range s.paid {
		if paid > 0 {
			s.paid[v] = room + s.pack(old.unpack(max(paid, basePrice)-basePrice))
		}
	}
	s.p.Graph.EachLine(ctx, s.p.Near, s)
}

// widen changes to a format for higher prices. It reports false if prices have outgrown any that a solution could need.
func (s *Scaling[T]) widen(ctx context.Context) bool {
	if s.largest() > min(float64(s.p.DualBound), (s.span()+maxIncrement*s.step)*float64(2*len(s.lists))) {
		return false
	}
	s.rescale(ctx, widening*s.largest())
	return true
}

// narrow changes to a finer format if the step nears the unit, and the prices leave room for one.
func (s *Scaling[T]) narrow(ctx context.Context, mostPaid float64) {
	const (
		fewUnits  = 1024 // in a step: enough for about four more rounds
		leastGain = 16   // in resolution, to be worth a pass over all edges
	)
	top := 2 * max(mostPaid, maxIncrement*s.step)
	if s.packedStep() < fewUnits*s.unit() && leastGain*top < s.largest() {
		s.rescale(ctx, top)
	}
}

// firstRound raises the step until a round ends soon. Starting from the largest
// cost would let a few huge ones drown the others in the prices.
func (s *Scaling[T]) firstRound(ctx context.Context, fillable bool) (ended bool) {
	const bidsEach = 8 // what counts as soon
	bidders := int64(len(s.lists))
	mustEnd := fillable || !s.p.Filling
	waitingBefore := math.MaxInt
	for {
		if maxIncrement*s.step > s.largest() {
			s.rescale(ctx, widening*maxIncrement*s.step)
		}
		last := s.step > s.span()
		s.budget = bidsEach * bidders
		if last && mustEnd {
			s.budget = maxBidsEach * bidders
		}
		ended = s.forwardAuction(ctx)
		if ended || last || !mustEnd && len(s.waiting) == waitingBefore {
			return ended
		}
		waitingBefore = len(s.waiting)
		s.step *= stepRatio
		s.stragglers = 0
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

// beginRound starts a round with nothing sold.
func (s *Scaling[T]) beginRound() {
	s.waiting = s.waiting[:0]
	for w := range s.prices {
		s.prices[w] |= s.indexMask
	}
	for v := range s.p.Near.Vertices() {
		if s.isBidder(v) {
			s.waiting = append(s.waiting, v)
		}
	}
}

func (s *Scaling[T]) noteHeld() {
	for v := range s.held {
		s.held[v] = none
	}
	for w := range int32(len(s.prices)) {
		if v := s.ownerOf(w); v != none {
			s.held[v] = w
		}
	}
}

// tally returns the cost of the pairs beyond that of staying unmatched, which may wrap around, and the most that a bidder has paid.
func (s *Scaling[T]) tally() (total packed, mostPaid float64) {
	s.noteHeld()
	var most packed
	for v, w := range s.held {
		if w == none {
			continue
		}
		total += s.paid[v] - s.prices[w]&^s.indexMask
		most = max(most, s.paid[v])
		if !s.p.Filling {
			total -= s.unmatchedCost
		}
	}
	return total, s.unpack(most - s.basePrice())
}
