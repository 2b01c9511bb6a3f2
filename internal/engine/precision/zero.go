package precision

import (
	"math"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// When every chosen cost is zero, any rounding at all is large against their sum.

// zeroScale remembers what scaleAtZero has found.
type zeroScale struct {
	known    bool
	cheapest costs.Cell // had the most negative cost
	smallest float64    // no cost but zero has less magnitude
}

// scaleAtZero is what to hold the rounding against instead.
func (p *Monitor[T]) scaleAtZero(changes *costs.Changes) float64 {
	m := p.m
	if m.Rounding()+p.restRounding() == 0 {
		p.zero.known = false
		return 0
	}
	if magnitude := p.negativeCost(changes); magnitude > 0 {
		// A billionth of this is still far below any one cost.
		return min(magnitude, p.zero.smallest*min(1000*float64(m.Size()), 1e6))
	}
	if m.Filling() { // zeros certify pairs that cost nothing where no cost is negative
		p.cache.Drop()
		m.ZeroDuals()
		p.zero.known = false
		return 0
	}
	// No matching of this size is cheaper, so only the size is in question.
	return float64(kernel.Abs(m.Limit()))
}

// negativeCost is the magnitude of some negative cost that the duals must respect, or 0.
// It reads the problem only when the one it found last is gone.
func (p *Monitor[T]) negativeCost(changes *costs.Changes) float64 {
	z := &p.zero
	if p.g.Extent().Low >= 0 || p.m.Size() == 0 {
		z.known = false
		return 0
	}
	if !z.known || p.negativeCostAt(z.cheapest) == 0 {
		p.surveyAtZero()
	}
	for _, at := range changes.Lines {
		for _, cost := range p.g.Reader().Line(p.m.Side(at.Side), at.Index).All {
			z.note(float64(cost))
		}
	}
	for _, at := range changes.Cells {
		z.note(float64(p.g.Cost(p.m.Side(costs.Rows), at.Row, at.Col)))
	}
	return p.negativeCostAt(z.cheapest)
}

func (p *Monitor[T]) negativeCostAt(c costs.Cell) float64 {
	rows, cols := p.m.Sides()
	usable := rows.Has(c.Row) && cols.Has(c.Col) && rows.Capacity(c.Row) > 0 && cols.Capacity(c.Col) > 0
	if !usable || !rows.Counts(c.Row, c.Col) {
		return 0
	}
	return max(0, -float64(p.g.Cost(rows, c.Row, c.Col)))
}

func (p *Monitor[T]) surveyAtZero() {
	rows, z := p.m.Side(costs.Rows), zeroScale{known: true, smallest: math.Inf(1)}
	var lowest T
	for row := range rows.Vertices() {
		for col, cost := range p.g.Reader().Line(rows, row).All {
			z.note(float64(cost))
			if cost < lowest && rows.Counts(row, col) {
				lowest, z.cheapest = cost, costs.Cell{Row: row, Col: col}
			}
		}
	}
	p.zero = z
}

func (z *zeroScale) note(cost float64) {
	if cost != 0 {
		z.smallest = min(z.smallest, math.Abs(cost))
	}
}
