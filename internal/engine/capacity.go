package engine

import "example.com/rematch/internal/kernel"

// With capacities a pair is made at most once, so a chosen pair may have a
// negative slack. Undoing it then has a length, and a far vertex leads to its
// partners through the waiting queue instead of at once.

func (f *frontier[T]) queuePartners(far visit[T]) {
	e, near := f.engine, f.near
	farDual, distances := f.far.dual[far.v], f.waiting.labels.Distance
	for _, partner := range f.far.partners(far.v) {
		v := partner.To
		distance := far.distance
		if length := near.dual[v] + farDual - partner.Cost; length > 0 {
			distance += length
		}
		if distance < f.limit && distance < distances[v] && (!e.split || near.isCovered(v) == f.masked) {
			f.waiting.lower(v, distance, far.v)
		}
	}
}

// scanGroup scans a near vertex with its present partners hidden.
func (f *frontier[T]) scanGroup(at visit[T]) {
	partners, distances := f.near.partners(at.v), f.queue.labels.Distance
	f.hidden = f.hidden[:0]
	for _, partner := range partners {
		f.hidden = append(f.hidden, distances[partner.To])
		distances[partner.To] = kernel.MinusInf[T]()
	}
	f.scan(at, at.distance)
	for k, partner := range partners {
		distances[partner.To] = f.hidden[k]
	}
}

// shed ends the dearest pairs of a vertex that has more than its capacity.
func (e *Engine[T]) shed(s *side[T], v int32) {
	for len(s.partners(v)) > s.capacityOf(v) {
		dearest := visit[T]{None, kernel.MinusInf[T]()}
		for _, partner := range s.partners(v) {
			reduced := partner.Cost - s.other.dual[partner.To]
			if reduced > dearest.distance || reduced == dearest.distance && partner.To > dearest.v {
				dearest = visit[T]{partner.To, reduced}
			}
		}
		e.unlink(s, v, dearest.v)
		e.reprice(s.other, dearest.v)
	}
}
