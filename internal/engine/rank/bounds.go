package rank

import (
	"context"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// stepsPerLook is how often the context is looked at. Among ties, one step can read the whole matrix.
const stepsPerLook = 4

// alternative is the cheapest way to break up a pair: the least slack of each of its
// vertices, with the other end of that edge.
type alternative[T costs.Number] struct {
	v, outTo, inFrom int32
	out, in          T
}

// partition orders and bounds the parts of the matching in place. The vertex
// that is dearest to move is fixed first, which leaves the promising parts small.
// It gives up once ctx has ended.
func (r *ranker[T]) partition(ctx context.Context, m *solution[T]) {
	fixed := len(m.order) - len(m.bounds)
	r.impose(m.excluded, true)
	defer r.impose(m.excluded, false)
	r.unmaskAll()
	r.mask(m.order[:fixed])
	free := r.alternatives[:0]
	for k, v := range m.order[fixed:] {
		if k%stepsPerLook == 0 && ctx.Err() != nil {
			return
		}
		free = append(free, r.alternativeOf(v))
	}
	r.alternatives = free
	for k, v, w := 0, int32(none), int32(none); len(free) > 0; k++ {
		if k%stepsPerLook == 0 && ctx.Err() != nil {
			return
		}
		dearest := r.dearest(free, v, w)
		v, w = free[dearest].v, r.near.Partner(free[dearest].v)
		m.order[fixed+k], m.bounds[k] = v, free[dearest].out+free[dearest].in
		free[dearest] = free[len(free)-1]
		free = free[:len(free)-1]
		r.mask(m.order[fixed+k:][:1])
	}
	r.queueNextPart(m)
}

// dearest renews the alternatives that led to the pair just fixed, and picks the next.
func (r *ranker[T]) dearest(free []alternative[T], fixedNear, fixedFar int32) (at int) {
	var most T
	for k := range free {
		x := &free[k]
		w := r.near.Partner(x.v)
		if x.outTo == fixedFar {
			x.out, x.outTo = r.leastSlack(r.near, x.v, w)
		}
		if x.inFrom == fixedNear && w != none {
			x.in, x.inFrom = r.leastSlack(r.far, w, x.v)
		}
		if x.out+x.in > most {
			most, at = x.out+x.in, k
		}
	}
	return at
}

func (r *ranker[T]) unmaskAll() {
	for id := range r.masked {
		r.masked[id] = append(r.masked[id][:0], r.Matching.Side(costs.Side(id)).Duals()...)
	}
}

// mask puts near vertices and their partners out of reach of the bounds.
func (r *ranker[T]) mask(vertices []int32) {
	near, far, pairs := r.masked[r.near.ID()], r.masked[r.far.ID()], r.near.Pairs()
	for _, v := range vertices {
		near[v] = -kernel.Distant[T]()
		if pairs[v].To != none {
			far[pairs[v].To] = -kernel.Distant[T]()
		}
	}
}

func (r *ranker[T]) alternativeOf(v int32) alternative[T] {
	x, w := alternative[T]{v: v}, r.near.Partner(v)
	x.out, x.outTo = r.leastSlack(r.near, v, w)
	if w != none {
		x.in, x.inFrom = r.leastSlack(r.far, w, v)
	}
	return x
}

// balanceAll evens out the two least slacks of each pair. Searches leave many
// slacks at zero, and bounds made of those say nothing.
func (r *ranker[T]) balanceAll(ctx context.Context) {
	const sweeps = 4
	r.Matching.Tally()
	typicalCost := r.Matching.Magnitude() / T(r.Matching.Size()+1)
	r.unmaskAll()
	for range sweeps {
		for v := range r.near.Vertices() {
			if v%stepsPerLook == 0 && ctx.Err() != nil {
				return
			}
			r.balance(v, typicalCost)
		}
	}
}

// balance moves the duals of a pair by no more than most, as a slack can be huge.
func (r *ranker[T]) balance(v int32, most T) {
	w, x := r.near.Partner(v), r.alternativeOf(v)
	if w == none || x.out == x.in {
		return
	}
	shift := max(-most, min(x.out/2-x.in/2, most))
	near, far := r.near.Dual(v)+shift, r.far.Dual(w)-shift
	if limit := r.Matching.DualBound(); kernel.Abs(near) < limit && kernel.Abs(far) < limit {
		r.Matching.SetDual(r.near, v, near)
		r.Matching.SetDual(r.far, w, far)
		r.masked[r.near.ID()][v], r.masked[r.far.ID()][w] = near, far
	}
}

// bestOffer is the least of graph.Reader.BestTwo. A tree must not be fitted to masked duals, as they
// rise again, but those of the matching lie above them.
func (r *ranker[T]) bestOffer(s *matching.Side[T], v int32, masked []T) (least T, to int32) {
	if r.Graph.HasTrees() {
		far := s.Other()
		r.Graph.Tree(far, far.Duals())
		edges, _ := r.Graph.Reader().CheapestAsIs(s, v, masked, &graph.Wish[T]{Count: 1, Below: kernel.Inf[T]()})
		least, _, to = costs.TwoLowest(edges, masked)
	} else {
		least, _, to = r.Graph.Reader().BestTwo(s, v, masked)
	}
	return least, to
}

// leastSlack is the cheapest way for v to leave its partner, by an edge or by resting.
func (r *ranker[T]) leastSlack(s *matching.Side[T], v, partner int32) (slack T, to int32) {
	duals := r.masked[s.Other().ID()]
	if partner != none {
		duals[partner] = -kernel.Distant[T]()
	}
	least, to := r.bestOffer(s, v, duals)
	if partner != none {
		duals[partner] = s.Other().Dual(partner)
		if s.MayRest(v) && s.Rest() < least {
			least = s.Rest()
		}
	}
	ceiling := kernel.Inf[T]() / 8 // integer bounds must add up
	switch {
	case least == kernel.Inf[T]() || least-s.Dual(v) > ceiling:
		return ceiling, to
	case least < s.Dual(v):
		return 0, to
	default:
		return least - s.Dual(v), to
	}
}
