package engine

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/start"
)

// This file chooses among the heuristics of package start.

// startKind says from which far duals a solve sets out.
type startKind uint8

const (
	warmStart    startKind = iota // the present ones
	quickStart                    // a guess, and better ones if searches prove long
	carefulStart                  // zeros, so that no dual is larger than it has to be
)

// start checks the costs, gives the far side its duals, prices the near side
// against them, and makes the pairs that need no search. It reports false if the
// present duals cannot serve a warm start.
func (e *Engine[T]) start(ctx context.Context, how startKind) (started bool, err error) {
	m := &e.matching
	near, sampling := m.Smaller(), how != carefulStart && e.worthSampling()
	if sampling {
		near = m.Singles()
	}
	if how != warmStart {
		m.ReleaseAll()
		m.Join()
		m.SetDuals(near.Other(), nil)
	}
	e.pricer.Prepare(near)

	// The survey reads every row, so it takes along what else has to.
	var along graph.Visitor[T]
	reducing := how == quickStart && e.isSquareMatrix(near) && e.reduction.Prepare(&e.graph, near)
	placing := how == quickStart && e.graph.HasTrees() && !m.HasCapacities()
	pricing := !placing && !reducing && !sampling && near.ID() == costs.Rows
	if reducing {
		along = &e.reduction
	} else if pricing {
		along = &e.pricer
	}
	if err := e.survey(ctx, along); err != nil {
		return false, err
	}
	if how == warmStart && m.Filling() != e.shouldFill() {
		return false, nil
	}
	if how != warmStart {
		m.SetFilling(e.shouldFill())
		e.resetDummy()
	}
	if p := e.startProblem(near); reducing {
		e.propose(near, e.reduction.Guess(&p))
	} else if sampling && how == quickStart {
		e.propose(near, start.Sample(&p, e.solveFewer(ctx)))
	}
	if placing {
		e.propose(near, e.guessForPoints(ctx, near))
	}
	if !pricing {
		e.pricer.VisitAll(ctx, near)
	}
	if err := ctx.Err(); err != nil {
		return false, err
	}
	e.pricer.Apply(near)
	e.search.StopRaising()
	if how != carefulStart {
		e.search.ReduceRows(near)
		e.search.RaiseSingles()
	}
	return true, nil
}

func (e *Engine[T]) isSquareMatrix(near *matching.Side[T]) bool {
	return e.graph.IsDense() && e.graph.Layout() != costs.OnDemand && !e.matching.HasCapacities() && near.Room() == near.Other().Room()
}

func (e *Engine[T]) startProblem(near *matching.Side[T]) start.Problem[T] {
	m := &e.matching
	return start.Problem[T]{Graph: &e.graph, Near: near, Filling: m.Filling(), Limit: m.Limit(), DualBound: m.DualBound()}
}

func (e *Engine[T]) propose(near *matching.Side[T], guess start.Guess[T]) {
	if guess.Duals != nil {
		e.pricer.Propose(near.Other(), guess.Duals, guess.Partners)
	}
}

func (e *Engine[T]) worthSampling() bool {
	singles := e.matching.Singles()
	if singles == nil || !singles.Other().HasPlainDummy() || e.graph.Layout() == costs.OnDemand && !e.graph.HasTrees() {
		return false
	}
	groups, leastShare := singles.Other(), int64(3)
	if e.graph.HasTrees() { // a sample of points is evenly spread
		leastShare = 1
	}
	pays := min(singles.Room(), groups.Room()) >= leastShare*start.SampleRatio*int64(groups.Occupied())
	return e.tuning.Auction.Or(pays) && singles.Occupied() >= start.SampleRatio
}

// solveFewer serves a guess. A solve that fails leaves none, which is a valid start too.
func (e *Engine[T]) solveFewer(ctx context.Context) start.SolveFewer[T] {
	return func(p costs.Problem[T], rules costs.Rules[T]) (duals [2][]T, pairs []costs.Cell) {
		_ = Solve(ctx, p, Config[T]{Rules: rules}, func(e *Engine[T]) {
			duals = e.Certificate().Duals
			for row, col := range e.Pairs() {
				pairs = append(pairs, costs.Cell{Row: int32(row), Col: int32(col)})
			}
		})
		return duals, pairs
	}
}

// startBetter interrupts searches that prove long on a matrix, and reports whether it has
// found a guess. typical is the length of a recent path. It leaves all in order
// even when ctx is done.
func (e *Engine[T]) startBetter(ctx context.Context, typical T, firstTime bool) bool {
	p := e.interrupt()
	var guess start.Guess[T]
	if firstTime {
		guess = e.monge.Guess(&p)
	}
	if guess.Duals == nil && firstTime && e.graph.HasTrees() && p.Near.Occupied() >= 4 {
		e.startCoarsely(ctx, p.Near)
		typical = 0
	}
	if guess.Duals == nil {
		guess = e.auction.Guess(ctx, &p, &e.lists, typical)
	}
	e.restartFrom(guess)
	return guess.Duals != nil
}

// startScaled is startBetter for a sparse problem. crowded says that a search has got stuck.
func (e *Engine[T]) startScaled(ctx context.Context, crowded bool) {
	m, p := &e.matching, e.interrupt()
	var guess start.Guess[T]
	if !crowded && !m.IsSplit() {
		guess = e.scaling.Guess(ctx, &p, false)
	}
	// An auction that does not end is the mark of a side that cannot be filled.
	if guess.Duals == nil && m.Filling() && e.findCover(ctx) {
		guess = e.scaling.Guess(ctx, &p, true)
	}
	if guess.Duals != nil {
		e.restartFrom(guess)
	}
	if !m.IsSplit() || ctx.Err() != nil {
		return
	}
	for _, p.Near = range [...]*matching.Side[T]{p.Near, p.Near.Other()} {
		if guess := e.scaling.Guess(ctx, &p, true); guess.Duals != nil {
			e.pricer.ApplyToPart(p.Near, guess.Duals, guess.Partners)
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
