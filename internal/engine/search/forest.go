package search

import (
	"context"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
)

// forest augments along many paths for the price of one search, where their
// lengths do not matter. Each phase grows breadth-first trees from all unmatched
// near vertices at once, and uses one path of each tree. That is the multi-source
// search of Azad, Buluç and Pothen (2017) without their grafting. There are no capacities.
type forest[T costs.Number] struct {
	*frontier[T]
	tight bool // keeps to open vertices and edges with no slack

	root    []int32 // by near vertex, or none
	via     []int32 // by far vertex, or none
	pending []int32
	scans   int64
}

// AugmentTight uses up the paths of length zero from the open vertices of near,
// unless ctx is done. It returns the number of vertices scanned.
func (s *Searcher[T]) AugmentTight(ctx context.Context, near *matching.Side[T]) (scans int64) {
	f := forest[T]{frontier: &s.fronts[near.ID()], tight: true}
	f.exhaust(ctx)
	return f.scans
}

// MatchMost makes the matching a largest one, unless ctx is done. It alone pays no
// heed to slacks, so its pairs are good only for what they show. It returns a
// minimum vertex cover, by Kőnig's theorem.
func (s *Searcher[T]) MatchMost(ctx context.Context, near *matching.Side[T]) (covers func(side *matching.Side[T], v int32) bool) {
	f := forest[T]{frontier: &s.fronts[near.ID()]}
	f.exhaust(ctx)
	return func(side *matching.Side[T], v int32) bool {
		if side == near {
			return f.root[v] == none
		}
		return f.via[v] != none
	}
}

// exhaust runs phases until one finds no path, or ctx is done.
func (f *forest[T]) exhaust(ctx context.Context) {
	for size := -1; size < f.m.Size() && ctx.Err() == nil; {
		size = f.m.Size()
		f.phase()
	}
}

func (f *forest[T]) phase() {
	near := f.near
	f.root = buffer.Padded(f.root[:0], near.Count(), none)
	f.via = buffer.Padded(f.via[:0], f.far.Count(), none)
	f.pending = f.pending[:0]
	for v := range near.WithRoom().Members() {
		if !f.tight || near.IsOpen(v) {
			f.root[v] = v
			f.pending = append(f.pending, v)
		}
	}
	for next := 0; next < len(f.pending); {
		var some [graph.TouchBatch]int32
		growing := some[:0]
		for ; next < len(f.pending) && len(growing) < len(some); next++ {
			if v := f.pending[next]; near.HasRoom(f.root[v]) {
				growing = append(growing, v)
			}
		}
		f.g.Reader().Touch(near, growing)
		for _, v := range growing {
			if near.HasRoom(f.root[v]) {
				f.exchangeAlong(f.branch(v), f.via, near.Partner)
			}
		}
	}
}

// branch adds the neighbours of v to its tree, until it can return one with room, or none.
func (f *forest[T]) branch(v int32) int32 {
	near, far := f.near, f.far
	f.scans++
	for w, cost := range f.g.Reader().Line(near, v).All {
		if f.via[w] != none || f.tight && (cost-far.Dual(w) > near.Dual(v) || !near.Counts(v, w)) {
			continue
		}
		f.via[w] = v
		if far.HasRoom(w) {
			return w
		}
		partner := far.Partner(w)
		f.root[partner] = f.root[v]
		f.pending = append(f.pending, partner)
	}
	return none
}
