// Package precision keeps the promise about floats: a total is within a billionth
// of the optimum, relative to its scale, the sum of the chosen costs' magnitudes.
//
// The paper assumes exact arithmetic. With floats, each change of a dual rounds, so
// some slacks end slightly negative and some pairs not quite tight. By linear
// programming duality, the sum of those errors bounds how far the total is from the
// optimum. There are three lines of defence, each dearer than the one before:
//
//   - The matching keeps a running bound on that sum, in units of matching.Epsilon,
//     and a [Monitor] compares it with the promise after each change.
//   - If it is too high, [Monitor.Measure] reads all costs for the true errors. If those
//     are too, the engine solves again, for smaller duals.
//   - Where no float duals will do, [Refine] finds the optimum in exact arithmetic.
package precision

import (
	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/engine/graph"
	"example.com/rematch/internal/engine/matching"
	"example.com/rematch/internal/kernel"
)

// Monitor judges the rounding in one matching.
type Monitor[T costs.Number] struct {
	g     *graph.Graph[T]
	m     *matching.Matching[T]
	cache Cache

	zero, zeroBefore zeroScale
}

// Cache is whatever relies on the duals, which a Monitor may replace by zeros.
type Cache interface{ Drop() }

// Init ties p to a matching and its graph.
func (p *Monitor[T]) Init(g *graph.Graph[T], m *matching.Matching[T], cache Cache) {
	p.g, p.m, p.cache = g, m, cache
}

// Reset must follow costs that changed without IsPrecise being told.
func (p *Monitor[T]) Reset() { p.zero.known = false }

// Begin notes what p knows of the costs, for Rollback.
func (p *Monitor[T]) Begin() { p.zeroBefore = p.zero }

// Rollback forgets what p has learned since Begin.
func (p *Monitor[T]) Rollback() { p.zero = p.zeroBefore }

// CopyFrom makes p judge as from would.
func (p *Monitor[T]) CopyFrom(from *Monitor[T]) { p.zero, p.zeroBefore = from.zero, from.zeroBefore }

// IsPrecise reports whether a tallied matching with no open vertex safely keeps
// the promise. changes are those since the last call. It reads all costs only
// when the matching's running bound on its rounding is too high.
func (p *Monitor[T]) IsPrecise(changes *costs.Changes) bool {
	if !kernel.IsFloat[T]() {
		return true
	}
	scale := float64(p.m.Magnitude())
	if scale == 0 {
		scale = p.scaleAtZero(changes)
	} else {
		p.zero.known = false
	}
	budget := float64(scale*(costs.Precision/4/matching.Epsilon)) - p.restRounding()
	if p.m.Rounding() <= budget {
		return true
	}
	p.Measure()
	return p.m.Rounding() <= budget/2
}

// Scale is what the promise is relative to, for a tallied matching.
func (p *Monitor[T]) Scale() float64 {
	if scale := float64(p.m.Magnitude()); scale != 0 || !kernel.IsFloat[T]() || !p.m.Filling() {
		return scale
	}
	return p.scaleAtZero(&costs.Changes{})
}

// restRounding is what the rest levels add to a certificate, whose duals are
// measured from them. What the limit accounts for cannot be helped.
func (p *Monitor[T]) restRounding() float64 {
	var level T
	rows, cols := p.m.Sides()
	for _, s := range [...]*matching.Side[T]{rows, cols} {
		if s.IsOptional() {
			level += max(0, kernel.Abs(s.Rest())-kernel.Abs(p.m.Limit()))
		}
	}
	return float64(float64(level) * float64(p.m.Size()+1))
}

// Measure reads the whole problem for the rounding that is really there, and makes
// that the matching's bound. It is most often far below the running one.
func (p *Monitor[T]) Measure() {
	if !kernel.IsFloat[T]() {
		return
	}
	rows, cols := p.m.Sides()
	var gap, magnitudes float64
	for row := range rows.Vertices() {
		dual, colDuals, worst := rows.Dual(row), cols.Duals(), T(0)
		for col, cost := range p.g.Reader().Doubtful(rows, row).All {
			slack := cost - colDuals[col] - dual
			if slack < worst && !rows.Linked(row, col) && rows.Counts(row, col) {
				worst = slack
			}
		}
		gap -= float64(float64(worst) * float64(min(rows.Capacity(row), cols.Count())))
		for _, pair := range rows.Partners(row) {
			if !rows.Counts(row, pair.To) {
				continue
			}
			if slack := pair.Cost - colDuals[pair.To] - dual; slack > 0 || !p.m.HasCapacities() {
				gap += float64(kernel.Abs(slack))
			}
			magnitudes += float64(kernel.Abs(dual) + kernel.Abs(colDuals[pair.To]))
		}
	}
	p.m.SetRounding(float64(gap/matching.Epsilon) + magnitudes)
}
