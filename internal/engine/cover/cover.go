// Package cover serves a matching that cannot fill the smaller side, by splitting
// its graph with a minimum vertex cover.
//
// A vertex cover is a set of vertices that holds an end of every allowed pair. By
// Kőnig's theorem (1931), the least has as many vertices as a largest matching has
// pairs. So every largest matching pairs the covered rows with uncovered columns and
// the covered columns with uncovered rows. These are two problems, the parts, in which
// the covered side must be filled. An edge counts if it has exactly one covered end,
// and the others are ignored. This is a coarse form of Dulmage and Mendelsohn's
// decomposition (1958).
//
// The paper instead gives absent edges a huge cost, which would drown the others in
// floating point. And the cover is not as a rule computed in advance: it starts as
// the whole smaller side, and each search that gets stuck corrects it.
//
// While a matching is split, every allowed pair that is not chosen has a covered
// end, and the slacks are valid on the edges that count.
package cover

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// Cover keeps up the cover of one matching.
type Cover[T costs.Number] struct {
	g                  *graph.Graph[T]
	m                  *matching.Matching[T]
	covered, uncovered []int32 // scratch for Rejoin
}

// Init ties c to a matching and its graph.
func (c *Cover[T]) Init(g *graph.Graph[T], m *matching.Matching[T]) { c.g, c.m = g, m }

// Choose follows a new line of v. It covers v if one of its edges needs that, and
// returns its least reduced cost among the edges that then count.
func (c *Cover[T]) Choose(s *matching.Side[T], v int32) T {
	far, toCovered, toUncovered := s.Other(), kernel.Inf[T](), kernel.Inf[T]()
	for w, cost := range c.g.Reader().Line(s, v).All {
		least := &toUncovered
		if far.IsCovered(w) {
			least = &toCovered
		}
		if reduced := cost - far.Dual(w); reduced < *least {
			*least = reduced
		}
	}
	needed := toUncovered < kernel.Inf[T]()
	c.m.SetCovered(s, v, needed)
	if needed {
		return toUncovered
	}
	return toCovered
}

// SplitOff follows a stuck search. The near vertices that compete leave the cover,
// and the far ones that they compete for cover their edges instead.
func (c *Cover[T]) SplitOff(near *matching.Side[T], competing, contested []int32) {
	c.split(near)
	c.exchange(near, competing, contested)
}

// Impose makes the cover the vertices for which covers is true. The caller finds new duals.
func (c *Cover[T]) Impose(covers func(s *matching.Side[T], v int32) bool) {
	near := c.m.Smaller()
	c.split(near)
	for _, s := range [...]*matching.Side[T]{near, near.Other()} {
		for v := range s.Vertices() {
			c.m.SetCovered(s, v, covers(s, v))
		}
	}
}

// split writes down the cover that is implied so far: all of one side.
func (c *Cover[T]) split(near *matching.Side[T]) {
	if !c.m.IsSplit() {
		c.m.Split(near)
		c.m.SetOptional(near, true)
		c.m.SetOptional(near.Other(), true)
	}
}

// exchange takes near vertices out of the cover and puts all their uncovered
// neighbours in. Their duals shift against each other just enough to suit the
// edges that start to count.
func (c *Cover[T]) exchange(near *matching.Side[T], leaving, entering []int32) {
	m, far, shift := c.m, near.Other(), c.leastShift(near, leaving, entering)
	for _, v := range leaving {
		shift = max(shift, near.Dual(v)-near.Rest())
	}
	if shift == kernel.MinusInf[T]() {
		shift = 0
	}
	for _, v := range leaving {
		m.SetDual(near, v, min(near.Dual(v)-shift, near.Rest()))
		m.SetCovered(near, v, false)
	}
	for _, w := range entering {
		m.SetDual(far, w, far.Dual(w)+shift)
		m.SetCovered(far, w, true)
	}
}

// leastShift is how far the leaving duals must fall, and the entering ones
// rise, for their edges to the rest of the graph to count.
func (c *Cover[T]) leastShift(near *matching.Side[T], leaving, entering []int32) T {
	far, shift := near.Other(), kernel.MinusInf[T]()
	for _, v := range leaving {
		for w, cost := range c.g.Reader().Line(near, v).All {
			if far.IsCovered(w) {
				shift = max(shift, near.Dual(v)+far.Dual(w)-cost)
			}
		}
	}
	for _, w := range entering {
		for _, partner := range far.Partners(w) {
			if !near.IsCovered(partner.To) {
				shift = max(shift, partner.Cost-near.Dual(partner.To)-far.Dual(w))
			}
		}
	}
	return shift
}

// Rejoin ends the split if the smaller side is filled, and reports whether it
// has. Both sides are left optional. Only the duals of the exceptions to the cover
// move, so it costs no more than making them did.
func (c *Cover[T]) Rejoin() bool {
	m := c.m
	if !m.IsSplit() || int64(m.Size()) < m.Smaller().Room() {
		return false
	}
	covering, other := m.Sides()
	if !covering.IsCovering() {
		covering, other = other, covering
	}
	c.covered, c.uncovered = other.AppendExceptions(c.covered[:0]), covering.AppendExceptions(c.uncovered[:0])
	if covering.Room() <= other.Room() {
		c.exchange(other, c.covered, c.uncovered)
	} else {
		c.raiseRestLevel(covering)
	}
	m.Join()
	return true
}

// raiseRestLevel is for a covering side that has become the larger one. Instead of
// all its covered duals falling to the rest level, that level rises to them.
func (c *Cover[T]) raiseRestLevel(larger *matching.Side[T]) {
	m, full, top, before := c.m, larger.Other(), larger.HighestDual(), larger.Rest()
	shift := max(c.leastShift(full, c.covered, c.uncovered), top-before)
	m.SetRest(larger, true, max(before+shift, top))
	for _, v := range c.covered {
		m.SetDual(full, v, full.Dual(v)-shift)
	}
	for _, w := range c.uncovered {
		dual := larger.Rest()
		if larger.Dual(w) < before {
			dual = min(larger.Dual(w)+shift, dual)
		} else if larger.Dual(w) > before { // it is at its minimum
			dual = larger.Dual(w) + shift
		}
		m.SetDual(larger, w, dual)
	}
}
