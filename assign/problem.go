package assign

import (
	"fmt"
	"iter"
	"math"

	"example.com/rematch/internal/engine/costs"
	"example.com/rematch/internal/kernel"
)

// Cost is a type of cost.
type Cost interface{ int | int64 | float64 }

// Forbidden is the cost of a pair that cannot be made: +Inf or the largest
// integer. It means the same when maximising.
func Forbidden[T Cost]() T { return kernel.Inf[T]() }

// MaxCost is the largest magnitude that a cost or limit may have in a problem
// of this size: 2⁵⁹/(min(rows, cols)+1) for 64-bit integers, and just under
// 1e300 for floats. With capacities an integer cost must also stay within
// 2⁶¹/(pairs+1), where pairs is the most that the capacities allow.
func MaxCost[T Cost](rows, cols int) T { return costs.Bound[T](max(rows, 0), max(cols, 0)) }

// Edge is an allowed pair and its cost.
type Edge[T Cost] struct {
	Row, Col int
	Cost     T
}

// Problem is a [*Dense], a [*Sparse], [*Points] or a [*Func]. Its costs are checked when it is
// solved, since what is valid depends on the options.
type Problem[T Cost] interface {
	// Dims returns the number of rows and of columns.
	Dims() (rows, cols int)
	// At returns the cost of a pair, or Forbidden if there is no such pair.
	At(i, j int) T
	// Edges yields the pairs that are not Forbidden, by row and then column.
	Edges() iter.Seq[Edge[T]]

	problem() costs.Problem[T]
}

// Dense is a matrix of costs.
type Dense[T Cost] struct{ matrix costs.Matrix[T] }

// NewDense returns the matrix whose rows lie end to end in data. It does not
// copy data, which the caller may refill between solves.
func NewDense[T Cost](rows, cols int, data []T) (*Dense[T], error) {
	if err := checkDims(rows, cols); err != nil {
		return nil, err
	}
	if cells := int64(rows) * int64(cols); int64(len(data)) != cells {
		return nil, fmt.Errorf("%w: a %d × %d matrix has %d costs, not %d", ErrShape, rows, cols, cells, len(data))
	}
	return &Dense[T]{*costs.NewMatrix(rows, cols, data)}, nil
}

// FromRows copies rows of equal length into a matrix.
func FromRows[T Cost](rows [][]T) (*Dense[T], error) {
	cols := 0
	for i, row := range rows {
		cols = len(rows[0])
		if len(row) != cols {
			return nil, fmt.Errorf("%w: row %d has %d costs, but row 0 has %d", ErrShape, i, len(row), cols)
		}
	}
	data := make([]T, 0, len(rows)*cols)
	for _, row := range rows {
		data = append(data, row...)
	}
	return NewDense(len(rows), cols, data)
}

// Dims returns the number of rows and of columns.
func (d *Dense[T]) Dims() (rows, cols int) { return dims(&d.matrix) }

// At returns the cost of a pair, or Forbidden if there is no such pair.
func (d *Dense[T]) At(i, j int) T { return costAt(&d.matrix, i, j) }

// Edges yields the pairs that are not Forbidden, by row and then column.
func (d *Dense[T]) Edges() iter.Seq[Edge[T]] { return edgesOf(&d.matrix) }

func (d *Dense[T]) problem() costs.Problem[T] {
	if d == nil {
		return nil
	}
	return &d.matrix
}

// Sparse is a list of the allowed pairs. It takes memory in proportion to its
// edges, rows and columns.
type Sparse[T Cost] struct{ list costs.EdgeList[T] }

// NewSparse copies edges, which may come in any order. A cost of 0 is an edge;
// a pair left out is forbidden; a pair given twice is an error.
func NewSparse[T Cost](rows, cols int, edges []Edge[T]) (*Sparse[T], error) {
	if err := checkDims(rows, cols); err != nil {
		return nil, err
	}
	for k, edge := range edges {
		if edge.Row < 0 || edge.Row >= rows || edge.Col < 0 || edge.Col >= cols {
			return nil, fmt.Errorf("%w: edge %d joins row %d and column %d in a %d × %d problem",
				ErrIndex, k, edge.Row, edge.Col, rows, cols)
		}
	}
	p, err := costs.NewEdgeList(rows, cols, len(edges), func(k int) (int, int, T) {
		return edges[k].Row, edges[k].Col, edges[k].Cost
	})
	if err != nil {
		return nil, publicError(err)
	}
	return &Sparse[T]{*p}, nil
}

