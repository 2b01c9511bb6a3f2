package graph

import (
	"cmp"
	"math"
	"slices"
	"unsafe"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/kernel"
)

// Among points in few dimensions, a tree over the far side takes the place of a line.

// sideTree is the tree over one side, which is built when it is first needed.
type sideTree struct {
	nearby.Tree
	built  bool
	due    bool     // for a fit
	fitted *float64 // the first of the duals that it lies over, unless they are the matching's
}

// HasTrees reports whether Reader.Cheapest can be used, and a whole line should not be.
func (g *Graph[T]) HasTrees() bool { return g.points != nil }

// ReadsWholeLines reports whether the scan of a vertex takes as long as a line is.
func (g *Graph[T]) ReadsWholeLines() bool { return g.IsDense() && !g.HasTrees() }

// Points is the source, if there are trees.
func (g *Graph[T]) Points() *costs.Computed[T] { return g.points }

func (g *Graph[T]) usePoints() {
	g.points = costs.PointsOf(g.source)
	if g.points != nil && (g.negate || !g.points.SuitsTree()) {
		g.points = nil
	}
	g.trees[costs.Rows].built, g.trees[costs.Cols].built = false, false
	g.keeping, g.neighbours, g.moved = false, [2][]neighbours[T]{}, nil
}

func floats[T costs.Number](values []T) []float64 {
	return unsafe.Slice((*float64)(unsafe.Pointer(unsafe.SliceData(values))), len(values))
}

// Tree brings the tree over s up to date with the points and with some duals, and shows all that
// was hidden in it. Duals other than the matching's may only fall from one call to the next.
func (g *Graph[T]) Tree(s *matching.Side[T], duals []T) *nearby.Tree {
	t, over := &g.trees[s.ID()], floats(duals)
	if g.sharing {
		return &t.Tree
	}
	fitted := unsafe.SliceData(over)
	if unsafe.SliceData(duals) == unsafe.SliceData(s.Duals()) {
		fitted = nil
	}
	t.ShowAll()
	dirty, complete := s.TakeDirty()
	for v := int32(0); g.keeping && !complete && int(v) < s.Span(); v++ {
		g.noteMove(s, v)
	}
	if !t.built || !complete {
		t.Build(s.Count(), func(v int32) *costs.Place { return g.points.PlaceOf(s.ID(), v) })
		t.built, t.due, dirty = true, true, nil
	}
	for _, v := range dirty { // first those that a rollback has dropped, as they have no dual
		if g.keeping {
			g.noteMove(s, v)
		}
		if int(v) >= s.Count() {
			t.Update(v, &costs.Place{math.NaN()}, over)
		}
	}
	for _, v := range dirty {
		if int(v) < s.Count() {
			t.Update(v, g.points.PlaceOf(s.ID(), v), over)
		}
	}
	if t.due || t.fitted != fitted {
		t.Fit(over)
		t.due, t.fitted = false, fitted
	}
	return &t.Tree
}

// Wish says which edges of a vertex Reader.Cheapest is to find.
type Wish[T costs.Number] struct {
	Count int
	Below T // a limit on cost - dual

	Unchosen  bool // only those that are no pair
	Counting  bool // only those that the duals speak about
	Uncovered bool // only those to a vertex outside the cover
	// With Labels, only those to a vertex whose label is above Floor.
	Labels []T
	Floor  T
}

// sieve is the nearby.Filter for the edges of one vertex.
type sieve[T costs.Number] struct {
	Wish[T]
	near   *matching.Side[T]
	v      int32
	barred []int32
	ruled  bool // pins and capacities of 0 count
}

func (f *sieve[T]) Admits(w int32) bool {
	s, v := f.near, f.v
	switch {
	case f.Labels != nil && f.Labels[w] <= f.Floor,
		f.Uncovered && s.Other().IsCovered(w),
		f.Counting && !s.Counts(v, w),
		f.Unchosen && s.Linked(v, w),
		f.ruled && (s.Other().Capacity(w) == 0 || s.IsPinnedAway(v, w)):
		return false
	}
	return !slices.Contains(f.barred, w)
}

// aim points the reader's query from v, and reports whether that has a point.
func (r *Reader[T]) aim(s *matching.Side[T], v int32, wish *Wish[T], ruled bool) bool {
	points, q := r.g.points, &r.query
	r.sieve = sieve[T]{*wish, s, v, points.Barred(s.ID(), v), ruled && (s.AnyClosed() || s.AnyPinned())}
	q.Metric = points.Space().Metric
	q.Reach = points.Space().Reach
	q.From = *points.PlaceOf(s.ID(), v)
	q.Turn = uint32(v) * 0x9e3779b1
	q.Filter, q.Offers, q.Work = nil, q.Offers[:0], 0
	if wish.Labels != nil || wish.Unchosen || wish.Counting || wish.Uncovered || r.sieve.ruled || r.sieve.barred != nil {
		q.Filter = &r.sieve
	}
	return !math.IsNaN(q.From[0]) && (!ruled || s.Capacity(v) > 0)
}

