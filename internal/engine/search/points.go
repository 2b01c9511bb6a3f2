package search

import (
	"math"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
)

// Among points a search never reads a line. A near vertex asks the tree for its few cheapest
// edges to vertices that are not yet settled, and waits to ask for more until the search has come
// as far as the bound on the rest. It waits by its place in reached, after the near vertices' own slots.

// firstRequest is how many edges a vertex asks for at first. Each time, it asks for twice as many.
const firstRequest = 6

// placeSlots is how many places isDominated remembers.
const placeSlots = 1 << 10

// scanNearby is what a near vertex does when it is reached.
func (f *frontier[T]) scanNearby(at visit[T]) {
	if edges, ok := f.reader.Neighbours(f.near, at.v); ok {
		f.relaxEdges(at, at.distance, edges, nil)
		return
	}
	k := int32(len(f.reached) - 1)
	switch {
	case f.isDominated(k):
	case f.listed:
		f.relaxEdges(at, at.distance, f.lists.Of(f.near, at.v), nil)
		f.awaitBound(k, f.lists.Bound(f.near, at.v), at.distance, firstRequest)
	default:
		f.askTree(k, at.distance, firstRequest)
	}
}

// resumeNearby takes the first of those who wait, at a distance.
func (f *frontier[T]) resumeNearby(distance T) {
	slot := f.waiting.pop()
	if slot < f.farSlots {
		f.reach(slot, distance)
		return
	}
	k, count := slot-f.farSlots, f.waiting.labels.Via[slot]
	if f.listed && count == firstRequest {
		f.readInFull = append(f.readInFull, f.reached[k].v)
	}
	f.askTree(k, distance, min(2*count, int32(f.far.Count())+firstRequest))
}

func (f *frontier[T]) askTree(k int32, radius T, count int32) {
	for ; f.hiddenInTree < len(f.settled); f.hiddenInTree++ {
		f.tree.Hide(f.settled[f.hiddenInTree].v)
	}
	at := f.reached[k]
	edges, bound := f.reader.CheapestAsIs(f.near, at.v, f.far.Duals(), &graph.Wish[T]{
		Count: int(count), Below: f.limit - at.distance + f.near.Dual(at.v),
		Unchosen: f.near.HasCapacities(), Uncovered: f.masked, Labels: f.queue.labels.Distance, Floor: radius,
	})
	f.relaxEdges(at, radius, edges, nil)
	if len(edges) == int(count) {
		f.awaitBound(k, bound, radius, count)
	}
}

func (f *frontier[T]) awaitBound(k int32, bound, radius T, count int32) {
	at := f.reached[k]
	slack := bound - f.near.Dual(at.v)
	if slack >= f.limit-at.distance {
		return
	}
	if !f.prune { // two searches use up an edge from both ends, so one must see it by its middle
		slack /= 2
	}
	f.waiting.lower(f.farSlots+k, max(at.distance+slack, radius), count)
}

// isDominated reports whether a vertex at the same place has been reached with offers that are at
// least as good. Many points at one place would otherwise all ask for the same edges, again and again.
func (f *frontier[T]) isDominated(k int32) bool {
	points, at := f.g.Points(), f.reached[k]
	place := points.PlaceOf(f.near.ID(), at.v)
	slot := &f.lastAt[hashOf(place)%placeSlots]
	isOther := func(w int32) bool { return !f.near.Linked(at.v, w) }
	if *slot < k && !slices.ContainsFunc(points.DiscountedPartners(f.near.ID(), at.v), isOther) {
		if earlier := f.reached[*slot]; *points.PlaceOf(f.near.ID(), earlier.v) == *place && !f.near.HasCapacities() &&
			earlier.distance-f.near.Dual(earlier.v) <= at.distance-f.near.Dual(at.v) &&
			f.near.PinOf(earlier.v) == none && (f.m.Pinning() == f.near || !f.near.AnyPinned()) && points.Barred(f.near.ID(), earlier.v) == nil {
			return true
		}
	}
	*slot = k
	return false
}

func hashOf(place *costs.Place) (hash uint64) {
	for _, x := range place {
		hash = (hash ^ math.Float64bits(x)) * 0x9e3779b97f4a7c15
		hash ^= hash >> 32
	}
	return hash
}
