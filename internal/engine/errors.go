package engine

import (
	"errors"
	"fmt"
	"slices"
)

// Causes of a CostError.
var (
	ErrNaN       = errors.New("the cost is NaN")
	ErrUnbounded = errors.New("the cost is -Inf, which has no minimum")
	ErrOverflow  = errors.New("the cost could overflow")
	ErrDuplicate = errors.New("the pair is given twice")
)

// ErrNotOptimal is a matching given to Restore that another beats.
var ErrNotOptimal = errors.New("the pairs are not optimal")

// errDrift asks for new duals, because the present ones are near overflow.
var errDrift = fmt.Errorf("%w: the duals have left their range", ErrOverflow)

// CostError is a cell that cannot be accepted.
type CostError struct {
	Row, Col int
	Err      error
}

func (c *CostError) Error() string { return fmt.Sprintf("row %d, column %d: %v", c.Row, c.Col, c.Err) }

// ShortageError is a set of vertices on one side and the too few partners they share.
type ShortageError struct {
	Side                Side
	Competing, Partners []int
}

func (s *ShortageError) Error() string {
	return fmt.Sprintf("%d vertices compete for %d partners", len(s.Competing), len(s.Partners))
}

// explainStuck names the vertices that a stuck search reached. In a square
// problem both sides have such a set, and one column that nobody can take is a
// better explanation than a thousand rows.
func (e *Engine[T]) explainStuck(stuck *frontier[T]) error {
	const readable = 8
	other := stuck.far
	if other.optional {
		return e.shortage(stuck)
	}
	shortages := [2]*ShortageError{}
	shortages[stuck.near.id] = e.shortage(stuck)
	for v := e.nextOpen(other); v != None && e.gauge.peak <= e.dualLimit(); v = e.nextOpen(other) {
		if stuck.near.id == Rows && len(stuck.reached) <= readable {
			break
		}
		e.dropLists()
		f := &other.front
		f.start(v, true)
		if f.run(); f.conclude() != nil {
			shortages[other.id] = e.shortage(f)
			break
		}
	}
	rows, cols := shortages[Rows], shortages[Cols]
	if rows == nil || cols != nil && len(rows.Competing) > max(readable, len(cols.Competing)) {
		return cols
	}
	return rows
}

func (e *Engine[T]) shortage(stuck *frontier[T]) *ShortageError {
	s := &ShortageError{Side: stuck.near.id}
	partners := make(bitset, len(stuck.far.live))
	for _, at := range stuck.reached {
		s.Competing = append(s.Competing, int(at.v))
		for w := range e.wholeLine(e.costs, s.Side, at.v).All {
			partners.put(w, true)
		}
	}
	slices.Sort(s.Competing)
	for w := range partners.members() {
		s.Partners = append(s.Partners, int(w))
	}
	return s
}
