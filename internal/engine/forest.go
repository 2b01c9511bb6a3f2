package engine

import "context"

// forest augments along many paths for the price of one search, where their
// lengths do not matter. Each phase grows breadth-first trees from all unmatched
// near vertices at once, and uses one path of each tree. There are no capacities.
type forest[T Number] struct {
	engine *Engine[T]
	near   *side[T]
	// tight keeps to open vertices and edges with no slack, and so keeps the
	// matching optimal for its duals.
	tight bool

	root  []int32 // by near vertex, or None
	via   []int32 // by far vertex, or None
	queue []int32
	scans int64
}

// exhaust runs phases until one finds no path, or ctx is done.
func (f *forest[T]) exhaust(ctx context.Context) {
	for size := -1; size < f.engine.size && ctx.Err() == nil; {
		size = f.engine.size
		f.phase()
	}
}

func (f *forest[T]) phase() {
	near := f.near
	f.root, f.via, f.queue = extend(f.root[:0], near.count, None), extend(f.via[:0], near.other.count, None), f.queue[:0]
	for v := range near.spare.members() {
		if !f.tight || f.engine.isOpen(near, v) {
			f.root[v], f.queue = v, append(f.queue, v)
		}
	}
	for len(f.queue) > 0 {
		v := f.queue[0]
		if f.queue = f.queue[1:]; near.spare.has(f.root[v]) {
			f.engine.augment(near, f.scan(v), f.via, func(v int32) int32 { return near.pair[v].To })
		}
	}
}

// scan adds the neighbours of v to its tree, until it can return one with room, or None.
func (f *forest[T]) scan(v int32) int32 {
	e, near, far := f.engine, f.near, f.near.other
	f.scans++
	for w, cost := range e.line(near.id, v).All {
		if f.via[w] != None || f.tight && (cost-far.dual[w] > near.dual[v] || !e.counts(near.id.cell(v, w))) {
			continue
		}
		if f.via[w] = v; far.spare.has(w) {
			return w
		}
		partner := far.pair[w].To
		f.root[partner], f.queue = f.root[v], append(f.queue, partner)
	}
	return None
}
