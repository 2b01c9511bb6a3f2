package start

import (
	"context"

	"example.com/rematch/internal/kernel"
)

// round takes bids until nearly all bidders hold something. It gives up after
// so many bids a head.
func (a *Auction[T]) round(ctx context.Context, bidsEach int64, spacing float64) bool {
	// Lists pay once a step is within their reach, and sooner if lines are long.
	a.listed = a.lists.OneSided() && (a.p.Graph.HasTrees() || spacing*float64(min(4+a.far.Count()/512, 12)) > float64(a.step))
	heads := a.p.Near.Occupied()
	few := heads / 256 // the last few bidders would take most of the bids
	unsold := few
	if a.p.Graph.HasTrees() {
		unsold /= 16 // but among points each would leave a search across the whole map
	}
	a.work, a.boldest = 0, 64*min(a.step, a.p.DualBound/256)
	for a.waiting > unsold {
		budget := bidsEach * int64(heads)
		if a.waiting <= few { // a larger step would undo more than these will take
			budget *= 3
		}
		if a.work > budget || ctx.Err() != nil || !a.takeBids() {
			return false
		}
	}
	return true
}

// takeBids lets some of those who wait bid, and reports whether the duals stayed in range.
// Those whose list does not suffice go last, so that two cores can make their new ones.
func (a *Auction[T]) takeBids() bool {
	const (
		most      = 64
		ahead     = 4
		tolerance = 3 // steps by which a list may miss the best offer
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
		leaving := a.p.Limit - a.dummy.level
		if first > leaving {
			a.dummy.standIn(v, first)
			a.serveDummy()
			return true
		}
		second = min(second, leaving)
	}
	margin := a.boldest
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
