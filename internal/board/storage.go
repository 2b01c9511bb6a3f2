package board

import "example.com/rematch/assign"

// form is how a table holds its costs.
type form struct {
	floats, dense bool
	dims          int // of its points; 0 if it holds costs
}

// Storage follows the number of cells for each allowed pair. The gap between the two bounds
// means that a problem must change by a multiple of its size between one rebuild and the next.
const (
	denseUpTo  = 4
	sparseFrom = 16
	smallCells = 1 << 16 // so few that dense storage is never too much
)

func suitsDense(cells, edges int) bool { return cells <= max(smallCells, denseUpTo*edges) }

// demand is what a change asks of a table, at the most.
type demand struct {
	floats    bool
	newcomers [2]int
	edges     int    // allowed pairs set
	cells     int    // single costs set
	lines     [2]int // rows and columns replaced or removed
}

func (b *Board) demandOf(edits []Edit) demand {
	var d demand
	for i := range edits {
		e := &edits[i]
		switch {
		case e.Op == SetCost:
			d.cells++
		case e.Op == Remove:
			d.lines[e.Side]++
		case e.Creates():
			if _, known := b.current.roster(e.Side).index.Find(e.Name); known {
				d.lines[e.Side]++
			} else {
				d.newcomers[e.Side]++
			}
		}
		for _, cost := range e.Costs {
			d.floats = d.floats || cost.kind == inexact
			if cost.Allowed() {
				d.edges++
			}
		}
	}
	return d
}

// storageFor chooses the storage for a change before it is made, so that one large batch cannot
// blow up a dense matrix. A rebuild also sheds vacant indexes.
func (b *Board) storageFor(d demand) (dense, rebuild bool) {
	rows := b.current.roster(Rows).count + d.newcomers[Rows]
	cols := b.current.roster(Cols).count + d.newcomers[Cols]
	if !b.current.form().dense {
		dense = rows*cols <= denseUpTo*b.census.edges
		return dense, dense
	}
	heldRows, heldCols := b.current.indexRange()
	edgesAtMost := b.census.edges + b.census.added + d.edges
	if max(rows, heldRows)*max(cols, heldCols) <= max(smallCells, sparseFrom*edgesAtMost) {
		return true, false
	}
	return suitsDense(rows*cols, edgesAtMost), true
}

// census knows roughly how many pairs are allowed. It counts them again only when about as
// many have been touched, so that counting costs O(1) for each.
type census struct {
	edges   int // at the last count
	added   int // since then, at the most
	touched int // since then, about
}

func (c *census) note(t anyTable, d demand) {
	rows, cols := t.roster(Rows).count, t.roster(Cols).count
	if c.touched == 0 && c.edges == rows*cols && d.newcomers == [2]int{} && d.edges == d.cells+d.lines[Rows]*cols+d.lines[Cols]*rows {
		return // every pair was allowed, and still is
	}
	c.added += d.edges
	c.touched += max(d.edges, d.cells)
	c.touched += d.lines[Rows]*(1+c.edges/(rows+1)) + d.lines[Cols]*(1+c.edges/(cols+1))
	if c.touched > c.edges+rows+cols+smallCells/sparseFrom {
		*c = census{edges: t.countEdges()}
	}
}

func (t *table[T]) indexRange() (rows, cols int) { return t.solver.Dims() }

// countEdges counts the numbers that the table holds, which among points are their coordinates.
func (t *table[T]) countEdges() int {
	if t.dims > 0 {
		return (t.rosters[Rows].count + t.rosters[Cols].count) * t.dims
	}
	count := 0
	for range t.edges {
		count++
	}
	return count
}

// edges yields the allowed pairs by index, row after row.
func (t *table[T]) edges(yield func(assign.Edge[T]) bool) {
	if !t.dense {
		t.solver.Problem().Edges()(yield)
		return
	}
	// Problem would copy the matrix.
	cols, forbidden := t.rosters[Cols].indexes(), assign.Forbidden[T]()
	for _, row := range t.rosters[Rows].inOrder() {
		for _, col := range cols {
			if cost := t.solver.Cost(row, col); cost != forbidden && !yield(assign.Edge[T]{Row: row, Col: col, Cost: cost}) {
				return
			}
		}
	}
}
