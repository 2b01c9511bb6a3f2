package solution

import (
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/names"
)

// drawing is a task's problem in the order that its lottery has drawn. The solver breaks ties by
// index, so a random order of the names favours nobody. Without a seed it is the order of the file.
type drawing[T job.Number] struct {
	problem              assign.Problem[T]
	options              []assign.Option
	rows, cols           order
	rowGroups, colGroups order
}

// order is a permutation. The zero value changes nothing.
type order struct {
	from []int // by drawn index, the given one
	to   []int // the inverse
}

// drawOrder sorts names by a ticket that depends on the seed, on what they name and on themselves alone.
func drawOrder(seed uint64, kind byte, names []string) order {
	o, tickets := order{make([]int, len(names)), make([]int, len(names))}, make([]uint64, len(names))
	text := append(binary.LittleEndian.AppendUint64(nil, seed), kind)
	prefix := len(text)
	for i, name := range names {
		text = append(text[:prefix], name...)
		sum := sha256.Sum256(text)
		o.from[i], tickets[i] = i, binary.BigEndian.Uint64(sum[:])
	}
	slices.SortFunc(o.from, func(a, b int) int {
		if tickets[a] == tickets[b] {
			return cmp.Compare(names[a], names[b])
		}
		return cmp.Compare(tickets[a], tickets[b])
	})
	for drawn, given := range o.from {
		o.to[given] = drawn
	}
	return o
}

func (o order) given(drawn int) int {
	if o.from == nil || drawn == assign.Unmatched {
		return drawn
	}
	return o.from[drawn]
}

// givenSet returns the given indexes of some drawn ones, ascending.
func (o order) givenSet(drawn []int) []int {
	set := slices.Clone(drawn)
	for k := range set {
		set[k] = o.given(set[k])
	}
	slices.Sort(set)
	return set
}

// pick returns the elements at the given indexes. A list that is empty or has no order stays.
func pick[E any](list []E, indexes []int) []E {
	if len(list) == 0 || indexes == nil {
		return list
	}
	picked := make([]E, len(indexes))
	for k, at := range indexes {
		picked[k] = list[at]
	}
	return picked
}

func (t *task[T]) draw() (*drawing[T], error) {
	if t.Flags.Seed == nil {
		problem, err := t.numbers.Problem()
		return &drawing[T]{problem: problem, options: t.options}, err
	}
	seed, flags := *t.Flags.Seed, t.Flags
	d := &drawing[T]{rows: drawOrder(seed, 0, lotteryNames(t.Rows)), cols: drawOrder(seed, 1, lotteryNames(t.Cols))}
	flags.RowCapacity, flags.RowMin = d.rows.counts(flags.RowCapacity), d.rows.counts(flags.RowMin)
	flags.ColCapacity, flags.ColMin = d.cols.counts(flags.ColCapacity), d.cols.counts(flags.ColMin)
	flags.RowGroups, d.rowGroups = d.rows.groups(seed, 2, flags.RowGroups)
	flags.ColGroups, d.colGroups = d.cols.groups(seed, 3, flags.ColGroups)
	flags.Pin, flags.Forbid = d.pairs(flags.Pin), d.pairs(flags.Forbid)
	var err error
	d.options, err = job.Options[T](&job.Problem{
		Rows: job.Members{Names: pick(t.Rows.Names, d.rows.from)}, Cols: job.Members{Names: pick(t.Cols.Names, d.cols.from)}, Flags: flags,
	})
	if err != nil {
		return nil, err
	}
	d.problem, err = d.numbers(t.numbers).Problem()
	return d, d.restoreError(err)
}

// lotteryNames counts members without names from 1, though Python counts them from 0, so that a seed draws the same everywhere.
func lotteryNames(members job.Members) []string {
	if members.Named {
		return members.Names
	}
	return names.Positions(len(members.Names))
}

// cost is that of a pair by its given indexes.
func (d *drawing[T]) cost(row, col int) T {
	if d.rows.from != nil {
		row, col = d.rows.to[row], d.cols.to[col]
	}
	return d.problem.At(row, col)
}

func (o order) counts(c *job.Capacity) *job.Capacity {
	if c == nil {
		return nil
	}
	return &job.Capacity{All: c.All, Each: pick(c.Each, o.from)}
}

