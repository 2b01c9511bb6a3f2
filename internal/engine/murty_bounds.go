package engine

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/kernel"
)

// part is the matchings that agree with parent on parent.order[:index] and
// differ on the next vertex.
type part[T Number] struct {
	behind T // a lower bound for its best matching
	parent *ranked[T]
	index  int32
	exact  bool // the bound is met
}

// partition queues the parts of the matching in the engine. Vertices that are
// dear to move are fixed first, which leaves the promising parts small.
func (r *ranker[T]) partition(m *ranked[T], fixed int32) {
	r.hide(true)
	defer r.leave()
	for id := range r.masked {
		r.masked[id] = append(r.masked[id][:0], m.dual[id]...)
	}
	for _, v := range m.order[:fixed] {
		r.mask(v)
	}
	free := r.near.front.reached[:0]
	for _, v := range m.order[fixed:] {
		free = append(free, visit[T]{v, r.leastToMove(v)})
	}
	slices.SortFunc(free, func(a, b visit[T]) int { return cmp.Or(cmp.Compare(b.distance, a.distance), int(a.v-b.v)) })
	r.near.front.reached = free
	for k, at := range free {
		index := fixed + int32(k)
		m.order[index] = at.v
		if least := r.leastToMove(at.v); least < kernel.Inf[T]() {
			r.parts.push(part[T]{behind: m.behind + least, parent: m, index: index})
		}
		r.mask(at.v)
	}
}

// mask puts near vertex v and its partner out of reach of the bounds.
func (r *ranker[T]) mask(v int32) {
	r.masked[r.near.id][v] = -distant[T]()
	if w := r.near.pair[v].To; w != None {
		r.masked[r.far.id][w] = -distant[T]()
	}
}

// leastToMove bounds the loss if v gives up its choice: v and its partner each
// take another edge, or rest.
func (r *ranker[T]) leastToMove(v int32) T {
	w := r.near.pair[v].To
	least := r.leastSlack(r.near, v, w)
	if w != None {
		least += r.leastSlack(r.far, w, v)
	}
	return least
}

func (r *ranker[T]) leastSlack(s *side[T], v, partner int32) T {
	e, duals := r.engine, r.masked[s.other.id]
	var least, second T
	var at int32
	if e.dense {
		var place int
		least, second, place = kernel.TwoLowest(e.costs.denseLine(s.id, v), duals)
		at = int32(place)
	} else {
		least, second, at = twoLowestEdges(e.costs.sparseLine(s.id, v), duals)
	}
	if at == partner {
		least = second
	}
	if partner != None && e.mayRest(s, v) && s.rest < least {
		least = s.rest
	}
	ceiling := kernel.Inf[T]() / 8 // integer bounds must add up
	switch {
	case least == kernel.Inf[T]() || least-s.dual[v] > ceiling:
		return ceiling
	case least < s.dual[v]:
		return 0
	default:
		return least - s.dual[v]
	}
}

// partHeap is a binary heap by bound. container/heap would allocate for each part.
type partHeap[T Number] []part[T]

func (h *partHeap[T]) push(p part[T]) {
	*h = append(*h, p)
	h.raise(len(*h)-1, p)
}

func (h *partHeap[T]) raise(at int, p part[T]) {
	parts := *h
	for ; at > 0 && p.behind < parts[(at-1)/2].behind; at = (at - 1) / 2 {
		parts[at] = parts[(at-1)/2]
	}
	parts[at] = p
}

// pop moves the hole at the top down to a leaf, and fills it with the last part.
func (h *partHeap[T]) pop() part[T] {
	parts, last := *h, len(*h)-1
	top, at := parts[0], 0
	for child := 1; child < last; child = 2*at + 1 {
		if child+1 < last && parts[child+1].behind < parts[child].behind {
			child++
		}
		parts[at], at = parts[child], child
	}
	h.raise(at, parts[last])
	*h = parts[:last]
	return top
}
