// Package pricing makes a valid start out of any duals for one side, the far one.
//
// The reduced cost of an edge is its cost less its far dual. To price a near vertex
// is to make its least reduced cost its dual: the highest that leaves no slack
// negative. Its cheapest edges then have no slack, and are called tight. Pricing does
// that for the whole near side in one pass over the costs, keeps only the pairs that
// are tight, and adds tight pairs greedily.
//
// This is the row reduction of the Hungarian method (Kuhn, 1955), from any far duals
// instead of zeros. It also keeps a float pair whose slack is mere rounding, and adds
// that slack to the bound that package precision watches.
//
// Every guess of package start comes in this way, which is why none can harm exactness.
package pricing

import (
	"context"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/kernel"
)

const none = costs.None

// Pricer prices a side in three steps: Prepare; a Visit to each vertex, which may
// be part of another pass; and Apply. The matching is not split.
type Pricer[T costs.Number] struct {
	g        *graph.Graph[T]
	m        *matching.Matching[T]
	lists    *shortlist.Lists[T]
	cheapest []costs.Edge[T] // by near vertex, with its reduced cost
}

// Init ties p to a matching, its graph and their lists.
func (p *Pricer[T]) Init(g *graph.Graph[T], m *matching.Matching[T], lists *shortlist.Lists[T]) {
	p.g, p.m, p.lists = g, m, lists
}

// Prepare makes room to price near. Where short lists suit, pricing builds them.
func (p *Pricer[T]) Prepare(near *matching.Side[T]) {
	p.cheapest = buffer.Sized(p.cheapest, near.Count())
	p.lists.StartOneSided(near)
}

// Propose replaces the duals of far, which it first cuts to their range in place,
// and the pairs too if partners names one or None for each near vertex. Nothing
// is valid until the other side has been priced.
func (p *Pricer[T]) Propose(far *matching.Side[T], duals []T, partners []int32) {
	high := min(p.m.DualBound(), kernel.Never[T]())
	low := -high
	if far.IsOptional() {
		high = far.Rest()
	}
	for w, dual := range duals {
		if dual > high {
			duals[w] = high
		} else if inRange := dual >= low; !inRange { // or NaN
			duals[w] = low
		}
	}
	p.m.SetDuals(far, duals)
	if partners == nil {
		return
	}
	p.m.ReleaseAll()
	near := far.Other()
	for v, w := range partners {
		p.g.Reader().ReadAhead(near, int32(v))
		if w != none && near.HasRoom(int32(v)) && far.HasRoom(w) {
			p.m.Link(near, int32(v), w, p.g.Cost(near, int32(v), w))
		}
	}
}

// VisitAll is the second step as a pass of its own. It stops early if ctx is done.
func (p *Pricer[T]) VisitAll(ctx context.Context, near *matching.Side[T]) { p.g.EachLine(ctx, near, p) }

// Visit finds the cheapest edge of v.
func (p *Pricer[T]) Visit(r *graph.Reader[T], near *matching.Side[T], v int32) {
	best := &p.cheapest[v]
	if !p.lists.OneSided() {
		best.Cost, _, best.To = r.BestTwo(near, v, near.Other().Duals())
		return
	}
	p.lists.Visit(r, near, v)
	best.Cost, _, best.To = costs.TwoLowest(p.lists.Of(near, v), near.Other().Duals())
}

// Apply sets the duals of near, keeps the pairs that are still tight, adds tight
// pairs greedily, and lists the vertices that are left open.
func (p *Pricer[T]) Apply(near *matching.Side[T]) {
	m := p.m
	m.ResetHistory(near.Other())
	for v := range near.Vertices() {
		p.g.Reader().ReadAhead(near, v)
		dual := near.FitDual(v, p.cheapest[v].Cost)
		m.SetDual(near, v, dual)
		if len(near.Partners(v)) > 0 && !p.KeepIfTight(near, v, dual) && !p.keepIfRounded(near, v) {
			m.Release(near, v)
		}
	}
	m.LevelGroups(near)
	for v := range near.Vertices() {
		if near.IsOpen(v) && p.cheapest[v].Cost == near.Dual(v) {
			if w := p.tightWithRoom(near, v); w != none {
				m.Link(near, v, w, p.g.Cost(near, v, w))
			}
		}
	}
	m.ListOpen(near)
	m.ListOpen(near.Other())
}

