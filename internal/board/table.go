package board

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"example.com/rematch/assign"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/output"
)

// table is a Solver with names, in one number type and one kind of storage.
type table[T job.Number] struct {
	solver  *assign.Solver[T]
	flags   job.Flags // see lastingFlags
	rosters [2]*roster
	axes    [2]axis[T]
	dense   bool
	dims    int

	// The allowed pairs of the row or column being set.
	partners []int
	costs    []T
	lists    int // lists of costs read so far

	newPins []assign.Pair // of the open change
}

// axis is the Solver's methods for one side.
type axis[T job.Number] struct {
	add         func(partners []int, costs []T) (int, error)
	set         func(at int, partners []int, costs []T) error
	addAt       func(point []float64) (int, error)
	setAt       func(at int, point []float64) error
	remove      func(at int) error
	capacity    func(at int) int
	setCapacity func(at, n int) error
	minimum     func(at int) int
	setMinimum  func(at, n int) error
}

func newTable[T job.Number](s *assign.Solver[T], p *job.Problem, dense bool) (*table[T], error) {
	t := &table[T]{solver: s, flags: lastingFlags(p), dense: dense, axes: [2]axis[T]{
		{s.AddRowEdges, s.SetRowEdges, s.AddRowAt, s.SetRowAt, s.RemoveRow, s.RowCapacity, s.SetRowCapacity, s.RowMinimum, s.SetRowMinimum},
		{s.AddColEdges, s.SetColEdges, s.AddColAt, s.SetColAt, s.RemoveCol, s.ColCapacity, s.SetColCapacity, s.ColMinimum, s.SetColMinimum},
	}}
	if points := p.Points(); points != nil {
		t.dims = points.Dims
	}
	for side := range t.rosters {
		var err error
		t.rosters[side], err = newRoster(Side(side), p.Side(side).Names)
		if err != nil {
			return nil, err
		}
	}
	return t, nil
}

func (t *table[T]) form() form { return form{floats: !job.IsWhole[T](), dense: t.dense, dims: t.dims} }

func (t *table[T]) lasting() job.Flags { return t.flags }

func (t *table[T]) roster(side Side) *roster { return t.rosters[side] }

// change makes all of the edits or none, and keeps their effect only if asked to.
// check may refuse what they lead to, before it is solved.
func (t *table[T]) change(ctx context.Context, edits []Edit, keep bool, check func() error) (Outcome, error) {
	found, err := t.solve(ctx, keep, func() error {
		if err := t.editAll(edits); err != nil {
			return err
		}
		return check()
	})
	var outcome Outcome
	if err == nil {
		outcome = Outcome{Total: output.FormatNumber(found.Total), Size: found.Size, Moves: t.named(found.Moves)}
	} else if errors.Is(err, assign.ErrInfeasible) {
		err = t.problemByIndex().NameError(err)
	}
	for _, r := range t.rosters {
		if keep && err == nil {
			r.commit()
		} else {
			r.rollBack()
		}
	}
	return outcome, err
}

func (t *table[T]) solve(ctx context.Context, keep bool, editAll func() error) (*assign.Outcome[T], error) {
	if !keep {
		return t.solver.WhatIf(ctx, editAll)
	}
	if err := t.solver.Batch(ctx, editAll); err != nil {
		return nil, err
	}
	return &assign.Outcome[T]{Total: t.solver.Total(), Size: t.solver.Size(), Moves: slices.Collect(t.solver.Moves())}, nil
}

func (t *table[T]) named(moves []assign.Move) []Move {
	rows, cols := t.rosters[Rows], t.rosters[Cols]
	slices.SortStableFunc(moves, func(a, b assign.Move) int {
		return cmp.Compare(rows.members[a.Row].born, rows.members[b.Row].born)
	})
	named := make([]Move, len(moves))
	for i, m := range moves {
		named[i] = Move{rows.name(m.Row), cols.name(m.From), cols.name(m.To)}
	}
	return named
}

func (t *table[T]) editAll(edits []Edit) error {
	t.newPins = t.newPins[:0]
	for i := range edits {
		if err := t.edit(&edits[i]); err != nil {
			return &EditError{i, err}
		}
	}
	for side, r := range t.rosters {
		for _, at := range r.departed() {
			if err := t.axes[side].remove(at); err != nil {
				return err
			}
		}
	}
	return nil
}

func (t *table[T]) edit(e *Edit) error {
	if err := t.checkKind(e); err != nil {
		return err
	}
	if e.Creates() {
		return namePoint(e, t.setAll(e))
	}
	own := t.rosters[e.Side]
	at, err := own.find(e.Name)
	if err != nil {
		return err
	}
	e.Name = own.name(at)
	switch e.Op {
	case SetCost, Pin, Unpin:
		return t.editPair(e, at)
	case SetCapacity:
		if !t.hasCapacities(e.Side) {
			return message.Errorf("%ss have no capacities: %s began without %s", e.Side, message.Stream, t.flags.Sides()[e.Side].CapacitySetting)
		}
		return t.axes[e.Side].setCapacity(at, e.Capacity)
	default:
		own.leave(at)
		return t.unpinAll(e.Side, at)
	}
}

func (t *table[T]) editPair(e *Edit, row int) error {
	col, err := t.rosters[Cols].find(e.Partners[0])
	if err != nil {
		return err
	}
	e.Partners[0] = t.rosters[Cols].name(col)
	switch {
	case e.Op == SetCost:
		return t.solver.SetCost(row, col, valueOf[T](e.Costs[0]))
	case e.Op == Pin:
		t.newPins = append(t.newPins, assign.Pair{Row: row, Col: col})
		return t.solver.Pin(row, col)
	case !t.solver.IsPinned(row, col):
		return fmt.Errorf("row %q and column %q are not pinned", e.Name, e.Partners[0])
	}
	return t.solver.Unpin(row, col)
}

// unpinAll frees a member that leaves. The Solver removes it only when the change ends.
func (t *table[T]) unpinAll(side Side, at int) error {
	// An older pin is one of the present pairs.
	pins := append(slices.Clip(t.newPins), [...]assign.Pair{{Row: at, Col: t.solver.ColOf(at)}, {Row: t.solver.RowOf(at), Col: at}}[side])
	if t.hasCapacities(side) {
		pins = t.solver.Pins()
	}
	for _, pin := range pins {
		if [...]int{pin.Row, pin.Col}[side] == at && t.solver.IsPinned(pin.Row, pin.Col) {
			if err := t.solver.Unpin(pin.Row, pin.Col); err != nil {
				return err
			}
		}
	}
	return nil
}
