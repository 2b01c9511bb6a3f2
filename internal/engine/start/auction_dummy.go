package start

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// dummyOwner marks a far vertex that the dummy holds.
const dummyOwner = -2

// dummyBidder is the dummy vertex in an auction. It buys the far vertices that
// stay unmatched, all at one level: those with the highest duals.
type dummyBidder[T costs.Number] struct {
	used   bool
	level  T
	wants  int        // more far vertices; negative if it holds too many
	offers []int32    // far vertices that were above the level
	absent []offer[T] // mode any: bidders that stay unmatched, each with its best offer
}

// offer is the least reduced cost of a near vertex.
type offer[T costs.Number] struct {
	v       int32
	reduced T
}

func (d *dummyBidder[T]) noteAbsent(v int32, bestOffer T) {
	d.absent = append(d.absent, offer[T]{v, bestOffer})
	d.wants++
}

func (a *Auction[T]) openDummy() {
	d := &a.dummy
	d.wants = a.far.Occupied() - a.waiting
	d.used, d.offers, d.absent = false, d.offers[:0], d.absent[:0]
	if d.wants > 0 || !a.p.Filling {
		d.level = highest(a.far, a.duals)
		a.serveDummy()
	}
}

func (a *Auction[T]) serveDummy() {
	d, duals := &a.dummy, a.duals
	for d.wants > 0 {
		d.used = true
		if len(d.offers) == 0 {
			a.lowerLevel()
			continue
		}
		w := d.offers[len(d.offers)-1]
		d.offers = d.offers[:len(d.offers)-1]
		if duals[w] > d.level {
			a.evict(w)
			a.owner[w], duals[w] = dummyOwner, d.level
			d.wants--
		}
	}
}

// lowerLevel outbids the next far vertices. That makes staying unmatched dearer, so some
// bidders come back.
func (a *Auction[T]) lowerLevel() {
	d, duals := &a.dummy, a.duals
	next := kernel.MinusInf[T]()
	for w := range a.far.Vertices() {
		if a.owner[w] != dummyOwner && duals[w] > next {
			next = duals[w]
		}
	}
	d.level = min(next-a.step, -kernel.Next(-next))
	absent := d.absent[:0]
	for _, bidder := range d.absent {
		if bidder.reduced+a.step < a.p.Limit-d.level {
			a.enqueue(bidder.v)
			d.wants--
		} else {
			absent = append(absent, bidder)
		}
	}
	d.absent = absent
	for w := range a.far.Vertices() {
		switch {
		case a.owner[w] == dummyOwner:
			duals[w] = d.level
		case duals[w] > d.level:
			d.offers = append(d.offers, w)
		}
	}
	const bidsWorth = 4 // of these passes over the far side
	a.work += bidsWorth
}
