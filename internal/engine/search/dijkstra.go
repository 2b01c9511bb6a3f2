package search

import (
	"math"
	"math/bits"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/engine/parallel"
	"example.com/rematch/internal/engine/shortlist"
	"example.com/rematch/internal/kernel"
)

// frontier is one Dijkstra search, from an open vertex along alternating paths.
// While it grows it writes only to itself, so those of the two sides may grow at once.
type frontier[T costs.Number] struct {
	_         parallel.CacheLine
	g         *graph.Graph[T]
	m         *matching.Matching[T]
	lists     *shortlist.Lists[T]
	reader    *graph.Reader[T]
	near, far *matching.Side[T]
	excluded  []int32 // far vertices

	source     int32
	dense      bool
	capacities bool
	masked     bool // covered far vertices are out of reach
	listed     bool // scans use short lists

	tree         *nearby.Tree // over the far side, if scans use one
	hiddenInTree int          // how many of settled
	lastAt       []int32      // by the hash of a place: an index into reached, perhaps of an earlier search

	nearBounded, farBounded bool
	farSlots                int32 // where the far groups begin in waiting
	listSlots               int32 // where the vertices that wait to be read in full begin there

	queue queue[T] // far vertices; Via is the near vertex before each
	// waiting holds near vertices. With capacities they are on their way, and
	// Via is the far vertex before each. With short lists they are reached, and
	// wait, by their place in reached, to be read in full.
	waiting queue[T]

	reached    []visit[T] // near vertices
	settled    []visit[T] // far vertices
	readInFull []int32    // near vertices whose short list did not suffice
	hidden     []T        // see hidePartners

	exit  exit[T]
	limit T    // no path this long matters
	prune bool // the limit follows the exit

	// In a search from both ends:
	opposite []visit[T] // what the other had reached as this round began
	steps    int        // in this round
	met      meeting[T]
}

type visit[T costs.Number] struct {
	v        int32
	distance T
}

// exit is the best end of a path found so far: a far vertex with room for a
// partner, or a near vertex that rests. Both are an edge to the dummy vertex of
// the paper's Section 3.2, unless the far vertex is itself open.
type exit[T costs.Number] struct {
	visit[T]
	rests bool
}

func (f *frontier[T]) start(source int32, prune bool) {
	f.source, f.prune = source, prune
	f.dense, f.capacities = f.g.IsDense(), f.m.HasCapacities()
	f.masked = f.near.IsSplit() && f.near.IsCovered(source)
	f.nearBounded = f.near.IsBounded()
	f.farBounded = f.far.IsBounded()
	f.farSlots = int32(f.near.Nodes())
	f.listed = f.lists.Serve(f.near)
	f.limit = kernel.Inf[T]()
	f.exit = exit[T]{visit: visit[T]{none, f.limit}}
	f.reached = f.reached[:0]
	f.settled = f.settled[:0]
	f.readInFull = f.readInFull[:0]

	f.queue.reserve(f.far.Count())
	f.queue.clear()
	f.listSlots = 0
	if f.capacities {
		f.listSlots = int32(f.near.Nodes() + f.far.Nodes() - f.far.Count())
	}
	f.tree, f.hiddenInTree = nil, 0
	switch {
	case f.g.HasTrees():
		f.tree = f.g.SearchTree(f.far)
		f.dense = false
		f.lastAt = buffer.Grown(f.lastAt, placeSlots)
		f.waiting.reserve(2 * f.near.Nodes())
	case f.listed:
		f.waiting.reserve(int(f.listSlots) + f.near.Count())
	case f.capacities:
		f.waiting.reserve(int(f.listSlots))
	}
	f.waiting.clear()
	f.queue.turn, f.waiting.turn = uint64(source), uint64(source)
	if f.capacities {
		f.waiting.exclude(source)
	}
	if f.masked && f.dense {
		f.excludeCovered()
	}
	for _, w := range f.excluded {
		f.queue.exclude(w)
	}
	f.reach(source, 0)
}

func (f *frontier[T]) excludeCovered() {
	for w := range int32(f.far.Count()) {
		if f.far.IsCovered(w) {
			f.queue.exclude(w)
		}
	}
}

// radius is the distance up to which everything is settled.
func (f *frontier[T]) radius() T {
	radius := f.exit.distance
	if f.queue.top < radius {
		radius = f.queue.top
	}
	if f.waiting.top < radius {
		radius = f.waiting.top
	}
	return radius
}

// done reports whether the exit is final. Among equal distances it comes first.
func (f *frontier[T]) done() bool {
	return f.exit.distance <= f.queue.top && f.exit.distance <= f.waiting.top
}

func (f *frontier[T]) isStuck() bool { return f.exit.v == none }

// run searches until the exit is final, or nothing more can be reached.
func (f *frontier[T]) run() { f.grow(math.MaxInt) }

// grow is run for at most so many vertices.
func (f *frontier[T]) grow(steps int) {
	for ; steps > 0 && !f.done(); steps-- {
		switch distance := f.waiting.top; {
		case f.queue.top < distance, f.queue.top == distance && (!f.listed || f.tree != nil): // a full line has more ties to end at
			distance = f.queue.top
			f.settle(visit[T]{f.queue.pop(), distance})
		case f.tree != nil:
			f.resumeNearby(distance)
		default:
			f.resume(f.waiting.pop(), distance)
		}
	}
}

