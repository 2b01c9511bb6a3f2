package search

import "example.com/rematch/internal/kernel"

// A side is bounded if it has minimums or groups. Think of a flow, in which each vertex sends
// its load to the dummy, through a node for its group if it has one. A node sheds when a path
// lowers that load by one, and gains when it raises it. Those edges have lengths, and from a group
// a path can also go on to another member. Groups are queued with the near vertices:
// the near ones under their own numbers, the far ones after those.

// throughGroup turns a group into a Via, and back.
func throughGroup(node int32) int32 { return none - 1 - node }

func (f *frontier[T]) slotOf(farGroup int32) int32 {
	return farGroup - int32(f.far.Count()) + f.farSlots
}

func (f *frontier[T]) wait(slot int32, from, length T, via int32) {
	if length < f.limit-from && from+length < f.waiting.labels.Distance[slot] {
		f.waiting.lower(slot, from+length, via)
	}
}

// shed lets a near node give up a place.
func (f *frontier[T]) shed(at visit[T]) {
	length := f.near.SlackToShed(at.v, at.v == f.source)
	if group := f.near.GroupOf(at.v); group != none {
		f.wait(group, at.distance, length, at.v)
	} else if length < kernel.Inf[T]() {
		f.offer(at.v, at.distance+length, true)
	}
}

// reachMembers offers a near group's place to its members.
func (f *frontier[T]) reachMembers(group visit[T]) {
	for _, v := range f.near.Members(group.v) {
		f.wait(v, group.distance, f.near.SlackToGain(v), throughGroup(group.v))
	}
}

// gain lets a far vertex with room take a partner.
func (f *frontier[T]) gain(w int32, distance T) {
	for node := w; node != none && !f.far.IsOpen(node); {
		length := f.far.SlackToGain(node)
		if length >= f.limit-distance || length == kernel.Inf[T]() {
			return
		}
		node = f.far.GroupOf(node)
		if node != none {
			f.wait(f.slotOf(node), distance, length, w)
		}
		distance += length
	}
	f.offer(w, distance, false)
}

// settleGroup asks the members of a far group to make room in it.
func (f *frontier[T]) settleGroup(slot int32, distance T) {
	group := slot - f.farSlots + int32(f.far.Count())
	f.settled = append(f.settled, visit[T]{group, distance})
	for _, w := range f.far.Members(group) {
		if length := f.far.SlackToShed(w, false); length < f.limit-distance && distance+length < f.queue.labels.Distance[w] {
			f.queue.lower(w, distance+length, throughGroup(group))
		}
	}
}

// exchangeBounded is the primal half of a search in which either side is bounded.
func (f *frontier[T]) exchangeBounded() {
	m, w := f.m, f.exit.v
	wasOpen := !f.exit.rests && f.far.IsOpen(w)
	if f.exit.rests {
		w = f.release(w)
	}
	for w != none {
		if v := f.queue.labels.Via[w]; v < none {
			w = f.waiting.labels.Via[f.slotOf(throughGroup(v))]
		} else {
			left := f.release(v)
			m.Link(f.near, v, w, f.g.Cost(f.near, v, w))
			w = left
		}
	}
	for _, at := range f.reached {
		if f.nearBounded {
			m.Snap(f.near, at.v, !f.exit.rests || at.v != f.exit.v)
		}
		if f.near.IsGroup(at.v) {
			m.Open(f.near, at.v) // a member may have used the place for its minimum
		}
	}
	for _, at := range f.settled {
		if f.farBounded && at.distance < f.exit.distance {
			m.Snap(f.far, at.v, false)
		}
	}
	if f.farBounded && !f.exit.rests && !wasOpen {
		m.Snap(f.far, f.exit.v, true)
	}
}

// release ends the pair by which the search came to a near node, and returns its far vertex, or none.
func (f *frontier[T]) release(node int32) int32 {
	for node != f.source {
		switch left := f.before(node); {
		case f.near.IsGroup(node):
			node = left
		case left < none:
			node = throughGroup(left)
		default:
			f.m.Unlink(f.near, node, left)
			return left
		}
	}
	return none
}