// KeepIfTight reports whether v has one pair and that suits the given dual. If so
// it records the pair's present cost.
func (p *Pricer[T]) KeepIfTight(s *matching.Side[T], v int32, dual T) bool {
	if s.IsSplit() || s.HasCapacities() || s.Partner(v) == none {
		return false
	}
	w := s.Partner(v)
	cost := p.g.Cost(s, v, w)
	if cost >= kernel.Never[T]() || cost-s.Other().Dual(w) > dual {
		return false
	}
	p.m.SetPairCost(s, v, cost)
	return true
}

// keepIfRounded is KeepIfTight for a pair whose slack is mere rounding, which it
// adds to the matching's. Where offers tie, floats seldom come out equal.
func (p *Pricer[T]) keepIfRounded(near *matching.Side[T], v int32) bool {
	best := p.cheapest[v]
	if !kernel.IsFloat[T]() || best.Cost == kernel.Inf[T]() {
		return false
	}
	slack := 2 * costs.Rounding(best.Cost, near.Other().Dual(best.To))
	if p.g.HasTrees() { // along a line of points it adds up, and a search would cross the whole stretch that ties
		slack = max(slack, T(float64(near.Partners(v)[0].Cost)*(costs.Precision/32)))
	}
	if !p.KeepIfTight(near, v, near.Dual(v)+slack) {
		return false
	}
	p.m.SetRounding(p.m.Rounding() + float64(slack)/matching.Epsilon)
	return true
}

// ApplyToPart is all steps at once for a split matching, in the part where near is
// covered and has no pairs. The arguments are those of Propose, for a rest level of 0.
func (p *Pricer[T]) ApplyToPart(near *matching.Side[T], duals []T, partners []int32) {
	m, far := p.m, near.Other()
	for w := range far.Vertices() {
		if !far.IsCovered(w) {
			m.SetDual(far, w, max(min(duals[w], 0), -m.DualBound()))
		}
	}
	for v := range near.Vertices() {
		if !near.IsCovered(v) {
			continue
		}
		least, own := kernel.Inf[T](), costs.Edge[T]{To: none}
		var rounding T
		for w, cost := range p.g.Reader().Line(near, v).All {
			if reduced := cost - far.Dual(w); !far.IsCovered(w) && reduced < least {
				least, rounding = reduced, 2*costs.Rounding(reduced, far.Dual(w))
			}
			if !far.IsCovered(w) && partners[v] == w {
				own = costs.Edge[T]{To: w, Cost: cost}
			}
		}
		m.SetDual(near, v, near.FitDual(v, least))
		if own.To != none && own.Cost-far.Dual(own.To) <= least+rounding {
			m.Link(near, v, own.To, own.Cost)
			m.SetRounding(m.Rounding() + float64(rounding)/matching.Epsilon)
		}
	}
	m.ListOpen(near)
	m.ListOpen(far)
}

func (p *Pricer[T]) tightWithRoom(near *matching.Side[T], v int32) int32 {
	far := near.Other()
	if far.HasCapacities() {
		return p.neediestTight(near, v)
	}
	if w := p.cheapest[v].To; far.HasRoom(w) {
		return w
	}
	if !p.lists.OneSided() {
		return none
	}
	dual := near.Dual(v)
	for _, edge := range p.lists.Of(near, v) {
		if far.HasRoom(edge.To) && edge.Cost-far.Dual(edge.To) == dual {
			return edge.To
		}
	}
	if p.lists.Bound(near, v) > dual || p.g.HasTrees() {
		return none
	}
	// There are more ties than the list holds.
	r := p.g.Reader()
	tight, withRoom := r.SpareSet(far.Count()), far.WithRoom()
	kernel.Below(tight, r.Dense(near, v), far.Duals(), kernel.Next(dual))
	for word := range tight {
		tight[word] &= withRoom[word]
	}
	return tight.Next(0)
}

// neediestTight spreads ties: of the tight far vertices with room, it picks one that
// must be filled if there is one, and then the emptiest.
func (p *Pricer[T]) neediestTight(near *matching.Side[T], v int32) int32 {
	const fewTies = 8
	far, dual := near.Other(), near.Dual(v)
	duals, best, bestNeed := far.Duals(), int32(none), int64(0)
	for w, cost := range p.g.Reader().Front(near, v, duals, fewTies).All {
		if cost-duals[w] != dual || !far.Welcomes(w) {
			continue
		}
		need := int64(far.Capacity(w) - len(far.Partners(w)))
		if far.IsOpen(w) {
			need <<= 31 // above any capacity
		}
		if need > bestNeed {
			best, bestNeed = w, need
		}
	}
	return best
}
