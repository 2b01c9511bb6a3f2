package start

import (
	"context"

	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/kernel"
)

// round takes bids until only stragglers wait. It gives up after so many bids for each bidder.
func (a *Auction[T]) round(ctx context.Context, bidsEach int64, spacing float64) bool {
	const (
		fewerAmongPoints = 16 // there each straggler leaves a search across the whole map
		marginSteps      = 64
		lateBudget       = 3 // times as much once few wait: a larger step would undo more than they will take
	)
	a.listed = a.listsPay(spacing)
	bidders := a.p.Near.Occupied()
	stragglers := bidders / biddersPerStraggler
	mayWait := stragglers
	if a.p.Graph.HasTrees() {
		mayWait /= fewerAmongPoints
	}
	a.work = 0
	a.maxMargin = marginSteps * min(a.step, a.p.DualBound/(4*marginSteps))
	for a.waiting > mayWait {
		budget := bidsEach * int64(bidders)
		if a.waiting <= stragglers {
			budget *= lateBudget
		}
		if a.work > budget || ctx.Err() != nil {
			return false
		}
		if inRange := a.takeBids(); !inRange {
			return false
		}
	}
	return true
}

// listsPay reports whether a list would outlast a few bids, as it does once the step is within
// some spacings. The longer the lines that it spares, the larger a step is worth it.
func (a *Auction[T]) listsPay(spacing float64) bool {
	const fewest, most = 4, 12
	spacings := min(fewest+a.far.Count()/shortlist.ShortestLine, most)
	return a.lists.OneSided() && (a.p.Graph.HasTrees() || spacing*float64(spacings) > float64(a.step))
}

// takeBids lets some of those who wait bid, and reports whether the duals stayed in range.
// Those whose list does not suffice go last, so that two cores can make their new ones.
func (a *Auction[T]) takeBids() bool {
	const (
		most      = 64 // bidders
		ahead     = 4  // bidders whose lists are prefetched
		tolerance = 3  // steps by which a list may miss the best offer
	)
	near := a.p.Near
	a.putOff = a.putOff[:0]
	for k := 0; k < most && a.waiting > 0; k++ {
		v := a.bidders[a.head]
		a.head++
		if a.head == len(a.bidders) {
			a.head = 0
		}
		a.waiting--
		a.work++
		if !a.listed {
			if !a.bidFor(v) {
				return false
			}
			continue
		}
		if next := a.head + ahead; a.waiting > ahead && next < len(a.bidders) {
			kernel.Prefetch(a.lists.Of(near, a.bidders[next]))
		}
		//nolint:unconvert // the conversion keeps arm64 from fusing
		if first, second, w := a.lists.ListedOffers(near, v, a.duals); first == kernel.Inf[T]() || first-T(tolerance*a.step) > second {
			a.putOff = append(a.putOff, v)
		} else if !a.bid(v, first, second, w) {
			return false
		}
	}
	a.lists.Rebuild(near, a.putOff, a.duals)
	for _, v := range a.putOff {
		if !a.bidFor(v) {
			return false
		}
	}
	return true
}

func (a *Auction[T]) bidFor(v int32) bool {
	first, second, w := a.lists.Offers(a.p.Near, v, a.duals, a.listed)
	return a.bid(v, first, second, w)
}

// bid lets v take its best offer, and lowers that one's dual until it is worse
// than the second best. It reports whether the dual stayed in range.
func (a *Auction[T]) bid(v int32, first, second T, w int32) bool {
	if first == kernel.Inf[T]() {
		return true
	}
	if !a.p.Filling {
		unmatchedCost := a.p.Limit - a.dummy.level
		if first > unmatchedCost {
			a.dummy.noteAbsent(v, first)
			a.serveDummy()
			return true
		}
		second = min(second, unmatchedCost)
	}
	margin := a.maxMargin
	if second < kernel.Inf[T]() && second-first < margin {
		margin = max(second-first, 0)
	}
	a.duals[w] -= margin + a.step
	a.evict(w)
	a.owner[w] = v
	if a.dummy.wants > 0 {
		a.serveDummy()
	}
	return a.duals[w] > -a.p.DualBound
}

func (a *Auction[T]) evict(w int32) {
	switch owner := a.owner[w]; owner {
	case none:
	case dummyOwner:
		a.dummy.wants++
	default:
		a.enqueue(owner)
	}
}
