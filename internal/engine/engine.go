// Package engine keeps a minimum-cost matching and its duals under change.
//
// Between calls three things hold. Every allowed pair has a slack,
// cost - rowDual - colDual, that is not negative. Every chosen pair has slack
// zero (at most zero, with capacities). A vertex that could take another
// partner has its dual at its side's rest level. A change breaks this around
// one vertex only, and update.go, the paper's Algorithm 1, mends it.
//
// Rows and columns are treated alike. Code that works in one direction calls
// the side it starts from near and the other far. Maximising negates the costs
// as they enter, so everything here minimises.
//
// The engine decides what happens when. The packages below it hold the state and
// do the work; docs/architecture.md has a map.
package engine

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/cover"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/precision"
	"example.com/rematch/internal/engine/pricing"
	"example.com/rematch/internal/engine/search"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/engine/start"
	"example.com/rematch/internal/engine/ties"
	"example.com/rematch/internal/engine/tuning"
)

const none = costs.None

// Config is the kind of matching wanted, and how to go about it.
type Config[T costs.Number] struct {
	costs.Spec[T]
	Vacant [2][]int // indexes not in use, which have no allowed pair
	Tuning tuning.Choices
	// PlainLimit keeps the limit of mode any in the arithmetic, however large; see shouldFill.
	PlainLimit bool
}

// Engine is a problem with its optimal matching.
type Engine[T costs.Number] struct {
	maximize, plainLimit bool
	tuning               tuning.Choices
	moveCost, plainTotal T // see movecost.go; the total is that of the last commit

	editor   costs.Editor[T] // empty while the caller's problem is solved in place
	matching matching.Matching[T]
	graph    graph.Graph[T]
	lists    shortlist.Lists[T]

	search    search.Searcher[T]
	pricer    pricing.Pricer[T]
	cover     cover.Cover[T]
	ties      ties.Keeper[T]
	precision precision.Monitor[T]

	reduction start.ColumnReduction[T]
	monge     start.Monge[T]
	auction   start.Auction[T]
	scaling   start.Scaling[T]

	solving   bool // from scratch, not following a change
	change    change
	moves     []ties.Move // of the last commit
	sizeClass [2]int      // see fromPool
}

// newEngine has no costs yet.
func newEngine[T costs.Number](size [2]int, cfg *Config[T]) *Engine[T] {
	e := new(Engine[T])
	e.configure(size, cfg)
	g, m, rows := &e.graph, &e.matching, e.matching.Side(costs.Rows)
	g.Init(rows, &e.tuning)
	e.lists.Init(g, rows, &e.tuning)
	e.search.Init(g, m, &e.lists, &e.tuning)
	e.pricer.Init(g, m, &e.lists)
	e.cover.Init(g, m)
	e.ties.Init(g, m)
	e.precision.Init(g, m, &e.lists)
	return e
}

func (e *Engine[T]) configure(size [2]int, cfg *Config[T]) {
	e.maximize, e.plainLimit, e.tuning = cfg.Maximize, cfg.PlainLimit, cfg.Tuning
	e.matching.Init(size, &cfg.Spec, cfg.Vacant)
}

// Solve finds an optimal matching without copying p. It passes read an Engine
// that answers questions about the result, takes no changes, and must not be kept.
func Solve[T costs.Number](ctx context.Context, p costs.Problem[T], cfg Config[T], read func(*Engine[T])) error {
	e := fromPool(p.Size(), &cfg)
	defer e.returnToPool()
	err := e.solveInPlace(ctx, p)
	if err == nil {
		read(e)
	}
	return err
}

// New is Solve for an Engine that takes changes: it keeps a copy of p.
func New[T costs.Number](ctx context.Context, p costs.Problem[T], cfg Config[T]) (*Engine[T], error) {
	e := newEngine(p.Size(), &cfg)
	if err := e.solveInPlace(ctx, p); err != nil {
		return nil, err
	}
	e.matching.Recentre()
	e.keepCopy(p)
	e.warmUp()
	return e, nil
}

func (e *Engine[T]) solveInPlace(ctx context.Context, p costs.Problem[T]) error {
	e.graph.Use(e.quickestForm(p), e.maximize)
	if err := e.solve(ctx, quickStart); err != nil {
		return err
	}
	e.matching.Commit()
	return nil
}

// keepCopy follows the solve of p in place.
func (e *Engine[T]) keepCopy(p costs.Problem[T]) {
	team, workers := e.graph.Team()
	e.editor.Load(p, e.maximize, team, workers)
	e.graph.Use(e.editor.Store(), false)
	e.lists.Drop()
	e.scaling = start.Scaling[T]{} // large, and of no use to changes
}

// warmUp does now the listing and transposing that would otherwise fall on the first changes.
func (e *Engine[T]) warmUp() {
	rows, cols := e.matching.Sides()
	if e.graph.HasTrees() {
		e.graph.Tree(rows, rows.Duals())
		e.graph.Tree(cols, cols.Duals())
		e.graph.KeepNeighbours()
		return
	}
	listed := e.lists.BuildTwoSided()
	if !listed && e.graph.Layout() == costs.Mirrored {
		e.graph.Preload(cols)
	}
}

// Clone returns an Engine that shares nothing with e and will act as e would.
// An open change is left out.
func (e *Engine[T]) Clone() *Engine[T] {
	twin := newEngine([2]int{}, &Config[T]{})
	twin.maximize, twin.plainLimit, twin.tuning = e.maximize, e.plainLimit, e.tuning
	twin.moveCost, twin.plainTotal = e.moveCost, e.plainTotal
	twin.moves = append(twin.moves, e.moves...)
	twin.editor.CopyFrom(&e.editor)
	twin.matching.CopyFrom(&e.matching)
	twin.graph.Use(twin.editor.Store(), false)
	twin.graph.CopyFrom(&e.graph)
	twin.lists.CopyFrom(&e.lists)
	twin.search.CopyFrom(&e.search)
	twin.precision.CopyFrom(&e.precision)
	if twin.Changing() {
		twin.Rollback()
	}
	return twin
}

// Parts are those of an Engine, for an algorithm that goes on from its optimum.
type Parts[T costs.Number] struct {
	Costs    costs.Store[T]
	Graph    *graph.Graph[T]
	Matching *matching.Matching[T]
	Search   *search.Searcher[T]
}

// Dismantle hands over the parts of an Engine from New, which is of no use afterwards.
// There are no short lists, so costs and duals may be written freely.
func (e *Engine[T]) Dismantle() Parts[T] {
	e.lists.Drop()
	return Parts[T]{e.editor.Store(), &e.graph, &e.matching, &e.search}
}
