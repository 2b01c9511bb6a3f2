package engine

import (
	"context"

	"example.com/rematch/internal/kernel"
)

// pace watches a run of searches, to tell when another start would be quicker.
type pace[T Number] struct {
	// The present stretch of searches.
	since    struct{ scans, edges int64 }
	searches int64
	zeros    int64 // searches of length 0
	lengths  float64

	tied      bool  // most searches of the last stretch had length 0
	forestDue int64 // in Engine.Scans

	auctions int  // that helped
	settled  bool // there will be no other start

	postponement[T]

	straying int64 // Engine.Scans when searches began on the side without lists, or 0
}

// isSlow is asked after each search. It judges a stretch at a time, by the work
// that the open vertices would need if they fared like the last ones.
func (p *pace[T]) isSlow(e *Engine[T], length T) (typical T, slow bool) {
	p.searches++
	if p.lengths += float64(length); length == 0 {
		p.zeros++
	}
	near := e.leader()
	scans, vertices := e.Scans()-p.since.scans, int64(near.occupied)
	if e.tuning.Auction != Always && scans < vertices/4+100 {
		return 0, false
	}
	work := scans*listScanPrice + e.Work() - p.since.edges
	forecast := float64(work) / float64(p.searches) * float64(len(near.open))
	auction := int64(6 * listScanPrice) // for each bidder, roughly
	if e.dense {
		auction = 15*listScanPrice + 2*int64(near.other.count)
	}
	typical = T(min(p.lengths/float64(p.searches), float64(e.extent.high-e.extent.low)))
	p.tied = 2*p.zeros > p.searches
	p.beginStretch(e)
	const several = 6 // more than a change around one vertex opens, which is never worth a new start
	worthIt := len(near.open) >= several && forecast > float64(auction*vertices)
	return typical, len(near.open) > 0 && !e.grouped && e.tuning.Auction.or(worthIt)
}

func (p *pace[T]) beginStretch(e *Engine[T]) {
	p.since.scans, p.since.edges, p.searches, p.zeros, p.lengths = e.Scans(), e.Work(), 0, 0, 0
}

// maxAuctions allows for an auction that ended too coarse, or a wrong guess.
const maxAuctions = 3

// watch runs after each search, and finds a better start if searches prove long.
func (p *pace[T]) watch(ctx context.Context, e *Engine[T], length T) {
	typical, slow := p.isSlow(e, length)
	if slow && p.tied && !e.dense && e.Scans() >= p.forestDue {
		f := forest[T]{engine: e, near: e.leader(), tight: true}
		f.exhaust(ctx)
		p.forestDue = e.Scans() + f.scans // so that it never takes more than half the work
		return
	}
	if !slow || p.settled {
		return
	}
	if !e.split {
		if typical < leastStep[T]() || p.auctions == maxAuctions {
			return
		}
		helped := e.auctionRestart(ctx, typical, p.auctions == 0)
		if p.beginStretch(e); helped {
			p.auctions++
			return
		}
	}
	// An auction that never ends is the mark of a side that cannot be filled.
	// On a matrix, finding out costs as much as the searches.
	if p.settled = true; p.auctions == 0 && e.filling && (e.split || !e.dense) {
		p.resume(e)
		e.findCover(ctx)
	}
}

// leastStep is the least path length that an auction can improve on.
func leastStep[T Number]() T {
	if kernel.IsFloat[T]() {
		return kernel.Next(T(0))
	}
	return 8 // a step cannot be less than 1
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
