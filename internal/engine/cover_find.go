package engine

// findCover finds a minimum vertex cover outright, with no regard to costs. It
// is for a split problem whose searches prove long: growing the cover from
// stuck searches solves the crowded part from its larger side.
//
// Each phase grows breadth-first trees from all unmatched leading vertices at
// once and augments along one path of each. The last phase finds none, and what
// it reaches gives the cover, by Kőnig's theorem.
func (e *Engine[T]) findCover() {
	near := e.leader()
	far := near.other
	e.saveSide(near)
	e.saveSide(far)
	forest := forest{root: make([]int32, near.count), via: make([]int32, far.count)}
	for growForest(e, near, &forest) {
	}
	for v, root := range forest.root {
		near.setFlag(int32(v), covered, root == None)
	}
	for w, via := range forest.via {
		far.setFlag(int32(w), covered, via != None)
	}
	e.releaseAll()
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
