package input

import (
	"context"
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
)

// Numbers are the costs of a problem: row-major cells, or edges if Sparse.
// A forbidden cell holds +Inf or the largest integer.
type Numbers[T int64 | float64] struct {
	Sparse bool
	Cells  []T
	Edges  []assign.Edge[T]

	rows, cols int
}

// Problem returns the costs for the solver. A dense one shares Cells.
func (n *Numbers[T]) Problem() (assign.Problem[T], error) {
	if n.Sparse {
		return assign.NewSparse(n.rows, n.cols, n.Edges)
	}
	return assign.NewDense(n.rows, n.cols, n.Cells)
}

// Costs is an assignment problem as read from a file.
type Costs struct {
	Rows, Cols           []string // by position from "1" where the file has no names
	RowsNamed, ColsNamed bool
	Forbidden            int64 // pairs that are not allowed, listed or not
	Notices              []string

	// Exactly one is set: Ints if every cost is whole and fits the integer solver.
	Ints   *Numbers[int64]
	Floats *Numbers[float64]
}

// ReadCosts reads a cost table or an edge list. The path "-" is standard input.
func ReadCosts(ctx context.Context, path string, opts Options) (*Costs, error) {
	use := number.Cost
	if opts.Maximize {
		use = number.Profit
	}
	c := &Costs{}
	notices, err := read(ctx, path, opts, func(j *job) error {
		f, err := j.detect()
		if err != nil {
			return err
		}
		g, err := j.readGrid(f, use)
		if err == nil {
			c.set(j, g)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	c.Notices = notices
	return c, nil
}

func (c *Costs) set(j *job, g *grid.Grid) {
	c.Rows, c.RowsNamed = namesOrPositions(g.RowNames, g.Rows)
	c.Cols, c.ColsNamed = namesOrPositions(g.ColNames, g.Cols)
	most := assign.MaxCost[int64](g.Rows, g.Cols)
	if !g.Cells.AreFloats() && fitIntegerSolver(g.Cells.Ints(), most) {
		c.Ints, c.Forbidden = numbersOf(g, g.Cells.Ints(), math.MaxInt64)
		return
	}
	cells := g.Cells.Floats()
	if hasHugeWholes(cells, float64(most)) {
		j.file.Noticef("whole numbers past %d are too large for the integer solver at this size, so floats are used", most)
	} else if g.Cells.Rounded() {
		j.file.Noticef("floats are used, as some costs have fractions, so whole numbers past 2^53 are rounded")
	}
	c.Floats, c.Forbidden = numbersOf(g, cells, math.Inf(1))
}

func fitIntegerSolver(cells []int64, most int64) bool {
	for _, n := range cells {
		if (n > most || n < -most) && n != math.MaxInt64 {
			return false
		}
	}
	return true
}

// hasHugeWholes reports whether size alone keeps the cells from being integers.
func hasHugeWholes(cells []float64, most float64) (huge bool) {
	for _, x := range cells {
		if x != math.Trunc(x) {
			return false
		}
		huge = huge || math.Abs(x) >= most && !math.IsInf(x, 1)
	}
	return huge
}

// numbersOf also counts the forbidden pairs.
func numbersOf[T int64 | float64](g *grid.Grid, cells []T, forbidden T) (*Numbers[T], int64) {
	n := &Numbers[T]{Sparse: g.Sparse, rows: g.Rows, cols: g.Cols}
	allowed := 0
	for _, cost := range cells {
		if cost != forbidden {
			allowed++
		}
	}
	if g.Sparse {
		n.Edges = make([]assign.Edge[T], 0, allowed)
	} else {
		n.Cells = cells
	}
	for k, pair := range g.Pairs {
		if cells[k] != forbidden {
			n.Edges = append(n.Edges, assign.Edge[T]{Row: int(pair.Row), Col: int(pair.Col), Cost: cells[k]})
		}
	}
	return n, int64(g.Rows)*int64(g.Cols) - int64(allowed)
}

// AsFloats returns the costs as floats. Whole numbers are converted in place:
// Ints becomes nil, and a Problem made from it must not be used again.
func (c *Costs) AsFloats() *Numbers[float64] {
	if ints := c.Ints; ints != nil {
		cells := grid.CellsOf(ints.Cells)
		c.Ints, c.Floats = nil, &Numbers[float64]{Sparse: ints.Sparse, Cells: cells.Floats(), rows: ints.rows, cols: ints.cols}
		c.Floats.Edges = make([]assign.Edge[float64], len(ints.Edges))
		for k, e := range ints.Edges {
			c.Floats.Edges[k] = assign.Edge[float64]{Row: e.Row, Col: e.Col, Cost: float64(e.Cost)}
		}
	}
	return c.Floats
}
