package job

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"math"
	"unsafe"

	"example.com/rematch/assign"
	"example.com/rematch/internal/message"
	"example.com/rematch/internal/setting"
)

// This file alone decides whether a problem is solved in integers, which are exact, or in floats. Ties may fall
// otherwise in each, so the same costs must get the same type whichever way they came in.

// LargestFinite is the magnitude beyond which a cost counts as infinite.
var LargestFinite = assign.MaxCost[float64](0, 0)

// Forbids reports whether a float stands for a forbidden pair.
func Forbids(cost float64, maximize bool) bool {
	return cost > LargestFinite || maximize && cost < -LargestFinite
}

// FitsIntegers reports whether a number is whole, and small enough for the integer solver at this size.
func (p *Problem) FitsIntegers(cost json.Number) bool {
	n, isWhole := ParseNumber[int64](cost)
	most := assign.MaxCost[int64](p.Size())
	return isWhole && -most <= n && n <= most
}

// SetWholes sets the costs. If some are too large for the integer solver, they all become floats, with a notice.
func (c *Costs) SetWholes(n *Numbers[int64]) message.Notices {
	c.Ints, c.Floats = n, nil
	most := assign.MaxCost[int64](n.Rows, n.Cols)
	if largestWhole(n) <= most {
		return nil
	}
	c.AsFloats()
	return tooLarge(most)
}

// SetFloats sets the costs, as integers if they are all whole. Where only their size prevents that, it returns a notice.
func (c *Costs) SetFloats(n *Numbers[float64], maximize bool) message.Notices {
	c.Ints, c.Floats = nil, n
	most, isHuge := assign.MaxCost[int64](n.Rows, n.Cols), false
	for cost := range n.all {
		if Forbids(cost, maximize) {
			continue
		}
		if cost != math.Trunc(cost) {
			return nil
		}
		isHuge = isHuge || math.Abs(cost) >= float64(most)
	}
	if isHuge {
		return tooLarge(most)
	}
	c.Floats = nil
	c.Ints = converted(n, func(cost float64) int64 {
		if Forbids(cost, maximize) {
			return assign.Forbidden[int64]()
		}
		return int64(cost)
	})
	return nil
}

func tooLarge(most int64) message.Notices {
	return message.Notices{message.Errorf("whole numbers past %d are too large for the integer solver at this size, so floats are used", most)}
}

// AsFloats returns the costs as floats. Whole numbers are converted in place, unless borrowed:
// Ints becomes nil, and what was made from it must not be used again.
func (c *Costs) AsFloats() *Numbers[float64] {
	if c.Ints == nil {
		return c.Floats
	}
	c.Floats = converted(c.Ints, func(cost int64) float64 {
		if cost == assign.Forbidden[int64]() {
			return math.Inf(1)
		}
		return float64(cost)
	})
	c.Ints = nil
	return c.Floats
}

// converted writes over the cells of n unless they are borrowed, so that a large matrix is not in memory twice.
func converted[From, To Number](n *Numbers[From], convert func(From) To) *Numbers[To] {
	cells := unsafe.Slice((*To)(unsafe.Pointer(unsafe.SliceData(n.Cells))), len(n.Cells))
	if n.Borrowed {
		cells = make([]To, len(cells))
	}
	for k, cost := range n.Cells {
		cells[k] = convert(cost)
	}
	edges := make([]assign.Edge[To], len(n.Edges))
	for k, e := range n.Edges {
		edges[k] = assign.Edge[To]{Row: e.Row, Col: e.Col, Cost: convert(e.Cost)}
	}
	return &Numbers[To]{Sparse: n.Sparse, Cells: cells, Edges: edges, Rows: n.Rows, Cols: n.Cols}
}

// FitNumbers turns whole costs into floats where the flags need that, with a notice if it may round them.
func (p *Problem) FitNumbers(ctx context.Context) message.Notices {
	flags := p.Flags
	if p.Ints == nil || flags.Match != MatchAny && !flags.HasCapacities() && flags.MoveCost == "" {
		return nil
	}
	rows, cols := p.Size()
	limit, limitIsWhole := ParseNumber[int64](cmp.Or(flags.Limit, "0"))
	moveCost, moveCostIsWhole := ParseNumber[int64](cmp.Or(flags.MoveCost, "0"))
	largest := largestWhole(p.Ints) + min(moveCost, math.MaxInt64/2)
	fraction := setting.MoveCost.Is(flags.MoveCost.String())
	if !limitIsWhole {
		fraction = setting.Limit.Is(flags.Limit.String())
	}
	const exactInFloats = 1 << 52
	var notices message.Notices
	switch needsFloats := !limitIsWhole || !moveCostIsWhole; {
	case needsFloats && largest > exactInFloats/int64(max(min(rows, cols), 1)):
		notices = append(notices, message.Errorf("%s needs floats, so whole numbers of this size may be rounded", fraction))
	case needsFloats:
	case max(largest, limit, -(limit+1)) < assign.MaxCost[int64](rows, cols)/int64(max(rows, cols)+1):
		return nil // even if every pair were made
	case overflows(ctx, rows, cols, largest, flags):
		notices = append(notices, message.Errorf("with these flags, the whole numbers are too large for the integer solver, so floats are used"))
	default:
		return nil
	}
	p.AsFloats()
	return notices
}

// overflows asks the integer solver, whose bound depends on the flags, about a problem of
// this size with the largest cost as its only pair. Any other error will come again in the solve.
func overflows(ctx context.Context, rows, cols int, largest int64, flags Flags) bool {
	var edges []assign.Edge[int64]
	if rows > 0 && cols > 0 {
		edges = append(edges, assign.Edge[int64]{Cost: largest})
	}
	flags.Rules, flags.Goals = Rules{}, Goals{} // they do not bear on the bound
	problem, problemErr := assign.NewSparse(rows, cols, edges)
	options, optionsErr := optionsOf[int64](flags, rows, cols)
	err := cmp.Or(problemErr, optionsErr)
	if err == nil {
		_, err = assign.Solve(ctx, problem, options...)
	}
	return errors.Is(err, assign.ErrOverflow)
}

// largestWhole returns the largest magnitude among the allowed pairs.
func largestWhole(n *Numbers[int64]) (largest int64) {
	for cost := range n.all {
		if (cost > largest || cost < -largest) && cost != assign.Forbidden[int64]() {
			largest = max(cost, -max(cost, -math.MaxInt64))
		}
	}
	return largest
}
