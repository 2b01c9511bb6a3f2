package stream

import (
	"iter"

	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
	"example.com/rematch/internal/state"
)

// originOf returns what a state file keeps of how a stream began.
func originOf(fingerprint state.Fingerprint, p *job.Problem) state.Origin {
	origin := state.Origin{Problem: fingerprint, Pins: p.Flags.Pin}
	side, counts := board.CapacitySide(p.Flags)
	if counts.Capacity == nil {
		return origin
	}
	origin.CapacityFile, origin.Capacities = counts.Capacity.Each != nil, counts.Capacity.Each
	if counts.Minimum != nil {
		origin.Minimums = counts.Minimum.Each
	}
	if origin.CapacityFile || origin.Minimums != nil {
		origin.CapacityNames = p.Side(int(side)).Names
	}
	return origin
}

// fingerprintOf identifies a problem as it was read, before its rules are.
func fingerprintOf(p *job.Problem) (state.Fingerprint, error) {
	var cells iter.Seq[board.Cell]
	var err error
	switch {
	case p.Points() != nil:
		cells = coordinatesOf(p.Points())
	case p.Ints != nil:
		cells, err = cellsOf(p.Ints, board.Whole)
	default:
		cells, err = cellsOf(p.Floats, board.Real)
	}
	if err != nil {
		return state.Fingerprint{}, err
	}
	return state.FingerprintOf([2][]string{p.Rows.Names, p.Cols.Names}, cells), nil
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
