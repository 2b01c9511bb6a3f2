package engine

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/engine/start"
	"example.com/rematch/internal/engine/tuning"
)

// quickestForm works out costs that are computed on demand if they are few: a small matrix,
// or not many for each vertex. Otherwise it returns p.
func (e *Engine[T]) quickestForm(p costs.Problem[T]) costs.Problem[T] {
	const each, tinyMatrix, smallMatrix = 32, 1 << 18, 1 << 23
	if p.Layout() != costs.OnDemand || e.tuning.Stored == tuning.Never {
		return p
	}
	e.graph.Use(p, e.maximize)
	_, workers := e.graph.Team()
	linear := each * (p.Size()[costs.Rows] + p.Size()[costs.Cols])
	stored := nearby.Stored(p, max(tinyMatrix, linear), linear, workers)
	if stored == nil {
		stored = nearby.Stored(p, smallMatrix, 0, workers)
	}
	if stored == nil {
		return p
	}
	return stored
}

// guessForPoints tries the guesses that give pairs too, and leave next to nothing to search for.
func (e *Engine[T]) guessForPoints(ctx context.Context, near *matching.Side[T]) start.Guess[T] {
	p := e.startProblem(near)
	if near.AnyPinned() || e.graph.Points().AnyBarred() {
		return start.Guess[T]{}
	}
	if guess := start.Heaped(&p, e.solveFewer(ctx)); guess.Duals != nil {
		return guess
	}
	return start.Lined(&p)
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
