package costs

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/hugepage"
	"example.com/rematch/internal/kernel"
)

// Derive makes a Problem with a new cost for each allowed pair of p; Inf forbids it. It is dense
// if p is and a good share of the pairs remain. newCost is asked twice about each.
func Derive[T, U Number](p Source[T], newCost func(row, col int32, cost T) U) Problem[U] {
	const denseShare = 4
	size, count := p.Size(), 0
	each := func(visit func(row, col int32, cost U)) {
		var scratch Scratch[T]
		for row := range int32(size[Rows]) {
			for col, cost := range LineOf(p, Rows, row, &scratch).All {
				cost := newCost(row, col, cost)
				if forbidden := cost >= kernel.Never[U](); !forbidden {
					visit(row, col, cost)
				}
			}
		}
	}
	each(func(int32, int32, U) { count++ })
	if cells := size[Rows] * size[Cols]; p.Layout() != Sparse && denseShare*count >= cells {
		data := hugepage.Make[U](cells)
		kernel.Fill(data, kernel.Inf[U]())
		each(func(row, col int32, cost U) { data[int(row)*size[Cols]+int(col)] = cost })
		return NewMatrix(size[Rows], size[Cols], data)
	}
	edges := make([]Edge[U], 0, count)
	each(func(row, col int32, cost U) { edges = append(edges, Edge[U]{To: col, Tag: uint32(row), Cost: cost}) })
	list, _ := NewEdgeList(size[Rows], size[Cols], count, func(k int) (int, int, U) { // no pair is there twice
		return int(edges[k].Tag), int(edges[k].To), edges[k].Cost
	})
	return list
}

// Cells is a set of pairs.
type Cells struct {
	sorted []Cell
	starts []int32 // by row, up to one past the last that has any: where its pairs begin
}

func compareCells(a, b Cell) int { return cmp.Or(cmp.Compare(a.Row, b.Row), cmp.Compare(a.Col, b.Col)) }

// NewCells copies the pairs, each once.
func NewCells(cells []Cell) Cells {
	if len(cells) == 0 {
		return Cells{}
	}
	c := Cells{sorted: slices.Clone(cells)}
	slices.SortFunc(c.sorted, compareCells)
	c.sorted = slices.Compact(c.sorted)
	for k, cell := range c.sorted {
		for len(c.starts) <= int(cell.Row) {
			c.starts = append(c.starts, int32(k))
		}
	}
	c.starts = append(c.starts, int32(len(c.sorted)))
	return c
}

// OfRow is the pairs of one row, by column.
func (c Cells) OfRow(row int32) []Cell {
	if int(row)+1 >= len(c.starts) {
		return nil
	}
	return c.sorted[c.starts[row]:c.starts[row+1]]
}

// Has reports whether a pair is in the set.
func (c Cells) Has(row, col int32) bool {
	ofRow := c.OfRow(row)
	if len(ofRow) == 1 {
		return ofRow[0].Col == col
	}
	_, found := slices.BinarySearchFunc(ofRow, Cell{row, col}, compareCells)
	return found
}

// List is the pairs, by row and then column.
func (c Cells) List() []Cell { return c.sorted }

// Without returns p with some pairs forbidden. It keeps the layout, and is p itself if there are none.
func Without[T Number](p Problem[T], forbidden []Cell) Problem[T] {
	if len(forbidden) == 0 {
		return p
	}
	if computed, ok := p.(*Computed[T]); ok {
		return computed.without(forbidden)
	}
	if matrix, ok := p.(*Matrix[T]); ok {
		twin := matrix.copied()
		for _, cell := range forbidden {
			twin.data[int(cell.Row)*twin.size[Cols]+int(cell.Col)] = kernel.Inf[T]()
		}
		return twin
	}
	set := NewCells(forbidden)
	return Derive(p, func(row, col int32, cost T) T {
		if set.Has(row, col) {
			return kernel.Inf[T]()
		}
		return cost
	})
}

func (m *Matrix[T]) copied() *Matrix[T] {
	data := hugepage.Make[T](len(m.data))
	copy(data, m.data)
	return &Matrix[T]{m.size, data}
}
