package stream

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"example.com/rematch/assign"
	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/state"
)

// NoCosts returns the problem of a stream that is given no file.
func NoCosts() *job.Costs { return &job.Costs{Ints: &job.Numbers[int64]{}} }

// NoPoints is NoCosts for a stream that holds points. The first may have another number of coordinates than two.
func NoPoints(space job.Space) *job.Costs { return (&job.Points{Space: space, Dims: 2}).Costs() }

// Validate refuses the flags that a stream does not take. A file of capacities or minimums may
// bring the other too, so minimums are judged again by Start.
func Validate(flags job.Flags) error {
	switch {
	case flags.RowCapacity != nil && flags.ColCapacity != nil:
		return errors.New("stream cannot combine --row-capacity with --col-capacity; solve can")
	case flags.Seed != nil:
		return errors.New("stream cannot be combined with --seed: among ties it keeps the pairs that it has")
	case flags.Forbid != nil:
		return errors.New("stream cannot be combined with --forbid; give such pairs a cost of null")
	}
	return flags.Refuse("stream", "--row-min", "--col-min", "--pin")
}

// Start solves the problem that a stream begins with. At most one side may have capacities.
// It may turn whole costs into floats, with a notice if their size is the reason.
func Start(ctx context.Context, costs *job.Costs, flags job.Flags) (b *board.Board, notices []string, err error) {
	for _, side := range flags.Sides() {
		if side.Minimum != nil && side.Capacity == nil {
			return nil, nil, fmt.Errorf("stream takes --%s-min only together with --%[1]s-capacity", side.Key)
		}
	}
	if err := Validate(flags); err != nil {
		return nil, nil, err
	}
	setup := setupOf(costs, flags)
	notices = costs.ChooseNumbers(ctx, flags)
	if costs.Ints != nil {
		b, err = start(ctx, costs.Ints, setup)
		if !errors.Is(err, assign.ErrOverflow) {
			return b, nil, err
		}
		notices = []string{"with these flags the numbers are too large for the integer solver; using floats"}
	}
	b, err = start(ctx, costs.AsFloats(), setup)
	return b, notices, err
}

func start[T job.Number](ctx context.Context, numbers *job.Numbers[T], setup board.Setup) (*board.Board, error) {
	p, err := numbers.Problem()
	if err != nil {
		return nil, err
	}
	return board.New(ctx, p, setup)
}

func setupOf(costs *job.Costs, flags job.Flags) board.Setup {
	s := board.Setup{
		Rules: board.Rules{Maximize: flags.Maximize, Match: flags.Match, Limit: flags.Limit},
		Names: [2][]string{costs.Rows, costs.Cols},
	}
	if points := costs.Points(); points != nil {
		s.Space, s.Dims = points.Space, points.Dims
	}
	if side, capacity := capacityOf(flags); capacity != nil {
		s.Capacitated, s.CapacitySide, s.NewCapacity = true, side, capacity.All
		if capacity.Each != nil {
			s.NewCapacity = 1
		}
		s.Capacities = capacity.Slice(len(s.Names[side]))
		if minimum := flags.Sides()[side].Minimum; minimum != nil {
			s.NewMinimum, s.Minimums = minimum.All, minimum.Slice(len(s.Names[side]))
		}
	}
	for _, pin := range flags.Pin {
		s.Pins = append(s.Pins, board.Pair{Row: pin[0], Col: pin[1]})
	}
	return s
}

// capacityOf returns the side that has capacities, or nil for none.
func capacityOf(flags job.Flags) (board.Side, *job.Capacity) {
	if flags.RowCapacity != nil {
		return board.Rows, flags.RowCapacity
	}
	return board.Cols, flags.ColCapacity
}

// OriginOf returns what a state file keeps of how a stream began.
func OriginOf(problem state.Fingerprint, costs *job.Costs, flags job.Flags) state.Origin {
	origin := state.Origin{Problem: problem, Pins: flags.Pin}
	side, capacity := capacityOf(flags)
	if capacity == nil {
		return origin
	}
	origin.CapacityFile, origin.Capacities = capacity.Each != nil, capacity.Each
	if minimum := flags.Sides()[side].Minimum; minimum != nil {
		origin.Minimums = minimum.Each
	}
	if origin.CapacityFile || origin.Minimums != nil {
		origin.CapacityNames = [...][]string{costs.Rows, costs.Cols}[side]
	}
	return origin
}

// FingerprintOf identifies a problem as it was read. Call it before Start.
func FingerprintOf(costs *job.Costs) (state.Fingerprint, error) {
	var cells iter.Seq[board.Cell]
	var err error
	switch {
	case costs.Points() != nil:
		cells = coordinatesOf(costs.Points())
	case costs.Ints != nil:
		cells, err = cellsOf(costs.Ints, board.Whole)
	default:
		cells, err = cellsOf(costs.Floats, board.Real)
	}
	if err != nil {
		return state.Fingerprint{}, err
	}
	return state.FingerprintOf([2][]string{costs.Rows, costs.Cols}, cells), nil
}

// coordinatesOf yields the rows' coordinates as row 0 of a table, and the columns' as row 1.
func coordinatesOf(points *job.Points) iter.Seq[board.Cell] {
	return func(yield func(board.Cell) bool) {
		for side, all := range points.Coordinates {
			for k, x := range all {
				if !yield(board.Cell{Row: side, Col: k, Cost: board.Real(x)}) {
					return
				}
			}
		}
	}
}

func cellsOf[T job.Number](numbers *job.Numbers[T], costOf func(T) board.Cost) (iter.Seq[board.Cell], error) {
	p, err := numbers.Problem()
	return func(yield func(board.Cell) bool) {
		for edge := range p.Edges() {
			if !yield(board.Cell{Row: edge.Row, Col: edge.Col, Cost: costOf(edge.Cost)}) {
				return
			}
		}
	}, err
}
