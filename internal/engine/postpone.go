package engine

// postponement holds the vertices whose searches got stuck during a solve.
type postponement[T Number] struct {
	sources []int32
	wasted  int // scans of stuck searches
	resumed bool
}

// postpone puts off the split that a stuck search calls for, so that lists and
// auctions can serve the rest of a solve. It reports whether it did.
func (p *postponement[T]) postpone(e *Engine[T], stuck *frontier[T]) bool {
	p.wasted += len(stuck.reached)
	if !e.solving || e.split || e.grouped || p.resumed || stuck.near != e.leader() || p.wasted > stuck.near.occupied {
		return false
	}
	p.sources = append(p.sources, stuck.source)
	stuck.near.setFlag(stuck.source, postponed, true)
	return true
}

// resume opens the postponed vertices again.
func (p *postponement[T]) resume(e *Engine[T]) {
	near := e.leader()
	for _, v := range p.sources {
		near.setFlag(v, postponed, false)
	}
	near.open = append(near.open, p.sources...)
	p.sources, p.resumed = nil, true
}

func (p *postponement[T]) hasPostponed() bool { return len(p.sources) > 0 }
