// Package shortlist spares a search most of a dense matrix. Each vertex v lists
// its few cheapest edges and keeps a bound for the rest:
//
//	cost(v, w) - ceiling[w] >= bound[v]   for every w that is not listed,
//
// where a ceiling is a value that the dual stays under. A search relaxes the
// list, and reads the line in full only if the dual of v would pass its bound
// or its own ceiling. The result is exact.
//
// While a solve searches from one side only, far duals only fall and are their
// own ceilings, and only that side has lists. While following changes both sides
// have them, and each ceiling lies some headroom above its dual.
//
// Lists are a cache of costs and duals. Whoever changes either tells them, or drops them.
package shortlist

import (
	"context"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/kernel"
)

// Lists are the short lists of a graph. They start out dropped.
type Lists[T costs.Number] struct {
	g          *graph.Graph[T]
	rows, cols *matching.Side[T]
	tuning     *tuning.Choices

	tables [2]table[T]
	policy[T]
	reduced, zeros [listLen]T // see twoLowest
	rebuilder      rebuilder[T]
	suspended      bool
	setAside       policy[T] // while suspended
}

// Init ties l to a graph and the matching whose rows are given.
func (l *Lists[T]) Init(g *graph.Graph[T], rows *matching.Side[T], choices *tuning.Choices) {
	l.g, l.rows, l.cols, l.tuning = g, rows, rows.Other(), choices
}

// CopyFrom makes l hold what from holds, in memory of its own.
func (l *Lists[T]) CopyFrom(from *Lists[T]) {
	l.policy, l.suspended, l.setAside = from.policy, from.suspended, from.setAside
	for id := range l.tables {
		l.tables[id] = from.tables[id].clone()
	}
}

// Serve reports whether s has lists.
func (l *Lists[T]) Serve(s *matching.Side[T]) bool {
	return l.kind == twoSided || l.kind == oneSided && l.side == s.ID()
}

// OneSided reports whether exactly one side has lists.
func (l *Lists[T]) OneSided() bool { return l.kind == oneSided }

// Drop ends the use of lists until they are started again.
func (l *Lists[T]) Drop() { l.kind = dropped }

// Reset is Drop that also forgets how well lists have paid.
func (l *Lists[T]) Reset() { l.policy = policy[T]{} }

// Suspend sets the lists aside for a change that will be rolled back.
func (l *Lists[T]) Suspend() { l.suspended, l.setAside, l.policy = true, l.policy, policy[T]{} }

// Resume follows that rollback, and reports whether there was a Suspend.
func (l *Lists[T]) Resume() bool {
	if !l.suspended {
		return false
	}
	l.suspended, l.policy = false, l.setAside
	return true
}

// StartOneSided gives near empty lists, if Suit allows, and else drops all.
func (l *Lists[T]) StartOneSided(near *matching.Side[T]) {
	l.Drop()
	if l.Suit(near) {
		l.start(oneSided, near.ID())
	}
}

// BuildTwoSided builds all lists of both sides, and reports whether they suit the problem.
func (l *Lists[T]) BuildTwoSided() bool {
	if !l.suitBothSides() {
		return false
	}
	l.start(twoSided, costs.Rows)
	l.BuildAll(l.cols)
	l.BuildAll(l.rows)
	return true
}

// start begins with empty lists; each is built when first needed.
func (l *Lists[T]) start(kind kind, near costs.Side) {
	l.kind = kind
	l.side = near
	l.headroom = 0
	l.scans = 0
	l.spent = 0
	if kind == twoSided {
		l.guessHeadroom()
	}
	for _, s := range [...]*matching.Side[T]{l.rows, l.cols} {
		l.grow(s)
		if !l.Serve(s) {
			continue
		}
		for v := range int32(s.Count()) {
			l.forget(s, v)
		}
	}
}

func (l *Lists[T]) grow(s *matching.Side[T]) {
	t, count := &l.tables[s.ID()], s.Count()
	t.version = buffer.Grown(t.version, count)
	if l.kind == twoSided {
		t.ceiling = buffer.Grown(t.ceiling, count)
	}
	if l.Serve(s) {
		t.stride = listLen
		if l.g.HasTrees() {
			t.stride = fromTree
		}
		t.entries = buffer.Grown(t.entries, count*t.stride)
		t.length = buffer.Grown(t.length, count)
		t.bound = buffer.Grown(t.bound, count)
	}
}

// forget empties the list of v, which the next search from it rebuilds.
func (l *Lists[T]) forget(s *matching.Side[T], v int32) {
	t := &l.tables[s.ID()]
	if l.kind == twoSided {
		t.ceiling[v] = s.Dual(v) + l.headroom
	}
	t.length[v], t.bound[v] = 0, -kernel.Distant[T]()
}

// BuildAll builds every list of a side that has them.
func (l *Lists[T]) BuildAll(s *matching.Side[T]) { l.g.EachLine(context.Background(), s, l) }

// Visit builds the list of v.
func (l *Lists[T]) Visit(r *graph.Reader[T], s *matching.Side[T], v int32) {
	l.rebuild(r, s, v, s.Other().Duals())
}

