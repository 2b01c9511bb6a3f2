package engine

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/start"
)

// A start is the duals and pairs from which the searches of a solve set out. A
// heuristic of package start guesses the duals of the far side, and package pricing
// derives the rest. The better the guess, the shorter the searches.
//
// This file makes the first start, from guesses cheap enough to make before it is
// known whether a problem is hard: see chooseHeuristic. The dearer ones are in
// restart.go. docs/performance.md says what each gains.

// startKind says from which far duals a solve sets out.
type startKind uint8

const (
	warmStart    startKind = iota // the present ones
	quickStart                    // a guess, and better ones if searches prove long
	carefulStart                  // zeros, so that no dual is larger than it has to be
)

// heuristic is the source of the first guess.
type heuristic uint8

const (
	noGuess heuristic = iota
	byColumnReduction
	bySample
	byGeometry
)

// chooseHeuristic is for a quick start. The far duals must be zero.
func (e *Engine[T]) chooseHeuristic(near *matching.Side[T]) heuristic {
	switch {
	case e.worthSampling():
		// Many vertices share a few large capacities. A sample has nearly the same duals.
		return bySample
	case e.matching.HasCapacities():
		// The other heuristics assume one partner each.
		return noGuess
	case e.graph.HasTrees():
		// Points. If they lie at a few places or on a line, costs tie so often that
		// searches are slow, and the optimum can be had without them.
		return byGeometry
	case e.isSquareMatrix(near) && start.WorthReducing(&e.graph, near):
		// A square matrix. Every column will be matched, so its least cost is a fair dual.
		return byColumnReduction
	default:
		// A sparse graph, unequal sides, or a matrix whose rows have best costs to spare.
		return noGuess
	}
}

// start checks the costs, gives the far side its duals, prices the near side
// against them, and makes the pairs that need no search. It reports false if the
// present duals cannot serve a warm start.
func (e *Engine[T]) start(ctx context.Context, how startKind) (started bool, err error) {
	m := &e.matching
	near := m.Smaller()
	if how != carefulStart && e.worthSampling() {
		near = m.Singles()
	}
	if how != warmStart {
		m.ReleaseAll()
		m.Join()
		m.SetDuals(near.Other(), nil)
	}
	e.pricer.Prepare(near)
	chosen := noGuess
	if how == quickStart {
		chosen = e.chooseHeuristic(near)
	}

	// The survey reads every row to check it. Other work on rows shares that pass.
	var visitor graph.Visitor[T]
	pricedInSurvey := chosen == noGuess && near.ID() == costs.Rows
	if pricedInSurvey {
		visitor = &e.pricer
	} else if chosen == byColumnReduction {
		e.reduction.Prepare(&e.graph, near)
		visitor = &e.reduction
	}
	if err := e.survey(ctx, visitor); err != nil {
		return false, err
	}
	if how != warmStart {
		m.SetFilling(e.shouldFill())
		e.resetDummy()
	} else if m.Filling() != e.shouldFill() {
		return false, nil
	}

	if !pricedInSurvey {
		e.propose(near, e.guess(ctx, chosen, near))
		e.pricer.VisitAll(ctx, near)
	}
	if err := ctx.Err(); err != nil {
		return false, err
	}
	e.pricer.Apply(near)

	// These two improve a valid start, at the price of larger duals.
	e.search.StopRaising()
	if how != carefulStart {
		e.search.ReduceRows(near) // dense, without capacities
		e.search.RaiseSingles()   // with capacities on one side
	}
	return true, nil
}

// guess comes after the survey.
func (e *Engine[T]) guess(ctx context.Context, chosen heuristic, near *matching.Side[T]) start.Guess[T] {
	p := e.startProblem(near)
	switch chosen {
	case byColumnReduction:
		return e.reduction.Guess(&p)
	case bySample:
		return start.Sample(&p, e.solveFewer(ctx))
	case byGeometry:
		return e.guessByGeometry(ctx, &p)
	default:
		return start.Guess[T]{}
	}
}

// guessByGeometry makes none if a pair is pinned, forbidden or discounted, as the places then do not tell the costs.
func (e *Engine[T]) guessByGeometry(ctx context.Context, p *start.Problem[T]) start.Guess[T] {
	if p.Near.AnyPinned() || e.graph.Points().AnyBarred() || e.graph.Points().HasDiscounts() {
		return start.Guess[T]{}
	}
	if guess := start.Coincident(p, e.solveFewer(ctx)); guess.Duals != nil {
		return guess
	}
	return start.Collinear(p)
}

func (e *Engine[T]) isSquareMatrix(near *matching.Side[T]) bool {
	return e.graph.IsDense() && e.graph.Layout() != costs.OnDemand && near.Room() == near.Other().Room()
}

// worthSampling reports whether one side has capacities so large that a sample of
// the other side, the singles, still brings each of them a few partners.
func (e *Engine[T]) worthSampling() bool {
	// The least mean number of those partners. A sample of points is evenly spread, so fewer will do.
	const amongEdges, amongPoints = 3, 1
	singles := e.matching.Singles()
	if singles == nil || !singles.Other().HasPlainDummy() || e.graph.Layout() == costs.OnDemand && !e.graph.HasTrees() {
		return false
	}
	partners := int64(amongEdges)
	if e.graph.HasTrees() {
		partners = amongPoints
	}
	far := singles.Other()
	pays := min(singles.Room(), far.Room()) >= partners*start.SampleRatio*int64(far.Occupied())
	return e.tuning.Auction.Or(pays) && singles.Occupied() >= start.SampleRatio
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

// solveFewer serves a guess. A solve that fails leaves none, which is a valid start too.
func (e *Engine[T]) solveFewer(ctx context.Context) start.SolveFewer[T] {
	return func(p costs.Problem[T], spec costs.Spec[T]) (duals [2][]T, pairs []costs.Cell) {
		_ = Solve(ctx, p, Config[T]{Spec: spec}, func(e *Engine[T]) {
			duals = e.Certificate().Duals
			for row, col := range e.Pairs() {
				pairs = append(pairs, costs.Cell{Row: int32(row), Col: int32(col)})
			}
		})
		return duals, pairs
	}
}
