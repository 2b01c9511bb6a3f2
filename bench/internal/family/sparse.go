package family

import (
	"math/rand/v2"
	"slices"
)

const (
	sparseFamily  = "sparse"
	sparseDegree  = 10
	sparseMaxCost = 1_000_000
)

// sparseSource gives each vertex that it draws the edge of a hidden permutation, which keeps the
// problem feasible, and random other edges.
type sparseSource struct {
	rng      *rand.Rand
	hidden   [2][]int
	partners [sparseDegree]int
	costs    [sparseDegree]float64
}

func newSparse(spec Spec, rng *rand.Rand) *Instance {
	source := &sparseSource{rng: rng, hidden: [2][]int{rng.Perm(spec.Rows), make([]int, spec.Rows)}}
	instance := &Instance{Spec: spec, Edges: make([]Edge, 0, sparseDegree*spec.Rows)}
	for i, j := range source.hidden[Row] {
		source.hidden[Col][j] = i
		line := source.draw(Row, i)
		for k, col := range line.Partners {
			instance.Edges = append(instance.Edges, Edge{i, col, line.Costs[k]})
		}
	}
	instance.Redraw = func(side Side) Line { return source.draw(side, rng.IntN(spec.Rows)) }
	return instance
}

func (s *sparseSource) draw(side Side, index int) Line {
	partners := append(s.partners[:0], s.hidden[side][index])
	for len(partners) < sparseDegree {
		if partner := s.rng.IntN(len(s.hidden[side])); !slices.Contains(partners, partner) {
			partners = append(partners, partner)
		}
	}
	slices.Sort(partners)
	for k := range s.costs {
		s.costs[k] = float64(1 + s.rng.IntN(sparseMaxCost))
	}
	return Line{Index: index, Partners: partners, Costs: s.costs[:]}
}
