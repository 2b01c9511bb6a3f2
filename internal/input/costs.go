package input

import (
	"context"
	"errors"
	"fmt"
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/input/grid"
	"example.com/rematch/internal/input/number"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
	"example.com/rematch/internal/output"
)

// ReadCosts reads a cost table or an edge list. The path "-" is standard input.
func ReadCosts(ctx context.Context, path string, opts Options) (*job.Costs, error) {
	use := number.Cost
	if opts.Maximize {
		use = number.Profit
	}
	use, err := use.WithWords(opts.Words)
	if err != nil {
		return nil, err
	}
	c := &job.Costs{}
	notices, err := read(ctx, path, opts, func(r *reader) error {
		f, err := r.detect()
		if err != nil {
			return err
		}
		g, err := r.readGrid(f, use)
		if err != nil {
			return err
		}
		if f == formatText && g.Headings.Row == "row" && g.Headings.Col == "col" {
			restoreNames(g.RowNames)
			restoreNames(g.ColNames)
		}
		c.Rows, c.RowsNamed = namesOrPositions(g.RowNames, g.Rows)
		c.Cols, c.ColsNamed = namesOrPositions(g.ColNames, g.Cols)
		if c.Headings = g.Headings; g.Ranked {
			return r.setChoices(c, g)
		}
		if r.RankCosts != "" || r.Unranked != "" {
			return errors.New("--rank-costs and --unranked are for ranked choices, and this file is read as costs; --layout choices reads each cell as the name of a choice")
		}
		r.setCosts(c, g)
		return nil
	})
	if err != nil {
		return nil, err
	}
	c.Notices = notices
	return c, nil
}

// restoreNames gives the members of a CSV result the names that they had before it was written.
func restoreNames(list []string) {
	var taken *names.Index
	for k, cell := range list {
		name := output.WithoutApostrophes(cell)
		if name == cell {
			continue
		}
		if taken == nil {
			taken = names.NewIndex(list)
		}
		if _, isNew := taken.Add(name, k); isNew {
			list[k] = name
		}
	}
}

func (r *reader) favoursLastChoices() bool { return r.Maximize && r.RankCosts == "" }

func (r *reader) setChoices(c *job.Costs, g *grid.Grid) error {
	if r.favoursLastChoices() {
		return errors.New("with choices, --maximize would give everyone their last; leave it out, or give the worth of each rank as in --rank-costs 9,4,1")
	}
	if r.Words != "" {
		return errors.New("--words is for cells that stand for costs, and this file is read as ranked choices; leave it out, or give --layout matrix")
	}
	if r.Unranked != "" {
		if err := r.file.Limits.CheckTable(g.Rows, g.Cols); err != nil {
			return fmt.Errorf("--unranked allows every pair, and %w", err)
		}
	}
	c.Choices = &job.Choices{Ranks: make([]assign.Edge[int], len(g.Pairs)), RankCosts: r.RankCosts, Unranked: r.Unranked}
	for k, rank := range g.Cells.Ints() {
		c.Choices.Ranks[k] = assign.Edge[int]{Row: int(g.Pairs[k].Row), Col: int(g.Pairs[k].Col), Cost: int(rank)}
	}
	return c.PriceChoices()
}

func (r *reader) setCosts(c *job.Costs, g *grid.Grid) {
	most := assign.MaxCost[int64](g.Rows, g.Cols)
	if !g.Cells.AreFloats() && fitIntegerSolver(g.Cells.Ints(), most) {
		c.Ints, c.Forbidden = numbersOf(g, g.Cells.Ints(), math.MaxInt64)
		return
	}
	cells := g.Cells.Floats()
	if hasHugeWholes(cells, float64(most)) {
		r.file.Noticef("whole numbers past %d are too large for the integer solver at this size, so floats are used", most)
	} else if g.Cells.Rounded() {
		r.file.Noticef("floats are used, as some costs have fractions, so whole numbers past 2^53 are rounded")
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
func numbersOf[T int64 | float64](g *grid.Grid, cells []T, forbidden T) (*job.Numbers[T], int64) {
	n := &job.Numbers[T]{Sparse: g.Sparse, Rows: g.Rows, Cols: g.Cols}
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
