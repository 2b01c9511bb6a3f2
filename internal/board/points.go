package board

import (
	"errors"
	"fmt"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// HoldsPoints reports whether the costs are the distances between points.
func (b *Board) HoldsPoints() bool { return b.current.form().dims > 0 }

// Points returns where the rows and columns are, in order of creation, or nil if the board holds costs.
func (b *Board) Points() *job.Points { return b.current.points() }

func (t *table[T]) points() *job.Points {
	if t.dims == 0 {
		return nil
	}
	held, points := any(t.solver.Problem()).(*assign.Points), &job.Points{Space: t.flags.Space, Dims: t.dims}
	for side, pointAt := range [...]func(int) []float64{held.Row, held.Col} {
		for _, at := range t.rosters[side].inOrder() {
			points.Coordinates[side] = append(points.Coordinates[side], pointAt(at)...)
		}
	}
	return points
}

// formForPoints lets the first point of an empty board say how many coordinates they all have.
func (b *Board) formForPoints(edits []Edit) form {
	f := b.current.form()
	if members, _ := countMembers(b.current); members > 0 || b.Flags().Metric == job.Earth {
		return f
	}
	for _, e := range edits {
		if len(e.At) > 0 {
			f.dims = len(e.At)
			break
		}
	}
	return f
}

// checkKind refuses costs among points, and the reverse.
func (t *table[T]) checkKind(e *Edit) error {
	switch holdsPoints := t.dims > 0; {
	case e.Op == SetAt && !holdsPoints:
		return message.Errorf(`%s holds costs, not points; for "at", start it with two %s or with %s`, message.Stream, message.PointFiles, setting.Metric)
	case (e.Op == SetCost || e.Op == SetByName || e.Op == SetInOrder) && holdsPoints:
		return message.Errorf(`%s holds points, whose costs are their distances; give set_row or set_col an "at"`, message.Stream)
	}
	return nil
}

// namePoint rewords the refusal of an edit's point.
func namePoint(e *Edit, err error) error {
	if bad, ok := errors.AsType[*assign.PointError](err); ok {
		return fmt.Errorf("the point of %s %q: %s", e.Side, e.Name, bad.Reason)
	}
	return err
}