// Dims returns the number of rows and of columns.
func (s *Sparse[T]) Dims() (rows, cols int) { return dims(&s.list) }

// At returns the cost of a pair, or Forbidden if there is no such pair.
func (s *Sparse[T]) At(i, j int) T { return costAt(&s.list, i, j) }

// Edges yields the pairs that are not Forbidden, by row and then column.
func (s *Sparse[T]) Edges() iter.Seq[Edge[T]] { return edgesOf(&s.list) }

func (s *Sparse[T]) problem() costs.Problem[T] {
	if s == nil {
		return nil
	}
	return &s.list
}

// Func is costs that a function computes whenever they are needed, so that they take no
// memory. A [Solver] does not take it, having no way to keep a copy.
type Func[T Cost] struct{ costs *costs.Computed[T] }

// NewFunc wraps cost, which may return [Forbidden]. It is called several times for a pair,
// from several goroutines at once, and must give the same result each time.
func NewFunc[T Cost](rows, cols int, cost func(i, j int) T) (*Func[T], error) {
	if err := checkDims(rows, cols); err != nil {
		return nil, err
	}
	if cost == nil {
		return nil, fmt.Errorf("%w: the cost function is nil", ErrShape)
	}
	return &Func[T]{costs.NewFunction(rows, cols, cost)}, nil
}

// Dims returns the number of rows and of columns.
func (f *Func[T]) Dims() (rows, cols int) { return dims(f.costs) }

// At returns the cost of a pair, or Forbidden if there is no such pair.
func (f *Func[T]) At(i, j int) T { return costAt(f.costs, i, j) }

// Edges yields the pairs that are not Forbidden, by row and then column.
func (f *Func[T]) Edges() iter.Seq[Edge[T]] { return edgesOf(f.costs) }

func (f *Func[T]) problem() costs.Problem[T] {
	if f == nil || f.costs == nil {
		return nil
	}
	return f.costs
}

var errFunc = fmt.Errorf("%w: a Solver keeps its costs, so it takes no Func; use Points, or store the costs in a Dense or Sparse", ErrOption)

func isFunc[T Cost](p Problem[T]) bool {
	_, ok := p.(*Func[T])
	return ok
}

// maxSide leaves int32 indexes room for rounding up to whole blocks.
const maxSide = math.MaxInt32 / 2

func checkDims(rows, cols int) error {
	if min(rows, cols) < 0 || max(rows, cols) > maxSide {
		return fmt.Errorf("%w: %d × %d; each side must be from 0 to %d", ErrShape, rows, cols, maxSide)
	}
	return nil
}

func unwrap[T Cost](p Problem[T]) (costs.Problem[T], error) {
	if p == nil || p.problem() == nil {
		return nil, fmt.Errorf("%w: the problem is nil", ErrShape)
	}
	return p.problem(), nil
}

// wrap is the inverse of unwrap.
func wrap[T Cost](p costs.Problem[T]) Problem[T] {
	if matrix, ok := p.(*costs.Matrix[T]); ok {
		return &Dense[T]{*matrix}
	}
	if points, ok := any(p).(*costs.Computed[float64]); ok {
		return any(&Points{points}).(Problem[T])
	}
	return &Sparse[T]{*p.(*costs.EdgeList[T])}
}

func dims[T Cost](p costs.Problem[T]) (rows, cols int) {
	size := p.Size()
	return size[costs.Rows], size[costs.Cols]
}

func costAt[T Cost](p costs.Problem[T], i, j int) T {
	if rows, cols := dims(p); i < 0 || i >= rows || j < 0 || j >= cols {
		return Forbidden[T]()
	}
	cost := p.At(int32(i), int32(j))
	if cost >= kernel.Never[T]() {
		return Forbidden[T]()
	}
	return cost
}

func edgesOf[T Cost](p costs.Problem[T]) iter.Seq[Edge[T]] {
	return func(yield func(Edge[T]) bool) {
		var scratch costs.Scratch[T]
		for row := range p.Size()[costs.Rows] {
			for col, cost := range costs.LineOf(p, costs.Rows, int32(row), &scratch).All {
				if !yield(Edge[T]{row, int(col), cost}) {
					return
				}
			}
		}
	}
}
