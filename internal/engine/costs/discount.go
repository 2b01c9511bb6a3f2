package costs

import (
	"maps"
	"slices"

	"example.com/rematch/internal/engine/buffer"
	"example.com/rematch/internal/exact"
	"example.com/rematch/internal/kernel"
)

// A cost for moves is a discount on the pairs that there were before. This file applies it: to a whole
// problem, to computed costs, which keep a list of the pairs, and in an Editor, where it follows the pairs.

// Discounted returns p with an amount added to the costs of some pairs, where those are allowed. It keeps the layout.
func Discounted[T Number](p Problem[T], pairs Cells, amount T) Problem[T] {
	if amount == 0 {
		return p
	}
	switch p := p.(type) {
	case *Computed[T]:
		return p.discounted(pairs, amount)
	case *Matrix[T]:
		twin := p.copied()
		for _, cell := range pairs.List() {
			at := int(cell.Row)*p.size[Cols] + int(cell.Col)
			twin.data[at] = addDiscount(twin.data[at], amount)
		}
		return twin
	}
	return Derive(p, func(row, col int32, cost T) T {
		if pairs.Has(row, col) {
			return addDiscount(cost, amount)
		}
		return cost
	})
}

// addDiscount leaves alone a cost that is forbidden, or is to be refused as it stands.
func addDiscount[T Number](cost, amount T) T {
	if inRange := -kernel.Never[T]()/2 < cost && cost < kernel.Never[T]()/2; !inRange {
		return cost
	}
	return cost + amount
}

// discounted shares the points of c.
func (c *Computed[T]) discounted(pairs Cells, amount T) *Computed[T] {
	twin := *c
	twin.discounts, twin.discount = [2][][]int32{}, amount
	for _, cell := range pairs.List() {
		twin.setDiscounted(cell, true)
	}
	return &twin
}

func (c *Computed[T]) setDiscounted(cell Cell, on bool) {
	for _, s := range [...]Side{Rows, Cols} {
		v, w := s.Cell(cell.Row, cell.Col)
		c.discounts[s] = buffer.Grown(c.discounts[s], int(v)+1)
		if partners := c.discounts[s][v]; on {
			c.discounts[s][v] = append(partners, w)
		} else {
			at := slices.Index(partners, w)
			c.discounts[s][v] = slices.Delete(partners, at, at+1)
		}
	}
}

// DiscountedPartners is those of v whose pair costs other than its points say.
func (c *Computed[T]) DiscountedPartners(s Side, v int32) []int32 {
	if int(v) >= len(c.discounts[s]) {
		return nil
	}
	return c.discounts[s][v]
}

// HasDiscounts reports whether any pair may cost other than its points say.
func (c *Computed[T]) HasDiscounts() bool { return c.discount != 0 }

// withDiscount reads the shorter of the pair's two lists.
func (c *Computed[T]) withDiscount(s Side, v, w int32, plain T) T {
	partners, wanted := c.DiscountedPartners(s, v), w
	if len(partners) > 1 && len(c.DiscountedPartners(s.Other(), w)) < len(partners) {
		partners, wanted = c.DiscountedPartners(s.Other(), w), v
	}
	if slices.Contains(partners, wanted) {
		return addDiscount(plain, c.discount)
	}
	return plain
}

// ApplyDiscounts turns edges of v that cost what their points say into what they cost.
func (c *Computed[T]) ApplyDiscounts(s Side, v int32, edges []Edge[T]) {
	if len(c.DiscountedPartners(s, v)) == 0 {
		return
	}
	for k, edge := range edges {
		edges[k].Cost = c.withDiscount(s, v, edge.To, edge.Cost)
	}
}

// plainCosts is what an Editor's discounted pairs cost without the discount, in the sense of minimising.
// Taking the discount off again would round.
type plainCosts[T Number] struct {
	discount T // negative, or 0 for none
	of       map[Cell]T
	total    exact.Sum[T]
}

func (p *plainCosts[T]) add(cell Cell, cost T) {
	p.of[cell] = cost
	p.total.Add(cost)
}

func (p *plainCosts[T]) remove(cell Cell) {
	p.total.Add(-p.of[cell])
	delete(p.of, cell)
}

func (p *plainCosts[T]) clone() plainCosts[T] {
	twin := plainCosts[T]{discount: p.discount, of: maps.Clone(p.of)}
	twin.total.Set(&p.total)
	return twin
}

// NoteDiscounts follows the Load of what Discounted has made of plain for some pairs.
func (e *Editor[T]) NoteDiscounts(plain Source[T], pairs Cells, moveCost T) {
	e.plain = plainCosts[T]{discount: -moveCost, of: make(map[Cell]T, len(pairs.List()))}
	for _, cell := range pairs.List() {
		if e.store.At(cell.Row, cell.Col) < kernel.Never[T]() {
			e.plain.add(cell, e.minimised(plain.At(cell.Row, cell.Col)))
		} else if points := PointsOf(e.store); points != nil {
			points.setDiscounted(cell, false)
		}
	}
}

// PlainCost returns the cost of a pair without its discount, if it has one.
func (e *Editor[T]) PlainCost(cell Cell) (cost T, isDiscounted bool) {
	cost, isDiscounted = e.plain.of[cell]
	return cost, isDiscounted
}

// PlainTotal is the sum of those costs.
func (e *Editor[T]) PlainTotal() T { return e.plain.total.Value() }

// SetDiscounted gives an allowed pair the discount or takes it away, and reports whether that is a change.
func (e *Editor[T]) SetDiscounted(cell Cell, on bool) bool {
	plain, isOn := e.plain.of[cell]
	if on == isOn {
		return false
	}
	if on {
		plain = e.store.At(cell.Row, cell.Col)
	}
	if plain >= kernel.Never[T]() {
		return false
	}
	e.edits = append(e.edits, edit[T]{kind: discountEdit, v: cell.Row, col: cell.Col, cost: plain})
	e.toggleDiscount(cell, plain)
	return true
}

func (e *Editor[T]) toggleDiscount(cell Cell, plain T) {
	_, wasOn := e.plain.of[cell]
	cost := plain
	if wasOn {
		e.plain.remove(cell)
	} else {
		e.plain.add(cell, plain)
		cost += e.plain.discount
	}
	if points := PointsOf(e.store); points != nil {
		points.setDiscounted(cell, !wasOn)
	} else {
		e.store.Set(cell.Row, cell.Col, cost)
	}
}

// Export is a copy of the costs in the caller's sense, without discounts.
func (e *Editor[T]) Export() Problem[T] {
	store := e.store
	if len(e.plain.of) > 0 && PointsOf(store) == nil {
		store = store.Clone()
		for cell, cost := range e.plain.of {
			store.Set(cell.Row, cell.Col, cost)
		}
	}
	return store.Export(e.maximize)
}
