package engine

import (
	"context"
	"math/bits"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/search"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/engine/tuning"
)

// searchRun orders the searches of one repair, and watches their work to tell when
// a restart would be quicker. Nothing here bears on the optimum.
//
// Work is counted, never timed, so that results repeat. A scan is the reading of one vertex's edges.
type searchRun[T costs.Number] struct {
	e       *Engine[T]
	stretch stretch

	restarts      int // that found a guess
	noMoreStarts  bool
	tightDue      int64 // the Work.Scans from which paths of length 0 may be sought again
	unlistedSince int64 // the Work.Scans when searches began on the side without lists, or 0

	postponed  []int32 // vertices whose searches got stuck
	stuckScans int
	resumed    bool
}

// stretch is consecutive searches that are judged together.
type stretch struct {
	since    graph.Work
	searches int64
	zeros    int64   // searches whose path had length 0
	lengths  float64 // of all the paths
}

func (s *stretch) meanLength() float64 { return s.lengths / float64(s.searches) }
func (s *stretch) isMostlyTied() bool  { return 2*s.zeros > s.searches }

// nextSource returns an open vertex, or none.
func (r *searchRun[T]) nextSource() (*matching.Side[T], int32) {
	e, m := r.e, &r.e.matching
	near := m.Smaller()
	if len(r.postponed) > 0 && m.NextOpen(near) == none {
		r.resumePostponed()
	}
	if !e.solving && !m.Filling() {
		e.lowerRestLevel(near.Other())
	}
	if singles := m.Singles(); singles != nil { // searches from that side are the shorter ones
		near = singles
	}
	if !e.solving && m.StoppedResting(near) { // a search from there would lift the next rest level
		near = near.Other()
	}
	v := m.NextOpen(near)
	if v == none {
		near = near.Other()
		v = m.NextOpen(near)
	}
	if v != none && e.solving && near != m.Smaller() {
		r.moveLists(near)
	}
	return near, v
}

// moveLists gives the one-sided lists to the side that the searches have come to
// start from, as they do after a warm start with unequal sides. It waits until
// they have done about as much work as building the lists takes.
func (r *searchRun[T]) moveLists(near *matching.Side[T]) {
	const listsPerScan = 8 // built in the time of one scan without lists, roughly
	lists, scans := &r.e.lists, r.e.graph.Work().Scans
	if lists.Serve(near) || !lists.Suit(near) {
		return
	}
	if r.unlistedSince == 0 {
		r.unlistedSince = scans
	}
	if scans-r.unlistedSince >= int64(near.Count()/listsPerScan) {
		lists.StartOneSided(near)
		lists.BuildAll(near)
	}
}

// postpone puts off the split that a stuck search calls for, so that lists and
// auctions can serve the rest of a solve. It reports whether it did.
func (r *searchRun[T]) postpone(stuck *search.Stuck[T]) bool {
	m := &r.e.matching
	r.stuckScans += len(stuck.Near)
	if !r.e.solving || m.IsSplit() || m.HasCapacities() || r.resumed || stuck.Side != m.Smaller() || r.stuckScans > stuck.Side.Occupied() {
		return false
	}
	r.postponed = append(r.postponed, stuck.Source)
	m.SetPostponed(stuck.Side, stuck.Source, true)
	return true
}

func (r *searchRun[T]) resumePostponed() {
	for _, v := range r.postponed {
		r.e.matching.SetPostponed(r.e.matching.Smaller(), v, false)
	}
	r.postponed = nil
	r.resumed = true
}

func (r *searchRun[T]) beginStretch() { r.stretch = stretch{since: r.e.graph.Work()} }

// restartIfSlow comes after each search, with the length of its path.
func (r *searchRun[T]) restartIfSlow(ctx context.Context, length T) {
	r.stretch.searches++
	r.stretch.lengths += float64(length)
	if length == 0 {
		r.stretch.zeros++
	}
	if !r.isStretchOver() {
		return
	}
	last, slow := r.stretch, r.isSlow()
	r.beginStretch()
	if slow {
		r.restart(ctx, &last)
	}
}

// isStretchOver reports whether there have been enough scans to judge by. They are
// a share of the smaller side, so that a stretch costs little beside a restart.
func (r *searchRun[T]) isStretchOver() bool {
	const (
		denseShare  = 4   // vertices for each scan
		sparseShare = 32  // sooner, as cost scaling keeps nothing of the searches' work
		leastScans  = 100 // so that one long search does not decide in a small problem
	)
	e := r.e
	vertices := int64(e.matching.Smaller().Occupied())
	enough := leastScans + vertices/denseShare
	if !e.graph.IsDense() {
		enough = leastScans + vertices/sparseShare
	}
	return e.tuning.Auction == tuning.Always || e.graph.Work().Scans-r.stretch.since.Scans >= enough
}

// isSlow reports whether the searches that remain promise more work than an auction. No auction takes capacities.
func (r *searchRun[T]) isSlow() bool {
	const leastOpen = 6 // more than a change around one vertex opens, which is never worth a restart
	m := &r.e.matching
	open := m.Smaller().MostOpen()
	if open == 0 || m.HasCapacities() {
		return false
	}
	return r.e.tuning.Auction.Or(open >= leastOpen && r.searchWork(float64(open)) > r.auctionWork())
}

// searchWork forecasts the searches for so many open vertices from those of the stretch, in costs read.
func (r *searchRun[T]) searchWork(open float64) float64 {
	const ln2 = 0.7 // turns a bit length into a natural logarithm; math.Log may differ between machines
	g, near := &r.e.graph, r.e.matching.Smaller()
	now, since := g.Work(), r.stretch.since
	work := (now.Scans-since.Scans)*shortlist.ScanWork + now.Edges - since.Edges
	forecast := float64(work) / float64(r.stretch.searches) * open
	if g.ReadsWholeLines() {
		return forecast
	}
	// A search grows in inverse proportion to the far vertices at which it can end.
	// Those fall from open + spare to spare, so the mean growth is a harmonic sum.
	spare := float64(near.Other().Room()-near.Room()) + 1
	growth := (1 + spare/open) * ln2 * float64(bits.Len64(uint64(open/spare)))
	return forecast * max(1, growth)
}

// auctionWork estimates an auction, in costs read.
func (r *searchRun[T]) auctionWork() float64 {
	// Rough amounts for each bidder. They set only how soon a restart comes.
	const (
		sparseScans = 6   // where a bid reads a few edges, as among points too
		matrixScans = 15  // for bids from short lists
		matrixLines = 2   // read whole, to build those lists and to price the result
		repeatScans = 100 // among points, where a further auction takes as long as the first
	)
	g, near := &r.e.graph, r.e.matching.Smaller()
	var each int64
	switch {
	case g.ReadsWholeLines():
		each = matrixScans*shortlist.ScanWork + matrixLines*int64(near.Other().Count())
	case g.HasTrees() && r.restarts > 0:
		each = repeatScans * shortlist.ScanWork
	default:
		each = sparseScans * shortlist.ScanWork
	}
	return float64(each * int64(near.Occupied()))
}