func (r *Reader[T]) offered() []costs.Edge[T] {
	r.usable.Edges = r.usable.Edges[:0]
	for _, offer := range r.query.Offers {
		r.usable.Edges = append(r.usable.Edges, costs.Edge[T]{To: offer.To, Cost: T(offer.Cost)})
	}
	return r.usable.Edges
}

// Cheapest returns the usable edges of v with the least cost - farDuals, in no particular order,
// and a bound for the others that suit the wish. It is for a graph that HasTrees.
func (r *Reader[T]) Cheapest(s *matching.Side[T], v int32, farDuals []T, wish Wish[T]) (edges []costs.Edge[T], bound T) {
	r.g.Tree(s.Other(), farDuals)
	return r.CheapestAsIs(s, v, farDuals, &wish)
}

// CheapestAsIs is Cheapest for a search, which has called Graph.Tree and since then only hidden points in it.
func (r *Reader[T]) CheapestAsIs(s *matching.Side[T], v int32, farDuals []T, wish *Wish[T]) (edges []costs.Edge[T], bound T) {
	t, q := &r.g.trees[s.ID().Other()], &r.query
	switch pin := s.PinOf(v); {
	case !r.aim(s, v, wish, true):
	case pin != costs.None:
		if cost := r.g.Cost(s, v, pin); cost-farDuals[pin] < wish.Below && r.sieve.Admits(pin) {
			q.Offers = append(q.Offers, nearby.Offer{Cost: float64(cost), To: pin})
		}
	default:
		bound = T(q.Cheapest(&t.Tree, floats(farDuals), wish.Count, float64(wish.Below)))
		r.queried += q.Work
		if !r.g.sharing {
			t.due = t.Charge(q.Work)
		}
		if r.g.points.HasDiscounts() {
			return r.withDiscounted(s, v, farDuals, bound)
		}
		return r.offered(), bound
	}
	return r.offered(), wish.Below
}

// withDiscounted returns the offers of a query, with those discounted pairs of v that the tree took to be too dear.
func (r *Reader[T]) withDiscounted(s *matching.Side[T], v int32, farDuals []T, bound T) ([]costs.Edge[T], T) {
	edges, wish := r.offered(), &r.sieve.Wish
	r.g.points.ApplyDiscounts(s.ID(), v, edges)
	reduced := func(edge costs.Edge[T]) T { return edge.Cost - farDuals[edge.To] }
	for _, w := range r.g.points.DiscountedPartners(s.ID(), v) {
		if !r.sieve.Admits(w) || slices.ContainsFunc(edges, func(edge costs.Edge[T]) bool { return edge.To == w }) {
			continue
		}
		if edge := (costs.Edge[T]{To: w, Cost: r.g.GivenCost(s, v, w)}); reduced(edge) < wish.Below {
			edges = append(edges, edge)
		}
	}
	if len(edges) > wish.Count {
		slices.SortStableFunc(edges, func(a, b costs.Edge[T]) int { return cmp.Compare(reduced(a), reduced(b)) })
		bound = min(bound, reduced(edges[wish.Count]))
	}
	r.usable.Edges = edges
	return edges[:min(len(edges), wish.Count)], bound
}

// Front is Line, or where there are trees only its so many cheapest edges against farDuals.
func (r *Reader[T]) Front(s *matching.Side[T], v int32, farDuals []T, count int) costs.Line[T] {
	if !r.g.HasTrees() {
		return r.Line(s, v)
	}
	edges, _ := r.Cheapest(s, v, farDuals, Wish[T]{Count: count, Below: kernel.Inf[T]()})
	return costs.Line[T]{Edges: edges}
}

// Doubtful is Line, or where there are trees only the edge with the most negative slack among
// those that count and are not chosen.
func (r *Reader[T]) Doubtful(s *matching.Side[T], v int32) costs.Line[T] {
	if !r.g.HasTrees() {
		return r.Line(s, v)
	}
	edges, _ := r.Cheapest(s, v, s.Other().Duals(), Wish[T]{Count: 1, Below: s.Dual(v), Unchosen: true, Counting: true})
	return costs.Line[T]{Edges: edges}
}

func (g *Graph[T]) hasReach() bool { return g.HasTrees() && !math.IsInf(g.points.Space().Reach, 1) }

// inReach is a line as edges, in no particular order. If ruled, it has only the usable ones.
func (r *Reader[T]) inReach(s *matching.Side[T], v int32, ruled bool) costs.Line[T] {
	tree := r.g.Tree(s.Other(), s.Other().Duals())
	if r.aim(s, v, &Wish[T]{}, ruled) {
		r.query.InReach(tree)
	}
	edges := r.offered()
	r.g.points.ApplyDiscounts(s.ID(), v, edges)
	return costs.Line[T]{Edges: edges}
}
