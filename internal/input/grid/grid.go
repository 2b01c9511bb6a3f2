// Package grid holds what every format is read into: numbers by row and
// column, dense or as pairs, with or without names.
package grid

import (
	"cmp"
	"slices"

	"example.com/rematch/internal/hugepage"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/input/source"
	"example.com/rematch/internal/job"
)

// Grid is a table of numbers.
type Grid struct {
	Rows, Cols         int
	RowNames, ColNames []string // nil for a side without names
	Cells              Cells    // row by row, or one for each of Pairs
	Sparse             bool
	Pairs              []Pair
	Ranked             bool           // the numbers are the ranks of choices
	InPercent          bool           // every number is written as a percentage
	Places             []source.Place // of each row, in a table of points
	Headings           job.Headings
	Details            []job.Detail // of the rows
}

// At returns a cell of a dense grid.
func (g *Grid) At(row, col int) number.Value { return g.Cells.At(row*g.Cols + col) }

// Keep removes from a dense grid, in place, the rows and columns that fail a test.
func (g *Grid) Keep(keepRow, keepCol func(index int) bool) {
	rows, cols := passing(g.Rows, keepRow), passing(g.Cols, keepCol)
	if len(rows) == g.Rows && len(cols) == g.Cols {
		return
	}
	all := g.Cells.joined()
	kept := all[:0]
	for _, i := range rows {
		for _, j := range cols {
			kept = append(kept, all[i*g.Cols+j])
		}
	}
	g.Cells.open = kept
	g.Rows, g.Cols = len(rows), len(cols)
	g.RowNames, g.ColNames = pick(g.RowNames, rows), pick(g.ColNames, cols)
	for k := range g.Details {
		g.Details[k].Values = pick(g.Details[k].Values, rows)
	}
}

func passing(n int, test func(int) bool) []int {
	list := make([]int, 0, n)
	for i := range n {
		if test(i) {
			list = append(list, i)
		}
	}
	return list
}

func pick(names []string, indexes []int) []string {
	if names == nil {
		return nil
	}
	for to, from := range indexes {
		names[to] = names[from]
	}
	return names[:len(indexes)]
}

// Transpose exchanges the rows and columns of a dense grid.
func (g *Grid) Transpose() {
	const tile = 32 // keeps both the reads and the writes in cache
	from := g.Cells.joined()
	to := hugepage.Make[int64](len(from))
	for top := 0; top < g.Rows; top += tile {
		for j := range g.Cols {
			for i := top; i < min(top+tile, g.Rows); i++ {
				to[j*g.Rows+i] = from[i*g.Cols+j]
			}
		}
	}
	g.Cells.open = to
	g.Rows, g.Cols, g.RowNames, g.ColNames = g.Cols, g.Rows, g.ColNames, g.RowNames
}

// Densify gives a sparse grid a cell for every pair; those not listed are absent.
func (g *Grid) Densify(limits source.Limits) error {
	if err := cmp.Or(limits.CheckTable(g.Rows, g.Cols), limits.CheckValues(g.Rows, g.Cols, g.Cells.Len())); err != nil || !g.Sparse {
		return err
	}
	all := slices.Repeat([]int64{g.Cells.convert(number.Value{})}, g.Rows*g.Cols)
	for k, bits := range g.Cells.joined() {
		all[int(g.Pairs[k].Row)*g.Cols+int(g.Pairs[k].Col)] = bits
	}
	g.Cells.open = all
	g.Sparse = false
	g.Pairs = nil
	return nil
}
