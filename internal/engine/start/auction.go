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

// Auction finds far duals that are nearly optimal, where searches from poor
// duals would each cross the whole graph. It is Bertsekas's auction with
// ε-scaling, from the present duals. The graph is dense, the near side is the smaller,
// and there are no capacities.
type Auction[T costs.Number] struct {
	p     Problem[T]
	far   *matching.Side[T]
	lists *shortlist.Lists[T]

	duals   []T
	step    T       // ε: the least by which a bid lowers a dual
	boldest T       // the most beyond that, so that a bidder with no second offer does not run away
	owner   []int32 // by far vertex: a near one, none or dummyOwner
	bidders []int32 // a ring
	head    int
	waiting int
	putOff  []int32 // see takeBids
	work    int64   // bids in this round
	listed  bool    // bids use short lists
	dummy   dummyBidder[T]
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
		growth, shrinkage    = 16, 6
		firstBids, laterBids = 7, 100 // a head, before a round is given up
		fineness             = 12     // steps to the spacing of offers, from where searches are short
		idleRounds           = 2
		closeStep            = 4 // spacings
	)
	defer a.p.Graph.ForkJoin().Dismiss()
	span := a.p.Graph.Extent().High - a.p.Graph.Extent().Low
	// The first step must be large enough for a round to end soon.
	a.step = typical
	if typical == 0 {
		step := closeStep * a.spacing()
		if step <= float64(span)/(1<<40) { // offers tie, as under the Manhattan metric
			step = float64(span) / float64(a.p.Near.Occupied())
		}
		a.step = T(min(step, float64(span)))
	}
	for a.open(); !a.round(ctx, firstBids, a.spacing()); a.step *= growth {
		if a.step > span/8 || ctx.Err() != nil {
			return false
		}
	}
	// Where offers tie exactly, their spacing is the auction's own noise and
	// shrinks with the step, so more rounds would tell nothing.
	for before, idle := 0.0, 0; a.step/shrinkage != 0; {
		spacing := a.spacing()
		steps := spacing / float64(a.step)
		idle++
		if steps > 2*before && steps > 0.01 {
			before, idle = steps, 0
		}
		if steps >= fineness || idle > idleRounds {
			break
		}
		a.step /= shrinkage
		a.open()
		if !a.round(ctx, laterBids, spacing) {
			break
		}
	}
	return true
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

// open starts a round with nothing sold.
func (a *Auction[T]) open() {
	a.owner = buffer.Sized(a.owner, a.far.Count())
	for w := range a.owner {
		a.owner[w] = none
	}
	a.bidders, a.head, a.waiting = buffer.Sized(a.bidders, a.p.Near.Count()), 0, 0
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
