package start

import (
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/kernel"
)

// polish lowers duals until the pairs that the auction made are tight, by
// Bellman-Ford sweeps, for as long as that makes headway. It matters where costs
// tie: the pairs are optimal then, but the auction's noise has ranked the tied
// offers, alike for all bidders, which is the worst case for searches.
func (a *Auction[T]) polish() {
	const maxSweeps = 12
	for sweep, before := 0, 0; sweep < maxSweeps; sweep++ {
		loose := 0
		for w, v := range a.owner {
			if v < 0 {
				continue
			}
			if lowered := a.tighten(v, int32(w)); lowered {
				loose++
			}
		}
		a.tightenDummy()
		stalled := sweep > 1 && 8*loose > 7*before // less than an eighth fewer
		if loose == 0 || stalled {
			return
		}
		before = loose
	}
}

// tighten lowers every offer that v would prefer to w, and reports whether there was one.
func (a *Auction[T]) tighten(v, w int32) bool {
	g, near, duals := a.p.Graph, a.p.Near, a.duals
	own := g.Cost(near, v, w) - duals[w]
	if first, _, _ := a.lists.Offers(near, v, duals, a.listed); first >= own || own > a.p.DualBound/2 {
		return false
	}
	isListed := a.listed && own <= a.lists.Bound(near, v)
	if !isListed && g.HasTrees() {
		edges, _ := g.Reader().Cheapest(near, v, duals, graph.Wish[T]{Count: a.far.Count(), Below: own})
		for _, edge := range edges {
			duals[edge.To] = min(duals[edge.To], edge.Cost-own)
		}
		return true
	}
	if !isListed {
		kernel.LowerTo(duals, g.Reader().Dense(near, v), own)
		return true
	}
	for _, edge := range a.lists.Of(near, v) {
		if dual := edge.Cost - own; dual < duals[edge.To] {
			duals[edge.To] = dual
		}
	}
	return true
}

func (a *Auction[T]) tightenDummy() {
	d, duals := &a.dummy, a.duals
	if !d.used {
		return
	}
	for w, owner := range a.owner {
		if owner == dummyOwner {
			d.level = min(d.level, duals[w])
		}
	}
	for w := range duals {
		duals[w] = min(duals[w], d.level)
	}
}
