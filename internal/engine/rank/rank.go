// Package rank lists matchings best first, by Murty's method (1968).
//
// A matching is a choice for each vertex of the smaller side: a partner or none. Once
// one has been listed, the others split into parts, of which it is the parent. The k-th
// part fixes the parent's choice for the first k-1 free vertices, and excludes it for the
// k-th. The next matching is the best of all parts, and its own part is split in turn.
// The excess of a matching is how much more it costs than the very best.
//
// Murty solves each part from scratch. As in Miller, Stone and Cox (1997), here
//   - a part starts from its parent's pairs and duals, and so is one update away;
//   - it waits in the queue under a lower bound, and most are never searched;
//   - the vertices are fixed in an order that leaves the promising parts small.
//
// Also, a search gives up once its part is known to lie well after the next in the
// queue, and the first duals are balanced to make the bounds tighter (bounds.go).
package rank

import (
	"context"
	"slices"

	"example.com/rematch/internal/engine"
	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/tuning"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

const none = costs.None

// All yields the matchings of p, best first: their rows, which are valid until
// the next, and their total. There must be no capacities.
func All[T costs.Number](ctx context.Context, p costs.Problem[T], cfg engine.Config[T], yield func(rows *matching.Side[T], total T) bool) error {
	cfg.Tuning.Lists = tuning.Never // they would only be built to be dropped
	// Under a limit that dwarfs the costs, the first round lists only the fullest matchings.
	for listed := none; ; cfg.PlainLimit = true {
		e, err := engine.New(ctx, p, cfg)
		if err != nil {
			return err
		}
		r := &ranker[T]{Parts: e.Dismantle()}
		m, size := r.Matching, r.Matching.Size()
		ranOut, err := r.list(ctx, func() bool {
			return m.Size() == listed || yield(m.Side(costs.Rows), costs.Signed(r.total(), cfg.Maximize))
		})
		if !ranOut || cfg.Mode != costs.Any || !m.Filling() {
			return err
		}
		listed = size
	}
}

type ranker[T costs.Number] struct {
	engine.Parts[T]
	near, far *matching.Side[T]
	queue     partHeap[T]
	sum       exact.Sum[T]
	summed    []T // its terms, by near vertex

	// The part that the matching is in.
	excluded exclusion[T]
	fixedFar []int32
	farDuals []T // scratch for load

	masked       [2][]T // duals that put fixed vertices out of reach
	alternatives []alternative[T]
}

// exclusion is a choice that a part rules out; far is none for having no partner.
// Parts share their ancestors' exclusions, as a list.
type exclusion[T costs.Number] struct {
	near, far int32
	cost      T
	next      *exclusion[T]
}

// list calls yield with each matching in place, and reports whether it ran out of them.
func (r *ranker[T]) list(ctx context.Context, yield func() bool) (ranOut bool, err error) {
	r.near, r.far = r.Matching.Smaller(), r.Matching.Smaller().Other()
	if !yield() {
		return false, nil
	}
	r.balanceAll(ctx)
	r.partition(ctx, r.record(0, slices.Collect(r.near.Vertices()), 0, nil))
	for len(r.queue) > 0 && ctx.Err() == nil {
		p, isNext := r.examine(r.queue.pop())
		if !isNext {
			continue
		}
		if !yield() {
			return false, nil
		}
		r.partition(ctx, r.record(p.excess, p.parent.order, int(p.index), new(r.excluded)))
	}
	err = ctx.Err()
	return err == nil, err
}

// total adds up only the costs that differ from last time.
func (r *ranker[T]) total() T {
	r.summed = buffer.Padded(r.summed, r.near.Count(), 0)
	for v, pair := range r.near.Pairs() {
		if pair.To == none {
			pair.Cost = 0
		}
		if pair.Cost != r.summed[v] {
			r.sum.Add(-r.summed[v])
			r.sum.Add(pair.Cost)
			r.summed[v] = pair.Cost
		}
	}
	return r.sum.Value()
}

// examine searches a part. It reports whether the next matching is now in place;
// if not, the part is back in the queue with a better bound, or empty.
func (r *ranker[T]) examine(p part[T]) (found part[T], isNext bool) {
	if p.stage == unexamined {
		p.stage = bounded
		r.queueNextPart(p.parent)
	}
	// Searching somewhat past the next bound keeps the part from being searched again and again.
	cutoff := kernel.Inf[T]()
	if len(r.queue) > 0 && p.stage != solved && r.queue[0].excess < cutoff/4 {
		cutoff = 3 * r.queue[0].excess
	}
	r.enter(p)
	defer r.impose(&r.excluded, false)
	p.excess = p.parent.excess
	ends := [...]int32{r.excluded.near, r.excluded.far}
	for k, s := range [...]*matching.Side[T]{r.near, r.far} {
		if ends[k] == none || !s.IsOpen(ends[k]) {
			continue
		}
		var done bool
		p.excess, done = r.Search.AugmentWithin(s, ends[k], p.excess, cutoff)
		if !done {
			if p.excess < kernel.Inf[T]() {
				r.queue.push(p)
			}
			return p, false
		}
	}
	isNext = p.stage == solved || len(r.queue) == 0 || p.excess <= r.queue[0].excess
	if !isNext {
		p.stage = solved
		r.queue.push(p)
	}
	return p, isNext
}

// enter loads the parent's matching and imposes the limits of the part.
func (r *ranker[T]) enter(p part[T]) {
	r.load(p.parent)
	fixed, v := p.parent.order[:p.index], p.parent.order[p.index]
	fixedFar := r.fixedFar[:0]
	for _, v := range fixed {
		if w := p.parent.partner[v]; w != none {
			fixedFar = append(fixedFar, w)
		}
	}
	r.fixedFar = fixedFar
	r.Search.Exclude(r.near, fixed)
	r.Search.Exclude(r.far, fixedFar)

	w := r.near.Partner(v)
	r.excluded = (exclusion[T]{near: v, far: w, next: p.parent.excluded})
	if w != none {
		r.excluded.cost = r.near.Partners(v)[0].Cost
		r.Matching.Unlink(r.near, v, w)
	}
	r.impose(&r.excluded, true)
}

// impose puts a list of exclusions in force, or lifts them.
func (r *ranker[T]) impose(list *exclusion[T], on bool) {
	for x := list; x != nil; x = x.next {
		row, col := r.near.ID().Cell(x.near, x.far)
		switch {
		case x.far == none:
			r.Matching.SetRequired(r.near, x.near, on)
		case on:
			r.Costs.Set(row, col, kernel.Inf[T]())
		default:
			r.Costs.Set(row, col, x.cost)
		}
	}
}