func (l *Lists[T]) rebuild(r *graph.Reader[T], s *matching.Side[T], v int32, farDuals []T) {
	if !l.g.HasTrees() {
		l.build(r, s, v, r.Dense(s, v), farDuals)
		return
	}
	t := &l.tables[s.ID()]
	wish := graph.Wish[T]{Count: fromTree, Below: aboveAll(t.of(v), farDuals)}
	edges, bound := r.Cheapest(s, v, farDuals, wish)
	if len(edges) < fromTree && wish.Below < kernel.Inf[T]() { // a rounded bound in the tree has hidden some
		wish.Below = kernel.Inf[T]()
		edges, bound = r.Cheapest(s, v, farDuals, wish)
	}
	t.length[v], t.bound[v] = uint8(copy(t.entries[int(v)*t.stride:], edges)), min(bound, kernel.Distant[T]())
}

// aboveAll is just above the offers of a full list, so a new one needs none from there up.
// A query that knows so much need not keep and drop the many that it meets first.
func aboveAll[T costs.Number](list []costs.Edge[T], farDuals []T) T {
	if len(list) < fromTree {
		return kernel.Inf[T]()
	}
	worst := kernel.MinusInf[T]()
	for _, edge := range list {
		worst = max(worst, edge.Cost-farDuals[edge.To])
	}
	return kernel.Next(worst)
}

func (l *Lists[T]) build(r *graph.Reader[T], s *matching.Side[T], v int32, line, farDuals []T) {
	far := l.seenFromAfar(s.ID().Other())
	if l.kind != twoSided {
		far.ceiling = farDuals
	}
	l.tables[s.ID()].build(v, line, far, r.SpareSet(len(line)))
}

func (l *Lists[T]) seenFromAfar(id costs.Side) farSide[T] {
	return farSide[T]{l.tables[id].ceiling, l.tables[id].version}
}

// Of is the list of v. An edge counts only if its tag is the far end's version.
func (l *Lists[T]) Of(s *matching.Side[T], v int32) []costs.Edge[T] { return l.tables[s.ID()].of(v) }

// Versions has one for each vertex of s. One-sided lists have no outdated edges.
func (l *Lists[T]) Versions(s *matching.Side[T]) []uint32 { return l.tables[s.ID()].version }

// Bound is the dual of v up to which its list suffices.
func (l *Lists[T]) Bound(s *matching.Side[T], v int32) T {
	t := &l.tables[s.ID()]
	if l.kind == twoSided && t.ceiling[v] < t.bound[v] {
		return t.ceiling[v]
	}
	return t.bound[v]
}

// Offers is graph.Reader.BestTwo, counted as a scan. If listed, it reads one-sided
// lists, since whose building the far duals may only have fallen. The second
// value may then be too low.
func (l *Lists[T]) Offers(near *matching.Side[T], v int32, farDuals []T, listed bool) (first, second T, w int32) {
	r := l.g.Reader()
	r.CountScan()
	if !listed {
		return r.BestTwo(near, v, farDuals)
	}
	first, second, w = l.ListedOffers(near, v, farDuals)
	if first > second {
		l.rebuild(r, near, v, farDuals)
		first, second, w = l.ListedOffers(near, v, farDuals)
	}
	return first, second, w
}

// ListedOffers is what the list of v has of Offers. Where the second is below the first, the list may miss the best.
func (l *Lists[T]) ListedOffers(near *matching.Side[T], v int32, farDuals []T) (first, second T, w int32) {
	t := &l.tables[near.ID()]
	first, second, w = l.twoLowest(t.of(v), farDuals)
	if bound := t.bound[v]; bound < second && bound < kernel.Distant[T]() {
		second = bound
	}
	return first, second, w
}

// Rebuild makes some one-sided lists anew. The graph's ForkJoin must be dismissed after the last call.
func (l *Lists[T]) Rebuild(near *matching.Side[T], vertices []int32, farDuals []T) {
	l.rebuilder = rebuilder[T]{l, farDuals}
	l.g.EachOf(near, vertices, farDuals, &l.rebuilder)
}

type rebuilder[T costs.Number] struct {
	lists    *Lists[T]
	farDuals []T
}

func (b *rebuilder[T]) Visit(r *graph.Reader[T], s *matching.Side[T], v int32) {
	b.lists.rebuild(r, s, v, b.farDuals)
}

// twoLowest is costs.TwoLowest for a list, with no branch to mispredict.
func (l *Lists[T]) twoLowest(list []costs.Edge[T], farDuals []T) (first, second T, w int32) {
	if len(list) == 0 {
		return kernel.Inf[T](), kernel.Inf[T](), 0
	}
	reduced := l.reduced[:(len(list)+7)&^7]
	kernel.Fill(reduced[len(reduced)-8:], kernel.Inf[T]())
	for k := range list {
		reduced[k] = list[k].Cost - farDuals[list[k].To]
	}
	first, second, at := kernel.TwoLowest(reduced, l.zeros[:])
	return first, second, list[at].To
}
