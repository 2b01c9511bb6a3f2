package assign

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"example.com/rematch/internal/engine/costs"
)

// Metric is how two points give the cost of their pair.
type Metric uint8

// The metrics. Their numbers are those that a saved Solver holds.
const (
	// Euclidean is the straight distance.
	Euclidean Metric = iota
	// Squared is its square, which prefers two middling distances to a short and a long one.
	Squared
	// Manhattan is the sum of the differences along each axis.
	Manhattan
	// Earth is kilometres along a sphere of radius 6371.0088. A point is a latitude and then a longitude, in degrees.
	Earth
	// Cosine is 1 minus the cosine of the angle between two vectors.
	Cosine
)

// Points is a problem in which each row and each column is a point, and a pair costs their
// distance. It is solved exactly, in memory proportional to the points.
type Points struct{ points *costs.Computed[float64] }

// NewPoints copies the points of the rows and of the columns, which lie end to end with dims
// coordinates each. A point that does not suit the metric gives a [*PointError].
func NewPoints(metric Metric, dims int, rows, cols []float64) (*Points, error) {
	space := costs.Space{Metric: costs.Metric(metric), Dims: dims, Reach: math.Inf(1)}
	if err := checkSpace(space); err != nil {
		return nil, err
	}
	if len(rows)%dims != 0 || len(cols)%dims != 0 {
		return nil, fmt.Errorf("%w: %d and %d numbers are not both whole points of %d coordinates", ErrShape, len(rows), len(cols), dims)
	}
	if err := checkDims(len(rows)/dims, len(cols)/dims); err != nil {
		return nil, err
	}
	p := costs.NewPoints[float64](space, [2]int{len(rows) / dims, len(cols) / dims})
	for side, all := range [...][]float64{rows, cols} {
		for v := range len(all) / dims {
			at := all[v*dims:][:dims]
			if err := checkPoint(space, costs.Side(side), v, at); err != nil {
				return nil, err
			}
			p.Place(costs.Side(side), int32(v), at)
		}
	}
	return &Points{p}, nil
}

// Within returns the same points with the pairs that cost more than reach forbidden.
func (p *Points) Within(reach float64) (*Points, error) {
	within := p.points.Within(reach)
	if err := checkSpace(within.Space()); err != nil {
		return nil, err
	}
	return &Points{within}, nil
}

// Row returns a copy of the coordinates of row i, or nil if there is no such row or it was removed.
func (p *Points) Row(i int) []float64 { return p.point(rowSide, i) }

// Col is [Points.Row] for column j.
func (p *Points) Col(j int) []float64 { return p.point(colSide, j) }

func (p *Points) point(side costs.Side, v int) []float64 {
	if v < 0 || v >= p.points.Size()[side] {
		return nil
	}
	return slices.Clone(p.points.Point(side, int32(v)))
}

// Dims returns the number of rows and of columns.
func (p *Points) Dims() (rows, cols int) { return dims(p.points) }

// At returns the cost of a pair, or Forbidden if there is no such pair.
func (p *Points) At(i, j int) float64 { return costAt(p.points, i, j) }

// Edges yields the pairs that are not Forbidden, by row and then column. It computes every cost.
func (p *Points) Edges() iter.Seq[Edge[float64]] { return edgesOf(p.points) }

func (p *Points) problem() costs.Problem[float64] {
	if p == nil || p.points == nil {
		return nil
	}
	return p.points
}

// PointError is a point that cannot be accepted.
type PointError struct {
	Row, Col int // one of them is -1
	Reason   string
}

func (e *PointError) Error() string { return (*VerifyError)(e).Error() }

// Unwrap returns [ErrPoint].
func (e *PointError) Unwrap() error { return ErrPoint }

func checkSpace(s costs.Space) error {
	const mostDims = 1 << 20
	switch hasReach := s.Reach >= 0; {
	case s.Metric > costs.Cosine:
		return fmt.Errorf("%w: there is no metric %d", ErrOption, s.Metric)
	case !hasReach:
		return fmt.Errorf("%w: the reach %v is not a number from 0 up", ErrOption, s.Reach)
	case s.Metric == costs.Earth && s.Dims != 2:
		return fmt.Errorf("%w: a point on the earth has a latitude and a longitude, not %d coordinates", ErrShape, s.Dims)
	case s.Dims < 1 || s.Dims > mostDims:
		return fmt.Errorf("%w: a point has from 1 to %d coordinates, not %d", ErrShape, mostDims, s.Dims)
	}
	return nil
}

func checkPoint(space costs.Space, side costs.Side, v int, at []float64) error {
	if err := space.Check(at); err != nil {
		row, col := side.Cell(int32(v), -1)
		return &PointError{Row: int(row), Col: int(col), Reason: err.Error()}
	}
	return nil
}

var errHoldsPoints = fmt.Errorf("%w: the Solver holds points, whose costs follow from SetRowAt and SetColAt", ErrOption)

// SetRowAt moves row i to a point, in a Solver that holds [Points]. Like [Solver.SetRow], it
// replaces all of the row's costs.
func (s *Solver[T]) SetRowAt(i int, at []float64) error {
	return s.change(func() error { return s.setPoint(rowSide, i, at) })
}

// SetColAt is [Solver.SetRowAt] for column j.
func (s *Solver[T]) SetColAt(j int, at []float64) error {
	return s.change(func() error { return s.setPoint(colSide, j, at) })
}

// AddRowAt is [Solver.AddRow] for a Solver that holds [Points].
func (s *Solver[T]) AddRowAt(at []float64) (int, error) {
	return s.add(rowSide, func(i int) error { return s.setPoint(rowSide, i, at) })
}

// AddColAt is [Solver.AddRowAt] for a column.
func (s *Solver[T]) AddColAt(at []float64) (int, error) {
	return s.add(colSide, func(j int) error { return s.setPoint(colSide, j, at) })
}

func (s *Solver[T]) setPoint(side costs.Side, v int, at []float64) error {
	points := s.state.Points()
	if points == nil {
		return fmt.Errorf("%w: the Solver holds costs, not points", ErrOption)
	}
	if err := s.checkIndex(side, v); err != nil {
		return err
	}
	if err := checkPoint(points.Space(), side, v, at); err != nil {
		return err
	}
	s.state.Move(side, int32(v), at)
	return nil
}
