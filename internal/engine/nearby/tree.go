// Package nearby finds the cheapest partners of a point without looking at the others.
//
// A [Tree] is a k-d tree (Bentley, 1975) over one side's points: each node has a box
// around its points, and splits them at the median of its widest axis. A [Query] is the
// nearest-neighbour search of Friedman, Bentley and Finkel (1977): it visits the more
// promising child first, and skips a node whose lower bound is no better than what it has.
//
// It departs from them in these ways:
//   - It minimises the reduced cost, cost - dual, and not the distance. So each node also
//     keeps a plane that lies above the duals of its points (plane.go). The bounds stay
//     true while duals fall. Of a dual that rises, the tree must be told.
//   - Leaves hold up to 64 points, which vector code measures together (scan.go).
//   - Points may move. A full leaf or a lopsided subtree is then built anew.
//   - A search may hide the points that it has settled.
package nearby

import (
	"math"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
)

const none = costs.None

// margin covers the rounding of a bound, relative to the terms in it.
const margin = 1.0 / (1 << 50)

// Tree holds points by index. The zero value is not yet built.
type Tree struct {
	nodes     []node // the root is the first
	leaves    []leaf
	positions []position // by point
	hidden    []int32    // leaves
	scratch   []item     // scratch for fitting a leaf, and for building a part anew
	work      int        // of queries since the last Fit
}

type node struct {
	centre, half costs.Place // of a box around the points
	slope        costs.Place
	height       float64 // of the plane at the centre
	rise         float64 // of the plane from there to its highest corner

	first         int32 // of its two children, or its leaf
	count, hidden int32
	parent        int32
	split         float64
	axis          int8 // none for a leaf
}

// Build replaces the points by the first count that placeOf gives, passing over those that are NaN. Fit must follow.
func (t *Tree) Build(count int, placeOf func(int32) *costs.Place) {
	t.positions = buffer.Padded(t.positions[:0], count, position{leaf: none})
	t.hidden = t.hidden[:0]
	items := itemsOf(count, placeOf)
	leaves := 1
	for leaves*leafFill < len(items) {
		leaves *= 2
	}
	t.nodes = buffer.Sized(t.nodes, 2*leaves)[:1]
	t.leaves = buffer.Sized(t.leaves, leaves)[:0]
	t.build(0, none, items)
}

func itemsOf(count int, placeOf func(int32) *costs.Place) []item {
	items := make([]item, 0, count)
	for v := range int32(count) {
		if place := placeOf(v); !math.IsNaN(place[0]) {
			items = append(items, item{*place, v})
		}
	}
	return items
}

func (t *Tree) build(at, parent int32, items []item) {
	n := node{parent: parent, count: int32(len(items)), axis: none}
	n.enclose(items)
	if len(items) <= leafFill {
		n.first = int32(len(t.leaves))
		t.leaves = append(t.leaves, leaf{node: at})
		for k := range items {
			t.put(n.first, int32(k), &items[k])
		}
		t.nodes[at] = n
		return
	}
	n.axis, n.first = n.widest(), int32(len(t.nodes))
	middle := len(items) / 2
	selectRank(items, middle, n.axis)
	n.split = items[middle].place[n.axis]
	t.nodes[at] = n
	t.nodes = append(t.nodes, node{}, node{})
	t.build(n.first, at, items[:middle])
	t.build(n.first+1, at, items[middle:])
}

func (n *node) widest() int8 { return int8(slices.Index(n.half[:], slices.Max(n.half[:]))) }

func (n *node) enclose(items []item) {
	if len(items) == 0 {
		return
	}
	low, high := items[0].place, items[0].place
	for i := range items {
		for k, x := range &items[i].place {
			low[k], high[k] = min(low[k], x), max(high[k], x)
		}
	}
	for k := range low {
		n.centre[k] = (low[k] + high[k]) / 2
		n.half[k] = max(high[k]-n.centre[k], n.centre[k]-low[k]) * (1 + margin)
	}
}

