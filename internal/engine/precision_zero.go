package engine

import (
	"math"
	"slices"

	"example.com/rematch/internal/kernel"
)

// When every chosen cost is zero, any rounding at all is large against their sum.

// zeroGauge remembers what scaleAtZero has found.
type zeroGauge struct {
	known      bool
	cheapest   cell    // had the most negative cost
	smallCosts float64 // the total, if each pair had a small cost that is not zero
}

// scaleAtZero is what to hold the rounding against instead.
func (e *Engine[T]) scaleAtZero() float64 {
	if e.gauge.wear+e.restWear() == 0 {
		return 0
	}
	if pull := e.pull(); pull > 0 {
		return min(pull, e.gauge.zero.smallCosts)
	}
	if e.filling {
		e.zeroDuals()
		return 0
	}
	// No matching of this size is cheaper, so only the size is in question.
	return float64(kernel.Abs(e.limit))
}

// pull is the magnitude of some negative cost that the duals must respect, or 0.
// It reads the problem only when the one it found last is gone.
func (e *Engine[T]) pull() float64 {
	z := &e.gauge.zero
	if e.extent.low >= 0 || e.size == 0 {
		return 0
	}
	if !z.known || e.pullOf(z.cheapest) == 0 {
		e.surveyAtZero()
	}
	return e.pullOf(z.cheapest)
}

func (e *Engine[T]) pullOf(c cell) float64 {
	rows, cols := &e.sides[Rows], &e.sides[Cols]
	usable := rows.live.has(c.row) && cols.live.has(c.col) && rows.capacityOf(c.row) > 0 && cols.capacityOf(c.col) > 0
	if !usable || !e.counts(c.row, c.col) {
		return 0
	}
	return max(0, -float64(e.costs.at(c.row, c.col)))
}

func (e *Engine[T]) surveyAtZero() {
	z := zeroGauge{known: true}
	var lowest T
	var smallest []float64 // by row
	for row := range e.sides[Rows].live.members() {
		least := math.Inf(1)
		for col, cost := range e.line(Rows, row).All {
			if cost < lowest && e.counts(row, col) {
				lowest, z.cheapest = cost, cell{row, col}
			}
			if cost != 0 {
				least = min(least, math.Abs(float64(cost)))
			}
		}
		if !math.IsInf(least, 1) {
			smallest = append(smallest, least)
		}
	}
	if slices.Sort(smallest); len(smallest) > 0 {
		z.smallCosts = smallest[len(smallest)/4] * float64(e.size)
	}
	e.gauge.zero = z
}

// zeroDuals certifies pairs that cost nothing where no cost is negative.
func (e *Engine[T]) zeroDuals() {
	e.dropLists()
	for id := range e.sides {
		s := &e.sides[id]
		e.saveSide(s)
		clear(s.dual)
		s.rest = 0
	}
	e.gauge = gauge[T]{}
}
