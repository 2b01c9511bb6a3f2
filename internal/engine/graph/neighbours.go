package graph

import (
	"math"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/nearby"
)

// Under a short reach, a point's edges are few, and change only when it or a neighbour moves.
// Searches that follow changes then read them from a list, which is much quicker than a query.

// mostNeighbours keeps the lists' memory proportional to the points.
const mostNeighbours = 48

// neighbours is what a point has in reach, whatever the rules.
type neighbours[T costs.Number] struct {
	edges          []costs.Edge[T]
	place          costs.Place // where its neighbours' lists have it
	known, crowded bool
}

// KeepNeighbours starts such lists, if there is a reach. They last until Use.
func (g *Graph[T]) KeepNeighbours() {
	if !g.hasReach() {
		return
	}
	for _, s := range [...]*matching.Side[T]{g.rows, g.rows.Other()} {
		g.Tree(s, s.Duals())
		g.neighbours[s.ID()] = make([]neighbours[T], s.Count())
		for v := range int32(s.Count()) {
			g.neighbours[s.ID()][v].place = *g.points.PlaceOf(s.ID(), v)
		}
	}
	g.keeping = true
}

func (g *Graph[T]) copyNeighbours(from *Graph[T]) {
	g.keeping = from.keeping
	g.moved = slices.Clone(from.moved)
	for id, all := range from.neighbours {
		g.neighbours[id] = slices.Clone(all)
		for v := range all {
			g.neighbours[id][v].edges = slices.Clone(all[v].edges)
		}
	}
}

// trace is a place that a point has left or come to.
type trace struct {
	side  costs.Side
	place costs.Place
}

// noteMove follows a vertex that may have moved.
func (g *Graph[T]) noteMove(s *matching.Side[T], v int32) {
	nowhere := costs.Place{math.NaN()}
	g.neighbours[s.ID()] = buffer.Padded(g.neighbours[s.ID()], int(v)+1, neighbours[T]{place: nowhere})
	n, place := &g.neighbours[s.ID()][v], nowhere
	if int(v) < s.Count() {
		place = *g.points.PlaceOf(s.ID(), v)
	}
	if n.place == place {
		return
	}
	for _, at := range [...]costs.Place{n.place, place} {
		if !math.IsNaN(at[0]) {
			g.moved = append(g.moved, trace{s.ID(), at})
		}
	}
	n.place, n.known, n.crowded = place, false, false
	if len(g.moved) > s.Count()+s.Other().Count() { // no search has come to follow them
		for _, all := range g.neighbours {
			for w := range all {
				all[w].known = false
			}
		}
		g.moved = g.moved[:0]
	}
}

// SearchTree is Tree over the matching's duals, which also brings the lists up to date.
func (g *Graph[T]) SearchTree(far *matching.Side[T]) *nearby.Tree {
	tree := g.Tree(far, far.Duals())
	if !g.keeping {
		return tree
	}
	g.Tree(far.Other(), far.Other().Duals())
	q := &g.Reader().query
	q.Metric = g.points.Space().Metric
	q.Reach = g.points.Space().Reach
	q.Filter = nil
	for _, t := range g.moved {
		q.From = t.place
		q.InReach(&g.trees[t.side.Other()].Tree)
		for _, offer := range q.Offers {
			g.neighbours[t.side.Other()][offer.To].known = false
		}
	}
	g.moved = g.moved[:0]
	return tree
}

// Neighbours is all usable edges of v, or of a vertex with capacities those that are not chosen,
// if they are kept in a list. It is for a search that has called Graph.SearchTree.
func (r *Reader[T]) Neighbours(s *matching.Side[T], v int32) (edges []costs.Edge[T], ok bool) {
	if !r.g.keeping || r.g.neighbours[s.ID()][v].crowded {
		return nil, false
	}
	n := &r.g.neighbours[s.ID()][v]
	if !n.known {
		if r.aim(s, v, &Wish[T]{}, false) {
			r.query.Filter = nil
			r.query.InReach(&r.g.trees[s.ID().Other()].Tree)
		}
		n.crowded = len(r.query.Offers) > mostNeighbours
		if n.crowded {
			return nil, false
		}
		n.edges = append(n.edges[:0], r.offered()...)
		n.known = true
	}
	if !s.HasCapacities() && !s.AnyClosed() && !s.AnyPinned() && !r.g.points.AnyBarred() && !r.g.points.HasDiscounts() {
		return n.edges, true
	}
	r.usable.Edges = r.usable.Edges[:0]
	if r.aim(s, v, &Wish[T]{Unchosen: s.HasCapacities()}, true) {
		for _, edge := range n.edges {
			if r.sieve.Admits(edge.To) {
				r.usable.Edges = append(r.usable.Edges, edge)
			}
		}
	}
	r.g.points.ApplyDiscounts(s.ID(), v, r.usable.Edges)
	return r.usable.Edges, true
}
