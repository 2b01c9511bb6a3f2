package engine

import (
	"context"
	"fmt"
	"iter"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// With a cost for moves, every change is judged against the pairs before it. So between changes each
// pair has a discount of that cost in the store, and no other has. That keeps an optimum optimal: a lost
// pair gets dearer, which no dual minds, and a new one cheaper, which lowers one dual and needs no search.
//
// The caller's writes meet plain costs. A write lifts the discounts that it touches, Resolve puts them
// back, finds the optimum, and then moves the discounts to the new pairs.

// discounted returns what is solved in place of p where there are these pairs.
func (e *Engine[T]) discounted(p costs.Problem[T], pairs iter.Seq2[int, int]) (costs.Problem[T], costs.Cells) {
	if e.moveCost == 0 {
		return p, costs.Cells{}
	}
	var cells []costs.Cell
	for row, col := range pairs {
		if row < p.Size()[costs.Rows] && col < p.Size()[costs.Cols] {
			cells = append(cells, costs.Cell{Row: int32(row), Col: int32(col)})
		}
	}
	set := costs.NewCells(cells)
	return costs.Discounted(p, set, e.signed(-e.moveCost)), set
}

// liftDiscounts comes before a write to the line of v.
func (e *Engine[T]) liftDiscounts(id costs.Side, v int32) {
	if e.moveCost == 0 {
		return
	}
	for _, partner := range e.matching.Side(id).Partners(v) {
		row, col := id.Cell(v, partner.To)
		e.liftDiscount(costs.Cell{Row: row, Col: col})
	}
}

// liftDiscount comes before a write to one cost.
func (e *Engine[T]) liftDiscount(cell costs.Cell) {
	if e.moveCost != 0 && e.editor.SetDiscounted(cell, false) {
		e.change.touched = append(e.change.touched, cell)
	}
}

// resolveWithDiscounts is Resolve where moves have a cost.
func (e *Engine[T]) resolveWithDiscounts(ctx context.Context) error {
	rows, cols := e.matching.Sides()
	for _, cell := range e.change.touched {
		if !rows.WasRemoved(cell.Row) && !cols.WasRemoved(cell.Col) {
			e.setDiscounted(cell, true)
		}
	}
	if err := e.resolve(ctx); err != nil {
		return err
	}
	return e.followPairs(ctx)
}

// followPairs moves the discounts to the pairs of a resolved change. One round does it, unless the discount is
// so small that rounding decides, and then it no longer matters to the duals.
func (e *Engine[T]) followPairs(ctx context.Context) error {
	const mostRounds = 4
	for round := 1; ; round++ {
		e.change.clearEdits()
		for _, move := range e.change.moves {
			for _, col := range [...]int{move.From, move.To} {
				if col != none {
					e.change.touched = append(e.change.touched, costs.Cell{Row: int32(move.Row), Col: int32(col)})
				}
			}
		}
		for _, cell := range e.change.touched {
			if e.setDiscounted(cell, e.isPair(cell)) && e.isPair(cell) {
				e.change.Cells = append(e.change.Cells, cell)
			}
		}
		if len(e.change.Cells) == 0 || round == mostRounds {
			return nil
		}
		if err := e.resolve(ctx); err != nil {
			return err
		}
	}
}

func (e *Engine[T]) isPair(cell costs.Cell) bool {
	return e.matching.Side(costs.Rows).Linked(cell.Row, cell.Col)
}

// setDiscounted reports whether that is a change.
func (e *Engine[T]) setDiscounted(cell costs.Cell, on bool) bool {
	if !e.editor.SetDiscounted(cell, on) {
		return false
	}
	cost := e.editor.Store().At(cell.Row, cell.Col)
	e.graph.Widen(costs.Extent[T]{Low: cost, High: cost})
	if !e.matching.Side(costs.Rows).IsPinnedAway(cell.Row, cell.Col) {
		e.lists.CostChanged(cell.Row, cell.Col, cost)
	}
	return true
}

// checkDiscountable refuses integers that a discount would put out of range.
func (e *Engine[T]) checkDiscountable() error {
	if !kernel.IsFloat[T]() && e.graph.Extent().Largest()+e.moveCost > e.matching.CostBound() {
		return fmt.Errorf("%w: with the cost for a move, the costs are beyond ±%v", costs.ErrOverflow, e.matching.CostBound())
	}
	return nil
}
