package engine

import "context"

// pace watches a run of searches, to tell when an auction would be quicker.
type pace[T Number] struct {
	since    int64 // Engine.Scans() when this stretch began
	searches int64
	// straying is Engine.Scans when searches began on the side without lists, or 0.
	straying int64
	lengths  float64
}

// isSlow is asked after each search. It judges a stretch at a time, by the
// scans that the open vertices would need if they fared like the last ones.
func (p *pace[T]) isSlow(e *Engine[T], length T) (typical T, slow bool) {
	p.searches++
	p.lengths += float64(length)
	near := e.leader()
	scans, vertices := e.Scans()-p.since, int64(near.occupied)
	if e.tuning.Auction != Always && scans < vertices/4+100 {
		return 0, false
	}
	forecast := scans * int64(len(near.open)) / p.searches
	typical = T(min(p.lengths/float64(p.searches), float64(e.extent.high-e.extent.low)))
	p.since, p.searches, p.lengths = e.Scans(), 0, 0
	affordable := 6 * vertices // about what an auction takes
	if e.dense {
		affordable *= 2 // its bids read more of each line than searches with lists do
	}
	return typical, (typical > 0 || e.split) && len(near.open) > 0 && !e.grouped && e.tuning.Auction.or(forecast > affordable)
}

func (e *Engine[T]) changeCourse(ctx context.Context, typical T) {
	if e.split {
		e.findCover()
		e.restartSplit()
	} else {
		e.auctionRestart(ctx, typical)
	}
}

// followSide moves the one-sided lists to the side that the searches have come
// to start from, once those have done about as much work as that takes.
func (e *Engine[T]) followSide(near *side[T], p *pace[T]) {
	if !e.solving || near == e.leader() || e.hasLists(near) || !e.listsFit(near.other.count) {
		return
	}
	if p.straying == 0 {
		p.straying = e.Scans()
	}
	if e.Scans()-p.straying >= int64(near.count/8) {
		e.startLists(oneSided, near)
		e.everyLine(context.Background(), listPass, near.id)
	}
}
