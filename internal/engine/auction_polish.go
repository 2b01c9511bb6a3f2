package engine

import "example.com/rematch/internal/kernel"

// polish lowers duals until the pairs that the auction made are tight, by
// Bellman-Ford sweeps, for as long as that makes headway. It matters where costs
// tie: the pairs are optimal then, but the auction's noise has ranked the tied
// offers, alike for all bidders, which is the worst case for searches.
func (a *auction[T]) polish() {
	const maxSweeps = 12
	for sweep, before := 0, 0; sweep < maxSweeps; sweep++ {
		loose := 0
		for w, v := range a.owner {
			if v >= 0 && a.tighten(v, int32(w)) {
				loose++
			}
		}
		a.tightenDummy()
		if loose == 0 || sweep > 1 && 8*loose > 7*before {
			return
		}
		before = loose
	}
}

// tighten lowers every offer that v would prefer to w, and reports whether there was one.
func (a *auction[T]) tighten(v, w int32) bool {
	e, near, duals := a.engine, a.near, a.far.dual
	own := e.costOf(near, v, w) - duals[w]
	if first, _, _ := e.bestOffers(near, v, a.listed); first >= own || own > e.dualLimit()/2 {
		return false
	}
	var edges []Edge[T]
	switch {
	case !e.dense:
		edges = e.costs.sparseLine(near.id, v)
	case a.listed && own <= near.lists.bound[v]:
		edges = near.lists.of(v)
	default:
		kernel.LowerTo(duals, e.costs.denseLine(near.id, v), own)
	}
	for _, edge := range edges {
		if dual := edge.Cost - own; dual < duals[edge.To] {
			duals[edge.To] = dual
		}
	}
	return true
}

func (a *auction[T]) tightenDummy() {
	d, duals := &a.dummy, a.far.duals()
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

// makePairs offers the auction's pairs to the searches, which keep the tight ones.
func (a *auction[T]) makePairs() {
	e := a.engine
	e.releaseAll()
	for w, v := range a.owner {
		if v >= 0 {
			e.link(a.near, v, int32(w), e.costOf(a.near, v, int32(w)))
		}
	}
}
