package start

import (
	"cmp"
	"math"
	"slices"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/engine/nearby"
	"example.com/rematch/internal/kernel"
)

// The guesses here are for a graph that has trees. A vertex may be without a point, and then has no edges.

// subset is the problem of some near vertices, as its rows, and some far ones.
func subset[T costs.Number](p *Problem[T], chosen [2][]int32) *costs.Computed[T] {
	all := p.Graph.Points()
	points := costs.NewPoints[T](all.Space(), [2]int{len(chosen[0]), len(chosen[1])})
	for id, s := range [...]*matching.Side[T]{p.Near, p.Near.Other()} {
		for k, v := range chosen[id] {
			points.Place(costs.Side(id), int32(k), all.Point(s.ID(), v))
		}
	}
	return points
}

func spread[T costs.Number](p *Problem[T], s *matching.Side[T], some int) []int32 {
	return nearby.Spread(s.Count(), func(v int32) *costs.Place { return p.Graph.Points().PlaceOf(s.ID(), v) }, some)
}

// CoarseRatio is the number of points that one in a Coarse problem stands for.
const CoarseRatio = 4

// Coarse solves one in a few of the points, evenly spread, and gives each far vertex the highest dual
// that suits those of the near ones among them. That settles how duals vary over long distances,
// which bids and searches pass on only from neighbour to neighbour. The idea is that of multiscale
// optimal transport (Mérigot, 2011), with a subset of the points in place of cluster centres.
func Coarse[T costs.Number](p *Problem[T], solve SolveFewer[T]) Guess[T] {
	all, far := p.Graph.Points(), p.Near.Other()
	chosen := [2][]int32{spread(p, p.Near, p.Near.Occupied()/CoarseRatio), spread(p, far, far.Occupied()/CoarseRatio)}
	points, spec := subset(p, chosen), p.specForFewer()
	solved, _ := solve(points, spec)
	if len(solved[costs.Rows]) == 0 {
		return Guess[T]{}
	}
	nearDuals := make([]float64, len(chosen[0]))
	for k, dual := range solved[costs.Rows] {
		nearDuals[k] = float64(dual + spec.Limit)
	}
	var tree nearby.Tree
	tree.Build(len(nearDuals), func(k int32) *costs.Place { return points.PlaceOf(costs.Rows, k) })
	tree.Fit(nearDuals)
	duals, q := make([]T, far.Count()), nearby.Query{Metric: all.Space().Metric, Reach: math.Inf(1)}
	for w := range far.Vertices() {
		q.From = *all.PlaceOf(far.ID(), w)
		if !math.IsNaN(q.From[0]) {
			duals[w] = T(q.Cheapest(&tree, nearDuals, 1, math.Inf(1)))
		}
	}
	return Guess[T]{Duals: duals}
}

// Coincident is for a side whose points lie at a few places. Each place becomes one vertex with a capacity,
// which spares searches and bids from telling apart what is the same.
func Coincident[T costs.Number](p *Problem[T], solve SolveFewer[T]) Guess[T] {
	far := p.Near.Other()
	classes, merged := classesByPlace(p, far), costs.Cols
	if near := classesByPlace(p, p.Near); near != nil && (classes == nil || len(near) < len(classes)) {
		classes, merged = near, costs.Rows
	}
	if classes == nil {
		return Guess[T]{}
	}
	chosen := [2][]int32{slices.Collect(p.Near.Vertices()), slices.Collect(far.Vertices())}
	capacities := make([]int, len(classes))
	chosen[merged] = chosen[merged][:len(classes)]
	for k, class := range classes {
		chosen[merged][k], capacities[k] = class[0], len(class)
	}
	points, spec := subset(p, chosen), p.specForFewer()
	spec.Capacity[merged] = capacities
	solved, pairs := solve(points, spec)
	members := func(s costs.Side, k int32) []int32 {
		if s == merged {
			return classes[k]
		}
		return chosen[s][k : k+1]
	}
	guess := Guess[T]{Duals: make([]T, far.Count()), Partners: slices.Repeat([]int32{none}, p.Near.Count())}
	for k, dual := range solved[costs.Cols] {
		for _, w := range members(costs.Cols, int32(k)) {
			guess.Duals[w] = dual
		}
	}
	for _, pair := range pairs {
		guess.Partners[members(costs.Rows, pair.Row)[0]] = members(costs.Cols, pair.Col)[0]
		k, _ := merged.Cell(pair.Row, pair.Col)
		classes[k] = classes[k][1:]
	}
	return guess
}