// resume goes on from a slot of the waiting queue.
func (f *frontier[T]) resume(slot int32, distance T) {
	switch {
	case slot >= f.listSlots:
		at := f.reached[slot-f.listSlots]
		f.readInFull = append(f.readInFull, at.v)
		if f.capacities {
			f.hidePartners(at.v)
		}
		f.scan(at, distance)
		if f.capacities {
			f.showPartners(at.v)
		}
	case slot < f.farSlots:
		f.reach(slot, distance)
	default:
		f.settleGroup(slot, distance)
	}
}

// settle goes on from a far vertex to its partners.
func (f *frontier[T]) settle(far visit[T]) {
	f.settled = append(f.settled, far)
	if f.capacities {
		f.queuePartners(far)
	} else {
		f.reach(f.far.Partner(far.v), far.distance)
	}
}

// reach scans the edges of a near vertex.
func (f *frontier[T]) reach(v int32, distance T) {
	at := visit[T]{v, distance}
	f.reached = append(f.reached, at)
	f.reader.CountScan()
	if f.nearBounded {
		f.shed(at)
	} else if f.near.MayRest(v) {
		f.offer(v, distance+(f.near.Rest()-f.near.Dual(v)), true)
	}
	switch {
	case f.tree != nil:
		f.scanNearby(at)
	case f.listed && !f.capacities:
		f.scanList(at)
	case f.capacities && f.near.IsGroup(v):
		f.reachMembers(at)
	case f.capacities:
		f.scanUnchosen(at)
	default:
		f.scan(at, distance)
	}
}

func (f *frontier[T]) offer(v int32, distance T, rests bool) {
	if distance < f.exit.distance {
		f.exit = exit[T]{visit[T]{v, distance}, rests}
		if f.prune {
			f.limit = distance
		}
	}
}

// scan relaxes the whole line of a near vertex. No distance falls below floor.
func (f *frontier[T]) scan(at visit[T], floor T) {
	if !f.dense {
		f.relaxEdges(at, at.distance, f.reader.Edges(f.near, at.v), nil)
		return
	}
	line := f.reader.Dense(f.near, at.v)
	f.reader.CountEdges(len(line))
	improved := f.queue.relax(line, f.far.Duals(), at.distance-f.near.Dual(at.v), floor, f.limit, at.v)
	distances := f.queue.labels.Distance
	for block, withRoom := range f.far.WithRoom()[:len(improved)] {
		for ends := improved[block] & withRoom; ends != 0; ends &= ends - 1 {
			w := int32(block*kernel.Block + bits.TrailingZeros64(ends))
			if f.farBounded {
				f.gain(w, distances[w])
			} else {
				f.offer(w, distances[w], false)
			}
		}
	}
}

// scanList relaxes the short list of a near vertex, and queues the distance at
// which the list stops being enough.
func (f *frontier[T]) scanList(at visit[T]) {
	bound := f.lists.Bound(f.near, at.v)
	f.relaxEdges(at, at.distance, f.lists.Of(f.near, at.v), f.lists.Versions(f.far))
	if reach := bound - f.near.Dual(at.v); reach < f.limit-at.distance {
		distance := at.distance
		if reach > 0 {
			distance += reach
		}
		f.waiting.lower(f.listSlots+int32(len(f.reached)-1), distance, none)
	}
}

// relaxEdges passes over an edge whose tag is not its far end's version, if
// there are versions.
func (f *frontier[T]) relaxEdges(at visit[T], floor T, edges []costs.Edge[T], versions []uint32) {
	f.reader.CountEdges(len(edges))
	duals, distances := f.far.Duals(), f.queue.labels.Distance
	offset := at.distance - f.near.Dual(at.v)
	for ; len(edges) > 0; edges = edges[min(len(edges), kernel.Block):] {
		for gains := gainsOf(edges, duals, distances, offset, f.limit); gains != 0; gains &= gains - 1 {
			edge := edges[bits.TrailingZeros64(gains)]
			w := edge.To
			distance := edge.Cost - duals[w] + offset
			if distance < floor { // by rounding
				distance = floor
			}
			if distance >= distances[w] || versions != nil && edge.Tag != versions[w] || f.masked && f.far.IsCovered(w) {
				continue
			}
			f.queue.lower(w, distance, at.v)
			if hasRoom := f.far.HasRoom(w); hasRoom && f.farBounded {
				f.gain(w, distance)
			} else if hasRoom {
				f.offer(w, distance, false)
			}
		}
	}
}

// gainsOf returns a bit for each of the first 64 edges that may lower a distance.
// It has no branch to mispredict, so its cache misses overlap.
func gainsOf[T costs.Number](edges []costs.Edge[T], duals, distances []T, offset, limit T) (gains uint64) {
	for k := min(len(edges), 64) - 1; k >= 0; k-- {
		edge := &edges[k]
		distance := edge.Cost - duals[edge.To] + offset
		gains = gains<<1 | bit(distance < distances[edge.To])&bit(distance < limit)
	}
	return gains
}

func bit(set bool) uint64 {
	if set {
		return 1
	}
	return 0
}
