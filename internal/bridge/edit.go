package bridge

import (
	"encoding/json"
	"fmt"
	"math"

	"example.com/rematch/assign"
	"example.com/rematch/internal/board"
	"example.com/rematch/internal/job"
)

// edit is a board.Edit whose numbers are in the caller's memory.
type edit struct {
	Op       string
	Side     board.Side
	Name     string
	Partners []string
	Numbers  *array // costs, or coordinates
	Capacity json.Number
}

var editOps = map[string]board.Op{
	"by_name": board.SetByName, "in_order": board.SetInOrder, "cost": board.SetCost, "at": board.SetAt,
	"remove": board.Remove, "capacity": board.SetCapacity, "pin": board.Pin, "unpin": board.Unpin,
}

func editOf(given *edit, m memory, maximize bool) (board.Edit, error) {
	e := board.Edit{Op: editOps[given.Op], Side: given.Side, Name: given.Name, Partners: given.Partners}
	if e.Op == board.SetCapacity {
		var r resolver
		e.Capacity = r.count("capacity", given.Capacity)
		return e, r.err
	}
	if given.Numbers == nil {
		return e, nil
	}
	if e.Op == board.SetAt {
		e.At = view[float64](m, *given.Numbers)
		return e, nil
	}
	e.Costs = make([]board.Cost, given.Numbers.Length)
	if !given.Numbers.Floats {
		for k, n := range view[int64](m, *given.Numbers) {
			e.Costs[k] = board.Whole(n)
		}
		return e, nil
	}
	for k, x := range view[float64](m, *given.Numbers) {
		switch {
		case math.Abs(x) <= job.LargestFinite:
			e.Costs[k] = board.Real(x)
		case math.IsNaN(x):
			return e, costError(&e, k, assign.ErrNaN)
		case !job.Forbids(x, maximize):
			return e, costError(&e, k, assign.ErrUnbounded)
		}
	}
	return e, nil
}

func costError(e *board.Edit, k int, cause error) error {
	if e.Op == board.SetInOrder {
		return fmt.Errorf("%s %q, costs[%d]: %w", e.Side, e.Name, k, cause)
	}
	return fmt.Errorf("%s %q, %s %q: %w", e.Side, e.Name, e.Side.Other(), e.Partners[k], cause)
}
