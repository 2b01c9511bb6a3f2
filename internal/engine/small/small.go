// Package small solves a matrix of up to 128 a side, where setting up an engine would take
// much of the time. It makes the same searches, without queue, lists or undo log.
//
// It declines whatever needs care: a cost at fault, a side that cannot be filled,
// large integers, rounding that could matter. It also declines a tie for the optimum,
// so that the pairs are always those that the engine would find.
package small

import (
	"math"
	"sync"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

const (
	none    = costs.None
	maxSide = 2 * kernel.Block
)

// Solution is an optimal matching with the duals of its certificate, by side.
type Solution[T costs.Number] struct {
	Partners [2][]int // or costs.None
	Duals    [2][]T
	Total    T
}

var solvers = sync.Pool{New: func() any { return new(solver) }}

// Solve fills the smaller side, unless the mode is any. It heeds no capacities,
// minimums, groups or pins. It reports false if it declines.
func Solve[T costs.Number](m *costs.Matrix[T], spec *costs.Spec[T]) (Solution[T], bool) {
	size := m.Size()
	if min(size[0], size[1]) == 0 || max(size[0], size[1]) > maxSide {
		return Solution[T]{}, false
	}
	bound := 1e100
	if !kernel.IsFloat[T]() {
		bound = min(1<<35/float64(max(size[0], size[1])), float64(costs.Bound[T](maxSide, maxSide))) // so that a key holds every distance exactly
	}
	extent, ok := costs.CheckOrdinary(m.Data(), spec.Maximize, T(bound))
	limit := math.Inf(1)
	if spec.Mode == costs.Any {
		limit = float64(costs.Signed(spec.Limit, spec.Maximize))
		ok = ok && math.Abs(limit) <= min(bound, 1024*float64(extent.Largest()))
	}
	if !ok || extent.Low > extent.High || seemsTied(extent, size) {
		return Solution[T]{}, false
	}
	near := costs.Rows
	if size[costs.Cols] < size[costs.Rows] {
		near = costs.Cols
	}
	s := solvers.Get().(*solver)
	defer s.release()
	s.near, s.far, s.limit = size[near], size[near.Other()], limit
	load(s, m, near, spec.Maximize)
	if !s.solve(float64(extent.Low)) {
		return Solution[T]{}, false
	}
	return read[T](s, near, spec.Maximize)
}

// seemsTied is for whole numbers with too few values for their cells, whose optimum is tied as
// a rule. The larger the matrix, the less there is to gain by trying all the same.
func seemsTied[T costs.Number](x costs.Extent[T], size [2]int) bool {
	few := T(size[0] * size[1] * max(size[0], size[1]) / (4 * maxSide))
	return x.High-x.Low < few && x.Low == T(int64(x.Low)) && x.High == T(int64(x.High))
}

func (s *solver) release() {
	s.costs = nil
	solvers.Put(s)
}

// load gives s the lines of the near side, as floats to be minimised.
func load[T costs.Number](s *solver, m *costs.Matrix[T], near costs.Side, negate bool) {
	data := m.Data()
	if floats, ok := any(data).([]float64); ok && near == costs.Rows && !negate {
		s.costs = floats
		return
	}
	s.costs = s.copied[:len(data)]
	down, across, sign := s.far, 1, costs.Signed(1.0, negate)
	if near == costs.Cols {
		down, across = 1, s.near
	}
	for v := range s.near {
		line := s.line(v)
		for w := range line {
			if cost := data[v*down+w*across]; cost < kernel.Never[T]() {
				line[w] = sign * float64(cost)
			} else {
				line[w] = math.Inf(1)
			}
		}
	}
}

// read reports false if another matching is as good, or rounding could have broken the promise about floats.
func read[T costs.Number](s *solver, near costs.Side, negate bool) (_ Solution[T], sure bool) {
	partners, duals := make([]int, s.near+s.far), make([]T, s.near+s.far)
	var r Solution[T]
	r.Partners[near], r.Partners[near.Other()] = partners[:s.near:s.near], partners[s.near:]
	r.Duals[near], r.Duals[near.Other()] = duals[:s.near:s.near], duals[s.near:]

	// The far duals are measured from their highest, and the near ones from the limit.
	level, limit, sign := 0.0, 0.0, costs.Signed(1.0, negate)
	if s.limit < math.Inf(1) {
		limit = s.limit
	} else if s.near == s.far {
		_, level, _ = kernel.Extent(s.duals[:s.far])
	}
	chosen, magnitude, sizes := s.distances[:0], 0.0, 0.0
	for w, dual := range s.duals[:s.far] {
		v := int(s.owners[w])
		partners[s.near+w], duals[s.near+w] = v, T(float64(sign*(dual-level))+0)
		if v != none {
			cost := s.costs[v*s.far+w]
			duals[v] = T(float64(sign*(cost-(dual-level)-limit)) + 0)
			chosen = append(chosen, cost)
			magnitude += math.Abs(cost)
			sizes += math.Abs(dual) + math.Abs(level)
		}
	}
	for v, w := range s.held[:s.near] {
		partners[v] = int(w)
	}
	r.Total = T(float64(sign*exact.Total(chosen)) + 0)
	if !kernel.IsFloat[T]() {
		return r, s.isUnique(0.5)
	}
	noise := float64(float64(s.near) * epsilon * (sizes + magnitude)) // the engine has its own, so the margin allows for far more
	margin := 2*s.rounding + float64(float64(s.near)*noise) + float64(epsilon*math.Abs(limit)) + math.SmallestNonzeroFloat64
	return r, s.rounding+noise <= magnitude*(costs.Precision/2) && s.isUnique(margin)
}