func (o order) groups(seed uint64, kind byte, given []job.Group) ([]job.Group, order) {
	groups, names := slices.Clone(given), make([]string, len(given))
	for k := range groups {
		names[k], groups[k].Members = groups[k].Name, order{from: o.to}.givenSet(groups[k].Members)
	}
	drawn := drawOrder(seed, kind, names)
	return pick(groups, drawn.from), drawn
}

func (d *drawing[T]) pairs(given [][2]int) [][2]int {
	pairs := slices.Clone(given)
	for k, pair := range pairs {
		pairs[k] = [2]int{d.rows.to[pair[0]], d.cols.to[pair[1]]}
	}
	return pairs
}

func (d *drawing[T]) numbers(given *job.Numbers[T]) *job.Numbers[T] {
	if given.Points != nil {
		points := &job.Points{Space: given.Points.Space, Dims: given.Points.Dims}
		for side, o := range [...]order{d.rows, d.cols} {
			for _, i := range o.from {
				points.Coordinates[side] = append(points.Coordinates[side], given.Points.At(side, i)...)
			}
		}
		return &job.Numbers[T]{Points: points, Rows: given.Rows, Cols: given.Cols}
	}
	n := &job.Numbers[T]{Sparse: given.Sparse, Rows: given.Rows, Cols: given.Cols, Edges: slices.Clone(given.Edges), Cells: make([]T, 0, len(given.Cells))}
	for k, edge := range n.Edges {
		n.Edges[k].Row, n.Edges[k].Col = d.rows.to[edge.Row], d.cols.to[edge.Col]
	}
	for k := 0; k < n.Rows && !n.Sparse; k++ {
		line := given.Cells[d.rows.from[k]*n.Cols:]
		for _, col := range d.cols.from {
			n.Cells = append(n.Cells, line[col])
		}
	}
	return n
}

// restore returns a result in the order of the file.
func (d *drawing[T]) restore(r *assign.Result[T]) *assign.Result[T] {
	if d.rows.from == nil {
		return r
	}
	var cells []cell
	for row, col := range r.Pairs() {
		cells = append(cells, cell{d.rows.given(row), d.cols.given(col)})
	}
	given := resultOf[T](cells, len(d.rows.from), len(d.cols.from), r.ColsOf != nil)
	given.Total, given.CoverRows, given.CoverCols = r.Total, d.rows.givenSet(r.CoverRows), d.cols.givenSet(r.CoverCols)
	given.RowDuals, given.ColDuals = pick(r.RowDuals, d.rows.to), pick(r.ColDuals, d.cols.to)
	given.RowGroupDuals, given.ColGroupDuals = pick(r.RowGroupDuals, d.rowGroups.to), pick(r.ColGroupDuals, d.colGroups.to)
	given.SizeDuals, given.WorstDuals, given.BalanceDuals = d.restoreDuals(r.SizeDuals), d.restoreDuals(r.WorstDuals), d.restoreDuals(r.BalanceDuals)
	given.MovesDuals = d.restoreDuals(r.MovesDuals)
	return given
}

func (d *drawing[T]) restoreDuals(drawn *assign.Duals[T]) *assign.Duals[T] {
	if drawn == nil {
		return nil
	}
	return &assign.Duals[T]{
		Rows: pick(drawn.Rows, d.rows.to), Cols: pick(drawn.Cols, d.cols.to),
		RowGroups: pick(drawn.RowGroups, d.rowGroups.to), ColGroups: pick(drawn.ColGroups, d.colGroups.to),
	}
}

func (d *drawing[T]) restoreAssignment(a assign.Assignment[T]) assign.Assignment[T] {
	a.ColOf = pick(a.ColOf, d.rows.to)
	for row, col := range a.ColOf {
		a.ColOf[row] = d.cols.given(col)
	}
	return a
}

func (d *drawing[T]) restoreError(err error) error {
	if e, ok := errors.AsType[*assign.InfeasibleError](err); ok {
		e.Rows, e.Cols = d.rows.givenSet(e.Rows), d.cols.givenSet(e.Cols)
		e.RowGroups, e.ColGroups = d.rowGroups.givenSet(e.RowGroups), d.colGroups.givenSet(e.ColGroups)
		for k, pin := range e.Pins {
			e.Pins[k] = assign.Pair{Row: d.rows.given(pin.Row), Col: d.cols.given(pin.Col)}
		}
	}
	if e, ok := errors.AsType[*assign.CostError](err); ok {
		e.Row, e.Col = d.rows.given(e.Row), d.cols.given(e.Col)
	}
	return err
}
