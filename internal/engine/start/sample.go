package start

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// SampleRatio is the number of vertices that one in a Sample stands for.
const SampleRatio = 8

// Sample is for many near vertices that share a few large capacities, as students
// share courses. A sample of them with capacities cut in proportion has nearly the
// same duals. Starting from those leaves about the square root of the searches.
func Sample[T costs.Number](p *Problem[T], solve SolveFewer[T]) Guess[T] {
	singles, far := p.Near, p.Near.Other()
	size := singles.Occupied() / SampleRatio
	var sample costs.Problem[T]
	if p.Graph.HasTrees() {
		sample = pointsSample(p, size)
	} else {
		sample = edgesSample(p, size)
	}
	spec := p.specForFewer()
	spec.Capacity[costs.Cols] = sharesOf(far, size, singles.Occupied())
	solved, _ := solve(sample, spec)
	duals := solved[costs.Cols]
	if far.IsOptional() {
		for w, dual := range duals {
			duals[w] = min(dual, 0) + far.Rest()
		}
	}
	return Guess[T]{Duals: duals}
}

func pointsSample[T costs.Number](p *Problem[T], size int) costs.Problem[T] {
	far := make([]int32, p.Near.Other().Count())
	for w := range far {
		far[w] = int32(w)
	}
	return subset(p, [2][]int32{spread(p, p.Near, size), far})
}

func edgesSample[T costs.Number](p *Problem[T], size int) costs.Problem[T] {
	type cell struct {
		single, far int32
		cost        T
	}
	singles, far := p.Near, p.Near.Other()
	seen := 0
	var cells []cell
	for v := range singles.Vertices() {
		// One of each run of vertices, at a place that follows no pattern in the data.
		if run := seen / SampleRatio; run < size && seen%SampleRatio == int(kernel.Scatter(int32(run), SampleRatio)) {
			for w, cost := range p.Graph.Reader().Line(singles, v).All {
				cells = append(cells, cell{int32(run), w, cost})
			}
		}
		seen++
	}
	sample, _ := costs.NewEdgeList(size, far.Count(), len(cells), func(k int) (int, int, T) { // no pair is there twice
		return int(cells[k].single), int(cells[k].far), cells[k].cost
	})
	return sample
}

// sharesOf scales the capacities by part/whole, carrying the rounding along so
// that their sum keeps the proportion.
func sharesOf[T costs.Number](s *matching.Side[T], part, whole int) []int {
	shares := make([]int, s.Count())
	var sum, given int64
	for v := range s.Vertices() {
		sum += int64(min(s.Capacity(v), whole))
		due := int64(float64(sum) * float64(part) / float64(whole))
		shares[v], given = int(due-given), due
	}
	return shares
}