// classesByPlace groups the vertices by place. It returns nil if there are many places.
func classesByPlace[T costs.Number](p *Problem[T], s *matching.Side[T]) (classes [][]int32) {
	const leastMean = 16 // vertices at a place
	numbers := map[costs.Place]int{}
	for v := range s.Vertices() {
		place := *p.Graph.Points().PlaceOf(s.ID(), v)
		if math.IsNaN(place[0]) {
			continue
		}
		if _, known := numbers[place]; !known {
			numbers[place] = len(classes)
			classes = append(classes, nil)
			if len(classes)*leastMean > s.Occupied() {
				return nil
			}
		}
		classes[numbers[place]] = append(classes[numbers[place]], v)
	}
	return classes
}

// Collinear is for equally many points a side, all on one line. Taken in order along it they are optimal
// pairs, and the duals follow as they do for Monge. Under the straight distance, long stretches tie.
func Collinear[T costs.Number](p *Problem[T]) Guess[T] {
	g, near, far := p.Graph, p.Near, p.Near.Other()
	if !p.Filling || near.Occupied() != far.Occupied() || near.Occupied() < 2 {
		return Guess[T]{}
	}
	var sorted [2][]keyed
	for id, s := range [...]*matching.Side[T]{near, far} {
		sorted[id] = make([]keyed, 0, s.Occupied())
		for v := range s.Vertices() {
			sorted[id] = append(sorted[id], keyed{v: v})
		}
	}
	origin, end := g.Points().Point(near.ID(), sorted[0][0].v), g.Points().Point(far.ID(), sorted[1][len(sorted[1])-1].v)
	for id, s := range [...]*matching.Side[T]{near, far} {
		for k := range sorted[id] {
			var onLine bool
			sorted[id][k].key, onLine = along(origin, end, g.Points().Point(s.ID(), sorted[id][k].v))
			if !onLine {
				return Guess[T]{}
			}
		}
		slices.SortStableFunc(sorted[id], func(a, b keyed) int { return cmp.Compare(a.key, b.key) })
	}
	cost := func(i, j int) T { return g.Cost(near, sorted[0][i].v, sorted[1][j].v) }
	guess := Guess[T]{Duals: make([]T, far.Count()), Partners: slices.Repeat([]int32{none}, p.Near.Count())}
	var dual T
	for k, w := range sorted[1] {
		if k > 0 {
			dual += ((cost(k-1, k) - cost(k-1, k-1)) + (cost(k, k) - cost(k, k-1))) / 2
		}
		if isFinite := kernel.Abs(dual)+cost(k, k) < kernel.Never[T](); !isFinite {
			return Guess[T]{}
		}
		guess.Duals[w.v], guess.Partners[sorted[0][k].v] = dual, w.v
	}
	return guess
}

// along says how far a point is along the segment between two others, and whether it is on their line.
func along(from, to, point []float64) (share float64, onLine bool) {
	const thickness = 1e-18 // squared, and relative
	if from == nil || to == nil || point == nil {
		return 0, false
	}
	var length, aside float64
	for k := range from {
		share += float64((point[k] - from[k]) * (to[k] - from[k]))
		length += float64((to[k] - from[k]) * (to[k] - from[k]))
	}
	share /= length
	for k := range from {
		off := point[k] - from[k] - float64(share*(to[k]-from[k]))
		aside += float64(off * off)
	}
	return share, aside <= thickness*length*(1+float64(share*share))
}
