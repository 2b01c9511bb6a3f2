package rank

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// part is the matchings that agree with parent on parent.order[:index] and
// differ on the next vertex.
type part[T costs.Number] struct {
	excess T // a lower bound on that of its best matching
	parent *solution[T]
	index  int32
	stage  stage
}

// stage is how much is known of a part.
type stage uint8

const (
	unexamined stage = iota // it stands in the heap for its unexamined siblings too
	bounded
	solved // the bound is met
)

// queueNextPart queues the most promising unexamined part of m.
func (r *ranker[T]) queueNextPart(m *solution[T]) {
	least, at := kernel.Inf[T](), none
	for k, bound := range m.bounds {
		if bound < least {
			least, at = bound, k
		}
	}
	if at != none {
		m.bounds[at] = kernel.Inf[T]()
		r.queue.push(part[T]{excess: m.excess + least, parent: m, index: int32(len(m.order) - len(m.bounds) + at)})
	}
}

// partHeap is a binary heap by bound. container/heap would allocate for each part.
type partHeap[T costs.Number] []part[T]

func (h *partHeap[T]) push(p part[T]) {
	*h = append(*h, p)
	h.raise(len(*h)-1, p)
}

func (h *partHeap[T]) raise(at int, p part[T]) {
	parts := *h
	for ; at > 0 && p.excess < parts[(at-1)/2].excess; at = (at - 1) / 2 {
		parts[at] = parts[(at-1)/2]
	}
	parts[at] = p
}

// pop moves the hole at the top down to a leaf, and fills it with the last part.
func (h *partHeap[T]) pop() part[T] {
	parts, last := *h, len(*h)-1
	top, at := parts[0], 0
	for child := 1; child < last; child = 2*at + 1 {
		if child+1 < last && parts[child+1].excess < parts[child].excess {
			child++
		}
		parts[at], at = parts[child], child
	}
	h.raise(at, parts[last])
	*h = parts[:last]
	return top
}
