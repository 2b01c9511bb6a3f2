// Package graph shows a source of costs as the bipartite graph that a matching
// lives in: always minimising, without the edges of vertices whose capacity is 0 or that pins rule out,
// a line at a time or in passes on several cores. It writes neither costs nor matching.
package graph

import (
	"runtime"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
)

// Graph reads costs for the vertices of one matching. It must not be copied after Init.
type Graph[T costs.Number] struct {
	source costs.Source[T]
	negate bool
	layout costs.Layout
	rows   *matching.Side[T]

	points  *costs.Computed[T] // see HasTrees
	trees   [2]sideTree
	sharing bool // a pass is on, so the trees may only be read

	keeping    bool // see KeepNeighbours
	neighbours [2][]neighbours[T]
	moved      []trace // since the lists were last right

	extent, extentBefore costs.Extent[T]

	readers  [parallel.MaxWorkers]Reader[T]
	tuning   *tuning.Choices
	cores    int // that could run at once, when last asked
	team     parallel.Team
	forkJoin parallel.ForkJoin
	pass     pass[T]
	batch    batch[T]
}

// Init ties g to the matching whose rows are given.
func (g *Graph[T]) Init(rows *matching.Side[T], choices *tuning.Choices) {
	g.rows, g.tuning, g.pass.g = rows, choices, g
	for k := range g.readers {
		g.readers[k].g, g.readers[k].worker = g, k
	}
}

// Use makes g read source, which has the size of the matching, and negate it if told to.
func (g *Graph[T]) Use(source costs.Source[T], negate bool) {
	g.source, g.negate, g.layout = source, negate, source.Layout()
	for k := range g.readers {
		g.readers[k].scratch.Reset()
	}
	g.usePoints()
	g.CountCores()
}

// Release lets go of a source that has no trees, and starts the counts of work again.
func (g *Graph[T]) Release() {
	g.source = nil
	g.readers[0].work, g.readers[1].work = Work{}, Work{}
}

// Source is what g reads, and whether it negates it.
func (g *Graph[T]) Source() (source costs.Source[T], negate bool) { return g.source, g.negate }

// Layout is that of the source.
func (g *Graph[T]) Layout() costs.Layout { return g.layout }

// IsDense reports whether lines come as Reader.Dense, not as Reader.Edges.
func (g *Graph[T]) IsDense() bool { return g.layout != costs.Sparse }

// Cost is that of the edge from v of side s to w. A forbidden pair gives kernel.Never or more.
func (g *Graph[T]) Cost(s *matching.Side[T], v, w int32) T {
	if s.AnyPinned() && s.IsPinnedAway(v, w) {
		return kernel.Inf[T]()
	}
	return g.GivenCost(s, v, w)
}

// GivenCost is Cost with no regard to pins.
func (g *Graph[T]) GivenCost(s *matching.Side[T], v, w int32) T {
	cost := g.source.At(s.ID().Cell(v, w))
	if g.negate {
		return costs.Negated(cost)
	}
	return cost
}

// Reader is the one for the calling goroutine.
func (g *Graph[T]) Reader() *Reader[T] { return &g.readers[0] }

// ReaderOf is the one for searches from a side. Those of the two sides may run at once.
func (g *Graph[T]) ReaderOf(id costs.Side) *Reader[T] { return &g.readers[id] }

// Work is what the readers have been told to count.
func (g *Graph[T]) Work() Work {
	a, b := &g.readers[0].work, &g.readers[1].work
	return Work{Scans: a.Scans + b.Scans, Edges: a.Edges + b.Edges}
}

// Extent bounds the allowed costs. Survey finds it, and changes only widen it.
func (g *Graph[T]) Extent() costs.Extent[T] { return g.extent }

// Widen follows new costs.
func (g *Graph[T]) Widen(x costs.Extent[T]) { g.extent.Include(x) }

// Begin notes the extent for Rollback.
func (g *Graph[T]) Begin() { g.extentBefore = g.extent }

// Rollback restores the extent.
func (g *Graph[T]) Rollback() { g.extent = g.extentBefore }

// CopyFrom takes over what from knows of its costs. It follows Use.
func (g *Graph[T]) CopyFrom(from *Graph[T]) {
	g.copyNeighbours(from)
	for id, t := range from.trees {
		g.trees[id] = sideTree{Tree: t.Clone(), built: t.built, due: t.due || t.fitted != nil}
	}
	g.extent, g.extentBefore = from.extent, from.extentBefore
}

// CountCores must follow growth. It spares small problems the lock that asking takes.
func (g *Graph[T]) CountCores() {
	const small = 256
	g.cores = 1
	if max(g.rows.Count(), g.rows.Other().Count()) >= small {
		g.cores = runtime.GOMAXPROCS(0)
	}
}

// Cores is the number that a large problem can use.
func (g *Graph[T]) Cores() int { return g.cores }

// ForkJoin is the second core for short jobs: searches from both ends, and EachOf.
func (g *Graph[T]) ForkJoin() *parallel.ForkJoin { return &g.forkJoin }

// Team returns the workers for a pass over all costs, and how many of them pay.
func (g *Graph[T]) Team() (team *parallel.Team, workers int) {
	const worthSharing = 1 << 18 // cells
	large := g.IsDense() && int64(g.rows.Count())*int64(g.rows.Other().Count()) >= worthSharing
	large = large || g.rows.Count() >= worthSharing/16
	switch {
	case g.tuning.Workers == tuning.Always:
		return &g.team, parallel.MaxWorkers
	case g.tuning.Workers.Or(large):
		return &g.team, min(g.cores, parallel.MaxWorkers)
	default:
		return &g.team, 1
	}
}
