package graph

import (
	"sync/atomic"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
)

// batch is the work of EachOf.
type batch[T costs.Number] struct {
	halves   [2]half[T]
	side     *matching.Side[T]
	vertices []int32
	visitor  Visitor[T]
	next     atomic.Int32
}

// half is one Reader's part in a batch.
type half[T costs.Number] struct{ r *Reader[T] }

func (h *half[T]) Run() {
	b := &h.r.g.batch
	for k := b.next.Add(1); int(k) <= len(b.vertices); k = b.next.Add(1) {
		b.visitor.Visit(h.r, b.side, b.vertices[k-1])
	}
}

// EachOf is EachLine for a few vertices, many times in a row, and for a visitor that
// reads farDuals. It uses the ForkJoin, whose Dismiss must follow the last call.
func (g *Graph[T]) EachOf(s *matching.Side[T], vertices []int32, farDuals []T, visitor Visitor[T]) {
	b := &g.batch
	b.side = s
	b.vertices = vertices
	b.visitor = visitor
	b.halves = [2]half[T]{{&g.readers[0]}, {&g.readers[1]}}
	b.next.Store(0)
	if g.HasTrees() {
		g.Tree(s.Other(), farDuals)
		g.sharing, g.readers[0].queried, g.readers[1].queried = true, 0, 0
	}
	// A mirror prepares its lines several at a time.
	if _, workers := g.Team(); workers > 1 && len(vertices) > 1 && g.layout != costs.Mirrored {
		g.forkJoin.Run(&b.halves[0], &b.halves[1])
	} else {
		b.halves[0].Run()
	}
	if g.sharing {
		g.sharing = false
		t := &g.trees[s.ID().Other()]
		t.due = t.Charge(g.readers[0].queried + g.readers[1].queried)
	}
}
