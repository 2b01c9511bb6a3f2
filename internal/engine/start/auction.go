package start

import (
	"context"
	"math"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/kernel"
)

// This file and those named auction_* are Bertsekas's auction (1988) with ε-scaling.
//
// Near vertices are bidders and far ones are objects. The price of an object is minus
// its dual, and its offer to a bidder is cost + price. A bidder that holds nothing takes
// its least offer from whoever holds that object, and raises the price until the offer
// is one step, ε, worse than its second least. A round begins with nothing sold and ends
// when the bidders hold something. Each round keeps the prices and has a smaller step.
//
// It departs from that method in these ways:
//   - It stops once the step is small beside the spacing of a bidder's best offers.
//     Searches are short from there, and they make the result exact.
//   - The first step comes from the length of recent paths, not from the largest cost.
//   - A round ends with a few bidders still waiting, the stragglers.
//   - A bid reads a short list and may miss the best offer by a few steps (auction_bids.go).
//   - One dummy bidder takes all the objects that stay unmatched (auction_dummy.go).
//   - At the end the prices are adjusted to make the pairs tight (auction_polish.go).

// These hold for Scaling too.
const (
	stepRatio           = 6   // from one round to the next: a larger one makes fewer rounds, but longer ones
	biddersPerStraggler = 256 // the last few bidders would take most of a round's bids
)

// Auction finds far duals that are nearly optimal, where searches from poor
// duals would each cross the whole graph. It goes on from the present duals.
// The graph is dense, the near side is the smaller, and there are no capacities.
type Auction[T costs.Number] struct {
	p     Problem[T]
	far   *matching.Side[T]
	lists *shortlist.Lists[T]

	duals     []T
	step      T       // ε: the least by which a bid lowers a dual
	maxMargin T       // the most beyond that, so that a bidder with no second offer does not make a price infinite
	owner     []int32 // by far vertex: a near one, none or dummyOwner
	bidders   []int32 // a ring
	head      int
	waiting   int
	putOff    []int32 // see takeBids
	work      int64   // bids in this round
	listed    bool    // bids use short lists
	dummy     dummyBidder[T]
}

// Guess makes none if the bidding does not end. typical is the length of a recent
// path, or 0 if the duals are close already. One-sided lists are left to fit the auction's duals, until pricing rebuilds them.
func (a *Auction[T]) Guess(ctx context.Context, p *Problem[T], lists *shortlist.Lists[T], typical T) Guess[T] {
	a.p, a.far, a.lists = *p, p.Near.Other(), lists
	a.duals = append(a.duals[:0], a.far.Duals()...)
	if !a.run(ctx, typical) {
		return Guess[T]{}
	}
	a.polish()
	level := highest(a.far, a.duals)
	if a.dummy.used {
		level = min(level, a.dummy.level)
	}
	measureFrom(level, a.duals)
	invert(a.bidders, a.owner)
	return Guess[T]{Duals: a.duals, Partners: a.bidders}
}

// run reports whether the rounds came to an end.
func (a *Auction[T]) run(ctx context.Context, typical T) bool {
	const (
		firstBids = 7  // for each bidder, before the first round is given up
		growth    = 16 // of the step, for the next try
		leastSpan = 8  // in steps; a round that does not end with so large a step most likely never will
	)
	defer a.p.Graph.ForkJoin().Dismiss()
	span := a.p.Graph.Extent().High - a.p.Graph.Extent().Low
	a.step = typical
	if typical == 0 {
		a.step = a.stepForCloseDuals(float64(span))
	}
	// The first step must be large enough for a round to end soon.
	a.beginRound()
	for !a.round(ctx, firstBids, a.spacing()) {
		if a.step > span/leastSpan || ctx.Err() != nil {
			return false
		}
		a.step *= growth
	}
	a.scaleDown(ctx)
	return true
}

// stepForCloseDuals is a few spacings, small enough to keep what the duals already tell.
func (a *Auction[T]) stepForCloseDuals(span float64) T {
	const (
		spacings = 4
		rounding = 1.0 / (1 << 40) // of the span of costs
	)
	step := spacings * a.spacing()
	if step <= span*rounding { // offers tie, as under the Manhattan metric
		step = span / float64(a.p.Near.Occupied())
	}
	return T(min(step, span))
}

// scaleDown runs rounds with ever smaller steps, while they help. Where offers tie
// exactly, their spacing is the auction's own noise and shrinks with the step. A round
// is idle if it has not doubled the steps in a spacing, and a few of those end it too.
func (a *Auction[T]) scaleDown(ctx context.Context) {
	const (
		bidsEach    = 100  // for each bidder, before a round is given up
		enoughSteps = 12   // in a spacing, from where searches are short
		leastSteps  = 0.01 // in a spacing, below which it is taken for a tie
		idleRounds  = 2
	)
	before, idle := 0.0, 0
	for a.step/stepRatio != 0 {
		spacing := a.spacing()
		steps := spacing / float64(a.step)
		idle++
		if steps > 2*before && steps > leastSteps {
			before, idle = steps, 0
		}
		if steps >= enoughSteps || idle > idleRounds {
			return
		}
		a.step /= stepRatio
		a.beginRound()
		if !a.round(ctx, bidsEach, spacing) {
			return
		}
	}
}

// spacing is the usual distance between a bidder's best offers: the median
// over a sample of bidders, or +Inf if none has a choice.
func (a *Auction[T]) spacing() float64 {
	const samples, depth = 9, 8
	var found [samples]float64
	spacings := found[:0]
	for v := 0; v < a.p.Near.Count(); v += a.p.Near.Count()/samples + 1 {
		var best [depth + 1]T
		kernel.Fill(best[:], kernel.Inf[T]())
		offers := 0
		for w, cost := range a.p.Graph.Reader().Front(a.p.Near, int32(v), a.duals, depth+1).All {
			offers++
			if x := cost - a.duals[w]; x < best[depth] {
				at, _ := slices.BinarySearch(best[:depth], x)
				copy(best[at+1:], best[at:])
				best[at] = x
			}
		}
		if gaps := min(offers-1, depth); gaps > 0 {
			spacings = append(spacings, float64(best[gaps]-best[0])/float64(gaps))
		}
	}
	if len(spacings) == 0 {
		return math.Inf(1)
	}
	slices.Sort(spacings)
	return spacings[len(spacings)/2]
}

// beginRound starts a round with nothing sold.
func (a *Auction[T]) beginRound() {
	a.owner = buffer.Sized(a.owner, a.far.Count())
	for w := range a.owner {
		a.owner[w] = none
	}
	a.bidders = buffer.Sized(a.bidders, a.p.Near.Count())
	a.head = 0
	a.waiting = 0
	for v := range a.p.Near.Vertices() {
		if !a.p.Near.IsPostponed(v) {
			a.enqueue(v)
		}
	}
	a.openDummy()
}

func (a *Auction[T]) enqueue(v int32) {
	at := a.head + a.waiting
	if at >= len(a.bidders) {
		at -= len(a.bidders)
	}
	a.bidders[at] = v
	a.waiting++
}
