package draft

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
)

// problem is the job of an assignment.
type problem struct {
	costs *job.Problem
	flags job.Flags
}

func (p problem) names() [2][]string { return [2][]string{p.costs.Rows.Names, p.costs.Cols.Names} }

// edited returns a copy with the edits made. It borrows the numbers unless an edit writes them.
func (p problem) edited(edits ...Edit) (problem, error) {
	costs, writes := *p.costs, slices.ContainsFunc(edits, Edit.writesNumbers)
	costs.Ints, costs.Floats = copyNumbers(costs.Ints, writes), copyNumbers(costs.Floats, writes)
	p.costs = &costs
	for _, e := range edits {
		if err := p.apply(e); err != nil {
			return p, err
		}
	}
	return p, nil
}

func copyNumbers[T job.Number](n *job.Numbers[T], toWrite bool) *job.Numbers[T] {
	if n == nil {
		return nil
	}
	c := *n
	if c.Borrowed = !toWrite; c.Borrowed {
		return &c
	}
	c.Cells, c.Edges = slices.Clone(n.Cells), slices.Clone(n.Edges)
	if n.Points != nil {
		c.Points = new(*n.Points)
		c.Points.Coordinates = [2][]float64{slices.Clone(n.Points.Coordinates[0]), slices.Clone(n.Points.Coordinates[1])}
	}
	return &c
}

func (e Edit) writesNumbers() bool { return e.Op == SetCost || e.Op == Remove || e.Op == Move }

// member is the row, or else the column, that an edit is about.
func (e Edit) member() (side int, name string) {
	if e.Row != "" {
		return 0, e.Row
	}
	return 1, e.Col
}

// apply writes the numbers in place. All else it replaces, as copies share that.
func (p *problem) apply(e Edit) error {
	if e.Op == Remove || e.Op == Move {
		side, name := e.member()
		i, err := indexOf(name, p.names()[side])
		if err != nil {
			return err
		}
		if e.Op == Move {
			return p.move(side, i, e.At)
		}
		p.remove(side, i)
		return nil
	}
	row, rowErr := indexOf(e.Row, p.costs.Rows.Names)
	col, colErr := indexOf(e.Col, p.costs.Cols.Names)
	if err := cmp.Or(rowErr, colErr); err != nil {
		return err
	}
	pair, rules := [2]int{row, col}, &p.flags.Rules
	rules.Forbid = without(rules.Forbid, func(other [2]int) bool { return other == pair })
	if e.Op == SetCost {
		return p.setCost(row, col, e)
	}
	takesOne := p.flags.RowCapacity.Of(row) == 1
	rules.Pin = without(rules.Pin, func(other [2]int) bool { return other == pair || e.Op == Pin && takesOne && other[0] == row })
	switch e.Op {
	case Pin:
		rules.Pin = append(rules.Pin, pair)
	case Forbid:
		rules.Forbid = append(rules.Forbid, pair)
	case Free:
	default:
		return fmt.Errorf("there is no edit called %q", e.Op)
	}
	return nil
}

// without returns a new list, or nil if none is left.
func without[E any](list []E, drop func(E) bool) (kept []E) {
	for _, e := range list {
		if !drop(e) {
			kept = append(kept, e)
		}
	}
	return kept
}

func (p *problem) move(side, i int, at []float64) error {
	points := p.costs.Points()
	if points == nil || len(at) != points.Dims {
		return errors.New("only a point can be moved, and to a place with as many coordinates")
	}
	copy(points.At(side, i), at)
	return nil
}

func (p *problem) setCost(row, col int, e Edit) error {
	c := p.costs
	if c.Choices != nil || c.Points() != nil {
		return errors.New("these costs follow from ranks or from places, and cannot be set one by one")
	}
	x, err := e.Cost.Float64()
	if err != nil || math.Abs(x) > assign.MaxCost[float64](0, 0) {
		return fmt.Errorf("a cost must be a finite number, not %q", e.Cost)
	}
	if n, _ := job.ParseNumber[int64](e.Cost); c.Ints != nil && c.FitsIntegers(e.Cost) {
		c.Forbidden -= setCell(c.Ints, row, col, n)
	} else {
		c.Forbidden -= setCell(c.AsFloats(), row, col, x)
	}
	return nil
}

// setCell returns how many more pairs are allowed.
func setCell[T job.Number](n *job.Numbers[T], row, col int, cost T) int64 {
	was := assign.Forbidden[T]()
	if !n.Sparse {
		was, n.Cells[row*n.Cols+col] = n.Cells[row*n.Cols+col], cost
	} else if k := slices.IndexFunc(n.Edges, func(e assign.Edge[T]) bool { return e.Row == row && e.Col == col }); k >= 0 {
		was, n.Edges[k].Cost = n.Edges[k].Cost, cost
	} else {
		n.Edges = append(n.Edges, assign.Edge[T]{Row: row, Col: col, Cost: cost})
	}
	if was == assign.Forbidden[T]() {
		return 1
	}
	return 0
}
