package engine

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/start"
	"example.com/rematch/internal/kernel"
)

// A restart interrupts searches that have proved slow, as searchrun.go judges them,
// for a better start. An easy problem thus never pays for one.

// maxRestarts allows for an auction that ended too coarse, or a wrong guess.
const maxRestarts = 3

// restart chooses what follows a slow stretch of searches.
func (r *searchRun[T]) restart(ctx context.Context, last *stretch) {
	e, m := r.e, &r.e.matching
	sparse := !e.graph.IsDense()
	scans := e.graph.Work().Scans
	extent := e.graph.Extent()
	typical := T(min(last.meanLength(), float64(extent.High-extent.Low)))
	switch {
	case sparse && last.isMostlyTied() && scans >= r.tightDue:
		// A sparse graph with many ties. The duals are good already, so take all paths of
		// length zero at once. Waiting as long again keeps that to half of the work.
		r.tightDue = scans + e.search.AugmentTight(ctx, m.Smaller())
	case r.noMoreStarts:
	case sparse:
		// Any other sparse graph. Each late search would cross all of it, so cost scaling does their work.
		gotStuck := len(r.postponed) > 0
		r.noMoreStarts = true
		r.resumePostponed()
		e.startScaled(ctx, gotStuck)
	case m.IsSplit():
		// A matrix or points that cannot be filled. An auction would not end.
		r.restartFromCover(ctx)
	case typical < leastPathForAuction[T]() || r.restarts == maxRestarts:
		// An auction would not improve the duals.
	default:
		// Any other matrix or points. The duals are far from optimal, and an auction moves them cheaply.
		found := e.startDense(ctx, typical, r.restarts == 0)
		r.beginStretch()
		if found {
			r.restarts++
		} else {
			r.restartFromCover(ctx)
		}
	}
}

// leastPathForAuction is the least path length that an auction can improve on.
func leastPathForAuction[T costs.Number]() T {
	const wholeSteps = 8 // the step starts from that length, must shrink, and cannot be less than 1
	if kernel.IsFloat[T]() {
		return kernel.Next(T(0))
	}
	return wholeSteps
}

// restartFromCover is the last resort on a dense graph. A matrix must be known to
// be split, since finding out whether it can be filled costs as much as the searches.
func (r *searchRun[T]) restartFromCover(ctx context.Context) {
	e, m := r.e, &r.e.matching
	r.noMoreStarts = true
	if r.restarts == 0 && m.Filling() && (m.IsSplit() || e.graph.HasTrees()) {
		r.resumePostponed()
		e.findCover(ctx)
	}
}

// startDense restarts on a matrix or among points, and reports whether it has found a
// guess. typical is the length of a recent path. It leaves all in order even when ctx is done.
func (e *Engine[T]) startDense(ctx context.Context, typical T, firstTime bool) bool {
	p := e.interrupt()
	if firstTime {
		// Costs from one number a row and one a column defeat an auction too, and two sorts tell.
		if guess := e.monge.Guess(&p); guess.Duals != nil {
			e.restartFrom(guess)
			return true
		}
	}
	if firstTime && e.graph.HasTrees() && p.Near.Occupied() >= start.CoarseRatio {
		// Among points, bids carry a change of duals only from neighbour to neighbour.
		e.startCoarsely(ctx, p.Near)
		typical = 0 // tells the auction that the duals are close
	}
	guess := e.auction.Guess(ctx, &p, &e.lists, typical)
	e.restartFrom(guess)
	return guess.Duals != nil
}

// startCoarsely prices near against the duals that fewer points suggest, for an auction to go on from.
func (e *Engine[T]) startCoarsely(ctx context.Context, near *matching.Side[T]) {
	p := e.startProblem(near)
	if guess := start.Coarse(&p, e.solveFewer(ctx)); guess.Duals != nil {
		e.resetDummy()
		e.propose(near, guess)
		e.pricer.VisitAll(context.Background(), near)
	}
}

// startScaled restarts on a sparse graph. A search that got stuck has shown that it cannot be filled.
func (e *Engine[T]) startScaled(ctx context.Context, gotStuck bool) {
	m := &e.matching
	p := e.interrupt()
	var guess start.Guess[T]
	if !gotStuck && !m.IsSplit() {
		guess = e.scaling.Guess(ctx, &p, false)
	}
	// An auction that does not end is the mark of a side that cannot be filled.
	if guess.Duals == nil && m.Filling() {
		if fillable := e.findCover(ctx); fillable {
			guess = e.scaling.Guess(ctx, &p, true)
		}
	}
	if guess.Duals != nil {
		e.restartFrom(guess)
	}
	if !m.IsSplit() || ctx.Err() != nil {
		return
	}
	// Each part of a split graph can be filled from its covered side.
	for _, near := range [...]*matching.Side[T]{p.Near, p.Near.Other()} {
		p.Near = near
		if guess := e.scaling.Guess(ctx, &p, true); guess.Duals != nil {
			e.pricer.ApplyToPart(near, guess.Duals, guess.Partners)
		}
	}
}

// interrupt turns the repair of a change into a solve, until the change is resolved.
func (e *Engine[T]) interrupt() start.Problem[T] {
	near := e.matching.Smaller()
	if !e.solving {
		e.beginSolving()
		e.pricer.Prepare(near)
	}
	return e.startProblem(near)
}

func (e *Engine[T]) restartFrom(guess start.Guess[T]) {
	near := e.matching.Smaller()
	if guess.Duals != nil {
		e.resetDummy()
	}
	e.propose(near, guess)
	e.pricer.VisitAll(context.Background(), near)
	e.pricer.Apply(near)
}

// findCover finds a largest matching with no regard to costs, and starts afresh
// from its vertex cover. It is for problems that seem unable to be filled and
// whose searches prove long: growing the cover from stuck searches solves the
// crowded part from its larger side. It reports whether the problem can be filled
// after all, and then has changed nothing.
func (e *Engine[T]) findCover(ctx context.Context) (fillable bool) {
	m, near := &e.matching, e.matching.Smaller()
	before := slices.Clone(near.Pairs())
	covers := e.search.MatchMost(ctx, near)
	switch filled := int64(m.Size()) == near.Room(); {
	case ctx.Err() != nil:
		return false
	case filled && !m.IsSplit():
		fillable = true
		m.ReleaseAll()
		for v, pair := range before {
			if pair.To != none {
				m.Link(near, int32(v), pair.To, pair.Cost)
			}
		}
	case m.Mode() == costs.All: // any search will get stuck, and name the vertices that compete
	default:
		e.lists.Drop()
		e.cover.Impose(covers)
		m.ReleaseAll()
		e.startFromCover()
		return false
	}
	m.ListOpen(near)
	m.ListOpen(near.Other())
	return fillable
}

// startFromCover starts afresh with the cover known. Each part is then solved
// from its covered side, and no cost enters the duals only to be displaced.
func (e *Engine[T]) startFromCover() {
	e.matching.ZeroDuals()
	e.search.StopRaising()
	rows, cols := e.matching.Sides()
	for _, s := range [...]*matching.Side[T]{rows, cols} {
		for v := range s.Vertices() {
			if s.IsCovered(v) {
				e.reprice(s, v)
			} else if s.Minimum(v) > 0 {
				e.matching.Open(s, v)
			}
		}
	}
}
