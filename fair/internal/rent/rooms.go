package rent

import (
	"context"
	"errors"

	"example.com/rematch/assign"
	"example.com/rematch/fair/internal/basic"
)

// mostExcused, in cents, bounds the envy that pins may leave, so that floors stay within utilityBound.
const mostExcused = 4 * 100 * MaxAmount

// assignment is rooms given out for the best total value.
type assignment struct {
	room []int   // by agent
	own  []int64 // by agent: the value of that room
	// gap[j][i] is how far the utility of i must be above that of j, so that i does not envy j.
	gap [][]int64
}

func assignRooms(ctx context.Context, values [][]float64, barred basic.Barred) (*assignment, error) {
	n := len(values)
	best, err := bestMatching(ctx, n, len(values[0]), func(agent, room int) int64 {
		if barred.Has(agent, room) {
			return assign.Forbidden[int64]()
		}
		return cents(values[agent][room])
	})
	if err != nil {
		return nil, err
	}
	a := &assignment{room: best.ColOf, own: make([]int64, n), gap: basic.NewRows[int64](n, n)}
	for j, room := range a.room {
		a.own[j] = cents(values[j][room])
		for i := range n {
			a.gap[j][i] = cents(values[i][room]) - a.own[j]
		}
	}
	if barred == nil {
		return a, nil
	}
	return a, a.excuseEnvy(ctx, barred)
}

// excuseEnvy narrows the gaps of agents to the rooms that they may not have, all by the least amount
// that leaves no cycle of gaps positive. Other envy never has to stay, since the rooms are given out
// for the best total that is allowed.
func (a *assignment) excuseEnvy(ctx context.Context, barred basic.Barred) error {
	gap := func(j, i int, excused int64) int64 {
		if barred.Has(i, a.room[j]) {
			return a.gap[j][i] - excused
		}
		return a.gap[j][i]
	}
	tooLittle, enough := int64(-1), int64(mostExcused+1)
	for excused := int64(0); enough-tooLittle > 1; excused = (tooLittle + enough) / 2 {
		// A matching of the gaps is a set of cycles.
		cycles, err := bestMatching(ctx, len(a.room), len(a.room), func(j, i int) int64 { return gap(j, i, excused) })
		if err != nil {
			return err
		}
		if cycles.Total > 0 {
			tooLittle = excused
		} else {
			enough = excused
		}
	}
	if enough > mostExcused {
		return errors.New("the pins and forbidden pairs leave more envy than can be counted in cents")
	}
	for j, row := range a.gap {
		for i := range row {
			row[i] = gap(j, i, enough)
		}
	}
	return nil
}

func bestMatching(ctx context.Context, rows, cols int, worth func(row, col int) int64) (*assign.Result[int64], error) {
	cells := make([]int64, 0, rows*cols)
	for row := range rows {
		for col := range cols {
			cells = append(cells, worth(row, col))
		}
	}
	problem, err := assign.NewDense(rows, cols, cells)
	if err != nil {
		return nil, err
	}
	return assign.Solve(ctx, problem, assign.Maximize())
}