// selectRank puts the item of a rank along an axis in its place, the lower ones before it.
func selectRank(items []item, rank int, axis int8) {
	for low, high, turn := 0, len(items)-1, uint32(len(items)); low < high; {
		turn = turn*1664525 + 1013904223
		pivot, i, j := items[low+int(uint64(turn)*uint64(high-low+1)>>32)].place[axis], low, high
		for i <= j {
			for items[i].place[axis] < pivot {
				i++
			}
			for items[j].place[axis] > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if j < rank {
			low = i
		}
		if rank < i {
			high = j
		}
	}
}

func (t *Tree) appendItems(items []item, at int32) []item {
	n := &t.nodes[at]
	if n.axis != none {
		return t.appendItems(t.appendItems(items, n.first), n.first+1)
	}
	for k := range n.count {
		items = append(items, t.leaves[n.first].item(k))
	}
	return items
}

// Update follows the place of a point, which is NaN if it has none, and a rise of its dual.
// duals has one for every point in the tree. Nothing may be hidden.
func (t *Tree) Update(v int32, place *costs.Place, duals []float64) {
	t.positions = buffer.Padded(t.positions, int(v)+1, position{leaf: none})
	if s := t.positions[v]; s.leaf != none {
		l := &t.leaves[s.leaf]
		if l.item(s.k).place == *place {
			t.raise(l.node, place, duals[v])
			return
		}
		last := l.item(t.nodes[l.node].count - 1)
		t.put(s.leaf, s.k, &last)
		t.positions[v].leaf = none
		for at := l.node; at != none; at = t.nodes[at].parent {
			t.nodes[at].count--
		}
	}
	if !math.IsNaN(place[0]) {
		t.insert(item{*place, v}, duals)
	}
}

// raise makes the boxes and planes from a node upwards hold a point.
func (t *Tree) raise(at int32, place *costs.Place, dual float64) {
	for ; at != none; at = t.nodes[at].parent {
		n := &t.nodes[at]
		for k := range place {
			n.half[k] = max(n.half[k], math.Abs(place[k]-n.centre[k])*(1+margin))
		}
		n.rise = n.across(&costs.Place{})
		n.height = max(n.height, n.heightFor(place, dual)+float64(margin*n.rise))
	}
}

// insert builds anew a leaf that is full, or the highest node above it that has grown lopsided.
func (t *Tree) insert(it item, duals []float64) {
	at, lopsided := int32(0), int32(none)
	for n := &t.nodes[at]; n.axis != none; n = &t.nodes[at] {
		n.count++
		child := n.first
		if x := it.place[n.axis]; x > n.split || x == n.split && t.nodes[child].count > t.nodes[child+1].count {
			child++
		}
		if lopsided == none && 4*int64(t.nodes[child].count) > 3*int64(n.count) {
			lopsided = at
		}
		at = child
	}
	leaf := &t.nodes[at]
	t.put(leaf.first, leaf.count, &it)
	leaf.count++
	t.raise(at, &it.place, duals[it.index])
	if leaf.count < leafRoom {
		return
	}
	if lopsided != none {
		at = lopsided
	}
	if len(t.leaves)*leafFill > 4*int(t.nodes[0].count) { // most are no longer in use
		at = 0
	}
	t.scratch = t.appendItems(t.scratch[:0], at)
	if at == 0 {
		t.nodes, t.leaves = t.nodes[:1], t.leaves[:0]
	}
	t.build(at, t.nodes[at].parent, t.scratch)
	t.fit(at, duals)
}

// Hide lets queries pass over a point until ShowAll.
func (t *Tree) Hide(v int32) {
	s := t.positions[v]
	t.hidden = append(t.hidden, s.leaf)
	t.leaves[s.leaf].hidden |= 1 << s.k
	for at := t.leaves[s.leaf].node; at != none; at = t.nodes[at].parent {
		t.nodes[at].hidden++
	}
}

// ShowAll undoes Hide.
func (t *Tree) ShowAll() {
	for _, leaf := range t.hidden {
		t.leaves[leaf].hidden = 0
		for at := t.leaves[leaf].node; at != none && t.nodes[at].hidden > 0; at = t.nodes[at].parent {
			t.nodes[at].hidden = 0
		}
	}
	t.hidden = t.hidden[:0]
}

// Clone shares nothing with t.
func (t *Tree) Clone() Tree {
	return Tree{nodes: slices.Clone(t.nodes), leaves: slices.Clone(t.leaves), positions: slices.Clone(t.positions), hidden: slices.Clone(t.hidden), work: t.work}
}

// Spread picks some of count points, each from the middle of a cell that holds an equal share of
// them. Unlike a random sample, it is dense and thin in just the places where they are.
// It passes over those that are NaN, and picks fewer if no more are left.
func Spread(count int, placeOf func(int32) *costs.Place, some int) []int32 {
	items := itemsOf(count, placeOf)
	return spread(make([]int32, 0, some), items, min(some, len(items)))
}

func spread(picked []int32, items []item, count int) []int32 {
	if count == 0 {
		return picked
	}
	var box node
	box.enclose(items)
	if count > 1 {
		middle := int(int64(len(items)) * int64(count/2) / int64(count))
		selectRank(items, middle, box.widest())
		return spread(spread(picked, items[:middle], count/2), items[middle:], count-count/2)
	}
	best := &items[0]
	for k := range items {
		if costs.Square(&items[k].place, &box.centre) < costs.Square(&best.place, &box.centre) {
			best = &items[k]
		}
	}
	return append(picked, best.index)
}
