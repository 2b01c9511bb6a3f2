package engine

import (
	"context"
	"slices"
)

// findCover finds a largest matching with no regard to costs, and starts afresh
// from its vertex cover. It is for problems that seem unable to be filled and
// whose searches prove long: growing the cover from stuck searches solves the
// crowded part from its larger side.
//
// Each phase grows breadth-first trees from all unmatched leading vertices at
// once and augments along one path of each. The last phase finds none, and what
// it reaches gives the cover, by Kőnig's theorem.
func (e *Engine[T]) findCover(ctx context.Context) {
	near := e.leader()
	far := near.other
	e.saveSide(near)
	e.saveSide(far)
	var f forest
	before := slices.Clone(near.pair)
	for growForest(e, near, &f) {
		if ctx.Err() != nil {
			return
		}
	}
	switch filled := int64(e.size) == near.room; {
	case filled && !e.split:
		e.releaseAll()
		for v, pair := range before {
			if pair.To != None {
				e.link(near, int32(v), pair.To, pair.Cost)
			}
		}
		e.listOpen(near)
		e.listOpen(far)
	case e.mode == All:
		e.listOpen(near) // any search will get stuck, and name the vertices that compete
		e.listOpen(far)
	default:
		if !e.split {
			e.startSplit(near)
		}
		for v, root := range f.root {
			near.setFlag(int32(v), covered, root == None)
		}
		for w, via := range f.via {
			far.setFlag(int32(w), covered, via != None)
		}
		e.releaseAll()
		e.restartSplit()
	}
}

type forest struct {
	root  []int32 // by near vertex
	via   []int32 // by far vertex
	queue []int32
}

// growForest is one phase. It reports whether the matching grew.
func growForest[T Number](e *Engine[T], near *side[T], f *forest) (grew bool) {
	far := near.other
	f.root, f.via, f.queue = extend(f.root[:0], near.count, None), extend(f.via[:0], far.count, None), f.queue[:0]
	for v := range near.spare.members() {
		f.root[v], f.queue = v, append(f.queue, v)
	}
	for next := 0; next < len(f.queue); next++ {
		v := f.queue[next]
		if !near.spare.has(f.root[v]) {
			continue
		}
		end := int32(None)
		for w := range e.line(near.id, v).All {
			if f.via[w] != None {
				continue
			}
			if f.via[w] = v; far.spare.has(w) {
				end = w
				break
			}
			partner := far.pair[w].To
			f.root[partner], f.queue = f.root[v], append(f.queue, partner)
		}
		for end != None {
			v, left := f.via[end], near.pair[f.via[end]].To
			if left != None {
				e.unlink(near, v, left)
			}
			e.link(near, v, end, 0) // these pairs do not stay
			end, grew = left, true
		}
	}
	return grew
}
