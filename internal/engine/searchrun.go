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
	"example.com/rematch/internal/kernel"
)

// searchRun orders the searches of one repair, and watches their work to tell when
// another start would be quicker. Nothing here bears on the optimum.
type searchRun[T costs.Number] struct {
	e *Engine[T]

	// The present stretch of searches.
	since    graph.Work
	searches int64
	zeros    int64 // searches of length 0
	lengths  float64

	restarts      int // that found a guess
	noMoreStarts  bool
	tightDue      int64 // the Work.Scans from which paths of length 0 may be sought again
	unlistedSince int64 // the Work.Scans when searches began on the side without lists, or 0

	postponed  []int32 // vertices whose searches got stuck
	stuckScans int
	resumed    bool
}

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
// start from, once those have done about as much work as that takes.
func (r *searchRun[T]) moveLists(near *matching.Side[T]) {
	lists, scans := &r.e.lists, r.e.graph.Work().Scans
	if lists.Serve(near) || !lists.Suit(near) {
		return
	}
	if r.unlistedSince == 0 {
		r.unlistedSince = scans
	}
	if scans-r.unlistedSince >= int64(near.Count()/8) {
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
	r.postponed, r.resumed = nil, true
}

func (r *searchRun[T]) beginStretch() {
	r.since, r.searches, r.zeros, r.lengths = r.e.graph.Work(), 0, 0, 0
}

// maxRestarts allows for an auction that ended too coarse, or a wrong guess.
const maxRestarts = 3

// restartIfSlow comes after each search, with the length of its path.
func (r *searchRun[T]) restartIfSlow(ctx context.Context, length T) {
	e, m := r.e, &r.e.matching
	r.searches++
	r.lengths += float64(length)
	if length == 0 {
		r.zeros++
	}
	scans := e.graph.Work().Scans
	stretch := int64(m.Smaller().Occupied()) / 4
	if !e.graph.IsDense() {
		stretch /= 8
	}
	if e.tuning.Auction != tuning.Always && scans-r.since.Scans < stretch+100 {
		return
	}
	extent := e.graph.Extent()
	typical := T(min(r.lengths/float64(r.searches), float64(extent.High-extent.Low)))
	tied, slow := 2*r.zeros > r.searches, r.isSlow()
	r.beginStretch()
	if slow && tied && !e.graph.IsDense() && scans >= r.tightDue {
		r.tightDue = scans + e.search.AugmentTight(ctx, m.Smaller()) // so that it never takes more than half the work
		return
	}
	if !slow || r.noMoreStarts {
		return
	}
	if !e.graph.IsDense() {
		crowded := len(r.postponed) > 0
		r.noMoreStarts = true
		r.resumePostponed()
		e.startScaled(ctx, crowded)
		return
	}
	if !m.IsSplit() {
		if typical < leastStep[T]() || r.restarts == maxRestarts {
			return
		}
		found := e.startBetter(ctx, typical, r.restarts == 0)
		r.beginStretch()
		if found {
			r.restarts++
			return
		}
	}
	// Finding out whether a matrix can be filled costs as much as the searches.
	r.noMoreStarts = true
	if r.restarts == 0 && m.Filling() && (m.IsSplit() || e.graph.HasTrees()) {
		r.resumePostponed()
		e.findCover(ctx)
	}
}

// isSlow judges a stretch by the work that the open vertices would need if they
// fared like the last ones.
func (r *searchRun[T]) isSlow() bool {
	e, near := r.e, r.e.matching.Smaller()
	now, open := e.graph.Work(), near.MostOpen()
	work := (now.Scans-r.since.Scans)*shortlist.ScanWork + now.Edges - r.since.Edges
	forecast := float64(work) / float64(r.searches) * float64(open)
	auction := int64(6 * shortlist.ScanWork) // for each bidder, roughly
	if e.graph.ReadsWholeLines() {
		auction = 15*shortlist.ScanWork + 2*int64(near.Other().Count())
	} else { // a search grows as the vertices at which it can end get fewer
		spare := float64(near.Other().Room()-near.Room()) + 1
		forecast *= max(1, (1+spare/float64(open))*0.7*float64(bits.Len64(uint64(float64(open)/spare))))
	}
	if e.graph.HasTrees() && r.restarts > 0 { // the next would take as long as the last
		auction = 100 * shortlist.ScanWork
	}
	const several = 6 // more than a change around one vertex opens, which is never worth a new start
	pays := open >= several && forecast > float64(auction*int64(near.Occupied()))
	return open > 0 && !e.matching.HasCapacities() && e.tuning.Auction.Or(pays)
}

// leastStep is the least path length that an auction can improve on.
func leastStep[T costs.Number]() T {
	if kernel.IsFloat[T]() {
		return kernel.Next(T(0))
	}
	return 8 // a step cannot be less than 1
}
