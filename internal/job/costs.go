package job

import (
	"example.com/rematch/assign"
)

// Numbers are the costs of a problem: row-major cells, or edges if Sparse.
// A forbidden cell holds +Inf or the largest integer.
type Numbers[T Number] struct {
	Sparse bool
	Cells  []T
	Edges  []assign.Edge[T]
	Points *Points // in place of both, if T is float64

	Rows, Cols int

	Borrowed bool // Cells belong to the caller, and are never written
}

// Problem returns the costs for the solver. A dense one shares Cells.
func (n *Numbers[T]) Problem() (assign.Problem[T], error) {
	if n.Points != nil {
		points, err := n.Points.Problem()
		return any(points).(assign.Problem[T]), err
	}
	if n.Sparse {
		return assign.NewSparse(n.Rows, n.Cols, n.Edges)
	}
	return assign.NewDense(n.Rows, n.Cols, n.Cells)
}

// all yields the cells, or the costs of the edges.
func (n *Numbers[T]) all(yield func(T) bool) {
	for _, cost := range n.Cells {
		if !yield(cost) {
			return
		}
	}
	for _, edge := range n.Edges {
		if !yield(edge.Cost) {
			return
		}
	}
}

// Costs say what each pair costs, and which pairs are allowed.
type Costs struct {
	// Exactly one is set. The methods in numbers.go decide which.
	Ints   *Numbers[int64]
	Floats *Numbers[float64]

	Choices     *Choices // nil unless the costs come from ranked choices
	Forbidden   int64    // pairs that are not allowed, listed or not; not counted among points
	CostHeading string   // the file's word for a cost; may be empty
}
