package engine

import (
	"math"
	"slices"

	"example.com/rematch/internal/kernel"
)

// epsilon is the spacing of floats at 1.
const epsilon = 1.0 / (1 << 52)

// gauge watches the duals. They remember every cost that passed through them:
// a float dual that was once 1e18 has lost its digits below 128 for good.
type gauge[T Number] struct {
	wear       float64 // epsilon times this bounds the rounding in all duals together
	peak       T       // the largest magnitude of a dual since they were last centred
	centred    T       // the peak just after that
	smallScale float64 // see that method; 0 until it is needed
	dropped    bool    // a search has ended at a rest level since then
}

func (g *gauge[T]) note(dual T) {
	magnitude := kernel.Abs(dual)
	if magnitude > g.peak {
		g.peak = magnitude
	}
	g.wear += float64(magnitude)
}

// dualLimit is the magnitude past which the duals must be found anew. Below it
// no integer distance overflows; see MaxCost.
func (e *Engine[T]) dualLimit() T {
	limit := kernel.Inf[T]() / 16 * 3
	if e.mode == Any && e.filling {
		limit = min(limit, e.limit/8)
	}
	return limit
}

// isPrecise tallies the matching and reports whether its total is safely
// within a billionth of the chosen costs' magnitudes of the optimum.
func (e *Engine[T]) isPrecise() bool {
	e.tally()
	if !kernel.IsFloat[T]() {
		return true
	}
	scale := float64(e.draft.magnitude.Value())
	switch {
	case scale != 0:
	case e.extent.low >= 0 && e.filling:
		e.zeroDuals()
		return true
	case !e.filling && (e.extent.low >= 0 || e.size == 0):
		// No matching of this size is cheaper, so only the size is in question.
		scale = float64(kernel.Abs(e.limit))
	default:
		scale = e.smallScale()
	}
	budget := float64(scale*(1e-9/4/epsilon)) - e.restWear()
	if e.gauge.wear <= budget {
		return true
	}
	e.gauge.wear = e.measureWear()
	return e.gauge.wear <= budget/2
}

// smallScale stands in for chosen costs that are all zero, against which any
// rounding would be too much. It is the total if each row had a cost as large as
// the least that is not zero in a typical row.
func (e *Engine[T]) smallScale() float64 {
	if e.gauge.smallScale != 0 {
		return e.gauge.smallScale
	}
	const samples = 15
	var found [samples]float64
	least, rows := found[:0], e.sides[Rows].count
	for row := 0; row < rows; row += rows/samples + 1 {
		smallest := math.Inf(1)
		for _, cost := range e.line(Rows, int32(row)).All {
			if cost != 0 {
				smallest = min(smallest, math.Abs(float64(cost)))
			}
		}
		if !math.IsInf(smallest, 1) {
			least = append(least, smallest)
		}
	}
	if slices.Sort(least); len(least) > 0 {
		e.gauge.smallScale = least[len(least)/4] * float64(e.size)
	}
	return e.gauge.smallScale
}

// restWear is the rounding that the rest levels add to a certificate, whose
// duals are measured from them. What the limit accounts for cannot be helped.
func (e *Engine[T]) restWear() float64 {
	var level T
	for id := range e.sides {
		if s := &e.sides[id]; s.optional {
			level += max(0, kernel.Abs(s.rest)-kernel.Abs(e.limit))
		}
	}
	return float64(float64(level) * float64(e.size+1))
}

// zeroDuals certifies pairs that cost nothing where no cost is negative.
func (e *Engine[T]) zeroDuals() {
	if e.gauge.wear+e.restWear() == 0 {
		return
	}
	e.dropLists()
	for id := range e.sides {
		s := &e.sides[id]
		e.saveSide(s)
		clear(s.dual)
		s.rest = 0
	}
	e.gauge = gauge[T]{}
}

// measureWear reads the whole problem for the rounding that is really there,
// which is most often far below the gauge's running bound.
func (e *Engine[T]) measureWear() float64 {
	rows, cols := &e.sides[Rows], &e.sides[Cols]
	var gap, magnitudes float64
	for row := range rows.live.members() {
		dual, worst := rows.dual[row], T(0)
		for col, cost := range e.line(Rows, row).All {
			slack := cost - cols.dual[col] - dual
			if slack < worst && !rows.linked(row, col) && (!e.split || rows.isCovered(row) != cols.isCovered(col)) {
				worst = slack
			}
		}
		gap -= float64(float64(worst) * float64(min(rows.capacityOf(row), cols.count)))
		for _, pair := range rows.partners(row) {
			if e.split && rows.isCovered(row) == cols.isCovered(pair.To) {
				continue
			}
			if slack := pair.Cost - cols.dual[pair.To] - dual; slack > 0 || !e.grouped {
				gap += float64(kernel.Abs(slack))
			}
			magnitudes += float64(kernel.Abs(dual) + kernel.Abs(cols.dual[pair.To]))
		}
	}
	return float64(gap/epsilon) + magnitudes
}
